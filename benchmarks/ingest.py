"""Time and memory to read a WHO edition, and how they grow with the rows.

Run `python benchmarks/ingest.py FOLDER`, where FOLDER holds one edition of WHO's exports. The peer
is pandas reading the same files into memory, which recognises and checks nothing. Each run is a
fresh process, so its figures include start-up.
"""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

PANDAS = """
import pathlib, sys, pandas
tables = [pandas.read_csv(file, low_memory=False) for file in pathlib.Path(sys.argv[1]).iterdir()]
"""
TBFLOW = "import sys; from tbflow.cli.main import main; sys.exit(main())"


def measure(*arguments: str | Path) -> str:
    start = time.perf_counter()
    process = subprocess.Popen([sys.executable, "-c", *arguments], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit("A run failed.")
    elapsed, cpu = time.perf_counter() - start, usage.ru_utime + usage.ru_stime
    return f"{elapsed:.1f} | {cpu:.1f} | {usage.ru_maxrss / 1024:.0f}"


def who_copies(edition: Path, copies: int) -> Iterator[str]:
    """The notifications, with every country repeated under further codes."""
    header, *rows = next(edition.glob("TB_notifications*")).read_text().splitlines(keepends=True)
    yield header
    for copy in range(copies):
        for row in rows:
            name, iso2, iso3, rest = row.split('","', 3)
            yield '","'.join([name, iso2, f"{iso3}{copy}", rest])


def office_rows(districts: int) -> Iterator[str]:
    """Invented monthly counts by sex, over ten years."""
    yield "kabupaten;tahun;bulan;jenis kelamin;jumlah kasus\n"
    for district in range(districts):
        for month in range(120):
            for sex in "LP":
                cases = 100 + (district + 7 * month) % 23
                yield f"Area {district};{2015 + month // 12};{month % 12 + 1};{sex};{cases}\n"


def main() -> None:
    default = Path(__file__).resolve().parents[2] / "shared/data/who/edition-2024"
    edition = Path(sys.argv[1]) if len(sys.argv) > 1 else default
    generated = {
        "WHO notifications": who_copies(edition, 1),
        "the same, ten times the rows": who_copies(edition, 10),
        "an office's table, 12,000 rows": office_rows(50),
        "the same, 120,000 rows": office_rows(500),
    }
    print("| input | tbflow, s | CPU s | MB | pandas.read_csv, s | CPU s | MB |")
    print("|---|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        folders = {"a whole WHO edition": edition}
        for number, (name, lines) in enumerate(generated.items()):
            folders[name] = Path(scratch, str(number))
            folders[name].mkdir()
            with (folders[name] / "table.csv").open("w") as stream:
                stream.writelines(lines)
        for name, folder in folders.items():
            ours = measure(TBFLOW, "ingest", folder, "--out", Path(scratch, "tidy.csv"))
            print(f"| {name} | {ours} | {measure(PANDAS, folder)} |", flush=True)


if __name__ == "__main__":
    main()
