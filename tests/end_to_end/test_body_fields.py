"""The header fields that change the meaning of a body or a request."""

import base64
import gzip
import hashlib
import quopri
import subprocess
import zlib

import pytest

GRAPH = "/store?graph=e:g"
OLD = b'<e:s> <e:p> "old" .\n'
TEXT = '<e:s> <e:p> "é=" .\n'
NEW = TEXT.encode()
QUERY = "application/sparql-query"
UPDATE = "application/sparql-update"
FORM = "application/x-www-form-urlencoded"
PARTS = {"Content-Type": 'multipart/form-data; boundary="b"'}


def zstd(data):
    return subprocess.check_output(["zstd", "-c"], input=data)


CODINGS = [
    ("gzip", gzip.compress),
    ("X-GZIP", gzip.compress),
    ("gzip", lambda data: gzip.compress(data[:5]) + gzip.compress(data[5:])),
    ("deflate", zlib.compress),
    ("deflate", lambda data: zlib.compress(data)[2:-4]),
    ("zstd", lambda data: zstd(data[:5]) + zstd(data[5:])),
    ("deflate, identity,zstd", lambda data: zstd(zlib.compress(data))),
]


@pytest.fixture
def server(writable):
    assert writable.request("PUT", GRAPH, OLD).status == 201
    return writable


def stored(server):
    return server.request("GET", GRAPH, headers={"Accept": "text/plain"}).data


def part(content, *fields):
    lines = "".join(f"{field}\r\n" for field in fields).encode()
    return b"--b\r\n%b\r\n%b\r\n" % (lines, content)


def in_bytes(body):
    """Makes a chunk of each byte."""
    return [bytes([byte]) for byte in body]


@pytest.mark.parametrize(("coding", "pack"), [*CODINGS, ("identity", bytes)])
def test_content_encoding_on_any_request(server, coding, pack):
    def send(method, path, kind, body):
        fields = {"Content-Type": kind, "Content-Encoding": coding}
        return server.request(method, path, in_bytes(pack(body)), fields).data

    assert b"true" in send("POST", "/sparql", QUERY, b"ASK {}" + b" " * 3000)
    assert b"true" in send("POST", "/sparql", FORM, b"query=ASK{}")
    assert b"1 deleted" in send("POST", "/sparql", UPDATE, b"CLEAR ALL")
    parts = part(OLD) + b"--b--"
    assert b"1 inserted" in send("PUT", GRAPH, PARTS["Content-Type"], parts)
    assert b"1 inserted" in send("PUT", GRAPH, "text/turtle", NEW)
    assert stored(server) == NEW


@pytest.mark.parametrize(("coding", "pack"), CODINGS)
def test_a_cut_or_damaged_stream_changes_nothing(server, coding, pack):
    packed = pack(b"\n" * 200_000 + NEW)
    fields = {"Content-Encoding": coding}
    for body in b"", packed[:-1], packed + b"\xff\xff", NEW:
        assert server.request("PUT", GRAPH, body, fields).status == 400
    assert stored(server) == OLD
    assert server.request("PUT", GRAPH, packed, fields).status == 200
    assert stored(server) == NEW


def test_an_unknown_encoding_is_refused_with_the_known_ones(server):
    for coding in "br", "gzip, compress", "gzip," * 5:
        response = server.request("PUT", GRAPH, NEW, {"Content-Encoding": coding})
        assert response.status == 415
        assert response.headers["Accept-Encoding"] == "gzip, deflate, zstd"


@pytest.mark.parametrize("charset", ["ISO-8859-1", "cp850", "UTF-16LE", "utf8"])
def test_charset_of_a_graph_and_of_a_part(server, charset):
    kind = f'text/turtle; charset="{charset}"'
    body = TEXT.encode(charset)
    server.request("PUT", GRAPH, body, {"Content-Type": kind})
    assert stored(server) == NEW
    parts = part(OLD) + part(body, f"content-type: {kind}") + b"--b--"
    server.request("PUT", GRAPH, parts, PARTS)
    assert sorted(stored(server).splitlines(keepends=True)) == [OLD, NEW]


def test_charset_of_sparql(server):
    def send(kind, body):
        fields = {"Content-Type": f"{kind}; charset=iso-8859-1"}
        return server.request("POST", "/sparql", body, fields).data

    assert b"true" in send(QUERY, b'ASK { FILTER("\xe9" = "\\u00e9") }')
    assert b"true" in send(FORM, b'query=ASK { FILTER("%E9" %3D "\\u00e9") }')
    assert b"true" in send(FORM, b'query=ASK { FILTER("%C3%A9" %3D "\\u00e9") }')
    send(
        FORM, b'update=CLEAR ALL; INSERT DATA { GRAPH <e:g> { <e:s> <e:p> "%C3%A9=" }}'
    )
    assert stored(server) == NEW
    send(UPDATE, b'CLEAR ALL; INSERT DATA { GRAPH <e:g> { <e:s> <e:p> "\xe9=" } }')
    assert stored(server) == NEW
    send(FORM, b'update=DELETE DATA { GRAPH <e:g> { <e:s> <e:p> "%E9=" } }')
    assert server.request("GET", GRAPH).status == 404


def test_misnamed_utf_8_is_taken(server):
    fields = {
        "Content-Type": "text/turtle; charset=utf8mb4",
        "Content-Encoding": "UTF-8",
    }
    server.request("PUT", GRAPH, NEW, fields)
    assert stored(server) == NEW


def test_an_unknown_charset_is_refused(server):
    for charset in "klingon", "//IGNORE":
        for path, kind, body in [
            (GRAPH, "text/turtle", NEW),
            ("/sparql", QUERY, "ASK {}"),
            ("/sparql", UPDATE, "CLEAR ALL"),
            ("/sparql", FORM, "update=CLEAR ALL"),
        ]:
            fields = {"Content-Type": f"{kind}; charset={charset}"}
            assert server.request("POST", path, body, fields).status == 415
    assert stored(server) == OLD


@pytest.mark.parametrize(
    ("fields", "content"),
    [
        (["Content-Transfer-Encoding: binary"], NEW),
        (["Content-Transfer-Encoding: BASE64"], base64.encodebytes(NEW * 9)),
        (["Content-Transfer-Encoding: quoted-printable"], quopri.encodestring(NEW)),
        (
            ["Content-Transfer-Encoding: quoted-printable"],
            b'#\r\n<e:s> <e:p> "=C3= \r\n=A9=3D" .',
        ),
        (["Content-Type: text/turtle;", "\tcharset=latin1"], TEXT.encode("latin1")),
        (["Content-Encoding: gzip"], gzip.compress(NEW, mtime=0)),
    ],
    ids=range(6),
)
def test_encodings_of_a_part(server, fields, content):
    body = b"preamble\r\n" + part(content, *fields) + part(b"") + b"--b--\r\nepilogue"
    for sent in body, in_bytes(body):
        assert server.request("PUT", GRAPH, sent, PARTS).status == 200
        assert stored(server) == NEW


def test_bad_parts_change_nothing(server):
    encoding = "Content-Transfer-Encoding: "
    for body, status in [
        (b"--b--\r\n", 400),
        (b"", 400),
        (part(NEW), 400),
        (part(NEW) + b"--bb\r\n\r\n\r\n--b--", 400),
        (part(b"IyBh!IyBh", encoding + "base64") + b"--b--", 400),
        (part(b"IyBhI", encoding + "base64") + b"--b--", 400),
        (part(b"# =4", encoding + "quoted-printable") + b"--b--", 400),
        (part(NEW, encoding + "x-uuencode") + b"--b--", 415),
        (part(NEW, "Content-Encoding: br") + b"--b--", 415),
        (part(NEW, "Content-Type: text/turtle; charset=klingon") + b"--b--", 415),
    ]:
        assert server.request("PUT", GRAPH, body, PARTS).status == status, body
    assert stored(server) == OLD


def digest(algorithm, data):
    return base64.b64encode(hashlib.new(algorithm, data).digest()).decode()


@pytest.mark.parametrize(
    ("field", "form", "algorithm"),
    [
        ("Content-MD5", "{}", "md5"),
        ("Content-Digest", "other=:AA==:, sha-256=:{}:", "sha256"),
        ("Repr-Digest", "sha-512=:{}:", "sha512"),
        ("Digest", "SHA={}", "sha1"),
    ],
)
def test_digests_are_verified_also_in_a_trailer(server, field, form, algorithm):
    body = gzip.compress(NEW)
    for hashed, status, content in (NEW, 400, OLD), (body, 200, NEW):
        value = form.format(digest(algorithm, hashed))
        fields = {"Content-Encoding": "gzip", field: value}
        assert server.request("PUT", GRAPH, body, fields).status == status
        request = (
            f"PUT {GRAPH} HTTP/1.1\r\nContent-Encoding: gzip\r\nTrailer: {field}\r\n"
            f"Connection: close\r\nTransfer-Encoding: chunked\r\n\r\n{len(body):x}\r\n"
        ).encode()
        request += body + f"\r\n0\r\n{field}: {value}\r\n\r\n".encode()
        assert server.exchange(request).startswith(b"HTTP/1.1 %d" % status)
        assert stored(server) == content


@pytest.mark.parametrize(
    ("fields", "status"),
    [
        ({"Content-Range": "bytes 0-9/100"}, 400),
        ({"X-HTTP-Method-Override": "PATCH"}, 400),
        ({"X-HTTP-Method": "GET"}, 400),
        ({"X-Method-Override": "HEAD"}, 400),
        ({"Content-Transfer-Encoding": "quoted-printable"}, 415),
        ({"Expect": "a-miracle"}, 417),
    ],
)
def test_what_a_write_cannot_honour_is_refused(server, fields, status):
    for method in "PUT", "POST":
        assert server.request(method, GRAPH, NEW, fields).status == status
    for kind, body in (UPDATE, "CLEAR ALL"), (FORM, "update=CLEAR ALL"):
        typed = fields | {"Content-Type": kind}
        assert server.request("POST", "/sparql", body, typed).status == status
    assert stored(server) == OLD


def test_an_override_passes_only_where_it_changes_nothing(server):
    override = "X-HTTP-Method-Override"
    assert server.request("GET", GRAPH, headers={override: "DELETE"}).status == 400
    assert server.request("PUT", GRAPH, NEW, {override: "PUT"}).status == 200
    fields = {override: "GET", "Content-Type": QUERY}
    assert server.request("POST", "/sparql", "ASK {}", fields).status == 200


def test_only_a_body_of_stated_length_empties_a_graph(server):
    for start in f"PUT {GRAPH} HTTP/1.1", f"POST {GRAPH} HTTP/1.0":
        request = f"{start}\r\nConnection: close\r\n\r\n{TEXT}".encode()
        assert server.exchange(request).startswith(b"HTTP/1.1 411 ")
    assert stored(server) == OLD
    assert server.request("PUT", GRAPH, b"").data == b"0 inserted, 1 deleted\n"


def test_content_location_is_not_the_base(server):
    fields = {"Content-Location": "http://a.test/", "Content-Base": "http://a.test/"}
    server.request("PUT", GRAPH, "<#s> <e:p> <e:o> .", fields)
    assert stored(server) == b"<e:g#s> <e:p> <e:o> .\n"
