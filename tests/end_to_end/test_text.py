"""What text:query finds, with and without its index."""

import math

import pytest

from tests.end_to_end.harness import PREFIX, lines, trivium

TEXT = PREFIX + "PREFIX text: <http://jena.apache.org/text#> "
DATA = """
:a :name "Köln am Rhein"@de ; :note "A city, on the Rhine"@en .
:b :name "Running dogs"@en-GB .
:c :name "the dog runs; the DOG"@en .
:d :name "東京都に住んでいる"@ja, "Łódź's Straße" .
:e :name 7, :dog .
"""


@pytest.fixture(scope="module", params=[(), ("--text",), ("--stems",)], ids=str)
def words(request, tmp_path_factory):
    store = tmp_path_factory.mktemp("words") / "db"
    trivium("import", store, "-", *request.param, input=PREFIX + DATA)
    return store


def test_the_syntax(words):
    cases = {
        "'KOLN'": "a",
        "'lodz AND strasse'": "d",
        "'東京'": "d",
        "'京'": "",
        "'dog'": "c",
        "'dog*'": "bc",
        "'dgo~1'": "c",
        "'rhine~'": "aa",
        "(:name 'rhine~')": "a",
        "'dog rhein'": "ac",
        "'dog||rhein'": "ac",
        "'the NOT dog'": "a",
        "'the -(city OR x)'": "c",
        "'+the rhein'": "ac",
        "'city AND dog OR dogs'": "b",
        "'\"the dog\"'": "c",
        "'\"dog the\"'": "",
        "'\"runs the dog\"'": "c",
        "'on-the-rhine'": "a",
        "('dog* rhein' 'lang:en')": "bc",
        "'dog* rhein'@de": "a",
        "('dog* the' 1)": "c",
        "('run' 'stem:true')": "bc",
        "('\"run dog\"' 'stem:true')": "b",
        "', - .'": "",
    }
    union = " UNION ".join(
        f"{{ ?s text:query {case} BIND({i} AS ?i) }}" for i, case in enumerate(cases)
    )
    found = dict.fromkeys(cases, "")
    for row in lines(words, TEXT + f"SELECT ?i ?s {{ {union} }}")[:-1]:
        found[list(cases)[int(row.split()[0])]] += row[-2]
    assert found == cases


def test_the_score_is_bm25(words):
    query = "SELECT (STR(?n) AS ?m) { (:a ?n) text:query 'koln' }"
    trivium("update", words, PREFIX + "INSERT DATA { :e :name 'x' }")
    score = float(lines(words, TEXT + query)[0].strip('"'))
    # Seven strings, of which one of three words has it once. ICU says how many
    # words the Japanese one has.
    rarity = math.log(1 + 6.5 / 1.5)
    means = [(19 + japanese) / 7 for japanese in range(4, 8)]
    scores = [rarity / (1 + 1.2 * (0.25 + 0.75 * 3 / mean)) for mean in means]
    assert any(math.isclose(score, each, rel_tol=1e-6) for each in scores)


@pytest.mark.parametrize(
    ("search", "cause"),
    [
        ("'NOT dog'", "NOT needs a word"),
        ("'a AND'", "character 6: a word is missing"),
        ("'NOT NOT a'", "a word is missing"),
        ("'(a'", "')' is missing"),
        ("'name:dog'", "':' is not supported"),
        ("'\"a b\"~2'", "no distance"),
        ("(:name)", "line 1, column"),
        ("('a' 'highlight:')", "highlight"),
        ("?words", "not from another pattern"),
    ],
)
def test_a_bad_search_is_named(store, search, cause):
    query = TEXT + f"SELECT * {{ ?s text:query {search} }}"
    assert cause in trivium("query", store, query, status=1).stderr


def test_indexes_are_added_and_dropped(empty):
    def indexes(*options):
        trivium("index", empty, *options)
        trivium("check", empty)
        return [x for x in ("text", "stems", "geo") if f" {x} " in info()]

    def info():
        return trivium("info", empty).stdout

    assert indexes("--geo") == ["geo"]
    trivium("import", empty, "-", input=PREFIX + DATA)
    assert indexes("--stems") == ["text", "stems", "geo"]
    assert indexes("--drop", "--text") == ["geo"]
    trivium("index", empty, status=2)


def test_two_searches_share_a_subject(words):
    query = "SELECT ?s { (?s) text:query 'the', 'dog' }"
    assert lines(words, TEXT + query) == ["<http://example.org/c>", "?s"]
