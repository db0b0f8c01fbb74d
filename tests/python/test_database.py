import pickle

import pytest

import trivium
from tests.end_to_end.harness import (
    DOWNSTREAM,
    DOWNSTREAM_IRIS,
    ENDLESS,
    NUMBERS,
    PAIRS,
    PREFIX,
    ROUTE,
    ROUTE_ROWS,
    serving,
)
from tests.end_to_end.harness import trivium as command
from tests.end_to_end.mock_endpoint import mock_document
from trivium import IRI, Literal

ALL = "SELECT * { ?s ?p ?o }"
ONE = "<urn:a> <urn:b> <urn:c> ."


def test_the_command_reads_what_python_wrote(db, tmp_path):
    assert [str(x) for [x] in db.query(DOWNSTREAM)] == DOWNSTREAM_IRIS
    answer = command("query", tmp_path / "db", DOWNSTREAM, "--format", "csv")
    assert answer.stdout.split()[1:] == DOWNSTREAM_IRIS
    assert command("--version").stdout.split()[1] == trivium.__version__


def test_a_shortest_path_with_an_end_from_python(db):
    def route(sea):
        rows = db.query(ROUTE, {"sea": IRI("http://example.org/" + sea)})
        return [[str(cell) for cell in row] for row in rows]

    assert route("NorthSea") == ROUTE_ROWS
    assert route("BlackSea") == []


def test_a_row_is_read_by_name_and_position(empty):
    results = empty.query("SELECT ?count ?gap { BIND(1 AS ?count) }")
    assert (results.kind, results.columns) == ("solutions", ("count", "gap"))
    [row] = results
    assert row["count"] == row[0] == row[-2] == Literal(1)
    assert row == (Literal(1), None) and row[1:] == (None,) and len(row) == 2
    assert dict(row) == {"count": Literal(1), "gap": None}
    assert pickle.loads(pickle.dumps(row)) == row
    with pytest.raises(KeyError):
        row["other"]


def test_truth_tells_whether_there_is_a_row_and_takes_none(db):
    yes, no = db.query("ASK { ?s ?p ?o }"), db.query("ASK { ?s ?s ?s }")
    assert yes.kind == "boolean" and yes and yes and not no and not no
    rows = db.query(DOWNSTREAM)
    assert rows and len(list(rows)) == 3 and rows


def test_construct_gives_triples(empty):
    results = empty.query(f"CONSTRUCT {{ {ONE} }} {{}}")
    assert results.kind == "triples"
    assert [dict(row) for row in results] == [
        {"subject": IRI("urn:a"), "predicate": IRI("urn:b"), "object": IRI("urn:c")}
    ]


def test_rows_are_lazy(db):
    with db.query("SELECT * { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l }") as results:
        assert len(next(results)) == 12
    with pytest.raises(trivium.InvalidError, match="closed"):
        next(results)


@pytest.mark.parametrize("count", [0, 1, 2, 3, 1023, 1024, 2047, 2048, 5000])
def test_no_row_is_lost_between_batches(db, count):
    rows = list(db.query(f"{PAIRS} LIMIT {count}"))
    assert len(rows) == len(set(rows)) == count


def test_results_keep_their_snapshot_and_outlive_the_database(db):
    results = db.query(PREFIX + "SELECT * { ?s :number ?o }")
    assert db.update("CLEAR ALL").deleted > NUMBERS
    db.close()
    assert len(list(results)) == NUMBERS
    with pytest.raises(trivium.InvalidError, match="closed"):
        db.query(ALL)


def test_options_choose_the_graphs(db):
    ask, g = PREFIX + "ASK { :in :named ?o }", "http://example.org/g"
    assert not db.query(ask)
    assert db.query(ask, union_default_graph=True)
    assert db.query(ask, default_graphs=[g])
    assert db.query("ASK { GRAPH ?g {} }", named_graphs=[IRI(g)])
    assert not db.query("ASK { GRAPH ?g {} }", named_graphs=[])
    assert db.query("ASK { GRAPH <g> {} }", base_iri="http://example.org/")


def test_load_takes_a_format_a_graph_and_a_base(empty, tmp_path):
    path = tmp_path / "n\udce4me"
    path.write_text("<a> <b> <c>, <c> .")
    summary = empty.load(path, format="ttl", graph="urn:g", base_iri="http://e/")
    assert (summary.read, summary.added) == (2, 1)
    assert empty.query("ASK { GRAPH <urn:g> { <http://e/a> ?p ?o } }")


def test_load_takes_an_encoding(empty, tmp_path):
    (tmp_path / "a.nt").write_text('<urn:a> <urn:b> "Zürich" .', "windows-1252")
    empty.load(tmp_path / "a.nt", encoding="windows-1252")
    assert empty.query('ASK { ?s ?p "Zürich" }')


def test_loading_a_folder_tells_what_it_left_out(empty, tmp_path):
    folder = tmp_path / "data"
    folder.mkdir()
    (folder / "a.nt").write_text(ONE)
    (folder / "b.hdt").write_text("$HDT")
    summary = empty.load(folder)
    assert (summary.added, summary.passed_over) == (1, [str(folder / "b.hdt")])


def test_a_failed_load_or_update_changes_nothing(empty, tmp_path):
    (tmp_path / "good.nt").write_text(ONE)
    (tmp_path / "bad.nt").write_text("<urn:a> <urn:b> .")
    with pytest.raises(trivium.ParseError, match="bad.nt:1:"):
        empty.load(tmp_path / "good.nt", tmp_path / "bad.nt")
    with pytest.raises(trivium.NotFoundError):
        empty.update(f"INSERT DATA {{ {ONE} }}; COPY <urn:none> TO <urn:g>")
    assert not empty.query(ALL)


@pytest.mark.parametrize(
    "error, call",
    [
        (trivium.ParseError, lambda db: db.query("SELECT")),
        (trivium.ParseError, lambda db: db.update(ALL)),
        (trivium.UnsupportedError, lambda db: db.query("ASK { FILTER <urn:f>() }")),
        (trivium.LimitError, lambda db: db.query("ASK " + "{" * 300 + "}" * 300)),
        (trivium.NotFoundError, lambda db: db.load("missing-\udcff.ttl")),
        (trivium.InvalidError, lambda db: db.load("a\0b")),
        (trivium.InvalidError, lambda db: db.load("a.ttl", format="json")),
        (trivium.InvalidError, lambda db: db.query(ALL, {"typo": 1})),
        (trivium.InvalidError, lambda db: db.query(ALL, {"?s": 1})),
        (trivium.InvalidError, lambda db: db.query(ALL, timeout=0)),
        (trivium.InvalidError, lambda db: db.query(ALL, base_iri="relative")),
        (TypeError, lambda db: db.query(ALL, {"s": None})),
        (TypeError, lambda db: db.query(ALL, allowed_hosts="example.org")),
        (TypeError, lambda db: db.query(ALL, default_graphs="urn:g")),
        (TypeError, lambda db: db.query(None)),
        (TypeError, lambda db: db.load()),
    ],
)
def test_errors_are_typed_by_cause(empty, error, call):
    with pytest.raises(error):
        call(empty)


def test_what_is_no_store_is_refused(tmp_path):
    with pytest.raises(trivium.NotFoundError):
        trivium.Database(tmp_path / "missing", create=False)
    (tmp_path / "data.mdb").write_bytes(b"x" * 10_000)
    with pytest.raises(trivium.CorruptError):
        trivium.Database(tmp_path)
    with pytest.raises(trivium.FileError):
        trivium.Database(tmp_path / "data.mdb" / "below")


def test_a_relative_path_survives_a_change_of_directory(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    database = trivium.Database("db")
    monkeypatch.chdir(tmp_path / "db")
    assert database.update(f"INSERT DATA {{ {ONE} }}").inserted == 1


def test_a_timeout_ends_a_query_for_good(db):
    with pytest.raises(trivium.TimedOutError, match="0.2 s"):
        results = db.query(ENDLESS, timeout=0.2)
        next(results)
    with pytest.raises(TimeoutError):
        list(results)


def test_a_long_timeout_lets_a_query_end(db):
    assert len(list(db.query(PAIRS + " LIMIT 20000", timeout=1000))) == 20_000


def test_a_timeout_undoes_an_update(db):
    where = ENDLESS.partition("*")[2]
    with pytest.raises(trivium.TimedOutError):
        db.update(
            f"{PREFIX} INSERT DATA {{ {ONE} }}; INSERT {{ {ONE} }} WHERE {where}",
            timeout=0.05,
        )
    assert not db.query(f"ASK {{ {ONE} }}")


def test_load_calls_only_allowed_hosts(empty):
    with mock_document(ONE) as (host, _):
        load = f"LOAD <http://{host}/a.ttl>"
        with pytest.raises(trivium.ForbiddenError, match="allowed_hosts"):
            empty.update(load)
        with pytest.raises(trivium.RemoteError):
            empty.update(f"LOAD <http://{host}/cut>", allowed_hosts=None)
        assert empty.update(load, allowed_hosts=[host]).inserted


def test_service_calls_only_allowed_hosts(db, tmp_path):
    with serving(tmp_path / "db") as server:
        host = f"127.0.0.1:{server.port}"
        query = f"{PREFIX} ASK {{ SERVICE <http://{host}/sparql> {{ ?s a :Sea }} }}"
        with pytest.raises(trivium.ForbiddenError):
            bool(db.query(query))
        assert db.query(query, allowed_hosts=[host])


def test_load_may_be_kept_from_files(empty, tmp_path):
    (tmp_path / "a.nt").write_text(ONE)
    load = f"LOAD <{(tmp_path / 'a.nt').as_uri()}>"
    with pytest.raises(trivium.ForbiddenError):
        empty.update(load, may_read_files=False)
    assert empty.update(load).inserted == 1


def test_pandas_gets_values_without_rounding(empty):
    big = 2**53 + 1
    query = f"""SELECT ?gaps ?mixed ?huge ?text {{ VALUES (?gaps ?mixed ?huge ?text)
        {{ ({big} {big} {2**70} "a"@en) (UNDEF 0.5e0 UNDEF <urn:b>) }} }}"""
    frame = empty.query(query).to_pandas()
    assert frame.iloc[0].tolist() == [big, big, 2**70, "a"]
    assert frame.iloc[1].isna().tolist() == [True, False, True, False]
    assert frame["gaps"].dtype == "Int64"
    assert empty.query(query).to_pandas(terms=True)["text"][1] == IRI("urn:b")
    assert empty.query("SELECT ?a { ?a ?b ?c }").to_pandas().shape == (0, 1)


def test_summaries_have_warnings(empty, tmp_path):
    odd, plain = tmp_path / "odd.nt", tmp_path / "plain.nt"
    odd.write_text('<urn:a> <urn:b> "x"@abcdefghijk .\n')
    plain.write_text('<urn:a> <urn:b> "x"@en .\n')
    assert empty.load(plain).warnings == empty.update("CLEAR ALL").warnings == []
    for summary in empty.update(f"LOAD <{odd.as_uri()}>"), empty.load(odd):
        [warning] = summary.warnings
        assert "abcdefghijk" in warning


def test_warnings_are_listed_and_logged(db, caplog):
    results = db.query(PREFIX + "ASK { ?a :flowsinto ?b }")
    assert not results
    [warning] = results.warnings
    assert warning.endswith("<http://example.org/flowsInto>")
    assert caplog.messages == [warning]


def test_json_ld_takes_its_context_from_a_file(empty, tmp_path):
    (tmp_path / "context").write_text('{"@context": {"p": "urn:p"}}')
    file = tmp_path / "data.jsonld"
    file.write_text('{"@context": "https://context.invalid", "p": 1}')
    with pytest.raises(trivium.ForbiddenError):
        empty.load(file)
    contexts = {"https://context.invalid/": tmp_path / "context"}
    assert empty.load(file, contexts=contexts).added == 1


def test_the_dialect_is_chosen_for_each_request(empty):
    insert = 'INSERT DATA { wd:Q1 rdfs:label "All"@de, "universe"@en }'
    labelled = """SELECT ?xLabel { VALUES ?x { wd:Q1 wd:Q2 }
        SERVICE wikibase:label { bd:serviceParam wikibase:language "fr,de" } }"""
    for run, text in (empty.update, insert), (empty.query, labelled):
        with pytest.raises(trivium.Error, match="dialect"):
            run(text)
    assert empty.update(insert, dialect="wikidata").inserted == 2
    rows = empty.query(labelled, dialect="wikidata")
    assert {label for [label] in rows} == {Literal("All", language="de"), Literal("Q2")}
    with pytest.raises(trivium.Error, match="wikidata"):
        empty.query(ALL, dialect="blazegraph")


def test_inference_is_chosen_for_each_query(empty):
    empty.update("INSERT DATA { <urn:a> a <urn:B> . <urn:B> rdfs:subClassOf <urn:C> }")
    question = "ASK { <urn:a> a <urn:C> }"
    assert empty.query(question, inference="rdfs")
    assert not empty.query(question)
