"""manual.py PROGRAM OUTPUT: write the man page from the program's --help, so that they agree."""
import os
import re
import subprocess
import sys
from pathlib import Path


def say(program: str, *arguments: str) -> str:
    environment = {**os.environ, "LC_ALL": "C", "ARGP_HELP_FMT": "rmargin=1000"}
    return subprocess.check_output([program, *arguments], text=True, env=environment)


def roff(text: str) -> str:
    return "\\&" + text.replace("\\", "\\e").replace("-", "\\-").replace("'", "\\(aq")


def body(lines: list[str]) -> list[str]:
    """Options become tagged paragraphs, and other indented lines examples."""
    page = []
    for line in filter(str.strip, lines):
        option = re.fullmatch(r"\s+(?:-., )?(--\S+)\s+(.*)", line)
        if not option:
            page += [".EX", roff(line), ".EE"] if line.startswith(" ") else [".PP", roff(line)]
        elif option[1] not in ("--help", "--usage"):
            page += [".TP", ".B " + roff(option[1]), roff(option[2])]
    return page


def main(program: str, output: str) -> None:
    usage, commands, *rest = say(program, "--help").split("\n\n")
    page = [f'.TH CHARBENCH 1 "" "{say(program, "--version").strip()}"', ".SH NAME",
            "charbench \\- test oracle and benchmarks for characteristic polynomials",
            ".SH SYNOPSIS", roff(usage.splitlines()[0].removeprefix("Usage: ")),
            ".SH DESCRIPTION", *body([usage.splitlines()[1], rest[-1].replace("\n", " ")]),
            ".SH COMMANDS"]
    for command in commands.splitlines()[1:]:
        synopsis, *lines = say(program, command.split()[0], "--help").splitlines()
        page += [".SS " + roff(synopsis.removeprefix("Usage: ")), *body(lines)]
    Path(output).write_text("\n".join(page) + "\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
