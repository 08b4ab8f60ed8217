-- Comparing the runs :base and :new. Results pair up by case, matrix, method and arithmetic.

-- name: changes
-- Every result that differs, worst first. `verdict` is worse, better, vanished or appeared, and
-- `change` says in what. A result that was skipped counts as absent.
WITH
ranks (outcome, rank) AS (VALUES ('pass', 0), ('inaccurate', 1), ('overflow', 2), ('breakdown', 3),
                                 ('timeout', 4), ('wrong', 5), ('crash', 5)),
pairs AS (
    SELECT c.name, c.family, b.method, b.arith,
           b.outcome AS old_outcome, n.outcome AS new_outcome, b.digits AS old_digits,
           n.digits AS new_digits, b.mul_div AS old_mul_div, n.mul_div AS new_mul_div,
           b.add_sub AS old_add_sub, n.add_sub AS new_add_sub, n.message
    FROM cases c
    JOIN results b ON b."case" = c.id AND b.outcome <> 'skipped'
    LEFT JOIN cases d ON d.run = :new AND d.name = c.name AND d.matrix = c.matrix
    LEFT JOIN results n ON n."case" = d.id AND n.method = b.method AND n.arith = b.arith
                       AND n.question = b.question AND n.outcome <> 'skipped'
    WHERE c.run = :base
    UNION ALL
    SELECT d.name, d.family, n.method, n.arith, NULL, n.outcome, NULL, n.digits, NULL, n.mul_div,
           NULL, n.add_sub, n.message
    FROM cases d
    JOIN results n ON n."case" = d.id AND n.outcome <> 'skipped'
    LEFT JOIN cases c ON c.run = :base AND c.name = d.name AND c.matrix = d.matrix
    LEFT JOIN results b ON b."case" = c.id AND b.method = n.method AND b.arith = n.arith
                       AND b.question = n.question AND b.outcome <> 'skipped'
    WHERE d.run = :new AND b.outcome IS NULL
),
judged AS (
    SELECT pairs.*, new.rank AS new_rank, old_digits - new_digits AS digits_lost,
           CASE WHEN new_outcome IS NULL THEN 'vanished result'
                WHEN new.rank > coalesce(old.rank, 4) THEN 'worse outcome'
                WHEN old_outcome IS NULL THEN 'appeared result'
                WHEN old_digits - new_digits > :digits THEN 'worse digits'
                WHEN new_mul_div > old_mul_div OR new_add_sub > old_add_sub THEN 'worse operations'
                WHEN new.rank < old.rank THEN 'better outcome'
                WHEN new_digits - old_digits > :digits THEN 'better digits'
                WHEN new_mul_div < old_mul_div OR new_add_sub < old_add_sub THEN 'better operations'
           END AS finding
    FROM pairs
    LEFT JOIN ranks old ON old.outcome = old_outcome
    LEFT JOIN ranks new ON new.outcome = new_outcome
)
SELECT substr(finding, 1, instr(finding, ' ') - 1) AS verdict,
       substr(finding, instr(finding, ' ') + 1) AS change,
       finding LIKE 'worse%' OR finding LIKE 'vanished%' AS regression,
       name AS "case", family, method, arith, old_outcome, new_outcome, old_digits, new_digits,
       old_mul_div, new_mul_div, old_add_sub, new_add_sub,
       (SELECT text FROM texts WHERE id = message) AS message
FROM judged
WHERE finding IS NOT NULL
ORDER BY regression DESC,
         CASE finding WHEN 'worse outcome' THEN CASE new_rank WHEN 1 THEN 10 ELSE 10 + new_rank END
                      WHEN 'worse digits' THEN 10 WHEN 'vanished result' THEN 9
                      WHEN 'appeared result' THEN 0 ELSE 1 END DESC,
         abs(digits_lost) DESC, name, method, arith;

-- name: common_results
SELECT b.method, b.arith, b.seconds AS old_seconds, n.seconds AS new_seconds
FROM cases c
JOIN cases d ON d.run = :new AND d.name = c.name AND d.matrix = c.matrix
JOIN results b ON b."case" = c.id AND b.outcome <> 'skipped'
JOIN results n ON n."case" = d.id AND n.method = b.method AND n.arith = b.arith
              AND n.question = b.question AND n.outcome <> 'skipped'
WHERE c.run = :base
ORDER BY b.method, b.arith;

-- name: other_differences
WITH facts AS (
    SELECT run, name, value FROM provenance WHERE run IN (:base, :new)
    UNION ALL SELECT id, 'seed', seed FROM runs WHERE id IN (:base, :new)
    UNION ALL SELECT id, 'threshold', json_extract(options, '$.threshold') FROM runs
              WHERE id IN (:base, :new)
    UNION ALL SELECT run, 'source of ' || name, substr(fingerprint, 1, 12) FROM methods
              WHERE run IN (:base, :new)
)
SELECT b.name, CAST(b.value AS TEXT) AS old, CAST(n.value AS TEXT) AS new
FROM facts b JOIN facts n ON n.name = b.name AND n.run = :new
WHERE b.run = :base AND b.value <> n.value ORDER BY b.name;
