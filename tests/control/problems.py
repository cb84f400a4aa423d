"""Small problems, written as differential equations."""

from tbflow.model.load import model_from_text

FREE = "{u: {min: -.inf, max: .inf, default: 0}}"
BOTH_WAYS = "{u: {min: -1, max: 1, default: 0}}"

# Treatment takes people out of I at a price that rises with coverage.
CLINIC = """
format: 1
name: clinic
time: {unit: year, start: 0, end: 5, step: 0.05}
compartments: {S: 9900, I: 100}
parameters: {beta: 0.9, gamma: 0.4, price: 400, rate: 0}
controls: {treat: {max: 1}, teach: {max: 0.5}}
flows:
  - {name: infection, from: S, to: I, rate: (1 - teach) * beta * S * I / (S + I)}
  - {from: I, to: S, rate: (gamma + treat) * I}
observables: {incidence: {flow: infection}}
objective: {running: I + price * (treat**2 + teach**2), discount: rate}
economics: {cost: 10 + price * (treat**2 + teach**2)}
"""


def clinic(**values):
    return model_from_text(CLINIC, values)


def text_of(equations, controls, objective, *, end=1, step=0.01, limits="", parameters="{}"):
    """`equations` gives each state's initial value and derivative."""
    flows = ", ".join(f'{{to: {name}, rate: "{rate}"}}' for name, (_, rate) in equations.items())
    starts = ", ".join(f"{name}: {start}" for name, (start, _) in equations.items())
    return f"""
format: 1
name: small
time: {{unit: year, start: 0, end: {end}, step: {step}}}
compartments: {{{starts}}}
parameters: {parameters}
controls: {controls}
flows: [{flows}]
objective: {objective}
constraints: [{limits}]
"""


def problem(*arguments, **options):
    return model_from_text(text_of(*arguments, **options))
