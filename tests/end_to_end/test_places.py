"""GeoSPARQL's functions, against Shapely and GeographicLib."""

import json
import math
import random

import pytest
import shapely
from geographiclib.geodesic import Geodesic

from tests.end_to_end.harness import PREFIX, trivium

GEO = PREFIX + (
    "PREFIX geo: <http://www.opengis.net/ont/geosparql#> "
    "PREFIX geof: <http://www.opengis.net/def/function/geosparql/> "
    "PREFIX uom: <http://www.opengis.net/def/uom/OGC/1.0/> "
)


def wkt(text):
    return f"'{text}'^^geo:wktLiteral"


def select(store, query):
    run = trivium("query", store, GEO + query, "--format", "json")
    rows = json.loads(run.stdout)["results"]["bindings"]
    return [{name: cell["value"] for name, cell in row.items()} for row in rows]


def value(store, expression):
    return select(store, f"SELECT ({expression} AS ?v) {{}}")[0].get("v")


@pytest.fixture(scope="module")
def shapes(tmp_path_factory):
    draw = random.Random(1)
    made = [
        shapely.multipoints(
            [(draw.randrange(6), 50 + draw.randrange(6)) for _ in range(1 + i % 5)]
        ).convex_hull
        for i in range(30)
    ]
    store = tmp_path_factory.mktemp("shapes") / "db"
    data = "".join(
        f":n{i} :i {i} ; :at {wkt(shape.wkt)} ."
        if i % 3
        else f":n{i} :i {i} ; :at '{shapely.to_geojson(shape)}'^^geo:geoJSONLiteral ."
        for i, shape in enumerate(made)
    )
    trivium("import", store, "-", "--geo", input=GEO + data)
    return store, made


PAIRS = "[] :i ?i ; :at ?a . [] :i ?j ; :at ?b"


@pytest.mark.parametrize(
    "name",
    "equals disjoint intersects touches crosses within contains overlaps".split(),  # noqa: SIM905
)
def test_relations(shapes, name):
    store, made = shapes
    query = f"SELECT ?i ?j {{ {PAIRS} FILTER geof:sf{name.title()}(?a, ?b) }}"
    found = sorted((int(row["i"]), int(row["j"])) for row in select(store, query))
    pairs = [(i, j) for i in range(len(made)) for j in range(len(made))]
    assert found == [
        (i, j) for i, j in pairs if getattr(shapely, name)(made[i], made[j])
    ]
    assert found


def test_points_in_a_polygon_that_is_not_convex(store):
    draw = random.Random(2)
    star = "POLYGON((0 0, 4 1, 8 0, 5 3, 8 8, 4 5, 0 8, 3 4, 0 0))"
    places = [(draw.randrange(33) / 4, draw.randrange(33) / 4) for _ in range(300)]
    rows = (f"({i} {wkt(f'POINT({x} {y})')})" for i, (x, y) in enumerate(places))
    query = f"SELECT ?i {{ VALUES (?i ?a) {{ {' '.join(rows)} }} "
    for name in "within", "intersects":
        found = select(
            store, query + f"FILTER geof:sf{name.title()}(?a, {wkt(star)})}}"
        )
        holds = getattr(shapely, name)(shapely.points(places), shapely.from_wkt(star))
        assert sorted(int(row["i"]) for row in found) == list(holds.nonzero()[0])


def test_constructions(shapes):
    store, made = shapes
    calls = {
        "union(?a, ?b)": shapely.union,
        "intersection(?a, ?b)": shapely.intersection,
        "difference(?a, ?b)": shapely.difference,
        "symDifference(?a, ?b)": shapely.symmetric_difference,
        "boundary(?a)": lambda a, _: a.boundary,
        "centroid(?a)": lambda a, _: a.centroid,
        "buffer(?a, 1, uom:degree)": lambda a, _: a.buffer(1),
    }
    columns = (f"(geof:asWKT(geof:{x}) AS ?c{k})" for k, x in enumerate(calls))
    query = f"SELECT ?i ?j {' '.join(columns)} {{ {PAIRS} FILTER(?j = ?i + 1) }}"
    rows = select(store, query)
    assert len(rows) == len(made) - 1
    for row in rows:
        for k, function in enumerate(calls.values()):
            expected = function(made[int(row["i"])], made[int(row["j"])])
            found = shapely.from_wkt(row[f"c{k}"])
            assert found.is_empty == expected.is_empty
            assert found.is_empty or found.hausdorff_distance(expected) < 1e-3


def test_the_distance_to_a_shape_is_that_to_its_nearest_place(shapes):
    store, made = shapes
    query = f"SELECT ?i (geof:metricDistance({wkt('POINT(9 53)')}, ?a) AS ?d)"
    for row in select(store, query + "{ [] :i ?i ; :at ?a FILTER(?i < 10) }"):
        places = shapely.get_coordinates(made[int(row["i"])].segmentize(0.02))
        least = min(Geodesic.WGS84.Inverse(53, 9, y, x)["s12"] for x, y in places)
        assert least - 5 < float(row["d"]) <= least + 1e-6


def test_measures_on_the_ellipsoid(store):
    def distance(a, b):
        return f"geof:distance({wkt(a)}, {wkt(b)}, uom:metre)"

    def between(*degrees):
        return Geodesic.WGS84.Inverse(*degrees)["s12"]

    swapped = "<http://www.opengis.net/def/crs/EPSG/0/4326> POINT(50 7)"
    globe = wkt("POLYGON((-180 -90, 180 -90, 180 90, -180 90, -180 -90))")
    ring = f"geof:metricBuffer({wkt('POINT(179.999 60)')}, 1000)"
    summit = json.dumps({"type": "Point", "coordinates": [1, 2, 3]})
    cases = {
        distance("POINT(179.5 1)", "POINT(-179.5 1)"): between(1, 0, 1, 1),
        distance("POINT(0 89.9)", "POINT(180 89.9)"): between(89.9, 0, 89.9, 180),
        distance("POINT(-179 0)", "LINESTRING(179 -5, 179 5)"): between(0, 0, 0, 2),
        distance(swapped, "POINT(7 51)"): between(50, 7, 51, 7),
        f"geof:length({wkt('LINESTRING(0 0, 0 90)')}, uom:kilometre)": 10001.966,
        f"geof:metricArea({globe})": 5.10065622e14,
        f"geof:metricArea({ring})": math.pi * 1e6,
        f"geof:numGeometries({ring})": 2,
        f"geof:maxY('{summit}'^^geo:geoJSONLiteral)": 2,
    }
    for expression, expected in cases.items():
        assert float(value(store, expression)) == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("POINT(1", "end of stream"),
        ("POINT(1 2) 3", "text after its end"),
        ("POINT(1 91)", "latitude"),
        ("POLYGON((0 0,1 0,1 1,0 0),(0 0,2e6 0,1 1,0 0))", "a hole"),
        ("LINESTRING(0 0, nan 1)", "no number"),
        ("<urn:moon> POINT(1 2)", "coordinate system"),
        ("GEOMETRYCOLLECTION(" * 5000, "too deep"),
    ],
    ids=range(7),
)
def test_a_malformed_geometry_is_a_type_error(store, text, cause):
    run = trivium(
        "query", store, GEO + f"SELECT (geof:isEmpty({wkt(text)}) AS ?v) {{}}"
    )
    assert run.stdout == "?v\n\n"
    assert cause in run.stderr


def test_what_geos_would_get_wrong(store):
    square, three = (
        wkt("POLYGON((0 0,3 0,3 3,0 3,0 0))"),
        wkt("MULTIPOINT(0 0,9 1,3 8)"),
    )
    mixed = wkt("GEOMETRYCOLLECTION(POINT EMPTY,POINT(1 1),LINESTRING(2 2,2 1))")
    for expression in (
        f"geof:sfWithin({wkt('MULTIPOINT(EMPTY,(1 1))')}, {square})",
        f"geof:sfWithin(geof:metricBuffer({mixed}, 9), {square})",
        f"geof:sfIntersects({wkt('LINESTRING(0 1,1.5 1)')}, {mixed})",
        f"geof:sfContains(geof:boundingCircle({three}), {three})",
        f"geof:isEmpty(geof:asGeoJSON({wkt('POLYGON EMPTY')}))",
    ):
        assert value(store, expression) == "true", expression
    bow = wkt("POLYGON((0 0,1 1,1 0,0 1,0 0))")
    assert value(store, f"geof:metricArea({bow})") is None
    for kind in "Point", "LineString", "Polygon", "MultiPoint", "MultiPolygon":
        for nested in [], [[]], [[1, 2], []], [[[1]]], [[1]]:
            text = json.dumps({"type": kind, "coordinates": nested})
            call = f"geof:isEmpty('{text}'^^geo:geoJSONLiteral)"
            assert value(store, call) == (None if nested else "true"), text
