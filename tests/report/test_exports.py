import csv
import re
import shutil
import subprocess

import openpyxl
import pytest

from tbflow.files import read_json
from tbflow.report.cells import table
from tbflow.report.document import CONTENT, Picture, RegionReport, Table
from tbflow.report.figures.chart import BLUE, Axis, Chart, Line, Panel
from tbflow.report.figures.draw import draw, house_style
from tbflow.report.figures.ticks import ticks
from tbflow.report.language import Language
from tbflow.report.latex import latex_table
from tbflow.report.mathml import formulas
from tbflow.report.region import render_region
from tbflow.report.study import render_study
from tests.report.studies import ODD_NAMES, edit

EN = Language("en")


def blocks(content, kind):
    report = RegionReport.from_json(content)
    return [b for section in report.sections for b in section.blocks if isinstance(b, kind)]


def sheet(path, title):
    book = openpyxl.load_workbook(path)
    header, *rows = next(s for s in book if title in s.title).iter_rows(values_only=True)
    return [dict(zip(header, row, strict=True)) for row in rows]


def test_every_figure_is_saved_as_png_and_pdf_and_every_table_as_latex(results):
    regions = list(results.glob(f"*/*/{CONTENT}"))
    assert len(regions) == 6
    for path in regions:
        for picture in blocks(path.read_bytes(), Picture):
            assert (path.parent / f"{picture.file}.png").read_bytes().startswith(b"\x89PNG")
            assert (path.parent / f"{picture.file}.pdf").read_bytes().startswith(b"%PDF")
        tables = blocks(path.read_bytes(), Table)
        assert len({found.file for found in tables}) == len(tables)
        for found in tables:
            latex = (path.parent / found.file).read_text("utf-8")
            assert latex.count("\\\\\n") == len(found.rows) + 1 + ("longtable" in latex)


def test_a_strategy_has_one_colour_throughout(results):
    content = (results / "tb_hiv/default" / CONTENT).read_bytes()
    used = [(key.label, key.colour) for p in blocks(content, Picture) for key in p.keys]
    used += [(c.text, c.colour) for t in blocks(content, Table) for row in t.rows for c in row]
    pairs = {(name, colour) for name, colour in used if colour and re.fullmatch(r"[u\d+]+", name)}
    assert len(pairs) == len(dict(pairs)) == len({colour for _, colour in pairs}) == 7


def test_an_assumed_value_is_marked_wherever_it_is_named(results):
    region = results / "tb_hiv/default"
    parameters = read_json(region / "region.json")["models"]["tb_hiv"]["spec"]["parameters"]
    marked_in = set()
    for found in blocks((region / CONTENT).read_bytes(), Table):
        for row in found.rows if "Parameter" in found.columns else ():
            name = row[found.columns.index("Parameter")].text
            is_marked = any(cell.mark == "assumed" for cell in row)
            assert is_marked == parameters.get(name, {}).get("assumed", False), (found.name, name)
            marked_in |= {found.name} if is_marked else set()
    assert marked_in >= {"parameters", "elasticities", "thresholds", "global-sensitivity"}


def test_the_workbook_has_the_unrounded_results(results):
    with (results / "indonesia/strategies.csv").open() as stream:
        expected = [row for row in csv.DictReader(stream) if row["strategy"] != "none"]
    rows = sheet(results / "indonesia/tables.xlsx", "What each strategy averts")
    for column, key in (
        ("Cases averted", "cases_averted"),
        ("Cases averted: lower", "cases_averted_lower"),
    ):
        assert [row[column] for row in rows] == pytest.approx(
            [float(e[key]) for e in expected], 1e-12
        )


def test_names_are_text_in_the_workbook(many_regions):
    path = many_regions / "tables.xlsx"
    assert tuple(row["Region"] for row in sheet(path, "The regions")) == ODD_NAMES
    book = openpyxl.load_workbook(path)
    assert "f" not in {cell.data_type for page in book for row in page for cell in row}


def test_names_are_text_in_latex():
    names = ["<b>x</b>", "a$b_c", r"\input{x} 5% & #1 ~^", "[1]", "β ≥ 1×10⁻⁷"]
    lines = latex_table(table("t", "a_b", ["Name"], [[name] for name in names])).splitlines()
    assert lines[2] == r"\caption{a\_b.}"
    assert lines[7:12] == [
        r"$<$b$>$x$<$/b$>$ \\",
        r"a\$b\_c \\",
        r"\textbackslash{}input\{x\} 5\% \& \#1 \textasciitilde{}\textasciicircum{} \\",
        r"{[}1{]} \\",
        r"$\beta$ $\geq$ 1$\times$10$^{-7}$ \\",
    ]


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="LaTeX is not installed")
def test_the_tables_compile(translated, many_regions, tmp_path):
    paths = [*translated.glob("**/tables/*.tex"), *many_regions.glob("tables/*.tex")]
    tables = "\\clearpage\n".join(path.read_text("utf-8") for path in paths)
    start = r"\documentclass{article}\usepackage{longtable}\begin{document}"
    (tmp_path / "all.tex").write_text(f"{start}\n{tables}\\end{{document}}", "utf-8")
    command = ["pdflatex", "-halt-on-error", "-draftmode", "all.tex"]
    run = subprocess.run(command, cwd=tmp_path, stdin=subprocess.DEVNULL, capture_output=True)
    assert run.returncode == 0, run.stdout[-800:]


def test_names_are_text_in_figures_and_formulas():
    # Read as mathematics, this would not parse.
    name = r"$\nothing{$ a$b_c _x"
    panel = Panel(name, Axis(name), Axis(name), [Line([0, 1], [0, 1], BLUE, name)])
    with house_style():
        assert draw(EN, Chart("c", name, name, [panel]), "c").picture.keys[0].label == name
    assert "<b>" not in formulas(EN, [r"\text{<b>x</b>}"]).mathml[0]


def test_axes_are_marked_in_the_readers_language():
    say = Language("id")
    people = ticks(say, Axis("Orang"), 0, 1.6e6, 4)
    assert (people.texts, people.label) == (["0", "0,5", "1,0", "1,5"], "Orang (juta)")
    assert ticks(say, Axis("", "year"), 2004, 2026, 5).texts == [
        "2005",
        "2010",
        "2015",
        "2020",
        "2025",
    ]
    assert ticks(say, Axis("", "year"), 2025.4, 2026.1, 5).texts == [
        "Jul 2025",
        "Okt 2025",
        "Jan 2026",
    ]


def test_the_same_results_give_the_same_bytes_wherever_they_are(results, tmp_path):
    first = shutil.copytree(results / "semarang", tmp_path / "semarang")
    for render, folder in ((render_region, "default"), (render_study, "")):
        again = dict(render(first / folder, "en"))
        assert again == dict(render(results / "semarang" / folder, "en"))
        assert not any(
            b"CreationDate" in file for file in again.values() if isinstance(file, bytes)
        )


def test_a_users_own_model_is_not_translated(many_regions, tmp_path):
    region = shutil.copytree(many_regions / "r+a%24b_c", tmp_path / "region")
    (region / "validation.json").unlink()
    edit(region / "region.json", lambda facts: facts["models"]["tb_latency"].update(library=False))
    content = render_region(region, "id")[CONTENT].decode()
    assert "Active case finding" in content
    assert "Laju kematian alami" in content
