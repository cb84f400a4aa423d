"""Fetching published files. Nothing is kept until it has been read as a table."""

import re
import time
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from itertools import count
from pathlib import Path

import requests
import urllib3
from tqdm import tqdm

from tbflow import __version__, files
from tbflow.errors import InputError, TbflowError
from tbflow.surveillance import limits
from tbflow.surveillance.containers import ZIP_MARK, open_content
from tbflow.surveillance.options import DownloadSettings, Source
from tbflow.surveillance.readers import read_content
from tbflow.surveillance.words import Cell

FIRST_PAUSE_SECONDS = 1.0
# A server that sends a byte now and then never trips the time-out, so the whole is limited too.
_TIMEOUTS_IN_ALL = 30
_WORTH_RETRYING = (408, 429, 500, 502, 503, 504)


class DownloadError(TbflowError):
    """An address did not give a table."""


class _PassingError(DownloadError):
    """A failure that another attempt may not meet."""


@dataclass(frozen=True)
class Downloaded:
    path: Path
    is_new: bool


def _chunks(response: requests.Response, name: str, timeout: float) -> Iterator[bytes]:
    deadline = time.monotonic() + _TIMEOUTS_IN_ALL * timeout
    stated = response.headers.get("Content-Length", "")
    size = int(stated) if stated.isdecimal() else None
    limits.check("the answer", size or 0, limits.FILE_BYTES, "bytes")
    received = 0
    with tqdm(desc=name, total=size, unit="B", unit_scale=True, leave=False, disable=None) as bar:
        while chunk := response.raw.read1(1 << 16, decode_content=True):
            received += len(chunk)
            limits.check("the answer", received, limits.FILE_BYTES, "bytes")
            if time.monotonic() > deadline:
                raise _PassingError("the server is too slow")
            bar.update(response.raw.tell() - bar.n)
            yield chunk


def _attempt(name: str, address: str, timeout: float) -> bytes:
    headers = {"User-Agent": f"tbflow/{__version__}"}
    try:
        with requests.get(address, headers=headers, timeout=timeout, stream=True) as response:
            if response.status_code != 200:
                failure = (
                    _PassingError if response.status_code in _WORTH_RETRYING else DownloadError
                )
                raise failure(f"the server answered {response.status_code} {response.reason}")
            return b"".join(_chunks(response, name, timeout))
    except (requests.Timeout, urllib3.exceptions.TimeoutError):
        raise _PassingError(f"no answer within {timeout:g} s") from None
    except requests.exceptions.SSLError:
        raise DownloadError("the server's certificate could not be verified") from None
    except (requests.ConnectionError, urllib3.exceptions.HTTPError):
        raise _PassingError("the connection failed or broke off") from None
    except requests.RequestException as error:
        raise DownloadError(str(error)) from None


def _fetch(name: str, address: str, settings: DownloadSettings) -> bytes:
    for retry in range(settings.retries):
        try:
            return _attempt(name, address, settings.timeout_seconds)
        except _PassingError:
            time.sleep(FIRST_PAUSE_SECONDS * 2**retry)
    return _attempt(name, address, settings.timeout_seconds)


def _check_table(content: bytes) -> None:
    try:
        tables = read_content(content, Source(path="the answer"))
    except InputError as error:
        raise DownloadError(f"it did not give a table that can be read ({error})") from None
    if not any(reading.release and reading.observations for _, reading in tables):
        raise DownloadError("it gave no figures in the layout of WHO, the World Bank or OWID")
    *_, before, last = [b"", *content[-100_000:].splitlines(keepends=True)]
    cut_short = not last.endswith((b"\n", b"\r")) and last.count(b",") < before.count(b",") - 1
    if cut_short and not content.startswith(ZIP_MARK):
        raise DownloadError("the table breaks off in the middle of a line")


def _cells(content: bytes) -> list[list[list[Cell]]]:
    """What a file says. A ZIP's bytes differ at every download, as they hold its time."""
    return [sheet.rows for sheet in open_content("", content, Source(path="."))]


def _is_unchanged(content: bytes, path: Path) -> bool:
    try:
        return _cells(path.read_bytes()) == _cells(content)
    except InputError:  # The copy on disk is damaged.
        return False


def _newest(folder: Path, name: str) -> Path | None:
    pattern = re.compile(rf"{re.escape(name)}_(\d{{4}}-\d\d-\d\d)(?:_(\d+))?\.\w+")
    matches = [
        (match, path) for path in folder.glob("*") if (match := pattern.fullmatch(path.name))
    ]
    dated = [(match[1], int(match[2] or 0), path) for match, path in matches]
    return max(dated)[2] if dated else None


def download(name: str, settings: DownloadSettings, root: Path, today: date) -> Downloaded:
    """Fetch one of `settings.addresses`. A file that is already there is never overwritten."""
    address, folder = settings.addresses[name], root / settings.folder
    try:
        content = _fetch(name, address, settings)
        _check_table(content)
    except TbflowError as error:
        raise DownloadError(
            f"{name}, from {address}: {str(error).rstrip('.')}. Nothing was kept. Try again "
            f"later, or correct `download: addresses: {name}` in config.yaml."
        ) from None
    newest = _newest(folder, name)
    if newest and _is_unchanged(content, newest):
        return Downloaded(newest, is_new=False)
    suffix = ".zip" if content.startswith(ZIP_MARK) else ".csv"
    names = (f"{name}_{today}{f'_{n}' if n > 1 else ''}{suffix}" for n in count(1))
    path = next(folder / file for file in names if not (folder / file).exists())
    files.write_bytes(path, content)
    return Downloaded(path, is_new=True)
