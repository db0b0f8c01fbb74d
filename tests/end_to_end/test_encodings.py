"""Text that is not in UTF-8."""

import pytest

from tests.end_to_end.harness import trivium
from tests.end_to_end.test_import import NT, XML, exported, load

# A label, the codec in Python that its senders use, and a text.
LABELS = [
    ("shift_jis", "shift_jis", "表ソ〜ｱ"),
    ("Shift-JIS//IGNORE", "cp932", "①髙"),
    ("x-sjis", "shift_jis", "日本"),
    ("SHIFT_JISX0213", "shift_jis", "日本"),
    ("johab", "johab", "한국"),
    ("euc-jp", "euc_jis_2004", "①日本"),
    ("iso-2022-jp", "iso2022_jp", "日本"),
    ("ks_c_5601-1987", "cp949", "똠방"),
    ("euc-kr", "cp949", "똠방"),
    ("gb2312", "gb18030", "镕·𠀀"),
    ("x-x-big5", "big5", "許功"),
    ("iso-8859-1", "latin1", "\x80\x93é"),
    ("windows-1252", "cp1252", "“€é”"),
    ("latin-1", "latin1", "\x81ÿ"),
    ("windows-1254", "cp1254", "€ğ"),
    ("tis-620", "cp874", "ไทย…"),
    ("windows-1255", "cp1255", "\u05e9\u05c1\u05d1\u05bc"),
    ("windows-1258", "cp1258", "Vi\xea\u0323t"),
    ("x-cp1250", "cp1250", "ő"),
    ("koi8_r", "koi8_r", "я"),
    ("IBM037", "cp037", "é"),
    ("utf8", "utf-8", "é"),
    ("utf-16", "utf-16-be", "é𠀀"),
    ("utf-16", "utf-8", "é"),
]


@pytest.mark.parametrize(("label", "codec", "text"), LABELS)
def test_a_label_means_what_its_senders_mean(tmp_path, label, codec, text):
    # The text is long enough to be cut between buffers, at more than one place.
    line = f'<u:~a> <u:p> "a\\nb{(text + "xyz") * 30_000}" .\n'
    load(tmp_path, "a.nt", f"{line}# {text}".encode(codec), "--encoding", label)
    assert exported(tmp_path / "db") == [line]


@pytest.mark.parametrize(("label", "codec"), [("x-sjis", "sjis"), ("UTF-7", "utf-7")])
def test_xml_declares_its_encoding(tmp_path, label, codec):
    start = f"<?xml version='1.0' encoding='{label}'?>".encode()
    load(tmp_path, "a.rdf", start + XML.replace("café €", "~日本").encode(codec))
    assert '<e:s> <e:p> "~日本" .\n' in exported(tmp_path / "db")


@pytest.mark.parametrize(
    ("label", "message"),
    [
        ("ascii//IGNORE", "a.nt:1:17: expected ascii"),
        ("ascii//TRANSLIT", "a.nt:1:17: expected ascii"),
        ("//IGNORE", "is unknown"),
        ("!", "is unknown"),
        ("a\x1b\n", "a\\x1B\\x0A is unknown"),
    ],
)
def test_no_label_drops_text(tmp_path, label, message):
    run = load(tmp_path, "a.nt", NT.encode(), "--encoding", label, status=1)
    assert message in run.stderr


@pytest.mark.parametrize(
    "codec", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "utf-32-le"]
)
def test_files_of_queries_and_updates_show_their_encoding(tmp_path, codec):
    store, file = tmp_path / "db", tmp_path / "text"
    trivium("import", store, "-", input=NT)
    file.write_text('INSERT DATA { <e:a> <e:b> "é𠀀" }', codec)
    trivium("update", store, "--file", file)
    file.write_text('SELECT ?s { ?s ?p "é𠀀" }', codec)
    assert "e:a" in trivium("query", store, "--file", file).stdout
