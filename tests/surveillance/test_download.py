"""`tbflow download`, against a server of our own on loopback."""

import gzip
import io
import threading
import zipfile
from datetime import date
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from tbflow.cli.main import main
from tbflow.surveillance import download as downloading
from tbflow.surveillance import limits
from tbflow.surveillance.download import DownloadError, download
from tbflow.surveillance.ingest import read_observations
from tbflow.surveillance.options import DownloadSettings

WHO = b"country,iso3,g_whoregion,year,c_newinc\nPeru,PER,AMR,2020,50\nPeru,PER,AMR,2021,60\n"
TODAY = date(2026, 1, 2)


def bank_zip(second):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        member = zipfile.ZipInfo(f"API_{second}.csv", (2026, 1, 2, 0, 0, second))
        archive.writestr(member, "Country Code,Indicator Code,2020\nPER,SP.POP.TOTL,100\n")
    return buffer.getvalue()


class Handler(BaseHTTPRequestHandler):
    """Gives the server's answers in turn: a body, a status, "silence", or a body with headers."""

    def do_GET(self):
        answer = self.server.answers.pop(0)
        if answer == "silence":
            self.server.finished.wait()
            return
        if isinstance(answer, int):
            self.send_error(answer)
            return
        body, headers = answer if isinstance(answer, tuple) else (answer, {})
        self.send_response(200)
        for name, value in {"Content-Length": len(body), **headers}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *arguments):
        pass


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr(downloading, "FIRST_PAUSE_SECONDS", 0)
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.address, server.finished = (
            f"http://127.0.0.1:{server.server_port}",
            threading.Event(),
        )
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.finished.set()
        server.shutdown()


@pytest.fixture
def fetch(server, tmp_path):
    def fetch(*answers, today=TODAY, timeout=30):
        server.answers = list(answers)
        settings = DownloadSettings(
            folder="raw",
            retries=len(answers) - 1,
            timeout_seconds=timeout,
            addresses={"tb": server.address},
        )
        return download("tb", settings, tmp_path, today)

    return fetch


def test_only_changed_content_is_added(fetch, tmp_path):
    first = fetch(WHO)
    assert (first.path, first.path.read_bytes()) == (tmp_path / "raw/tb_2026-01-02.csv", WHO)
    assert not fetch(WHO, today=date(2026, 3, 1)).is_new
    assert fetch(WHO.replace(b",60", b",61")).path.name == "tb_2026-01-02_2.csv"
    assert first.path.read_bytes() == WHO
    assert list(read_observations(tmp_path / "raw")["value"]) == [50, 61]
    # A revision that is withdrawn again is a change too.
    assert fetch(WHO, today=date(2026, 3, 1)).is_new
    assert list(read_observations(tmp_path / "raw")["value"]) == [50, 60]


def test_a_zip_that_differs_only_in_its_wrapping_is_unchanged(fetch):
    assert fetch(bank_zip(2)).path.name == "tb_2026-01-02.zip"
    assert not fetch(bank_zip(4)).is_new


def test_passing_failures_are_retried(fetch):
    cut_short = (WHO[:-3], {"Content-Length": len(WHO)})
    compressed = (gzip.compress(WHO), {"Content-Encoding": "gzip"})
    assert fetch(503, cut_short, compressed).path.read_bytes() == WHO


@pytest.mark.parametrize(
    ("answers", "cause"),
    [
        ([404, WHO], "answered 404"),
        ([500, 503], "answered 503"),
        ([b"<html><body><h1>Under maintenance</h1></body></html>"], "web page"),
        ([b"<html><table><tr><td>Error</td><td>500</td></tr></table>"], "table"),
        ([b'{"error": "no such indicator", "code": 120}'], "table"),
        ([b""], "empty"),
        ([WHO.splitlines()[0]], "no figures"),
        ([WHO[:-12]], "table"),
        ([bank_zip(2)[:-30]], "cannot be unpacked"),
        ([(WHO, {"Content-Length": limits.FILE_BYTES + 1})], "too large"),
    ],
)
def test_nothing_but_a_table_is_kept(fetch, tmp_path, answers, cause):
    with pytest.raises(DownloadError, match=cause):
        fetch(*answers)
    assert not list(tmp_path.iterdir())


def test_a_silent_server_times_out(fetch):
    with pytest.raises(DownloadError, match=r"no answer within 0\.1 s"):
        fetch("silence", timeout=0.1)


def test_the_command_goes_on_after_a_failure(server, tmp_path, capsys):
    config = tmp_path / "config.yaml"
    config.write_text(
        f"download: {{addresses: {{gone: '{server.address}', tb: '{server.address}'}}}}\n"
        "studies: {a: {models: [svir_relapse]}}\n"
    )
    server.answers = [404, WHO, WHO]
    command = ["download", "--config", str(config)]
    assert main(command) == 1
    assert "gone, from http://127.0.0.1" in capsys.readouterr().err
    assert main([*command, "tb"]) == 0
    assert "tb: unchanged" in capsys.readouterr().out
    assert main([*command, "bt"]) == 2
    assert len(list(tmp_path.glob("data/raw/downloads/*"))) == 1
