-- Format 1. docs/database.md describes it. Once released, a migration is never edited: add another.

-- Matrices, polynomials, error lists and messages, each kept once however many runs have it.
CREATE TABLE texts (
    id   INTEGER PRIMARY KEY,
    hash BLOB NOT NULL UNIQUE,              -- SHA-256 of the text
    text TEXT NOT NULL
);

-- The oracle's answers, so that a nightly run pays for each once.
CREATE TABLE answers (
    key    TEXT PRIMARY KEY,                -- oracle revision, question, SHA-256 of the matrix
    answer INTEGER NOT NULL                 -- texts
) WITHOUT ROWID;

CREATE TABLE runs (
    id       INTEGER PRIMARY KEY AUTOINCREMENT,
    token    TEXT NOT NULL UNIQUE,          -- random; tells runs apart across databases
    label    TEXT,
    suite    TEXT,
    seed     TEXT NOT NULL,
    started  TEXT NOT NULL,                 -- UTC, ISO 8601
    finished TEXT,                          -- NULL while unfinished
    options  TEXT NOT NULL,                 -- JSON; what --resume needs
    plan     TEXT NOT NULL,                 -- hash of the cases, methods, arithmetics and limits
    shard    INTEGER,                       -- I of --shard I/N; NULL for a whole or merged run
    shards   INTEGER,                       -- N, also in a merged run
    baseline INTEGER,                       -- the run that summaries.regressions counts from
    good     INTEGER NOT NULL DEFAULT 0     -- passed `compare --since-good`
);

-- Version, commit, compiler, flags, CPU and the version of each library.
CREATE TABLE provenance (
    run   INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    name  TEXT NOT NULL,
    value TEXT NOT NULL,
    PRIMARY KEY (run, name)
) WITHOUT ROWID;

CREATE TABLE methods (
    run         INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    name        TEXT NOT NULL,
    spec        TEXT NOT NULL,              -- what --method takes: the name, or a plug-in's file
    source      TEXT,
    cost        TEXT,
    breakdown   TEXT,
    varies      INTEGER NOT NULL,           -- its last bits differ between machines
    fingerprint TEXT NOT NULL,              -- hash of its code, or its library's version
    PRIMARY KEY (run, name)
) WITHOUT ROWID;

CREATE TABLE cases (
    id          INTEGER PRIMARY KEY,
    run         INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    name        TEXT NOT NULL,
    family      TEXT NOT NULL,              -- 'files' for a user's file
    tags        TEXT NOT NULL,              -- separated by spaces
    citation    TEXT NOT NULL,
    selector    TEXT NOT NULL,              -- the arguments of `run` that select it, shell-quoted
    question    TEXT NOT NULL,              -- poly or det
    "order"     INTEGER NOT NULL,
    degree      INTEGER NOT NULL,           -- of its entries in x
    matrix      INTEGER NOT NULL,           -- texts: the order, then "row column power value" lines
    answer      INTEGER,                    -- texts: a coeffs line; NULL if the oracle gave none
    sympy       TEXT,                       -- agrees, disagrees or unchecked; NULL until decided
    closed_form TEXT,                       -- likewise
    note        TEXT,                       -- what disagreed, or why there is no answer or check
    UNIQUE (run, name)
);

CREATE TABLE results (
    "case"       INTEGER NOT NULL REFERENCES cases ON DELETE CASCADE,
    method       TEXT NOT NULL,
    arith        TEXT NOT NULL,
    question     TEXT NOT NULL,             -- det where a method has only that for a poly case
    outcome      TEXT NOT NULL CHECK (outcome IN ('pass', 'inaccurate', 'breakdown', 'overflow',
                                                  'timeout', 'wrong', 'crash', 'skipped')),
    ratio        REAL,
    digits       REAL,
    zero_error   REAL,                      -- largest absolute error among the exact zeros
    mul_div      INTEGER,
    add_sub      INTEGER,
    seconds      REAL,
    message      INTEGER,                   -- texts
    coefficients INTEGER,                   -- texts: a coeffs line
    errors       INTEGER,                   -- texts: per coefficient; absolute for an exact zero
    PRIMARY KEY ("case", method, arith)
) WITHOUT ROWID;

-- Written when a run finishes, so that history never reads old results.
CREATE TABLE summaries (
    run           INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    method        TEXT NOT NULL,
    arith         TEXT NOT NULL,
    pass          INTEGER NOT NULL,
    inaccurate    INTEGER NOT NULL,
    breakdown     INTEGER NOT NULL,
    overflow      INTEGER NOT NULL,
    timeout       INTEGER NOT NULL,
    wrong         INTEGER NOT NULL,
    crash         INTEGER NOT NULL,
    skipped       INTEGER NOT NULL,
    median_digits REAL,
    worst_digits  REAL,
    regressions   INTEGER NOT NULL DEFAULT 0,
    PRIMARY KEY (run, method, arith)
) WITHOUT ROWID;

-- The shards that a merged run has taken in.
CREATE TABLE merged_shards (
    run      INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    shard    INTEGER NOT NULL,
    token    TEXT NOT NULL,
    finished INTEGER NOT NULL,
    PRIMARY KEY (run, shard)
) WITHOUT ROWID;

-- One `charbench bench`.
CREATE TABLE benchmarks (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    started    TEXT NOT NULL,
    label      TEXT,
    command    TEXT NOT NULL,               -- that repeats it
    provenance TEXT NOT NULL                -- JSON, with the names of the table `provenance`
);

CREATE TABLE timings (
    benchmark   INTEGER NOT NULL REFERENCES benchmarks ON DELETE CASCADE,
    work        TEXT NOT NULL,              -- what the orders are a series of, such as a family
    "order"     INTEGER NOT NULL,
    contender   TEXT NOT NULL,              -- the oracle, a method or a peer
    arith       TEXT NOT NULL,
    jobs        INTEGER NOT NULL,
    outcome     TEXT NOT NULL,              -- of checking its answer, as in `results`
    repetitions INTEGER NOT NULL,
    median      REAL,                       -- seconds
    fastest     REAL,
    slowest     REAL,
    peak_bytes  INTEGER,
    note        TEXT
);

-- The rows of the latest `charbench reproduce --db` of each source.
CREATE TABLE reproduced (
    source   TEXT NOT NULL,
    position INTEGER NOT NULL,
    item     TEXT NOT NULL,
    printed  TEXT NOT NULL,
    computed TEXT NOT NULL,
    status   TEXT NOT NULL,                 -- match, erratum, differs or FAIL
    note     TEXT NOT NULL,
    PRIMARY KEY (source, position)
) WITHOUT ROWID;

CREATE TABLE reproduced_figures (
    source   TEXT NOT NULL,
    position INTEGER NOT NULL,
    figure   TEXT NOT NULL,                 -- JSON: name, title, caption, x_label, y_label, log_x,
                                            -- log_y, series: [{label, points: [[x, y]]}]
    PRIMARY KEY (source, position)
) WITHOUT ROWID;

CREATE VIEW case_details AS
SELECT c.run, c.name, c.family, c.tags, c.citation, c.question, c."order", c.degree,
       (SELECT text FROM texts WHERE id = c.matrix) AS matrix,
       (SELECT text FROM texts WHERE id = c.answer) AS answer,
       c.sympy, c.closed_form, c.note, c.selector
FROM cases c;

CREATE VIEW result_details AS
SELECT c.run, c.name AS "case", c.family, c.tags, c."order", r.method, r.arith, r.question,
       r.outcome, r.ratio, r.digits, r.zero_error, r.mul_div, r.add_sub, r.seconds,
       (SELECT text FROM texts WHERE id = r.message) AS message,
       (SELECT text FROM texts WHERE id = r.coefficients) AS coefficients,
       (SELECT text FROM texts WHERE id = r.errors) AS errors
FROM cases c JOIN results r ON r."case" = c.id;

CREATE VIEW latest_results AS
SELECT * FROM result_details WHERE run = (SELECT max(id) FROM runs);
