import pytest

from tbflow.economics.effort import effort_of
from tests.economics.clinic import clinic


@pytest.mark.parametrize(
    ("running", "expected"),
    [
        ("I + 50 * u**2", 50 * 0.2**2),
        ("exp(-rate * t) * (infection + 4 * u**2 + v**2) / 2", 2 * 0.2**2 + 0.3**2 / 2),
        ("-(S - u**2 + v * I)", 0.2**2),
        ("(gamma + u) * I + max(u, v) + u * v", 0.2 * 7 + 0.3 + 0.06),
        ("(1 - u) * I + outlay", 4 + 1.5 + 50 * 0.13),
        ("I", 0),
    ],
)
def test_the_controls_cost_is_what_rises_with_them(running, expected):
    model = clinic(f'objective: {{running: "{running}"}}')
    found = model.with_values({"u": 0.2, "v": 0.3}).evaluate(effort_of(model), 0, [100, 7, 0])
    assert found == pytest.approx(expected)
