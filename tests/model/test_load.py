import pytest

from tbflow import InputError, load_model
from tbflow.model.load import model_from_text
from tbflow.model.strategies import list_strategies
from tbflow.model.unpriced import unpriced
from tests.model.examples import DECAY, SIR


def test_a_format_1_file_opens_whole():
    model = model_from_text(SIR)
    assert model.initial_state().tolist() == [9900, 100, 0]
    assert model.values() == {"I_0": 100, "mu": 0.014, "gamma": 0.4, "beta": 1.2, "u1": 0}
    assert model.evaluate("infection", 0, [9900, 100, 0]) == pytest.approx(118.8)
    assert model.spec.parameters["gamma"].assumed
    assert list_strategies(model.spec) == ("none", "u1")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("(gamma + u1)", "(gamam + u1)", 'line 20, flow "cure": unknown name "gamam". Did you m'),
        ("mu * R}", "pi * R}", 'line 23.*unknown name "pi". Declare it'),
        ("infected:", "infectd:", 'line 6.*unknown key "infectd". Did you mean "infected"'),
        ("fit: true", "fitt: true", 'line 11.*unknown key "fitt". Did you mean "fit"'),
        ("{from: S, rate", "{form: S, rate", 'line 21.*Did you mean "from"'),
        ("N: S + I + R", "N: S + force", "line 1[34].*a cycle: .*force"),
        ("rate: force * S", "rate: infection", "line 19.*a cycle: infection -> infection"),
        ("to: R,", "to: Q,", 'line 20.*no compartment "Q"'),
        ("infected: [I]", "infected: [I, I]", "line 6.*stands twice"),
        ("value: 1.2", "value: 12", "line 11.*12 is above its max, 10"),
        ("min: 0, max: 1,", "min: 2, max: 1,", "line 16.*min 2 is above max 1"),
        (
            "  mu: 1.4e-2",
            "  mu: 1\n  mu: 2",
            'line 10: duplicate key "mu", already given on line 9',
        ),
        ("  mu: 1.4e-2", "  mu: 1\n  S: 2", 'line 10.*"S" is already declared under compartments'),
        ("  mu: 1.4e-2", "  mu: 1\n  t: 2", "line 10.*always means time"),
        ("mu: 1.4e-2", "mu: 0,014", 'line 9.*"0,014" is not a number'),
        ("mu: 1.4e-2", "mu: true", "line 9.*not a number"),
        ("mu: 1.4e-2", "mu: .inf", "line 9.*not finite"),
        ("mu: 1.4e-2", "mu: !!python/name:os.sep", "line 9.*tag"),
        ("value: 1.2", "value: 1,2", "line 11.*a comma ends the value"),
        ("rate: mu * S}", "rate: min(mu, S)}", "line 21.*put quotes"),
        ("rate: mu * S}", "rate: mu * S / R}", "line 21.*not a finite number at the start"),
        ("{to: S, rate", "{rate", "line 18.*neither"),
        ("{to: S, rate: mu * N}", "{to: S}", 'line 18.*"rate" is missing'),
        ("I: I_0", "I: S", 'line 5.*depends on "S"'),
        ("I_0: 100", "I_0: -1", "line 5.*initial value is -1"),
        ("end: 20", "end: 0", "line 4.*not after start"),
        ("unit: year,", "unit: decade,", "line 4.*'year', 'month', 'week' or 'day'"),
        ("step: 0.05", "step: 1e-9", "line 4.*longer step"),
        ("format: 1", "format: 2", "line 1.*Upgrade tbflow"),
        ("  I_0: 100", "\tI_0: 100", "line 8.*spaces, not tabs"),
    ],
)
def test_a_mistake_is_refused_with_its_place_and_cause(old, new, message):
    assert old in SIR
    with pytest.raises(InputError, match=message):
        model_from_text(SIR.replace(old, new, 1))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_on_windows_reads_the_same(tmp_path, encoding):
    path = tmp_path / "m.yaml"
    path.write_bytes(DECAY.replace("k", "β").replace("\n", "\r\n").encode(encoding))
    assert load_model(path).values() == {"β": 1}


def test_a_legacy_code_page_is_refused_by_line(tmp_path):
    path = tmp_path / "m.yaml"
    path.write_bytes(DECAY.replace("decay", "déclin").encode("cp1252"))
    with pytest.raises(InputError, match=r"line 2.*Save the file as UTF-8"):
        load_model(path)


def test_a_quoted_format_and_an_empty_section_are_read_but_an_empty_bound_is_not():
    assert model_from_text(DECAY.replace("format: 1", 'format: "1"\nterms:')).spec.terms == {}
    with pytest.raises(InputError, match=r"line 16.*an empty value is not a number"):
        model_from_text(SIR.replace("max: 1,", "max: ,"))


def test_words_that_old_yaml_reads_as_booleans_stay_names():
    model = model_from_text(DECAY.replace("A", "NO").replace("B", "on"))
    assert model.compartments == ("NO", "on")


def test_repeated_aliases_cannot_exhaust_memory():
    lines = ["a0: &a0 [1, 1]", *(f"a{i}: &a{i} [*a{i - 1}, *a{i - 1}]" for i in range(1, 35))]
    with pytest.raises(InputError, match="too many"):
        model_from_text("\n".join(lines))


def test_values_replace_the_files_own():
    model = model_from_text(SIR, {"I_0": 5, "R": 7, "u1": 0.5, "time.end": 3})
    assert (model.initial_state().tolist(), model.values()["u1"], model.end) == (
        [9900, 5, 7],
        0.5,
        3,
    )


@pytest.mark.parametrize(
    ("values", "message"),
    [({"bta": 1}, 'Did you mean "beta"'), ({"beta": 11}, "above its max"), ({"S": -1}, "zero or")],
)
def test_a_bad_value_is_refused(values, message):
    with pytest.raises(InputError, match=message):
        model_from_text(SIR, values)


def test_the_structure_ignores_values_and_spacing_but_not_expressions():
    def key(old, new):
        return model_from_text(SIR.replace(old, new)).structure.key

    assert key("", "") == key("1.2", "3") == key("9900", "5") == key("mu * N", "mu*N")
    assert (
        len({key("", ""), key("mu * N", "mu * S"), key("to: R", "to: S"), key("I: I_0", "I: 1")})
        == 4
    )


def test_the_unpriced_model_does_not_depend_on_weights():
    def bare(weight):
        text = SIR.replace("50 * u1**2", "spending").replace(
            "terms:", "terms:\n  spending: w * u1 * N"
        )
        return unpriced(model_from_text(text.replace("  mu:", f"  w: {weight}\n  mu:", 1)).spec)

    assert bare(1) == bare(2)
    assert list(bare(1).parameters) == ["I_0", "mu", "gamma", "beta"]
    assert list(bare(1).terms) == ["N", "force"]
