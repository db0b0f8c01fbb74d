"""A seeded graph in Wikidata's model, and what a test must know of it."""

import datetime
import random
from dataclasses import dataclass, field

WD = "http://www.wikidata.org/entity/"
LANGUAGES = ["en", "de", "fr", "de-ch"]
HEAD = f"""
PREFIX wd: <{WD}>
PREFIX wds: <{WD}statement/>
PREFIX wdt: <http://www.wikidata.org/prop/direct/>
PREFIX p: <http://www.wikidata.org/prop/>
PREFIX ps: <http://www.wikidata.org/prop/statement/>
PREFIX pq: <http://www.wikidata.org/prop/qualifier/>
PREFIX wikibase: <http://wikiba.se/ontology#>
PREFIX gas: <http://www.bigdata.com/rdf/gas#>
PREFIX geo: <http://www.opengis.net/ont/geosparql#>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
PREFIX schema: <http://schema.org/>
PREFIX skos: <http://www.w3.org/2004/02/skos/core#>
PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
"""
MOON = f"<{WD}Q405> Point(8.1 47.1)"


@dataclass
class Item:
    id: str
    kind: str  # P31
    population: int  # P1082
    born: datetime.date  # P569
    place: tuple[float, float]  # P625: the longitude and the latitude.
    parent: str | None  # P131, a tree.
    neighbours: list[str]  # P47, with cycles.
    offices: list[tuple[str, int]]  # P39, each with the year of its P580.
    labels: dict[str, str] = field(default_factory=dict)
    descriptions: dict[str, str] = field(default_factory=dict)
    aliases: dict[str, list[str]] = field(default_factory=dict)

    def label(self, *languages):
        return next((self.labels[x] for x in languages if x in self.labels), self.id)


def generate(seed, count=120):
    draw = random.Random(seed)
    ids = [f"Q{i}" for i in range(1, count + 1)]
    items = {}
    for i, name in enumerate(ids):
        # Some lie on both sides of the date line.
        east = (
            draw.uniform(7, 9) if i % 4 else (draw.uniform(179, 181) + 180) % 360 - 180
        )
        item = items[name] = Item(
            name,
            draw.choice(ids[:4]),
            draw.randrange(20),
            datetime.date(1950, 1, 1) + datetime.timedelta(draw.randrange(4000)),
            (round(east, 4), round(draw.uniform(46, 48), 4)),
            draw.choice(ids[:i]) if i else None,
            draw.sample(ids, draw.randrange(3)),
            [(x, draw.randrange(1990, 2000)) for x in draw.sample(ids[:9], i % 3)],
        )
        for tag in LANGUAGES:
            if draw.random() < 0.55:
                item.labels[tag] = f"{draw.choice('ABCDEF')}{draw.randrange(9)} {tag}"
            if draw.random() < 0.3:
                item.descriptions[tag] = f"about {name} {tag}"
            if aliases := draw.sample("vwxyz", draw.choice([0, 0, 1, 3])):
                item.aliases[tag] = sorted(aliases)
    return items


def statements(item):
    yield f"wdt:P31 wd:{item.kind}"
    yield f"wdt:P1082 {item.population}"
    yield f'wdt:P569 "{item.born}T00:00:00Z"^^xsd:dateTime'
    yield 'wdt:P625 "Point({} {})"^^geo:wktLiteral'.format(*item.place)
    if item.parent:
        yield f"wdt:P131 wd:{item.parent}"
    yield from (f"wdt:P47 wd:{other}" for other in item.neighbours)
    yield from (f"p:P39 wds:{item.id}-{office}" for office, _ in item.offices)
    yield from (f'rdfs:label "{x}"@{tag}' for tag, x in item.labels.items())
    for tag, text in item.descriptions.items():
        yield f'schema:description "{text}"@{tag}'
    for tag, aliases in item.aliases.items():
        yield from (f'skos:altLabel "{alias}"@{tag}' for alias in aliases)


def turtle(items):
    lines = [f'wd:Q900 wdt:P625 "{MOON}"^^geo:wktLiteral ; wdt:P570 [] .']
    for item in items.values():
        lines += (f"wd:{item.id} {each} ." for each in statements(item))
        lines += (
            f"wds:{item.id}-{office} ps:P39 wd:{office} ; "
            f"wikibase:rank wikibase:NormalRank ; "
            f'pq:P580 "{year}-01-01T00:00:00Z"^^xsd:dateTime .'
            for office, year in item.offices
        )
    return "\n".join(lines)
