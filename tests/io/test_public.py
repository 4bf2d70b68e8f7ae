import hashlib
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler
from pathlib import Path
from threading import Thread

import pytest

from seisbench.core.errors import MissingDataError
from seisbench.io.public import DataSet, data_sets, locate


@pytest.fixture
def mirror(monkeypatch, tmp_path):
    """A server on loopback with one small set, and an empty cache."""
    monkeypatch.delenv("SEISBENCH_DATA", raising=False)
    monkeypatch.setenv("SEISBENCH_CACHE", "cache")
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    Path("o/r/c").mkdir(parents=True)
    Path("o/r/c/a b").write_text("logs")
    files = {"wells/a.las": {"path": "a b", "sha256": hashlib.sha256(b"logs").hexdigest()}}
    monkeypatch.setitem(data_sets(), "tiny", DataSet("A well", "Its owner", "CC0", True, "o/r", "c", files))
    with HTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=tmp_path)) as server:
        Thread(target=server.serve_forever, args=(0.01,)).start()
        yield "fetch", "tiny", "--mirror", f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


def test_fetch_fills_and_mends_the_cache(cli, mirror):
    with pytest.raises(MissingDataError, match="seisbench fetch tiny"):
        locate("wells/a.las")
    printed = cli(*mirror)
    assert all(word in printed for word in ("Its owner", "CC0", "second-hand"))
    assert "CC0" in Path("cache/wells/tiny_NOTICE.txt").read_text()
    locate("wells/a.las").write_text("damaged")
    cli(*mirror)
    assert "GET" not in cli(*mirror)
    assert locate("wells/a.las").read_text() == "logs"
    assert "wells/a.las (at hand)" in cli("fetch")


def test_wrong_or_missing_downloads_are_not_kept(cli, mirror):
    Path("o/r/c/a b").write_text("other")
    assert "SHA256" in cli(*mirror, status=2)
    Path("o/r/c/a b").unlink()
    assert "404" in cli(*mirror, status=2)
    assert not list(Path("cache/wells").iterdir())
    assert "marmousi2" in cli(*mirror, "marmousi", status=2)


def test_a_local_copy_comes_first_and_is_never_changed(cli, mirror, monkeypatch):
    cli(*mirror)
    Path("mine/wells").mkdir(parents=True)
    Path("mine/wells/a.las").write_text("edited")
    monkeypatch.setenv("SEISBENCH_DATA", "mine")
    assert "differs" in cli(*mirror, status=2)
    assert locate("wells/a.las").read_text() == "edited"


def test_checksums_are_those_of_the_files(data):
    for data_set in data_sets().values():
        for file, source in data_set.files.items():
            assert hashlib.sha256((data / file).read_bytes()).hexdigest() == source["sha256"]
