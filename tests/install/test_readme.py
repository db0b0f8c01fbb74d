"""Runs the README's commands, on a free port in place of the usual one."""

import re
import subprocess
from contextlib import contextmanager
from urllib.request import urlopen

from tests.end_to_end.harness import PATIENCE, ROOT, free_port
from tests.install.harness import examples, run


@contextmanager
def serving(script, port, folder):
    """For commands of which the last starts a server."""
    *before, last = script.splitlines()
    printed = run("bash", "-euc", "\n".join(before), cwd=folder)
    command = ["bash", "-c", f"exec {last} --port {port}"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    with subprocess.Popen(command, cwd=folder, text=True, **pipes) as server:
        try:
            for line in server.stdout:
                printed += line
                if line.startswith("Serving"):
                    break
            assert "Serving" in printed, printed
            yield printed
        finally:
            server.terminate()
        assert server.wait(PATIENCE) == 0


def test_the_commands_run(tmp_path):
    quickstart, own, clients = examples("../README.md", "sh")
    port = free_port()
    with serving(quickstart, port, ROOT) as printed:
        assert "North Sea" in printed
        with urlopen(f"http://127.0.0.1:{port}/") as console:
            assert console.headers.get_content_type() == "text/html"
    for name in "build", "tools":
        (tmp_path / name).symlink_to(ROOT / name)
    with serving(own, port, tmp_path) as printed:
        assert "North Sea" in printed
        for line in clients.replace("7878", str(port)).splitlines():
            assert "North Sea" in run("bash", "-c", line, cwd=tmp_path)


def test_links_lead_somewhere():
    for page in *ROOT.glob("*.md"), ROOT / "bench/README.md", *ROOT.glob("docs/*.md"):
        for path, part in re.findall(r"\]\(([\w./-]*)#?([\w-]*)\)", page.read_text()):
            target = page.parent / path if path else page
            assert target.exists(), (page, path)
            if part:
                titles = re.findall(r"(?m)^#+ (.*)", target.read_text().lower())
                assert part in [title.replace(" ", "-") for title in titles], page
