"""scaling.py PROGRAM workers|history [SUITE]: ratios of wall times, measured in one run.

workers   a suite (default: nightly) with one worker over the same with two, from an empty cache
history   compare and report on 365 runs of a suite (default: quick) over the same on two. The
          further runs are copies, made in SQL, of the second.

The databases are written to the current folder, and left there.
"""
import shutil
import sqlite3
import statistics
import subprocess
import sys
import time
from contextlib import closing
from pathlib import Path


def seconds(*arguments):
    start = time.perf_counter()
    subprocess.run([sys.argv[1], *arguments], check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - start


def fresh(name):
    if Path(name).exists():
        sys.exit(f"{name} exists; run this in an empty folder")
    return name


def workers(suite="nightly"):
    two, one = (seconds("run", "--suite", suite, "--jobs", jobs, "--db", fresh(f"jobs-{jobs}.db"))
                for jobs in "21")
    print(f"{suite}: one worker {one:.1f} s, two {two:.1f} s, ratio {one / two:.2f}")


def copy_rows(database, table, where, **changed):
    columns = [changed.get(name, f'"{name}"')
               for _, name, *_ in database.execute(f"PRAGMA table_info({table})")]
    database.execute(f"INSERT INTO {table} SELECT {', '.join(columns)} FROM {table} WHERE {where}")


def lengthen(path, runs):
    with closing(sqlite3.connect(path)) as database, database:
        (first, last), = database.execute("SELECT min(id), max(id) FROM cases WHERE run = 2")
        for run in range(3, runs + 1):
            shift = (run - 2) * (last - first + 1)
            copy_rows(database, "runs", "id = 2", id=str(run), token=f"'copy {run}'",
                      baseline=str(run - 1),
                      started=f"strftime('%Y-%m-%dT%H:%M:%SZ', started, '+{run} days')")
            for table in ["provenance", "methods", "summaries"]:
                copy_rows(database, table, "run = 2", run=str(run))
            copy_rows(database, "cases", "run = 2", id=f"id + {shift}", run=str(run))
            copy_rows(database, "results", f'"case" BETWEEN {first} AND {last}',
                      case=f'"case" + {shift}')


def history(suite="quick"):
    names = fresh("short.db"), fresh("long.db")
    for _ in range(2):
        seconds("run", "--suite", suite, "--db", "short.db")
    shutil.copy(*names)
    lengthen("long.db", 365)
    print(", ".join(f"{name} {Path(name).stat().st_size / 1e6:.0f} MB" for name in names))
    for command in ["compare", "report"]:
        pairs = [[seconds(command, "--db", name) for name in names] for _ in range(3)]
        short, long = map(statistics.median, zip(*pairs))
        print(f"{command}: 2 runs {short:.2f} s, 365 runs {long:.2f} s, ratio {long / short:.2f}")


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    {"workers": workers, "history": history}[sys.argv[2]](*sys.argv[3:])
