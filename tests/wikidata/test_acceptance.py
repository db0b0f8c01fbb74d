"""What the dialect takes and refuses, and what is said without it."""

import json
import re
from collections import Counter

import pytest

from tests.end_to_end.harness import ROOT, serving, trivium
from tests.wikidata.asking import answer, rows, service

COLLECTION = ROOT.parent / "shared/wikidata/queries.jsonl"
OWN_SERVICES = r"wikibase:(?:label|around|box)\b|gas:|bd:"
CAUSES = {
    "malformed": "expected .*, but found|is not declared",
    "not grouped": "neither in GROUP BY|not inside another",
    "bd:values": "bd:values is not supported",
}


@pytest.mark.skipif(
    not COLLECTION.exists(),
    reason="needs ../shared/wikidata, from JervenBolleman/wikibase-sparql-examples",
)
def test_what_contributors_wrote_is_accepted(url):
    outcomes = Counter()
    for query in map(json.loads, COLLECTION.read_text().splitlines()):
        if re.search(rf"(?i:\bSERVICE)\s+(?!{OWN_SERVICES})[<?\w]", query):
            continue
        try:
            answer(url, query, {"Accept": "application/json"}, explain="true")
            outcomes["accepted"] += 1
        except ValueError as error:
            found = (name for name, x in CAUSES.items() if re.search(x, str(error)))
            outcomes[next(found, str(error))] += 1
    print(outcomes)
    assert set(outcomes) <= {"accepted", *CAUSES}
    assert outcomes["accepted"] >= 0.97 * outcomes.total() > 2500


BD = "PREFIX bd: <http://www.bigdata.com/rdf#> PREFIX wikibase: <http://wikiba.se/ontology#>"


@pytest.mark.parametrize(
    "query",
    [
        "ASK { ?x wdt:P31 wd:Q5 }",
        f"{BD} SELECT ?xLabel {{ ?x ?p ?o {service()} }}",
        f"{BD} ASK {{ FILTER EXISTS {{ SERVICE bd:sample {{ ?s ?p ?o }} }} }}",
        f"{BD} ASK {{ FILTER(!wikibase:isSomeValue(1)) }}",
        "ASK { FILTER(geof:distance(?a, ?b) < 1) }",
        "SELECT * WITH { SELECT * {} } AS %a { INCLUDE %a }",
        "SELECT * { ?s ?p ?o BIND(1 AS ?o) }",
    ],
)
def test_without_the_flag_the_error_names_it(query):
    error = trivium("query", "-", query, input="", status=1).stderr
    assert "--dialect wikidata" in error
    assert "--allow-host" not in error
    trivium("query", "-", query, "--dialect=wikidata", input="")


def test_other_errors_do_not_name_it(tmp_path):
    for query in "ASK { ?x nowhere:p 1 }", "ASK { ?x }", "ASK {} LIMIT":
        error = trivium("query", "-", query, input="", status=1).stderr
        assert not re.search("dialect|INCLUDE|WITH", error)
    trivium("import", tmp_path / "db", "-", input="")
    error = trivium("update", tmp_path / "db", "CLEAR GRAPH wd:Q1", status=1).stderr
    assert "--dialect wikidata" in error


GAS = "SERVICE gas:service { gas:program gas:gasClass 'com.bigdata.rdf.graph.analytics."


@pytest.mark.parametrize(
    ("body", "message"),
    [
        (
            "SERVICE wikibase:mwapi { }",
            "501 line 2, column 9: SERVICE wikibase:mwapi is not",
        ),
        ("SERVICE wikibase:label { }", "400 line 2, column 9: .* needs its languages"),
        (service("en", "?x ?p ?l"), "an IRI and then a variable"),
        (service("en", "FILTER(true)"), "only plain triples"),
        ("SERVICE wikibase:around { ?x wdt:P625 ?y }", "needs wikibase:center"),
        (
            "SERVICE wikibase:around { ?x wdt:P625 ?y . "
            "bd:serviceParam wikibase:center ?c ; wikibase:radius 1 }",
            "no pattern before it in its group binds",
        ),
        (GAS + "PR' ; gas:in wd:Q1 }", "501 .*BFS or SSSP"),
        (
            GAS + "BFS' ; gas:in wd:Q1 ; gas:linkAttrType wdt:P1 }",
            "not take gas:linkAttr",
        ),
        (GAS + "BFS' ; gas:in wd:Q1 ; gas:maxIterations -1 }", "a whole number from 0"),
        ("SERVICE bd:slice { ?a ?b ?c, ?d }", "one triple pattern, but has 2"),
        ("INCLUDE %b", "line 2, column 9: no subquery is named %b"),
        ("INCLUDE %loop", "%loop includes itself"),
        ("SERVICE <http://127.0.0.1:1/> { INCLUDE %a }", "cannot INCLUDE"),
    ],
)
def test_a_fault_has_its_cause_and_place(url, body, message):
    named = "WITH { SELECT * {} } AS %a WITH { SELECT * { INCLUDE %loop } } AS %loop"
    with pytest.raises(ValueError, match=message):
        answer(url, f"SELECT * {named} {{\n{body} }}")


def test_another_server_gets_its_part_as_written(url, dump, items):
    inner = f"SELECT ?xLabel {{ BIND(wd:Q1 AS ?x) {service('de,en')} }}"
    expected = items["Q1"].label("de", "en")
    allowed = "--allow-host=" + url.split("/")[2]
    for flags in [], ["--dialect=wikidata"]:
        with serving(dump, allowed, *flags) as server:
            query = f"{BD} SELECT * {{ SERVICE <{url}> {{ {inner} }} }}"
            assert rows(server.url, query) == [(expected,)]
        assert expected in trivium("query", url, inner, *flags).stdout
