"""What Blazegraph has without Wikidata's extensions, compared with it."""

from collections import Counter

import pytest

from bench.systems import process
from bench.systems.blazegraph import Blazegraph
from tests.end_to_end.harness import CACHE, PATIENCE
from tests.wikidata.asking import answer, operators, rows
from tests.wikidata.graph import HEAD


@pytest.fixture(scope="module")
def peer(dump, tmp_path_factory):
    folder, system = tmp_path_factory.mktemp("blazegraph"), Blazegraph(CACHE)
    system.install()
    # Its parser takes only the older form of a prefix.
    lines = dump.read_text().splitlines()
    (folder / "dump.ttl").write_text(
        "\n".join(f"@prefix{x[6:]} ." if x.startswith("PREFIX") else x for x in lines)
    )
    system.load(folder / "dump.ttl", folder / "store", folder / "log")
    with process.running(system, folder / "store", folder / "log", PATIENCE) as server:
        yield server.url


def terms(url, query):
    def of(term):
        is_double = term.get("datatype", "").endswith("#double")
        value = float(term["value"]) if is_double else term["value"]
        return value, term.get("datatype"), term.get("xml:lang")

    return Counter(
        frozenset((name, of(term)) for name, term in row.items())
        for row in answer(url, HEAD + query)["results"]["bindings"]
    )


def gas(parameters, program="BFS", outputs="gas:out ?x ; gas:out1 ?depth"):
    return f"""SERVICE gas:service {{ gas:program
      gas:gasClass "com.bigdata.rdf.graph.analytics.{program}" ; {outputs} ;
      {parameters} }}"""


# In a tree, there is no choice of the predecessor.
WAYS = "gas:out ?x ; gas:out1 ?depth ; gas:out2 ?before"
DOWN = 'gas:linkType wdt:P131 ; gas:traversalDirection "Reverse" ;'
BOTH = 'gas:linkType wdt:P131 ; gas:traversalDirection "Undirected" ;'
TRAVERSALS = [
    gas(f"{DOWN} gas:in wd:Q1", outputs=WAYS),
    gas(f"{DOWN} gas:in wd:Q2 ; gas:maxIterations 2", "SSSP", WAYS),
    gas(f"{DOWN} gas:in wd:Q1, wd:Q4, wd:Q9", outputs=WAYS),
    gas(f"{BOTH} gas:in wd:Q50", outputs=WAYS),
    gas(f"{BOTH} gas:in wd:Q50 ; gas:target wd:Q99", "SSSP", WAYS),
    gas(f"{BOTH} gas:in wd:Q50 ; gas:target wd:Q99, wd:Q77, wd:Q50", outputs=WAYS),
    gas("gas:linkType wdt:P47 ; gas:in wd:Q1, wd:Q2, wd:Q3, wd:Q4"),
    gas("gas:linkType wdt:P47 ; gas:in wd:Q0"),
    gas("gas:in wd:Q30 ; gas:maxIterations 3"),
    gas(f"{DOWN} gas:in wd:Q2", outputs="gas:out ?x") + "?x wdt:P31 wd:Q1",
    *(gas(f"{BOTH} gas:in wd:Q50 ; gas:maxVisited {n}") for n in (1, 2, 5, 20)),
]
SIZES = "?x wdt:P1082 ?n"
PARENTS = f"{SIZES} OPTIONAL {{ ?x wdt:P131/wdt:P1082 ?m FILTER(?m > 9) }}"
LARGE = f"WITH {{ SELECT ?x ?n {{ {SIZES} FILTER(?n > 15) }} }} AS %large"
QUERIES = [
    *(f"SELECT ?x ?depth ?before {{ {each} }}" for each in TRAVERSALS),
    f"SELECT ?x ?n ?k {LARGE} WHERE {{ INCLUDE %large . ?x wdt:P31 ?k }}",
    f"""SELECT ?x ?n ?top
      WITH {{ SELECT (MAX(?n) AS ?top) {{ INCLUDE %large }} }} AS %top
      {LARGE} {{ INCLUDE %large INCLUDE %top FILTER(?n < ?top) }}""",
    f"SELECT ?x ?n {LARGE} {{ ?x wdt:P31 wd:Q1 OPTIONAL {{ INCLUDE %large }} }}",
    f"SELECT ?x {LARGE} {{ ?x wdt:P31 wd:Q1 MINUS {{ INCLUDE %large }} }}",
    f"SELECT ?x {LARGE} {{ {{ INCLUDE %large }} UNION {{ INCLUDE %large }} }}",
    """SELECT ?x { hint:Query hint:optimizer "None" . ?x wdt:P31 wd:Q1 .
      hint:Prior hint:runFirst true . ?x wdt:P131+ wd:Q2 }""",
    f"SELECT ?x ?n {{ {SIZES} BIND(3 AS ?n) }}",
    f"SELECT ?x ?n {{ {SIZES} BIND(1 + ?none AS ?n) }}",
    f"SELECT ?x ?m {{ {PARENTS} BIND(12 AS ?m) }}",
    f"SELECT ?x ?m {{ {PARENTS} BIND(COALESCE(?m, ?n) AS ?m) }}",
    f"SELECT ?x (COALESCE(?m, 0) AS ?m) {{ {PARENTS} }}",
    f"SELECT ?x (3 AS ?n) {{ {SIZES} }}",
    f"SELECT ?x ?b {{ BIND(?a + 1 AS ?b) BIND(?n * 2 AS ?a) {SIZES} }}",
    f"SELECT ?x ?b {{ {SIZES} BIND(BOUND(?y) AS ?b) OPTIONAL {{ ?x wdt:P47 ?y }} }}",
    f"SELECT (COUNT(?n) AS ?n) {{ {SIZES} }} GROUP BY ?n",
    f"SELECT ?n (COUNT(?x) AS ?c) {{ {SIZES} }} GROUP BY ?n HAVING(?c > 6)",
    f"SELECT ?n (COUNT(?x) AS ?x) {{ {SIZES} }} GROUP BY ?n HAVING(?x > 6)",
    f"SELECT ?r {{ SERVICE bd:slice {{ {SIZES} . "
    "bd:serviceParam bd:slice.range ?r } }",
    *(
        f"""SELECT (COUNT(DISTINCT ?x) AS ?c) {{
          SERVICE {name} {{ {SIZES} . bd:serviceParam {parameters} }} }}"""
        for name, parameters in [
            ("bd:slice", "bd:slice.offset 100 ; bd:slice.limit 50"),
            ("bd:slice", "bd:slice.limit 7"),
            ("bd:sample", 'bd:sample.limit 7 ; bd:sample.sampleType "EVEN"'),
            ("bd:sample", 'bd:sample.sampleType "DENSE"'),
            ("bd:sample", "bd:sample.limit 500"),
        ]
    ),
]


@pytest.mark.parametrize("query", QUERIES, ids=range(len(QUERIES)))
def test_blazegraph_agrees(url, peer, query):
    expected = terms(peer, query)
    assert expected
    assert terms(url, query) == expected


def test_a_start_may_be_a_variable(url, items):
    search = gas("gas:linkType wdt:P131 ; gas:in ?s", outputs=WAYS)
    expected = []
    for start in (x for x in items.values() if x.population == 3):
        at, depth, before = start.id, 0, ""
        while at:
            expected.append((start.id, at, str(depth), before))
            at, depth, before = items[at].parent, depth + 1, at
    query = f"SELECT ?s ?x ?depth ?before {{ ?s wdt:P1082 3 {search} }}"
    assert rows(url, query) == sorted(expected)


def test_slices_fit_together_and_samples_differ(url, items):
    def part(name, parameters):
        block = f"SERVICE bd:{name} {{ {SIZES} . bd:serviceParam {parameters} }}"
        return rows(url, f"SELECT ?x {{ {block} }}")

    pages = [
        part("slice", f"bd:slice.offset {n}; bd:slice.limit 50") for n in (0, 50, 100)
    ]
    assert sorted(x for page in pages for (x,) in page) == sorted(items)
    seeded = "bd:sample.limit 30 ; bd:sample.seed {}".format
    assert part("sample", seeded(1)) == part("sample", seeded(1))
    assert part("sample", seeded(1)) != part("sample", seeded(2))
    assert part("sample", seeded(0)) != part("sample", seeded(0))


def test_a_named_subquery_runs_once(url, items):
    random = f"WITH {{ SELECT ?x (RAND() AS ?r) {{ {SIZES} }} }} AS %s0"
    # Written out, it would be there 2^40 times.
    doubled = "".join(
        f" WITH {{ SELECT * {{ INCLUDE %s{i} INCLUDE %s{i} }} }} AS %s{i + 1}"
        for i in range(40)
    )
    query = f"SELECT ?x {random} {doubled} {{ INCLUDE %s40 INCLUDE %s0 }}"
    assert rows(url, query) == sorted((x,) for x in items)
    joins = [x for x in operators(url, query) if x["operator"] == "multiway join"]
    assert [(x["runs"], x["rows"]) for x in joins] == [(1, len(items))]


def test_exists_reads_a_named_subquery_once(url, items):
    query = (
        f"SELECT ?x {LARGE} {{ ?x wdt:P31 [] FILTER NOT EXISTS {{ INCLUDE %large }} }}"
    )
    assert rows(url, query) == sorted(
        (x.id,) for x in items.values() if x.population <= 15
    )
    assert [x["runs"] for x in operators(url, query) if x["operator"] == "include"] == [
        1
    ]
