"""Strategies, and what --explain and --profile tell."""

import json
import re

import pytest

from bench.strategies import SETTINGS
from tests.end_to_end.harness import (
    DOWNSTREAM,
    DOWNSTREAM_IRIS,
    ENDLESS,
    PREFIX,
    target,
    trivium,
)

N = 20_000


@pytest.fixture(scope="module")
def shapes(tmp_path_factory):
    """:up is a binary tree, :next a line, and :type leads into a line of :sub."""
    lines = [
        f":n{i} :up :n{i // 2}; :next :n{i + 1}; :type :c{i % 5} ." for i in range(2, N)
    ]
    lines += [
        f":c{i} :sub :c{i + 1}, :d{i} . :d{i} :sub :c{i + 1} ." for i in range(99)
    ]
    lines.append(":n5 :rare :end . :c99 :rare :top .")
    directory = tmp_path_factory.mktemp("shapes") / "db"
    trivium("import", directory, "-", input=PREFIX + "\n".join(lines))
    return directory


def report(store, query, *options):
    run = trivium("query", store, PREFIX + query, "--format", "json", *options)
    return json.loads(run.stdout)


def join_of(plan):
    operator = plan["plan"][0]
    while operator["operator"] != "multiway join":
        operator = operator["inputs"][0]
    return operator


@pytest.mark.parametrize("parameters", SETTINGS.values())
def test_every_strategy_over_http(server, parameters):
    response = server.request("GET", f"{target(DOWNSTREAM)}&{parameters}")
    rows = json.loads(response.data)["results"]["bindings"]
    assert [row["x"]["value"] for row in rows] == DOWNSTREAM_IRIS


@pytest.mark.parametrize(
    "parameter", ["strategy=best", "materialize=no", "estimation-depth=-1", "walks=1e9"]
)
def test_a_wrong_parameter_is_named(server, parameter):
    response = server.request("GET", f"{target(DOWNSTREAM)}&{parameter}")
    assert response.status == 400
    assert response.data.decode().startswith(parameter.partition("=")[0] + " must be")


def test_reports_over_http(server):
    text = server.request("GET", target(DOWNSTREAM, explain="true"))
    assert text.headers.get_content_type() == "text/plain"
    assert b"flowsInto>+ ?x" in text.data
    path = target(DOWNSTREAM, profile="true", strategy="sip")
    profile = server.request("GET", path, headers={"Accept": "application/json"})
    plan = json.loads(profile.data)
    assert (plan["strategy"], plan["rows"]) == ("sip", 3)


def test_explain_ends_for_an_endless_query(store):
    assert "multiway join" in trivium("query", store, ENDLESS, "--explain").stdout


def test_profile_tells_order_direction_and_frontiers(shapes):
    query = "SELECT * { ?y :type ?c . ?y :next ?x . ?x :up* :n2000 }"
    join = join_of(report(shapes, query, "--profile"))
    order = [(v["variable"], v["depth"], v["actual"]) for v in join["order"]]
    assert order == [("?x", 0, 15), ("?y", 1, 15), ("?c", 2, 15)]
    (path,) = join["paths"]
    assert (path["direction"], path["frontiers"]) == ("backward", [1, 2, 4, 8])
    (sizes,) = path["matches"]
    assert sizes["actual"] == sizes["bounded_search"] == 15
    assert sizes["shallow"] == 3
    assert join["rows"] == 15


def test_the_switches_change_the_work(shapes):
    query = "SELECT * { :n9 :up+ ?a . ?b :up ?a . ?b :up* :n1 }"

    def searches(*options):
        join = join_of(report(shapes, query, "--profile", *options))
        return max(path["searches"] for path in join["paths"])

    assert searches() == 1 < searches("--no-materialize")

    def estimate(depth):
        options = "--strategy", "min-cardinality", "--estimation-depth", depth
        plan = report(shapes, "SELECT * { :n2 :next* ?x }", "--explain", *options)
        return join_of(plan)["paths"][0]["matches"][0]["bounded_search"]

    assert estimate("5") < estimate("100") - 50


def test_sampling_gives_a_bound_path_its_cheap_direction(shapes):
    query = "SELECT * { ?x :next :n9999 . ?x :up+ :n1 }"
    join = join_of(report(shapes, query, "--explain", "--strategy", "sampling"))
    steps = [(step["pattern"], step.get("check")) for step in join["planned"]]
    assert steps == [(1, None), (2, "forward")]


def test_sip_passes_bindings_on_from_the_constant(shapes):
    query = "SELECT * { ?a :up ?b . ?c :type ?t . ?b :next ?c . ?a :rare :end }"
    join = join_of(report(shapes, query, "--explain", "--strategy", "sip"))
    texts = [
        join["patterns"][step["pattern"] - 1]["pattern"] for step in join["planned"]
    ]
    assert [re.search(r"(\w+)>", text)[1] for text in texts] == [
        "rare",
        "up",
        "next",
        "type",
    ]


@pytest.mark.parametrize("strategy", ["waveplans", "auto"])
@pytest.mark.parametrize(
    ("path", "view", "rows"),
    [
        (":next*/:rare/:up*", "backward(", 5),
        (":type/:sub*/:sub/:rare", "(", N - 2),
    ],
)
def test_waveplans_save_repeated_searches(shapes, strategy, path, view, rows):
    query = f"SELECT DISTINCT * {{ ?x {path} ?y . ?x :type [] }}"
    plan = report(shapes, query, "--profile", "--strategy", strategy)
    assert plan["rows"] == rows - (view == "backward(")
    if strategy == "waveplans":
        assert any(view in each["waveplan"] for each in join_of(plan)["paths"])
