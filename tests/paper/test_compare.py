import pytest

from tbflow.model.load import load_model
from tbflow.paper.compare import agrees
from tbflow.paper.printed import publication_of, published_names
from tests.paper.models import awkward
from tests.paper.published_page import PAGE, comparison, page

# Every figure that is known to differ from print; all the others must agree.
DIFFERENT = {
    "sir_vaccination": set(),
    "svir_relapse": {
        *(("", name) for name in ("beta", "r")),
        ("u1", "I(60)"),
        *((case, f"{name}(60)") for case in ("u2", "u1+u2") for name in "SVIR"),
        *((case, "Peak of R") for case in ("u2", "u1+u2")),
    },
    "svitr_relapse": {
        *(("", name) for name in ("beta", "delta", "Time of the first peak of I")),
        ("alpha = 0.1", "I(2030)"),
        ("alpha = 0.5", "I(2010)"),
    },
    "tb_hiv": set(),
    "two_strain": {
        ("", "Elasticity of R0 (resistant) to alpha2"),
        ("", "beta_s at which R0 (susceptible) is 1"),
        ("", "beta_r at which R0 (resistant) is 1"),
    },
}


def rows(name):
    return [row for table in comparison(name).tables for row in table.rows]


@pytest.mark.parametrize("name", published_names())
def test_only_the_known_figures_differ_and_each_has_its_reason(name):
    different = [row for row in rows(name) if row.agrees is False]
    assert {(row.case, row.label.en) for row in different} == DIFFERENT[name]
    assert all(row.reason for row in different)
    assert all(row.computed is not None for row in rows(name))


@pytest.mark.parametrize(
    ("name", "case", "label", "reference", "tolerance"),
    [
        ("svir_relapse", "u1", "When u1 leaves its maximum", 41.8, 2e-3),
        ("svir_relapse", "u2", "Objective J", 12.6547, 1e-3),
        (
            "svir_relapse",
            "u1+u2",
            "Fall in I(60) against no control, %",
            100 - 2.706 / 21.1438,
            1e-4,
        ),
        ("svitr_relapse", "", "Time of the first peak of I", 2019, 0),
        ("svitr_relapse", "", "R0", 1.037, 5e-4),
        ("two_strain", "", "beta_s at which R0 (susceptible) is 1", 3.6237e-7, 3e-5),
        (
            "two_strain",
            "beta_s = 3.9e-7, beta_r = 5e-8",
            "I_r at the stable equilibrium",
            925.90,
            1e-5,
        ),
        ("sir_vaccination", "none", "Objective J", 32813.40, 1e-3),
    ],
)
def test_computed_figures_are_the_reference_ones(name, case, label, reference, tolerance):
    (row,) = [row for row in rows(name) if (row.case, row.label.en) == (case, label)]
    assert row.computed == pytest.approx(reference, rel=tolerance, abs=0)


def test_figures_from_assumed_values_are_not_judged():
    assert {row.agrees for row in rows("tb_hiv")} == {None}
    assert all(row.computed < 5 for row in rows("tb_hiv") if row.label.en[1:4] in ("_TH", "_TA"))


def test_the_page_shows_what_is_computed():
    """If this fails after an intended change, run python -m tests.paper.published_page."""
    for written, fresh in zip(
        PAGE.read_text("utf-8").splitlines(), page().splitlines(), strict=True
    ):
        if written != fresh:
            # Another machine may round the last digit of a computed figure the other way.
            old, new = written.split("|"), fresh.split("|")
            assert (old[:4], old[5:]) == (new[:4], new[5:])
            assert float(old[4]) == pytest.approx(float(new[4]), rel=2e-4, abs=0)


@pytest.mark.parametrize(
    ("printed", "computed", "same"),
    [
        ("0.00058", 0.000588, True),
        ("426232", 426233.2, False),
        ("2047", 2048, False),
        ("1.0062e-7", 1.0064e-7, False),
    ],
)
def test_agreement_is_to_the_printed_digits(printed, computed, same):
    assert agrees(printed, computed) is same


def test_print_is_compared_only_with_the_library_model_on_its_own_values():
    model = load_model("svir_relapse")
    assert publication_of(model)
    for other in (
        load_model("svir_relapse", {"r": 0.05}),
        model.with_values({"r": 0.05}),
        awkward(),
    ):
        assert publication_of(other) is None
