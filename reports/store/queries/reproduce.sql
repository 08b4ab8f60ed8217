-- The rows and figures of `charbench reproduce`. A source's new ones replace its old ones.

-- name: forget_reproduced
DELETE FROM reproduced WHERE source = :source;
DELETE FROM reproduced_figures WHERE source = :source;

-- name: add_reproduced
INSERT INTO reproduced
VALUES (:source, (SELECT coalesce(max(position), 0) + 1 FROM reproduced WHERE source = :source),
        :item, :printed, :computed, :status, :note);

-- name: add_reproduced_figure
INSERT INTO reproduced_figures
VALUES (:source, (SELECT count(*) + 1 FROM reproduced_figures WHERE source = :source), :figure);
