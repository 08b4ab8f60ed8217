-- Writing a run. Every statement may be repeated without harm, which is what makes resuming safe.

-- name: begin
BEGIN IMMEDIATE;

-- name: begin_reading
BEGIN;

-- name: commit
COMMIT;

-- name: add_run
INSERT INTO runs (token, label, suite, seed, started, options, plan, shard, shards)
VALUES (lower(hex(randomblob(16))), :label, :suite, :seed,
        coalesce(:started, strftime('%Y-%m-%dT%H:%M:%SZ')), :options, :plan, :shard, :shards);
SELECT last_insert_rowid() AS id;

-- name: add_provenance
INSERT OR IGNORE INTO provenance VALUES (:run, :name, :value);

-- name: add_method
INSERT OR IGNORE INTO methods
VALUES (:run, :name, :spec, :source, :cost, :breakdown, :varies, :fingerprint);

-- name: add_case
INSERT OR IGNORE INTO texts (hash, text) VALUES (sha256(:matrix), :matrix);
INSERT OR IGNORE INTO cases (run, name, family, tags, citation, selector, question, "order", degree,
                             matrix)
VALUES (:run, :name, :family, :tags, :citation, :selector, :question, :order, :degree,
        (SELECT id FROM texts WHERE hash = sha256(:matrix)));

-- name: add_check
INSERT OR IGNORE INTO texts (hash, text) VALUES (sha256(:answer), :answer);
UPDATE cases
SET answer = coalesce((SELECT id FROM texts WHERE hash = sha256(:answer)), answer),
    sympy = coalesce(:sympy, sympy),
    closed_form = coalesce(:closed_form, closed_form),
    note = CASE WHEN :note IS NULL OR instr(note, :note) THEN note
                ELSE coalesce(note || '; ', '') || :note END
WHERE run = :run AND name = :case;

-- name: add_result
INSERT OR IGNORE INTO texts (hash, text)
VALUES (sha256(:message), :message), (sha256(:coefficients), :coefficients),
       (sha256(:errors), :errors);
INSERT INTO results
VALUES ((SELECT id FROM cases WHERE run = :run AND name = :case), :method, :arith, :question,
        :outcome, :ratio, :digits, :zero_error, :mul_div, :add_sub, :seconds,
        (SELECT id FROM texts WHERE hash = sha256(:message)),
        (SELECT id FROM texts WHERE hash = sha256(:coefficients)),
        (SELECT id FROM texts WHERE hash = sha256(:errors)))
ON CONFLICT DO NOTHING;

-- name: add_answer
INSERT OR IGNORE INTO texts (hash, text) VALUES (sha256(:answer), :answer);
INSERT OR REPLACE INTO answers VALUES (:key, (SELECT id FROM texts WHERE hash = sha256(:answer)));

-- name: cached_answer
SELECT text FROM answers JOIN texts ON texts.id = answers.answer WHERE key = :key;

-- name: finish_run
-- An oracle that was contradicted is not trusted with any of its cached answers.
DELETE FROM answers
WHERE EXISTS (SELECT 1 FROM cases WHERE run = :run AND 'disagrees' IN (sympy, closed_form));
INSERT OR REPLACE INTO summaries
SELECT :run, method, arith,
       sum(outcome = 'pass'), sum(outcome = 'inaccurate'), sum(outcome = 'breakdown'),
       sum(outcome = 'overflow'), sum(outcome = 'timeout'), sum(outcome = 'wrong'),
       sum(outcome = 'crash'), sum(outcome = 'skipped'),
       avg(digits) FILTER (WHERE place IN ((graded + 1) / 2, graded / 2 + 1)), min(digits), 0
FROM (SELECT method, arith, outcome, digits,
             row_number() OVER (PARTITION BY method, arith ORDER BY digits DESC) AS place,
             count(digits) OVER (PARTITION BY method, arith) AS graded
      FROM result_details WHERE run = :run)
GROUP BY method, arith;
UPDATE runs
SET finished = coalesce(finished, strftime('%Y-%m-%dT%H:%M:%SZ')),
    baseline = (SELECT max(id) FROM runs earlier
                WHERE earlier.id < :run AND earlier.finished IS NOT NULL
                  AND earlier.shard IS runs.shard
                  AND json_extract(earlier.options, '$.selection') =
                      json_extract(runs.options, '$.selection'))
WHERE id = :run;
SELECT baseline FROM runs WHERE id = :run;

-- name: count_regression
UPDATE summaries SET regressions = regressions + 1
WHERE run = :run AND method = :method AND arith = :arith;

-- name: mark_good
UPDATE runs SET good = 1 WHERE id = :run;
