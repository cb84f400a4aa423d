SIR = """\
format: 1
name: sir_example
description: An SIR model with treatment.
time: {unit: year, start: 0, end: 20, step: 0.05}
compartments: {S: 9900, I: I_0, R: 0}
infected: [I]
parameters:
  I_0: 100
  mu: 1.4e-2
  gamma: {value: 0.4, unit: 1/year, description: Recovery rate, source: assumed}
  beta: {value: 1.2, min: 0, max: 10, fit: true}
terms:
  N: S + I + R
  force: beta * I / N
controls:
  u1: {min: 0, max: 1, description: Extra treatment}
flows:
  - {to: S, rate: mu * N}
  - {name: infection, from: S, to: I, rate: force * S, new_infection: true}
  - {name: cure, from: I, to: R, rate: (gamma + u1) * I}
  - {from: S, rate: mu * S}
  - {from: I, rate: mu * I}
  - {from: R, rate: mu * R}
observables:
  notifications: {flow: cure}
  prevalence: {level: 100 * I / N, noise: absolute, sigma: 1}
objective: {running: I + 50 * u1**2, terminal: 0}
constraints:
  - {integral: u1, max: 5}
"""

DECAY = """\
format: 1
name: decay
time: {unit: year, end: 2, step: 0.25}
compartments: {A: 100, B: 0}
parameters: {k: 1}
flows: [{name: move, from: A, to: B, rate: k * A}]
"""
