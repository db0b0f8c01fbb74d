"""What LOAD, SERVICE and `trivium query URL` make of other servers' replies."""

import gzip
import io
import itertools
import json
import os
import subprocess
import zipfile
import zlib
from urllib.parse import quote
from xml.etree import ElementTree

import pytest

from tests.end_to_end.harness import lines, serving, target, trivium
from tests.end_to_end.mock_endpoint import chunked, mock_replies, reply

SELECT = "SELECT ?x { ?x ?p ?o }"
CONSTRUCT = "CONSTRUCT WHERE { ?x ?p ?o }"
CHUNKED = "Transfer-Encoding: chunked"
TURTLE = "Content-Type: text/turtle"


def results(*terms, name="x"):
    rows = {"bindings": [{name: term} for term in terms]}
    document = {"head": {"vars": [name]}, "results": rows}
    return json.dumps(document, ensure_ascii=False).encode()


class Caller:
    """One way to fetch the three things e:0, e:1 and e:é."""

    IRIS = ("e:0", "e:1", "e:é")

    def __init__(self, kind, store):
        self.kind, self.store = kind, store
        if kind in ("service", "select"):
            self.body = results(*({"type": "uri", "value": x} for x in self.IRIS))
        else:
            self.body = "".join(f"<{x}> <e:p> <e:o> .\n" for x in self.IRIS).encode()

    def run(self, url, **options):
        arguments = {
            "service": (self.store, f"SELECT ?x {{ SERVICE <{url}> {{ ?x ?p ?o }} }}"),
            "select": (url, SELECT),
            "construct": (url, CONSTRUCT),
            "load": (self.store, f"LOAD <{url}>"),
        }[self.kind]
        command = "update" if self.kind == "load" else "query"
        run = trivium(command, *arguments, **options)
        if self.kind == "load":
            run.stdout = trivium("query", self.store, SELECT).stdout
        return run

    def gets_all(self, *replies, **options):
        with mock_replies(*replies) as other:
            rows = self.run(other.url, **options).stdout.splitlines()
        found = sorted(row.split()[0] for row in rows if row != "?x")
        assert found == [f"<{iri}>" for iri in self.IRIS]
        return other.requests

    def fails(self, named, *replies, **options):
        with mock_replies(*replies) as other:
            run = self.run(other.url, status=1, **options)
        assert named in run.stderr
        assert "<e:" not in run.stdout
        return other.requests


@pytest.fixture
def blank(tmp_path):
    trivium("import", tmp_path / "db", "-", input="")
    return tmp_path / "db"


@pytest.fixture(params=["service", "select", "construct", "load"])
def caller(request, blank):
    return Caller(request.param, blank)


def test_reply_that_is_marked_as_a_part_fails(caller):
    body = caller.body
    caller.fails("limit of 3 rows", reply(body, "X-SPARQL-MaxRows: 3"))
    caller.fails("time limit", reply(body, "x-sql-state: S1TAT"))
    trailed = chunked(body, "X-SQL-State: S1TAT\r\n")
    caller.fails("time limit", reply(trailed, CHUNKED, length=False))
    caller.fails("as a part", reply(body, status=206))
    caller.fails(
        "as a part", reply(body, f"Content-Range: bytes 0-{len(body) - 1}/999")
    )
    caller.fails(
        "one page", reply(body, 'Link: <a>; rel=up,\r\n <b,c>; REL="next last"')
    )
    caller.fails("Content-Length", reply(body, "Content-Length: 999"))
    caller.fails("status 203", reply(body, status=203))
    caller.fails("status 204", reply(status=204))
    caller.fails("within its header", b"HTTP/1.1 200 OK\r\nContent-Type: text/tu")
    caller.fails("cut short", reply(chunked(body)[:-5], CHUNKED, length=False))


def test_harmless_marks_do_not(caller):
    size = len(caller.body)
    caller.gets_all(
        b"HTTP/1.1 103 Early Hints\r\nLink: <a>; rel=next\r\n\r\n"
        + reply(
            caller.body,
            "X-SPARQL-MaxRows: 4",
            "X-SQL-State: 00000",
            "Content-Type: text/html",
            f"Content-Range: bytes 0-{size - 1}/{size}",
            'Link: <a;rel=next>; title="b, c; rel=next", <d>; rel="next memento"',
        )
    )
    caller.gets_all(reply(caller.body, length=False))


def test_answer_may_reach_the_row_limit_by_its_own_limit(blank):
    with mock_replies(
        reply(Caller("select", blank).body, "X-SPARQL-MaxRows: 3")
    ) as other:
        service = f"SELECT ?x {{ SERVICE <{other.url}> {{ {SELECT} LIMIT %d }} }}"
        for source, query in (other.url, SELECT + " LIMIT %d"), (blank, service):
            assert len(lines(source, query % 3)) == 4
            assert "cut short" in trivium("query", source, query % 4, status=1).stderr


@pytest.mark.parametrize("kind", ["construct", "load"])
def test_virtuoso_is_asked_whether_it_has_cut_triples(kind, blank):
    caller = Caller(kind, blank)
    triples = reply(caller.body, "Server: Virtuoso/07.20.3229 (Linux)")
    for fields, status in (["X-SPARQL-MaxRows: 2"], 1), ([], 0):
        with mock_replies(triples, reply(results(), *fields)) as other:
            run = caller.run(other.url + "?query=x", status=status)
        assert ("limit of 2 rows" in run.stderr) == bool(status)
        assert run.stdout.count("<e:1>") == 1 - status


@pytest.mark.parametrize(
    "report",
    [
        "\n !!!!>># An error has occurred. The message was:\nOperation timed out.",
        "SPARQL-QUERY: queryStr=x\njava.util.concurrent.TimeoutException: timed out.",
    ],
)
def test_failure_after_the_answer_began(caller, report):
    named = "" if caller.kind == "load" else "timed out."
    for end in caller.body.index(b"e:1"), len(caller.body):
        caller.fails(named, reply(caller.body[:end] + report.encode()))


def test_page_of_html_is_named(caller):
    page = reply(b"<!DOCTYPE html><p>Log in", "Content-Type: text/html")
    caller.fails("HTML" if caller.kind == "load" else "text/html", page)


def zstd(data):
    return subprocess.run(["zstd"], input=data, capture_output=True, check=True).stdout


def brotli(data):
    """One block that is stored as it is, and an empty last one (RFC 7932)."""
    return ((len(data) - 1) << 4 | 1 << 20).to_bytes(3, "little") + data + b"\x03"


CODINGS = [
    ("Content-Encoding: gzip", gzip.compress),
    (
        "Content-Encoding: X-GZIP",
        lambda b: gzip.compress(b[:20]) + gzip.compress(b[20:]),
    ),
    ("Content-Encoding: zstd", lambda b: zstd(b[:20]) + zstd(b[20:])),
    ("Content-Encoding: deflate", zlib.compress),
    ("Content-Encoding: deflate", lambda b: zlib.compress(b, wbits=-15)),
    ("Content-Encoding: br", brotli),
    (
        "Content-Encoding: gzip, identity, gzip",
        lambda b: gzip.compress(gzip.compress(b)),
    ),
    (
        "Transfer-Encoding: gzip\r\nContent-Encoding: deflate",
        lambda b: gzip.compress(zlib.compress(b)),
    ),
]


@pytest.mark.parametrize("kind", ["service", "load"])
@pytest.mark.parametrize(("field", "pack"), CODINGS)
def test_packed_reply_is_whole_or_fails(kind, field, pack, blank):
    caller = Caller(kind, blank)
    packed = pack(caller.body)
    for end in 0, 1, len(packed) // 2 + 1, -1:
        caller.fails("cut short", reply(packed[:end], field, length=False))
    caller.fails("damaged", reply(packed + b"and some more", field))
    caller.gets_all(reply(packed, field, length=False))


def test_other_codings(caller):
    body = caller.body
    caller.fails('encoding "compress"', reply(body, "Content-Encoding: compress"))
    caller.fails("damaged", reply(body, "Content-Encoding: gzip"))
    caller.fails("ncoding", reply(body, *["Content-Encoding: gzip"] * 6))
    packed = chunked(gzip.compress(body))
    caller.gets_all(reply(packed, "Transfer-Encoding: gzip, chunked", length=False))


def test_charset_is_used(caller):
    text = caller.body.decode()
    caller.fails("unknown", reply(caller.body, "Content-Type: text/plain;charset=x-y"))
    for kind, encoding in [
        ('text/plain; Charset="ISO-8859-1"', "latin-1"),
        ("text/plain;charset=utf-16", "utf-16"),
        ("text/plain;charset=utf8", "utf-8-sig"),
        ("text/plain;charset=us-ascii", "utf-8"),
        ("application/octet-stream;charset=ISO-8859-1", "utf-8"),
    ]:
        caller.gets_all(reply(text.encode(encoding), f"Content-Type: {kind}"))


@pytest.mark.parametrize("encoding", ["latin-1", "utf-8"])
def test_charset_overrules_xml_unless_it_cannot_be_right(blank, encoding):
    text = (
        '<?xml version="1.0" encoding="ISO-8859-1"?><r:Description r:about="e:é"'
        ' xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" r:value="1"/>'
    )
    kind = "Content-Type: application/rdf+xml; charset=UTF-8"
    with mock_replies(reply(text.encode(encoding), kind)) as other:
        trivium("update", blank, f"LOAD <{other.url}>")
    assert lines(blank, SELECT) == ["<e:é>", "?x"]


def test_load_reads_no_further_than_it_needs(blank):
    def endless():
        yield reply(b"<e:s> <e:p> <e:o> .\nno Turtle\n", TURTLE, length=False)
        yield from itertools.repeat(b"#" * 9999 + b"\n")

    Caller("load", blank).fails("sparql:2:", endless())


def test_load_takes_an_archive_unless_it_is_cut(blank):
    caller, archive = Caller("load", blank), io.BytesIO()
    with zipfile.ZipFile(archive, "w") as files:
        for number, triple in enumerate(caller.body.splitlines()):
            files.writestr(f"{number}.nt", triple)
    whole = archive.getvalue()
    for end in whole.index(b"<e:1>") + 3, whole.rindex(b"PK\3\4"):
        caller.fails("cut short", reply(whole[:end], length=False))
    caller.gets_all(reply(whole, "Content-Type: application/zip; charset=latin1"))


def test_silent_load_keeps_nothing_of_a_cut_reply(blank):
    triples = "".join(f"<e:{i}> <e:p> <e:o> .\n" for i in range(50_000)).encode()
    cut = reply(gzip.compress(triples)[:-1], "Content-Encoding: gzip", length=False)
    with mock_replies(cut) as other:
        update = f"LOAD SILENT <{other.url}>; INSERT DATA {{ <e:s> <e:p> 1 }}"
        trivium("update", blank, update)
    assert lines(blank, SELECT) == ["<e:s>", "?x"]


def test_retry_after_is_kept(caller):
    now = "Date: Sun, 06 Nov 1994 08:49:37 GMT"
    busy = [
        reply(b"", "Retry-After: 0", status=429),
        reply(b"", now, now.replace("Date", "Retry-After"), status=503),
    ]
    assert len(caller.fails("status 429", reply(status=429))) == 1
    assert len(caller.fails("after 4 attempts", busy[0])) == 4
    for wait in "3600", "9" * 30, "Sun, 06 Nov 1994 09:49:37 GMT":
        banned = reply(b"", now, f"Retry-After: {wait}", status=503)
        assert len(caller.fails("too long", banned)) == 1
    assert len(caller.gets_all(*busy, reply(caller.body))) == 3


def test_timeout_ends_the_wait(store):
    with (
        mock_replies(reply(b"", "Retry-After: 100", status=429)) as other,
        serving(store, "--allow-host", other.host) as server,
    ):
        query = f"ASK {{ SERVICE <{other.url}> {{}} }}"
        assert server.request("GET", target(query, timeout=0.3)).status == 504
        assert len(other.requests) <= 1


def test_silent_service_leaves_a_server_alone_that_asks_for_it(store):
    with mock_replies(reply(b"", "Retry-After: 3600", status=429)) as other:
        query = f"SELECT ?x {{ ?x ?p ?o SERVICE SILENT <{other.url}> {{ ?x ?q ?r }} }}"
        assert lines(store, query) == lines(store, SELECT)
        assert len(other.requests) == 1


def test_user_agent(caller):
    def agent(name):
        return {**os.environ, "TRIVIUM_USER_AGENT": name}

    version = trivium("--version").stdout.split()[-1]
    assert not caller.fails("TRIVIUM_USER_AGENT", b"", env=agent("a\r\nb: c"))
    for name, sent in ("", f"Trivium/{version}"), ("Bot (a@b.example)",) * 2:
        (request,) = caller.gets_all(reply(caller.body), env=agent(name))
        assert request.headers["User-Agent"] == sent


def test_virtuoso_answers_ask_with_a_table():
    integer = "http://www.w3.org/2001/XMLSchema#integer"
    for values, answer in ("1", "true"), ("0", "false"), ("", "false"), ("11", None):
        rows = [
            {"type": "typed-literal", "datatype": integer, "value": v} for v in values
        ]
        with mock_replies(reply(results(*rows, name="__ASK_RETVAL"))) as other:
            run = trivium("query", other.url, "ASK {}", status=0 if answer else 1)
        assert run.stdout.split()[-1:] == ([answer] if answer else [])


def test_columns_of_a_remote_answer():
    one = {"type": "literal", "value": "1"}
    with mock_replies(reply(results(one, name="_star_fake"))) as other:
        assert lines(other.url, "SELECT * {}") == ["", ""]
    with mock_replies(reply(results(one, name='a"\tb'))) as other:
        assert "variable" in trivium("query", other.url, SELECT, status=1).stderr


ODD_TERMS = [
    ({"type": "uri", "value": 'e:a"b <é>\\\n'}, "<e:a%22b%20%3Cé%3E%5C%0A>"),
    ({"type": "uri", "value": "here"}, "<http://HOST/here>"),
    ({"type": "typed-literal", "value": "", "datatype": "e:a b"}, '""^^<e:a%20b>'),
    ({"type": "literal", "value": "a", "xml:lang": "en_US"}, '"a"@en-US'),
    ({"type": "literal", "value": "a", "xml:lang": '"a b"'}, '"a"@und-x-22612062-22'),
    ({"type": "literal", "value": "a", "xml:lang": ""}, '"a"'),
]
ODD_LABELS = ["nodeID://b1", "", "a.", "-", "hex_2d", "a&b", "a"]


def test_malformed_terms_are_mended(blank):
    nodes = [{"type": "bnode", "value": label} for label in ODD_LABELS]
    terms = [term for term, _ in ODD_TERMS] + nodes
    with mock_replies(reply(results(*terms))) as other:
        service = f"{{ SERVICE <{other.url}> {{ ?x ?p ?o }} }}"
        for asked in (other.url, SELECT), (blank, "SELECT ?x " + service):
            rows = trivium("query", *asked).stdout.splitlines()[1:]
            assert rows[: len(ODD_TERMS)] == [
                text.replace("HOST", other.host) for _, text in ODD_TERMS
            ]
            triples = "".join(f"<e:s> <e:p> {row} .\n" for row in rows)
            ntriples = blank.parent / "rows.nt"
            ntriples.write_text(triples)
            assert len(lines(ntriples, SELECT)) == len(terms) + 1
            written = trivium("query", *asked, "--format=json").stdout
            assert len(json.loads(written)["results"]["bindings"]) == len(terms)
            written = trivium("query", *asked, "--format=xml").stdout
            assert len(ElementTree.fromstring(written)[1]) == len(terms)


def test_malformed_terms_in_turtle_are_mended():
    turtle = r'''@prefix e: <e:> . # it's <a b>
        <e:a\u0022b\u00e9> e:it\'s <e:c "d">, "<e f>\"@_"@en_US, """ "<g h>"""@de.'''
    with mock_replies(reply(turtle.encode(), TURTLE)) as other:
        assert lines(other.url, CONSTRUCT) == [
            f"<e:a%22bé> <e:it's> {text} ."
            for text in (r'" \"<g h>"@de', r'"<e f>\"@_"@en-US', "<e:c%20%22d%22>")
        ]


def test_iris_are_encoded_and_redirects_set_the_base(blank):
    moved = reply(b"", "Location: ../ö d/e?ü#f", status=302)
    document = reply(b"<g> <e:p> 1 .", "Content-Location: /elsewhere/")
    with mock_replies(moved, document) as other:
        trivium("update", blank, f"LOAD <http://{other.host}/ä/b%20?c=é#ß>")
    paths = [request.path for request in other.requests]
    assert paths == ["/%C3%A4/b%20?c=%C3%A9", "/%C3%B6%20d/e?%C3%BC"]
    assert lines(blank, SELECT) == [f"<http://{other.host}/ö%20d/g>", "?x"]


def test_host_is_allowed_in_either_spelling(store):
    # libcurl takes every name below "localhost" for loopback.
    names = "bücher.localhost", "xn--bcher-kva.localhost"
    with mock_replies(reply(results())) as other:
        hosts = [f"{name}:{other.server_port}" for name in names]
        for allowed in hosts:
            with serving(store, "--allow-host", allowed) as server:

                def status(host):
                    return server.get(f"ASK {{ SERVICE <http://{host}/> {{}} }}").status

                for host in *hosts, hosts[0].upper(), quote(hosts[0], safe=":"):
                    assert status(host) == 200
                assert status(hosts[0].replace("ü", "ö")) == 403
                assert status("a\N{FULLWIDTH SOLIDUS}" + hosts[0]) == 400
        assert [request.headers["Host"] for request in other.requests] == [hosts[1]] * 8
