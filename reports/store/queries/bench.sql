-- Storing a benchmark.

-- name: add_benchmark
INSERT INTO benchmarks (started, label, command, provenance)
VALUES (strftime('%Y-%m-%dT%H:%M:%SZ'), :label, :command, :provenance);
SELECT last_insert_rowid() AS id;

-- name: add_timing
INSERT INTO timings
VALUES (:benchmark, :work, :order, :contender, :arith, :jobs, :outcome, :repetitions, :median,
        :fastest, :slowest, :peak_bytes, :note);
