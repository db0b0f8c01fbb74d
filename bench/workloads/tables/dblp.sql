-- The graph in DBLP's shape as typed tables with integer keys.
CREATE TEMP TABLE entity AS
SELECT s AS iri, local_name(o) AS class,
  (row_number() OVER (PARTITION BY o ORDER BY s))::INTEGER AS id
FROM triple WHERE p = 'type' AND s NOT LIKE '_:%'
  AND local_name(o) IN ('Publication', 'Person', 'Stream', 'Organisation', 'Topic');

CREATE TEMP VIEW fact AS
SELECT e.class, e.id, e.iri, t.p, t.o, t.language, target.id AS target
FROM entity e JOIN triple t ON t.s = e.iri LEFT JOIN entity target ON target.iri = t.o;

CREATE TABLE stream (id INTEGER PRIMARY KEY, iri VARCHAR UNIQUE, name VARCHAR);
INSERT INTO stream
SELECT id, iri, o FROM fact WHERE class = 'Stream' AND p = 'label' ORDER BY id;

CREATE TABLE organisation (id INTEGER PRIMARY KEY, iri VARCHAR UNIQUE, country VARCHAR);
INSERT INTO organisation
SELECT id, iri, o FROM fact WHERE class = 'Organisation' AND p = 'country' ORDER BY id;

CREATE TABLE organisation_label AS
SELECT id AS organisation, language, o AS label
FROM fact WHERE class = 'Organisation' AND p = 'label' ORDER BY id;

CREATE TABLE topic (id INTEGER PRIMARY KEY, iri VARCHAR UNIQUE);
INSERT INTO topic SELECT id, iri FROM entity WHERE class = 'Topic' ORDER BY id;

CREATE TABLE topic_label AS
SELECT id AS topic, language, o AS label
FROM fact WHERE class = 'Topic' AND p = 'label' ORDER BY id;

CREATE TABLE person (
  id INTEGER PRIMARY KEY, iri VARCHAR UNIQUE, name VARCHAR, born DATE,
  affiliation INTEGER, orcid VARCHAR, identifier VARCHAR UNIQUE);
INSERT INTO person
SELECT attributes.* EXCLUDE (node), i.o
FROM (
  SELECT id, iri, value_of(p, o, 'primaryCreatorName'), value_of(p, o, 'born'),
    value_of(p, target, 'affiliation'), value_of(p, o, 'orcid'),
    value_of(p, o, 'hasIdentifier') AS node
  FROM fact WHERE class = 'Person' GROUP BY id, iri) attributes
JOIN triple i ON i.s = node AND i.p = 'hasLiteralValue' ORDER BY id;

-- In the order of their dates, as they would have been entered.
CREATE TABLE publication (
  id INTEGER PRIMARY KEY, iri VARCHAR UNIQUE, kind VARCHAR, title VARCHAR, year SMALLINT,
  stream INTEGER, published DATE, modified TIMESTAMP, creators SMALLINT,
  downloads INTEGER, price DECIMAL(7, 2), score DOUBLE, summary VARCHAR,
  summary_language VARCHAR);
INSERT INTO publication
SELECT id, iri,
  local_name(any_value(o) FILTER (WHERE p = 'type' AND o NOT LIKE '%#Publication')),
  value_of(p, o, 'title'), value_of(p, o, 'yearOfPublication'),
  value_of(p, target, 'publishedInStream'), value_of(p, o, 'published') AS published,
  value_of(p, o, 'modified'), value_of(p, o, 'numberOfCreators'),
  value_of(p, o, 'downloads'), value_of(p, o, 'price'), value_of(p, o, 'score'),
  value_of(p, o, 'summary'), value_of(p, language, 'summary')
FROM fact WHERE class = 'Publication' GROUP BY id, iri ORDER BY published;

CREATE TABLE citation AS
SELECT id AS citing, target AS cited FROM fact WHERE p = 'cites' ORDER BY ALL;

CREATE TABLE signature AS
SELECT publication.id AS publication, ordinal, person.id AS person, is_editor
FROM (
  SELECT value_of(p, o, 'signaturePublication') AS work,
    value_of(p, o, 'signatureCreator') AS creator,
    value_of(p, o, 'signatureOrdinal')::SMALLINT AS ordinal,
    bool_or(p = 'type' AND o LIKE '%#EditorSignature') AS is_editor
  FROM triple WHERE p LIKE 'signature%' OR o LIKE '%#EditorSignature' GROUP BY s)
JOIN publication ON publication.iri = work JOIN person ON person.iri = creator
ORDER BY ALL;
