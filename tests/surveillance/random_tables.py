"""Invented figures, written out in a layout, locale and encoding drawn at random."""

import calendar
import csv
import io
from dataclasses import dataclass
from datetime import date
from itertools import pairwise

from tests.surveillance.helpers import write_workbook

REGIONS = ("Garut", "Kota Bogor", "Bogor", "São Tomé do Sul", "Deli Serdang", "Nias", "Kota Depok")
MONTH_NAMES = (
    "January February March April May June July August September October November December",
    "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec",
    "Januari Februari Maret April Mei Juni Juli Agustus September Oktober November Desember",
    "Djanuari Pebruari Maret April Mei Djuni Djuli Agustus September Oktober Nopember Desember",
    "Janeiro Fevereiro Março Abril Maio Junho Julho Agosto Setembro Outubro Novembro Dezembro",
    "Ene Feb Mar Abr May Jun Jul Ago Sep Oct Nov Dic",
)
WORDS = (
    {"region": "District", "year": "Year", "month": "Month", "quarter": "Quarter", "date": "Date"}
    | {"cases": "Cases", "sex": "Sex", "sexes": ("Male", "Female"), "total": "Total", "q": "Q"},
    {"region": "Kabupaten/Kota", "year": "Tahun", "month": "Bulan", "quarter": "Triwulan"}
    | {"date": "Tanggal", "cases": "Jumlah Kasus", "sex": "Jenis Kelamin", "sexes": ("L", "P")}
    | {"total": "Jumlah", "q": "TW "},
)
ENCODINGS = ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252", "cp850")


@dataclass
class Style:
    """Every choice is made once for a table, as one person would."""

    words: dict
    months: list
    span: int
    date_form: str | None
    split: bool
    totals: bool


def _figures(rng, style):
    regions = rng.sample(REGIONS, rng.randint(2, 5))
    first, size = rng.randint(2005, 2021), rng.choice((30, 900, 2100, 90_000))
    years = range(first, first + rng.randint(2 if style.span == 12 else 1, 3))
    periods = [(year, month) for year in years for month in range(1, 13, style.span)]
    values = {
        (region, period): (rng.randint(0, size), rng.randint(1, size))
        for region in regions
        for period in periods
    }
    for key in rng.sample(sorted(values), rng.choice((0, 1))):
        values[key] = None
    return regions, periods, values


def _within_year(style, month):
    return style.months[month - 1] if style.span == 1 else f"{style.words['q']}{month // 3 + 1}"


def _time_cells(style, period):
    year, month = period
    if style.date_form == "native":
        return [date(year, month, 1)]
    if style.date_form == "end":
        last = month + style.span - 1
        return [f"{calendar.monthrange(year, last)[1]}/{last}/{year}"]
    if style.date_form:
        return [date(year, month, 1).strftime(style.date_form)]
    return [str(year)] if style.span == 12 else [str(year), _within_year(style, month)]


def _cells(style, pairs):
    """The cells for the sum of some figures: one, or one for each sex."""
    known = [pair for pair in pairs if pair]
    sexes = [sum(pair[sex] for pair in known) if known else None for sex in (0, 1)]
    return sexes if style.split else [sum(sexes) if known else None]


def _long(rng, style, regions, periods, values):
    words = style.words
    unit = words["month" if style.span == 1 else "quarter"]
    times = [words["date"]] if style.date_form else [words["year"], unit][: 1 + (style.span < 12)]
    rows = [[words["region"], *times, *[words["sex"]] * style.split, words["cases"]]]
    groups = [(region, [region]) for region in regions] + [(words["total"], regions)] * style.totals
    for period in periods:
        for label, members in groups:
            cells = _cells(style, [values[region, period] for region in members])
            for sex, cell in zip(words["sexes"], cells, strict=False):
                rows.append([label, *_time_cells(style, period), *[sex] * style.split, cell])
    order = rng.sample(range(len(rows[0])), len(rows[0]))
    return [[row[column] for column in order] for row in rows], 1


def _wide(rng, style, regions, periods, values):
    words = style.words
    heads = [
        [*_time_cells(style, period), *[sex] * style.split]
        for period in periods
        for sex in words["sexes"][: 1 + style.split]
    ]
    header = [["", *level] for level in zip(*heads, strict=True)]
    if rng.random() < 0.5:  # As merged cells are saved.
        for level in header[:-1]:
            level[1:] = [b if a != b else "" for a, b in pairwise(level)]
    header[rng.choice((0, -1))][0] = words["region"]
    groups = [(region, [region]) for region in regions] + [(words["total"], regions)] * style.totals
    rows = [
        [label, *(c for p in periods for c in _cells(style, [values[r, p] for r in members]))]
        for label, members in groups
    ]
    if style.totals:
        for level in header:
            level.append(words["total"] if level is header[0] else "")
        for row in rows:
            row.append(sum(cell or 0 for cell in row[1:]))
    return header + rows, len(header)


def _months_across(rng, style, regions, periods, values):
    words, style.split = style.words, False
    months = sorted({month for _, month in periods})
    rows = [[words["region"], words["year"], *(_within_year(style, month) for month in months)]]
    rows[0] += [words["total"]] * style.totals
    merged = rng.random() < 0.5
    for region in regions:
        for count, year in enumerate(sorted({year for year, _ in periods})):
            cells = [_cells(style, [values[region, (year, month)]])[0] for month in months]
            total = [sum(cell or 0 for cell in cells)] * style.totals
            rows.append(["" if merged and count else region, str(year), *cells, *total])
    return rows, 1


def _decorate(rng, rows, header_rows):
    case = rng.choice((str, str, str.upper, str.lower))
    pad = rng.choice(("{}", "{}", " {} ", "{}\u00a0"))
    missing = rng.choice(("-", "", "NA"))
    rows = [
        [
            pad.format(case(c)) if isinstance(c, str) and c else missing if c is None else c
            for c in r
        ]
        for r in rows
    ]
    if rng.random() < 0.3:
        numbers = ["No", *[""] * (header_rows - 1), *map(str, range(1, len(rows)))]
        rows = [[number, *row] for number, row in zip(numbers, rows, strict=False)]
    if rng.random() < 0.3:
        rows.insert(rng.randint(header_rows, len(rows)), [])
    title = rng.choice(([], [["Laporan kasus TB"]], [["TB cases, by district"], ["Dinkes"], []]))
    footer = rng.choice(([], [["Sumber: Dinas Kesehatan, 2024"]], [[], ["Subject to change"]]))
    margin = [""] * rng.choice((0, 0, 1))
    return [margin + row for row in title + rows + footer]


def _save(rng, folder, rows):
    suffix = rng.choice((".csv",) * 8 + (".tsv", ".xlsx", ".xls", ".ods"))
    path = folder / f"laporan{suffix}"
    if suffix not in (".csv", ".tsv"):
        rows = [[int(c) if isinstance(c, str) and c.isdecimal() else c for c in r] for r in rows]
        return write_workbook(path, {"Sheet1": rows})
    thousands = rng.choice(("", "", ".", ",", " ", "\u00a0"))
    decimals = rng.choice(("", "", "", ",00" if thousands == "." else ".0"))
    width = max(map(len, rows)) * rng.choice((0, 1))
    buffer = io.StringIO()
    csv.writer(
        buffer,
        delimiter="\t" if suffix == ".tsv" else rng.choice(",;\t|"),
        lineterminator=rng.choice(("\n", "\r\n", "\r")),
        quoting=rng.choice((csv.QUOTE_MINIMAL, csv.QUOTE_ALL)),
    ).writerows(
        [f"{c:,}".replace(",", thousands) + decimals if isinstance(c, int) else c for c in row]
        + [""] * (width - len(row))
        for row in rows
    )
    path.write_bytes(buffer.getvalue().encode(rng.choice(ENCODINGS)))
    return path


def random_table(rng, folder):
    """The file, and its figures as {(region, first day, months): value}."""
    span = rng.choice((1, 3, 12))
    forms = ("%Y-%m-%d", "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%y", "native", "end", *[None] * 6)
    style = Style(
        rng.choice(WORDS),
        rng.choice(MONTH_NAMES).split(),
        span,
        rng.choice(forms),
        split=rng.random() < 0.3,
        totals=rng.random() < 0.5,
    )
    regions, periods, values = _figures(rng, style)
    layout = rng.choice((_long, _wide, _months_across)[: 2 + (span < 12)])
    path = _save(rng, folder, _decorate(rng, *layout(rng, style, regions, periods, values)))
    return path, {
        (region.casefold(), date(year, month, 1), span): sum(pair)
        for (region, (year, month)), pair in values.items()
        if pair
    }
