from itertools import combinations

import numpy as np
import pytest

from tbflow.model.library import library_names
from tbflow.model.load import load_model, model_from_text
from tbflow.paper.diagram import diagram, lay_out
from tbflow.paper.layout import place
from tests.paper.models import awkward


@pytest.mark.parametrize("name", [*library_names(), "awkward"])
def test_every_flow_has_an_arrow_and_nothing_hides_a_box_or_a_label(name):
    model = awkward() if name == "awkward" else load_model(name)
    _, boxes, routes = lay_out(model.structure)
    homes = dict(zip(model.compartments, boxes, strict=False))

    def touched(point):
        return next((n for n, box in homes.items() if box.holds(np.array(point), 8 + 8j)), None)

    drawn = [(touched(way.line[0]), touched(way.line[-1])) for way in routes]
    assert set(drawn) == {(flow.source, flow.target) for flow in model.spec.flows}
    assert not any(box.holds(way.line).any() for box in boxes for way in routes)
    for one, other in combinations([*boxes, *(way.label for way in routes)], 2):
        assert not one.holds(np.array(other.centre), other.half)


def test_a_chain_runs_left_to_right():
    assert np.diff(place(4, [(0, 1), (1, 2), (2, 3)])).tolist() == [1, 1, 1]


@pytest.mark.parametrize("count", [1, 40])
def test_very_small_and_very_large_models_are_drawn(count):
    flows = [f"{{from: X{i}, to: X{i + 1}, rate: X{i}}}" for i in range(count - 1)]
    model = model_from_text(f"""
format: 1
name: chain
time: {{unit: day, end: 1}}
compartments: {{{", ".join(f"X{i}: 1" for i in range(count))}}}
flows: [{", ".join([*flows, "{from: X0, rate: 0}"])}]
""")
    assert diagram(model.structure)["png"].startswith(b"\x89PNG")
