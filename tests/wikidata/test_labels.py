import itertools
import random
from collections import Counter

import pytest

from tests.end_to_end.harness import serving, trivium
from tests.wikidata.asking import answer, operators, ordered, rows, service
from tests.wikidata.graph import HEAD, WD, generate, turtle

ALL = "?x wdt:P31 ?k ."


def test_automatic_labels_descriptions_and_aliases(any_url, items):
    def first(by_language):
        return next((by_language[x] for x in ("fr", "de") if x in by_language), "")

    query = (
        f"SELECT ?x ?xLabel ?xDescription ?xAltLabel {{ {ALL} {service('fr, DE')} }}"
    )
    assert rows(any_url, query) == sorted(
        (x.id, x.label("fr", "de"), first(x.descriptions), ", ".join(first(x.aliases)))
        for x in items.values()
    )


def test_a_label_keeps_its_language_and_a_stand_in_has_none(url, items):
    item = next(x for x in items.values() if len(x.aliases.get("en", [])) > 1)
    found = answer(
        url,
        "SELECT ?aAltLabel ?bLabel ?cLabel ?dLabel ?eLabel "
        f"{{ BIND(wd:{item.id} AS ?a) "
        f"BIND(IRI('{WD}Q0') AS ?b) BIND(5 AS ?c) BIND(<u:d> AS ?d) {service()} }}",
    )
    assert found["results"]["bindings"] == [
        {
            "aAltLabel": {
                "type": "literal",
                "value": ", ".join(item.aliases["en"]),
                "xml:lang": "en",
            },
            "bLabel": {"type": "literal", "value": "Q0"},
            "cLabel": {"type": "literal", "value": "5"},
            "dLabel": {"type": "literal", "value": "u:d"},
        }
    ]


def test_manual_mode_has_only_its_own_triples(any_url, items):
    manual = service("en", "?x rdfs:label ?name . wd:Q2 rdfs:label ?two")
    assert rows(
        any_url, f"SELECT ?x ?name ?two ?xLabel {{ {manual} {ALL} }}"
    ) == sorted(
        (x.id, x.label("en"), items["Q2"].label("en"), "") for x in items.values()
    )


@pytest.mark.parametrize(
    ("languages", "field", "meant"),
    [
        ("[AUTO_LANGUAGE],fr", None, ["fr"]),
        ("[AUTO_LANGUAGE]", None, ["en"]),
        ("[AUTO_LANGUAGE],fr", "en;q=0.5, de-CH", ["de-ch", "de", "fr"]),
        ("fr", "de", ["fr"]),
        ('de", "fr', None, ["de", "fr"]),
    ],
)
def test_languages(url, items, languages, field, meant):
    query = f"SELECT ?x ?xLabel {{ {ALL} {service(languages)} }}"
    assert rows(url, query, field and {"Accept-Language": field}) == sorted(
        (x.id, x.label(*meant)) for x in items.values()
    )


@pytest.mark.parametrize("keys", ["?k ?kLabel", "?k"])
def test_a_grouping_has_one_look_up_for_each_group(url, items, keys):
    query = (
        f"SELECT ?k ?kLabel (COUNT(*) AS ?n) {{ {ALL} {service()} }} GROUP BY {keys}"
    )
    counts = Counter(x.kind for x in items.values())
    assert rows(url, query) == sorted(
        (kind, items[kind].label("en"), str(n)) for kind, n in counts.items()
    )
    (bind,) = [x for x in operators(url, query) if x.get("variables") == "?kLabel"]
    assert bind["rows"] == len(counts)


@pytest.mark.parametrize(
    "shape",
    [
        "SELECT ?x ?xLabel {{ {} }} ORDER BY DESC(?k) ?x LIMIT 3",
        "SELECT ?x ?xLabel {{ {} }} OFFSET 117",
        "SELECT DISTINCT ?x ?xLabel {{ {} ?y wdt:P31 ?k }} ORDER BY ?x LIMIT 3",
        "SELECT ?x ?xLabel {{ {} FILTER(REGEX(STR(?x), 'Q(1|2|120)$')) }}",
    ],
)
def test_labels_are_fetched_only_for_rows_that_survive(url, shape):
    plan = operators(url, shape.format(f"{service()} {ALL}"))
    assert [x["rows"] for x in plan if x.get("variables") == "?xLabel"] == [3]


def test_statements_and_qualifiers(any_url, items):
    query = f"""SELECT ?xLabel ?officeLabel (YEAR(?start) AS ?year) {{
      ?x p:P39 [ ps:P39 ?office ; pq:P580 ?start ; wikibase:rank wikibase:NormalRank ]
      {service("de,en")} FILTER(?start >= "1995-01-01"^^xsd:dateTime) }}"""
    assert rows(any_url, query) == sorted(
        (x.label("de", "en"), items[office].label("de", "en"), str(year))
        for x in items.values()
        for office, year in x.offices
        if year >= 1995
    )


def test_construct_and_update(dump, items, tmp_path):
    store, dialect = tmp_path / "db", "--dialect=wikidata"
    trivium("import", store, dump)
    where = f"WHERE {{ ?x wdt:P31 wd:Q1 {service()} }}"
    wanted = sorted(x.label("en") for x in items.values() if x.kind == "Q1")
    made = trivium("query", store, dialect, f"CONSTRUCT {{ ?x <u:p> ?xLabel }} {where}")
    assert sorted(x.split('"')[1] for x in made.stdout.splitlines()) == wanted
    trivium("update", store, dialect, f"INSERT {{ ?x <u:p> ?xLabel }} {where}")
    again = trivium("query", store, "CONSTRUCT WHERE { ?x <u:p> ?y }")
    assert sorted(again.stdout.splitlines()) == sorted(made.stdout.splitlines())
    assert made.stderr == ""


def plain(subject, target):
    """What the service means, in standard SPARQL."""
    return f"""BIND(COALESCE({subject}, <u:none>) AS {target}0)
      OPTIONAL {{ {target}0 rdfs:label {target}1 FILTER(LANG({target}1) = "de") }}
      OPTIONAL {{ {target}0 rdfs:label {target}2 FILTER(LANG({target}2) = "en") }}
      BIND(COALESCE({target}1, {target}2, STRAFTER(STR({subject}), "{WD}")) AS {target})
    """


# Each binds ?x and perhaps ?y. The service may stand at any "@".
BODIES = [
    "@ ?x wdt:P31 ?y . @",
    "?x wdt:P31 [] . @ OPTIONAL { ?x wdt:P47 ?y } @",
    "@ { ?x wdt:P131 ?y } UNION { ?x wdt:P1082 3 } @",
    "?x wdt:P47 ?y . @ MINUS { ?y wdt:P31 wd:Q1 } OPTIONAL { @ }",
    "?x wdt:P47 ?z . @ BIND(IF(?z = wd:Q3, ?none, ?z) AS ?y) { @ }",
    "@ { SELECT ?x (MIN(?z) AS ?y) { ?x wdt:P47+ ?z } GROUP BY ?x }",
]
READERS = [
    "",
    "FILTER(?xLabel < 'C' || STR(?yLabel) > 'E')",
    "FILTER(!BOUND(?yLabel) || LANG(?yLabel) = 'de')",
    "FILTER NOT EXISTS { ?other rdfs:label ?xLabel ; wdt:P31 wd:Q2 }",
]
FORMS = [
    "SELECT ?x ?xLabel ?yLabel {}",
    "SELECT DISTINCT ?xLabel ?yLabel {}",
    "SELECT DISTINCT ?y ?yLabel ?xLabel {} ORDER BY ?y ?xLabel LIMIT 9",
    "SELECT ?xLabel ?yLabel {} ORDER BY DESC(?x) ?y LIMIT 20 OFFSET 3",
    "SELECT ?xLabel ?yLabel {} ORDER BY DESC(?yLabel) ?x ?y LIMIT 20",
    "SELECT ?yLabel (COUNT(DISTINCT ?xLabel) AS ?n) {} GROUP BY ?yLabel",
    "SELECT ?y ?yLabel (MAX(?xLabel) AS ?m) {} GROUP BY ?y ?yLabel",
    "SELECT ?xLabel ?yLabel (COUNT(*) AS ?n) {} GROUP BY ?y ?yLabel ?xLabel "
    "HAVING(STRLEN(?yLabel) != 5)",
    "SELECT ?xLabel (UCASE(?yLabel) AS ?up) {}",
    "SELECT ?n {{ {{ SELECT DISTINCT ?x ?xLabel ?yLabel {} }} ?z rdfs:label ?xLabel ; "
    "wdt:P1082 ?n }}",
]


@pytest.mark.parametrize("seed", range(2))
def test_any_placement_agrees_with_plain_sparql(seed, tmp_path):
    draw, file = random.Random(seed), tmp_path / "graph.ttl"
    file.write_text(HEAD + turtle(generate(seed + 10, 60)))
    written = plain("?x", "?xLabel") + plain("?y", "?yLabel")
    manual = "?x rdfs:label ?xLabel . ?y rdfs:label ?yLabel"
    with serving(file, "--dialect=wikidata") as own, serving(file) as standard:
        for body, reader, form in itertools.product(BODIES, READERS, FORMS):
            parts = body.split("@")
            parts[draw.randrange(len(parts) - 1)] += service(
                "de,en", draw.choice(["", manual])
            )
            query = form.format(f"{{ {''.join(parts)} {reader} }}")
            same = form.format(f"{{ {body.replace('@', '')} {written} {reader} }}")
            ask = ordered if "ORDER" in form else rows
            assert ask(own.url, query) == ask(standard.url, same), query


def test_what_binds_or_reads_a_label_sees_it_in_time(url, items):
    own = "OPTIONAL { ?x rdfs:label ?xLabel FILTER(LANG(?xLabel) = 'fr') }"
    for body in (
        f"{ALL} {own} {service()}",
        f"{ALL} {service()} {own}",
    ):
        assert rows(url, f"SELECT ?x ?xLabel {{ {body} }}") == sorted(
            (x.id, x.label("fr", "en")) for x in items.values()
        )
    manual, upper = service("en", "?x rdfs:label ?l"), "BIND(UCASE(?l) AS ?up)"
    for body in (f"{ALL} {manual} {upper}", f"{ALL} {upper} {manual}"):
        assert rows(url, f"SELECT ?up {{ {body} }}") == sorted(
            (x.label("en").upper(),) for x in items.values()
        )
    assert rows(url, f"SELECT ?x ?y {{ {ALL} {manual} ?y rdfs:label ?l }}") == sorted(
        (x.id, y.id)
        for x, y in itertools.product(items.values(), repeat=2)
        if x.label("en") == y.labels.get("en")
    )
    early = f"SELECT ?xLabel ?l {{ {ALL} BIND(STR(?xLabel) AS ?l) {service()} }}"
    assert rows(url, early) == sorted((x.label("en"),) * 2 for x in items.values())
    minus = own.replace("OPTIONAL", "MINUS")
    assert rows(url, f"SELECT ?xLabel {{ {ALL} {service()} {minus} }}") == sorted(
        (x.label("en"),) for x in items.values() if "fr" not in x.labels
    )
    inner = f"SELECT ?x ?l {{ {ALL} OPTIONAL {{ ?x wdt:P1082 3 {manual} }} }}"
    assert rows(url, inner) == sorted(
        (x.id, x.label("en") if x.population == 3 else "") for x in items.values()
    )
