import datetime

import pytest
from geographiclib.geodesic import Geodesic

from tests.end_to_end.harness import trivium
from tests.wikidata.asking import rows
from tests.wikidata.graph import MOON


def kilometres(a, b):
    return Geodesic.WGS84.Inverse(*a[::-1], *b[::-1])["s12"] / 1000


def point(place):
    return '"Point({} {})"^^geo:wktLiteral'.format(*place)


def area(name, parameters):
    return (
        f"SERVICE wikibase:{name} {{ ?x wdt:P625 ?at . bd:serviceParam {parameters} }}"
    )


AROUND = 'wikibase:center ?c ; wikibase:radius "60" ; wikibase:distance ?km'


@pytest.mark.parametrize("centre", ["Q2", "Q5"])
@pytest.mark.parametrize(
    "shape",
    [
        "wd:{id} wdt:P625 ?c . {around}",
        "{around} wd:{id} wdt:P625 ?c",
        "BIND({point} AS ?c) {around}",
        "BIND(STR({point}) AS ?c) {around}",
        "VALUES ?c {{ {point} }} OPTIONAL {{ {around} }}",
        "wd:{id} wdt:P625 ?c OPTIONAL {{ {around} ?x wdt:P31 [] }}",
    ],
)
def test_around(any_url, items, centre, shape):
    place = items[centre].place
    body = shape.format(id=centre, point=point(place), around=area("around", AROUND))
    found = {x: float(km) for x, km in rows(any_url, f"SELECT ?x ?km {{ {body} }}")}
    distances = {x.id: kilometres(x.place, place) for x in items.values()}
    assert len(found) > 3
    assert found == pytest.approx({x: km for x, km in distances.items() if km <= 60})


@pytest.mark.parametrize(("west", "east"), [("Q2", "Q3"), ("Q3", "Q2"), ("Q1", "Q5")])
@pytest.mark.parametrize("names", [("West", "East"), ("SouthWest", "NorthEast")])
def test_box(any_url, items, west, east, names):
    (x0, y0), (x1, y1) = items[west].place, items[east].place
    inside = sorted(
        (x.id,)
        for x in items.values()
        if (x.place[0] - x0) % 360 <= (x1 - x0) % 360
        and min(y0, y1) <= x.place[1] <= max(y0, y1)
    )
    corners = "wikibase:corner{} {{}} ; wikibase:corner{} {{}}".format(*names)
    bound = f"wd:{west} wdt:P625 ?w . wd:{east} wdt:P625 ?e ."
    for a in "?w", point((x0, y0)):
        for b in "?e", point((x1, y1)):
            box = area("box", corners.format(a, b))
            assert rows(any_url, f"SELECT ?x {{ {bound} {box} }}") == inside


@pytest.mark.parametrize(
    "body",
    [
        "wd:Q2 wdt:P625 ?c ." + area("around", AROUND),
        f"BIND({point((8, 47))} AS ?c)" + area("around", AROUND),
        "wd:Q2 wdt:P625 ?w . wd:Q3 wdt:P625 ?e ."
        + area("box", "wikibase:cornerWest ?w ; wikibase:cornerEast ?e"),
    ],
)
def test_an_area_is_a_participant(dump, tmp_path, body):
    trivium("import", tmp_path / "db", dump, "--geo")
    options = "--dialect=wikidata", "--explain"
    plan = trivium("query", tmp_path / "db", f"SELECT ?x {{ {body} }}", *options)
    assert "the box of" in plan.stdout


def test_another_globe(any_url):
    near = f"wikibase:center {point((8, 47))} ; wikibase:radius 50"
    near += " ; wikibase:globe wd:Q405"
    assert rows(any_url, f"SELECT ?x {{ {area('around', near)} }}") == [("Q900",)]


DATE, TIME = '"{}"^^xsd:date'.format, '"{}"^^xsd:dateTime'.format
NOON, ZURICH = TIME("2000-01-01T12:00:00Z"), point((8.5, 47.25))
ON_MOON = f'"{MOON}"^^geo:wktLiteral'


@pytest.mark.parametrize(
    ("expression", "value"),
    [
        (f"geof:latitude({ZURICH}) = 47.25 && geof:longitude({ZURICH}) = 8.5", "true"),
        (f"geof:latitude({ON_MOON}) = 47.1e0", "true"),
        (f"geof:globe({ON_MOON})", "Q405"),
        (f"geof:globe({ZURICH}) = ''", "true"),
        ("geof:latitude('Point(1 2)') = 2", "true"),
        ("geof:latitude(2)", ""),
        ("geof:distance('Point(1 2)', CONCAT('Point(1 ', '2)')) = 0", "true"),
        (f"ROUND(geof:distance({point((0, 0))}, {point((1, 0))})) = 111", "true"),
        ("wikibase:decodeUri('Z%C3%BCrich+(a%2Bb)')", "Zürich (a+b)"),
        ("wikibase:decodeUri('100%')", ""),
        ("wikibase:decodeUri('%FF')", ""),
        ("wikibase:isSomeValue(BNODE())", "true"),
        ("wikibase:isSomeValue(<http://www.wikidata.org/.well-known/genid/a>)", "true"),
        ("wikibase:isSomeValue(wd:Q1)", "false"),
        (f"{TIME('2000-03-01T00:00:00Z')} - {NOON} = 59.5", "true"),
        (f"{DATE('2000-01-03')} - {NOON} = 1.5", "true"),
        (f"{NOON} - 'P1D'^^xsd:duration", "1999-12-31T12:00:00Z"),
        (f"{DATE('2000-01-01')} < {NOON}", "true"),
        (f"!({NOON} <= {DATE('2000-01-01')})", "true"),
        (f"{DATE('2000-01-01')} IN ({NOON}, {TIME('2000-01-01T00:00:00Z')})", "true"),
        (TIME("+2015-1-0"), "2015-01-01T00:00:00Z"),
        (TIME("-0044-03-15T10:30"), "-0044-03-15T10:30:00Z"),
        (TIME("2015-13-01"), "2015-13-01"),
        ("xsd:dateTime('2015-02-03')", "2015-02-03T00:00:00Z"),
    ],
)
def test_functions(url, expression, value):
    assert rows(url, f"SELECT ({expression} AS ?v) {{}}") == [(value,)]


@pytest.mark.parametrize("limit", [DATE, TIME])
def test_stored_dates(any_url, items, limit):
    day = items["Q7"].born
    query = f"""SELECT ?x ?days ?less {{ ?x wdt:P569 ?born ; wdt:P1082 ?n
      BIND({limit(day)} AS ?day) BIND(xsd:integer(?day - ?born) AS ?days)
      BIND(?n - ?n AS ?less) FILTER(?born <= {limit(day)} && ?born <= ?day) }}"""
    assert rows(any_url, query) == sorted(
        (x.id, str((day - x.born).days), "0") for x in items.values() if x.born <= day
    )
    assert ("Q7",) in rows(any_url, f"SELECT ?x {{ ?x wdt:P569 {TIME(day)} }}")


def test_a_stored_date_is_its_first_instant(tmp_path):
    days = [datetime.date(2000, 1, day) for day in (1, 2, 3)]
    data = "PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>" + "".join(
        f"<u:{day.day}> <u:on> {DATE(day)} ." for day in days
    )
    query = f"SELECT ?x {{ ?x <u:on> ?d FILTER(?d >= {TIME('2000-01-02T00:00:00Z')}) }}"
    found = trivium("query", "-", query, "--dialect=wikidata", input=data)
    assert found.stdout.split() == ["?x", "<u:2>", "<u:3>"]
