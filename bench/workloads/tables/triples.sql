-- Reads the N-Triples file in the variable `graph` into a temporary table, from
-- which the other scripts fill theirs. `p` is the predicate's local name, and `o`
-- an IRI or a literal's text. Only quotes and backslashes may be escaped.
CREATE TEMP MACRO local_name(iri) AS regexp_extract(iri, '[^/#]*$');

CREATE TEMP TABLE triple AS
WITH parts AS (
  SELECT split_part(line, ' ', 1) AS subject, split_part(line, ' ', 2) AS predicate,
    line[length(subject) + length(predicate) + 3:-3] AS object
  FROM read_csv(getvariable('graph'), columns = {line: 'VARCHAR'}, delim = E'\x01',
    quote = '', escape = '', header = false, auto_detect = false))
SELECT trim(subject, '<>') AS s,
  split_part(split_part(predicate[:-2], '/', -1), '#', -1) AS p,
  CASE WHEN object LIKE '"%'
    THEN regexp_replace(object[2:-length(split_part(object, '"', -1)) - 2], '\\(.)', '\1', 'g')
    ELSE trim(object, '<>') END AS o,
  CASE WHEN object LIKE '"%"@%' THEN split_part(object, '"', -1)[2:] END AS language
FROM parts;

-- The value of one predicate, within a group of one subject's triples.
CREATE TEMP MACRO value_of(p, o, wanted) AS any_value(o) FILTER (WHERE p = wanted);
