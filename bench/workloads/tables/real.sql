-- The NCBI taxonomy and the Gene Ontology as typed tables, under their own keys.
CREATE TEMP MACRO key_of(iri) AS split_part(iri, '_', -1)::INTEGER;
CREATE TEMP VIEW taxon_fact AS FROM triple WHERE s LIKE '%/NCBITaxon%';
CREATE TEMP VIEW term_fact AS FROM triple WHERE s LIKE '%/GO%';

CREATE TABLE taxon (
  id INTEGER PRIMARY KEY, iri VARCHAR, parent INTEGER, rank VARCHAR, name VARCHAR);
INSERT INTO taxon
SELECT key_of(s), s, key_of(value_of(p, o, 'parent')), local_name(value_of(p, o, 'rank')),
  value_of(p, o, 'label')
FROM taxon_fact GROUP BY s ORDER BY 1;

CREATE TABLE taxon_name AS
SELECT DISTINCT key_of(s) AS taxon, p AS kind, o AS name
FROM taxon_fact WHERE p NOT IN ('parent', 'rank', 'label') ORDER BY kind, taxon;

CREATE TABLE term (
  id INTEGER PRIMARY KEY, iri VARCHAR, name VARCHAR, namespace VARCHAR, definition VARCHAR);
INSERT INTO term
SELECT key_of(s), s, value_of(p, o, 'label'), local_name(value_of(p, o, 'namespace')),
  value_of(p, o, 'def')
FROM term_fact GROUP BY s ORDER BY 1;

CREATE TABLE term_synonym AS
SELECT DISTINCT key_of(s) AS term, o AS synonym
FROM term_fact WHERE p = 'synonym' ORDER BY term;

CREATE TABLE term_relation AS
SELECT DISTINCT key_of(s) AS term, p AS relation, key_of(o) AS target
FROM term_fact WHERE o LIKE 'http://purl.obolibrary.org/obo/GO%' ORDER BY relation, term;
