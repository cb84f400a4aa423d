"""Whatever the layout, a table reads back the same or is refused by name."""

import random

import pytest

from tbflow.errors import InputError
from tbflow.surveillance.options import Source
from tbflow.surveillance.readers import read_content, read_file
from tests.surveillance.random_tables import random_table

TABLES = 100


@pytest.mark.parametrize("batch", range(4))
def test_a_random_table_reads_back(tmp_path, batch):
    refusals = []
    for seed in range(batch * TABLES, (batch + 1) * TABLES):
        path, expected = random_table(random.Random(seed), tmp_path)
        try:
            ((_, reading),) = read_file(Source(path=path.name), tmp_path)
        except InputError as error:
            assert path.name in str(error)
            refusals.append((seed, str(error)))
            continue
        found = [
            ((o.region.casefold(), o.period.start, round(o.period.days / 30.4)), o.value)
            for o in reading.observations
        ]
        assert sorted(found) == sorted(expected.items()), f"seed {seed}"
        assert {o.series for o in reading.observations} == {"notifications"}
        assert not reading.findings, f"seed {seed}"
    # Refusing everything would pass the checks above.
    assert len(refusals) <= TABLES // 50, refusals


def test_a_damaged_file_is_read_or_refused_but_never_crashes(tmp_path):
    for seed in range(300):
        rng = random.Random(seed)
        path, _ = random_table(rng, tmp_path)
        content = bytearray(path.read_bytes())
        for _ in range(rng.randint(1, 4)):
            at = rng.randrange(len(content) + 1)
            content[at : at + rng.choice((0, 1, 30, 10_000))] = rng.choice(
                (b"", b",", b'"', b"\n", b"-", b"9", b"Total", rng.randbytes(2))
            )
        try:
            read_content(bytes(content), Source(path=path.name))
        except InputError as error:
            assert path.name in str(error)
