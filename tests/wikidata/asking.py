import json
from urllib.error import HTTPError
from urllib.parse import urlencode
from urllib.request import Request, urlopen

from tests.wikidata.graph import WD


def service(languages="en", triples=""):
    return (
        "SERVICE wikibase:label "
        f'{{ bd:serviceParam wikibase:language "{languages}" . {triples} }}'
    )


def answer(url, query, headers=None, **parameters):
    form = urlencode({"query": query, **parameters}).encode()
    headers = {"Accept": "application/sparql-results+json", **(headers or {})}
    try:
        with urlopen(Request(url, form, headers)) as response:
            return json.load(response)
    except HTTPError as error:
        raise ValueError(f"{error.code} {error.read().decode()[:400]}") from None


def ordered(url, query, headers=None):
    """Each cell is a value, an entity's id, or "" if it is unbound."""
    found = answer(url, query, headers)
    return [
        tuple(
            row.get(name, {"value": ""})["value"].removeprefix(WD)
            for name in found["head"]["vars"]
        )
        for row in found["results"]["bindings"]
    ]


def rows(url, query, headers=None):
    return sorted(ordered(url, query, headers))


def operators(url, query):
    """Those of the profile, from the top down."""
    pending = answer(url, query, profile="true")["plan"]
    for node in pending:
        for field in "inputs", "exists", "subqueries":
            pending += node.get(field, [])
    return pending
