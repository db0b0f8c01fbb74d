import os
import re
import shutil

import pytest

from tests.end_to_end.harness import DOWNSTREAM, DOWNSTREAM_IRIS
from tests.install.harness import examples, run


def test_the_command_runs_a_path_query(usr, tmp_path):
    trivium = usr / "bin/trivium"
    run(trivium, "import", tmp_path, usr / "share/doc/trivium/examples/sample.ttl")
    answer = run(trivium, "query", tmp_path, DOWNSTREAM, "--format", "csv")
    assert answer.split()[1:] == DOWNSTREAM_IRIS


def test_it_depends_on_the_package_of_each_library_that_it_links(deb, usr):
    field = run("dpkg-deb", "--field", deb, "Depends")
    depends = {each.split()[0] for each in field.split(",")}
    headers = run("readelf", "-dS", usr / "bin/trivium", usr / "lib/libtrivium.so")
    assert ".symtab" not in headers and "RUNPATH" not in headers
    needed = set(re.findall(r"\(NEEDED\).*\[(.*)\]", headers))
    owners = run("dpkg-query", "--search", *(f"*/lib/*-linux-gnu/{n}" for n in needed))
    linked = {line.split(":")[0] for line in owners.splitlines()}
    # Those two are loaded when needed.
    assert linked | {"libarchive13", "libgeos-c1v5"} == depends


def test_it_ships_the_unit_and_starts_nothing(deb, usr, tmp_path):
    run("dpkg-deb", "--control", deb, tmp_path)
    assert not any("systemctl" in file.read_text() for file in tmp_path.iterdir())
    assert not list(usr.parent.rglob("*.wants"))
    assert (usr / "lib/systemd/system/trivium.service").exists()
    assert (usr / "share/doc/trivium/examples/haproxy.cfg").exists()


def complete(usr, *words):
    script = """source "$1"; shift; COMP_WORDS=(trivium "$@") COMP_CWORD=$#
        _trivium trivium "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
        echo "${COMPREPLY[@]}" """
    completion = usr / "share/bash-completion/completions/trivium"
    return run("bash", "-c", script, "bash", completion, *words).split()


def test_the_man_page_and_the_completions_have_every_option(usr):
    page = run(
        *("sh", "-c", 'man --warnings --local-file "$0" 2>&1'),
        usr / "share/man/man1/trivium.1.gz",
        env=os.environ | {"MANWIDTH": "500", "LC_ALL": "C"},
    )
    assert "warning" not in page
    fish = (usr / "share/fish/vendor_completions.d/trivium.fish").read_text()
    zsh = (usr / "share/zsh/vendor-completions/_trivium").read_text()
    commands = [word for word in complete(usr, "") if word[0] != "-"]
    assert {"import", "query", "serve"} < set(commands)
    for command in commands:
        text = run(usr / "bin/trivium", command, "--help")
        options = set(re.findall(r"(?m)^ {2,4}(?:-\w,)?(--[\w-]+)", text))
        assert options <= set(complete(usr, command, "--"))
        for option in options:
            assert option in page and f"-l {option[2:]} " in fish and option in zsh
        for description in re.findall(r"(?m)^ {2,4}-.*?  +(\S.*)|^ {30,}(\S.*)", text):
            assert "".join(description) in page


@pytest.mark.parametrize(
    "words, offers",
    [
        (["qu"], ["query"]),
        (["query", "db", "--format", "j"], ["json", "jsonld"]),
        (["query", "db", "--format", "=", "j"], ["json", "jsonld"]),
        (["import", "db", "--len"], ["--lenient"]),
        (["import", "db", ""], []),
    ],
)
def test_bash_completes(usr, words, offers):
    assert complete(usr, *words) == offers


def test_the_example_in_cpp_runs_a_path_query(usr, tmp_path):
    assert [path.name for path in (usr / "include").iterdir()] == ["trivium"]
    for header in (usr / "include/trivium").iterdir():
        for included in re.findall(r"#include (.*)", header.read_text()):
            assert re.fullmatch(r'<\w+>|"trivium/\w+\.h"', included)
    (tmp_path / "CMakeLists.txt").write_text(*examples("install.md", "cmake"))
    (tmp_path / "downstream.cc").write_text(*examples("install.md", "cpp"))
    shutil.copy(usr / "share/doc/trivium/examples/sample.ttl", tmp_path)
    # As on Debian, where CMake may come upon the package through the link /lib.
    (tmp_path / "lib").symlink_to(usr / "lib")
    run("cmake", "-GNinja", "-Bbuild", f"-DCMAKE_PREFIX_PATH={tmp_path}", cwd=tmp_path)
    run("cmake", "--build", "build", cwd=tmp_path)
    assert run("build/downstream", cwd=tmp_path).split() == DOWNSTREAM_IRIS


def test_the_commands_for_migrating_run(usr, tmp_path):
    (tmp_path / "dump.nq").write_text("<urn:a> <urn:p> <urn:b> <urn:g> .\n")
    parts = tmp_path / "dumps"
    parts.mkdir()
    (parts / "1.nq").write_text("_:x <urn:p> <urn:b> <urn:g> .\n<a b> <urn:p> 1 .\n")
    (parts / "2.nq").write_text("_:x <urn:p> <urn:b> <urn:h> .\n")
    entity, dump = "http://www.wikidata.org/entity/", tmp_path / "latest-truthy.nt"
    dump.write_text(
        f"<{entity}Q42> <http://www.wikidata.org/prop/direct/P31> <{entity}Q5> .\n"
    )
    run("gzip", dump, *parts.iterdir())
    output = run(
        *("bash", "-euc", "".join(examples("migrating.md", "sh"))),
        cwd=tmp_path,
        env=os.environ | {"PATH": f"{usr}/bin:{os.environ['PATH']}"},
    )
    # The two parts share their blank node, so their triples are one in the union.
    assert output.split()[-3:] == ["true", "?n", "2"]
    assert "<a b>" in (tmp_path / "my.db.rejects").read_text()
