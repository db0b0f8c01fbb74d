"""Workloads, digests, verdicts and metrics."""

import json

import pytest

from bench import answers, workload
from bench.metrics import Comparison, summarise
from bench.results import Method, Outcome, Run

XSD = "http://www.w3.org/2001/XMLSchema#"
A, B = ({"type": "uri", "value": name} for name in "ab")


def literal(value, datatype=None, **more):
    typed = {"datatype": XSD + datatype} if datatype else {}
    return {"type": "literal", "value": value, **typed, **more}


def digest(rows):
    return answers.digest(json.dumps({"results": {"bindings": rows}}).encode())


def test_a_digest_ignores_the_order_of_rows_and_variables():
    first = digest([{"x": A, "y": B}, {"x": B}])
    assert first == digest([{"x": B}, {"y": B, "x": A}])
    assert first[0] == 2


@pytest.mark.parametrize(
    ("left", "right"),
    [
        ([{"x": A, "y": B}], [{"x": B, "y": A}]),
        ([{"x": A}], [{"y": A}]),
        ([{"x": A}] * 2, [{"x": B}] * 2),
        ([{"x": A, "y": A}, {"x": B, "y": B}], [{"x": A, "y": B}, {"x": B, "y": A}]),
    ],
)
def test_a_digest_tells_rows_apart(left, right):
    assert digest(left) != digest(right)


@pytest.mark.parametrize(
    ("left", "right", "same"),
    [
        (literal("é"), literal("é", "string"), True),
        (literal("10", "decimal"), literal("+10.0", "decimal"), True),
        (literal("1", "integer"), literal("1", "integer", type="typed-literal"), True),
        (
            literal("2000-01-01T00:00:00Z", "dateTime"),
            literal("2000-01-01T00:00:00.000Z", "dateTime"),
            True,
        ),
        (literal("10", "decimal"), literal("1", "decimal"), False),
        (literal("1", "decimal"), literal("1", "integer"), True),
        (literal("1.5E2", "double"), literal("150", "int"), True),
        (literal("2.5e-3", "double"), literal("0.00250", "decimal"), True),
        (literal("1", "integer"), literal("1"), False),
        (literal("1.0"), literal("1"), False),
        (literal("a"), literal("a", **{"xml:lang": "en"}), False),
        (literal("a"), A, False),
    ],
)
def test_a_digest_normalises_only_spelling(left, right, same):
    assert (digest([{"x": left}]) == digest([{"x": right}])) == same


@pytest.mark.parametrize(
    "body",
    [
        b"",
        b"{}",
        b"<html>",
        b'{"results":{"bindings":[{}',
        b'{"results":{"bindings":[{}]}',
    ],
)
def test_a_cut_answer_has_no_digest(body):
    with pytest.raises(ValueError, match="not a SPARQL JSON answer"):
        answers.digest(body)


@pytest.mark.parametrize(
    ("digests", "verdicts"),
    [
        ("aaa", "agreed agreed agreed"),
        ("baa", "wrong agreed agreed"),
        ("ab-", "unresolved unresolved failed"),
        ("aabbc", "unresolved unresolved unresolved unresolved wrong"),
        ("a--", "unchecked failed failed"),
        ("--", "failed failed"),
    ],
)
def test_the_majority_is_right(digests, verdicts):
    outcomes = {
        str(i): Outcome(digest=d, failure="timeout" * (d == "-"))
        for i, d in enumerate(digests)
    }
    assert [v.value for v in answers.judge(outcomes).values()] == verdicts.split()


def test_summary():
    summary = summarise([0.5, 2, 8])
    assert summary.qmph == pytest.approx(3600 / 10.5)
    assert summary.average_qps == pytest.approx((2 + 0.5 + 0.125) / 3)
    assert summary.geometric_mean == pytest.approx(2)


def test_a_fast_wrong_answer_is_penalised_and_wins_nothing():
    def run(name, first, second):
        outcomes = {"1": first, "2": second}
        return Run(name, "", "", "", Method(9, 1, 1, 1), outcomes=outcomes)

    a = run("a", Outcome([1], digest="odd"), Outcome([1, 3]))
    b = run("b", Outcome([2]), Outcome([9], failure="timeout"))
    c = run("c", Outcome([3]), Outcome([4]))
    comparison = Comparison([a, b, c], penalty=100)
    assert comparison.penalised(a) == [100, 2]
    assert comparison.penalised(b) == [2, 100]
    assert comparison.spent(b) == [2, 9]
    assert comparison.shared(c, [a]) == [4]
    assert [comparison.won(each) for each in (a, b, c)] == [1, 1, 0]


def test_workload_lines(tmp_path):
    file = tmp_path / "queries.txt"
    file.write_text("# note\nASK {}\n7,?s ?p ?o . \nPREFIX : <a:>\nx,ASK {}\n")
    assert [(q.name, q.text) for q in workload.read(file)] == [
        ("1", "ASK {}"),
        ("7", "SELECT * WHERE { ?s ?p ?o . } LIMIT 100000"),
        ("x", "PREFIX : <a:> ASK {}"),
    ]


def test_headings_continued_lines_and_sql(tmp_path):
    file = tmp_path / "queries.txt"
    file.write_text("# one [The first]\nASK\n  {}\nSQL SELECT\n  1\n\nASK {}\n")
    assert workload.read(file) == [
        workload.Query("one", "ASK {}", "SELECT 1"),
        workload.Query("2", "ASK {}"),
    ]


@pytest.mark.parametrize(
    ("modifiers", "rows", "determined"),
    [
        ("", 5, True),
        ("LIMIT 5", 4, True),
        ("LIMIT 5", 5, False),
        ("ORDER BY ?s LIMIT 5", 5, True),
        ("OFFSET 1", 5, False),
    ],
)
def test_a_limit_leaves_a_choice_once_reached(modifiers, rows, determined):
    query = workload.Query("", f"SELECT * {{ ?s ?p ?o }} {modifiers}")
    assert query.is_determined(rows) == determined
