"""Zip and tar archives of RDF files."""

import bz2
import gzip
import io
import lzma
import tarfile
import zipfile

import pytest

from tests.end_to_end.harness import trivium
from tests.end_to_end.test_import import MANY, XML, exported, load, zstd

TRIPLE = b"_:b <e:p> <e:o> .\n"


class Pipe(io.BytesIO):
    """What is written here cannot be mended later, so sizes follow the data."""

    def seek(self, *_):
        raise OSError


def zipped(members, method=zipfile.ZIP_DEFLATED, stream=io.BytesIO):
    archive = stream()
    with zipfile.ZipFile(archive, "w", method) as writer:
        for name, data in members.items():
            writer.writestr(name, data)
    return archive.getvalue()


def tarred(members, form=tarfile.PAX_FORMAT):
    """A member whose data is a string is a link to that."""
    archive = io.BytesIO()
    with tarfile.open(fileobj=archive, mode="w", format=form) as writer:
        for name, data in members.items():
            member = tarfile.TarInfo(name)
            if isinstance(data, str):
                member.type, member.linkname, data = tarfile.SYMTYPE, data, b""
            member.size = len(data)
            writer.addfile(member, io.BytesIO(data))
    return archive.getvalue()


PACKERS = {
    "zip": zipped,
    "stored.zip": lambda members: zipped(members, zipfile.ZIP_STORED),
    "piped.zip": lambda members: zipped(members, stream=Pipe),
    "tar": tarred,
    "tgz": lambda members: gzip.compress(tarred(members, tarfile.GNU_FORMAT)),
    "tar.bz2": lambda members: bz2.compress(tarred(members)),
    "tar.xz": lambda members: lzma.compress(tarred(members)),
    "tar.zst": lambda members: zstd(tarred(members)),
}
MEMBERS = {
    "./a.nt": TRIPLE,
    "données/日本.TTL": TRIPLE,
    "long" * 40 + ".nq.gz": gzip.compress(TRIPLE),
    "empty.nt": b"",
    "b.owl": XML.encode("utf-16"),
    "inner.zip": zipped({"a.nt": TRIPLE}),
    "README": b"no RDF",
    "__MACOSX/a.nt": b"no RDF",
    "._a.nt": b"no RDF",
    ".git/a.nt": b"no RDF",
}


@pytest.mark.parametrize("extension", PACKERS)
def test_members_load_with_their_own_blank_nodes(tmp_path, extension):
    name = f"a.{extension}"
    summary = load(tmp_path, name, PACKERS[extension](MEMBERS)).stderr
    assert ": 6 new" in summary
    assert f"{name}/README" in summary
    with (tmp_path / name).open() as file:
        assert ": 4 new" in trivium("import", tmp_path / "db", "-", stdin=file).stderr


def test_large_members_of_each_syntax_follow_one_another(tmp_path):
    members = {
        name: MANY.replace("<e:p>", f"<e:{name}>").encode()
        for name in ("a.ttl", "b.nt", "c.ttl")
    }
    assert "300,000 new" in load(tmp_path, "a.tar", tarred(members)).stderr


def test_a_member_has_the_base_of_a_file_in_a_folder(tmp_path):
    data = tarred({"d/a b.ttl": b"<> <e:p> <c> .", "latest.ttl": "d/a b.ttl"})
    load(tmp_path, "a.tar", data)
    load(tmp_path, "a.tar", data, "--base", "e:/x")
    folder = (tmp_path / "a.tar/d").as_uri()
    assert exported(tmp_path / "db") == [
        "<e:/x> <e:p> <e:/c> .\n",
        f"<{folder}/a%20b.ttl> <e:p> <{folder}/c> .\n",
    ]


def test_a_folder_gives_its_archives_and_bears_those_without_rdf(tmp_path):
    folder = tmp_path / "in"
    folder.mkdir()
    (folder / "photos.zip").write_bytes(zipped({"a.png": b"x"}))
    assert "no file with" in trivium("import", tmp_path / "db", folder, status=1).stderr
    (folder / "data.tar.gz").write_bytes(gzip.compress(tarred({"a.nt": TRIPLE})))
    summary = trivium("import", tmp_path / "db", folder).stderr
    assert ": 1 new" in summary
    (folder / "a.nt").write_bytes(TRIPLE)
    summary = trivium("import", tmp_path / "db", folder).stderr
    assert ": 1 new" in summary
    assert "Passed over 2 files" in summary


TWO = {"a.nt": TRIPLE, "b.nt": TRIPLE}
ZIP = zipped(TWO, zipfile.ZIP_STORED)
TAR = tarred(TWO, tarfile.USTAR_FORMAT)
SECOND = ZIP.index(b"PK\x03\x04", 1)


def changed(data, offset, new):
    return data[:offset] + new + data[offset + len(new) :]


def nested(depth):
    return zipped({"a.zip": nested(depth - 1)} if depth > 1 else TWO)


FAULTS = {
    "empty file": (b"", "a.zip is cut short"),
    "no members": (zipped({}), "a.zip has no file with a name like"),
    "no RDF": (tarred({"a.csv": b"1"}), "a.zip has no file with a name like"),
    "zip cut in a member": (ZIP[: SECOND + 40], "a.zip/b.nt is cut short"),
    "zip cut after a member": (ZIP[:SECOND], "a.zip is cut short"),
    "zip cut in its list": (ZIP[:-30], "a.zip is cut short"),
    "zip with other data": (ZIP.replace(b"e:o", b"e:x"), "a.zip/a.nt is damaged"),
    "zip with a bad header": (changed(ZIP, SECOND, b"X"), "a.zip is damaged"),
    "encrypted": (changed(ZIP, SECOND + 6, b"\x01"), "a.zip/b.nt is encrypted"),
    "unknown method": (changed(ZIP, SECOND + 8, b"\x09"), "b.nt cannot be read"),
    "tar cut in a member": (TAR[:1540], "a.zip/b.nt is cut short"),
    "tar cut after a member": (TAR[:1024], "a.zip is cut short"),
    "tar with a bad header": (changed(TAR, 1024, b"X"), "damaged"),
    "tar with a lost header": (changed(TAR, 1024, bytes(512)), "damaged"),
    "cut gzip": (gzip.compress(TAR)[:-1], "a.zip is cut short"),
    "cut member": (tarred({"a.nt.gz": gzip.compress(TRIPLE)[:-1]}), "gz is cut short"),
    "bad member": (zipped({"é\n.ttl": b"@base 1"}), "a.zip/é\\x0A.ttl:1:7: "),
    "too deep": (nested(5), "nest deeper"),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_bad_archive_loads_nothing(tmp_path, fault):
    data, message = FAULTS[fault]
    assert message in load(tmp_path, "a.zip", data, "--lenient", status=1).stderr
    assert not (tmp_path / "db").exists()
