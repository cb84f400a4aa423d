"""A model that makes the exports work: awkward names, every function, and every kind of goal."""

from tbflow.model.load import model_from_text

AWKWARD = r"""
format: 1
name: "100% a_b & {c} \\input{x} <b>$"
description: "[Café] #1 ^ ~ β ≥ 2, 結核 </p> \x07"
time: {unit: week, start: 3, end: 23, step: 0.1}
compartments: {S: 900, E: 2 * _x__1, 病人: 10, lambda_S: 1, exp: 0}
infected: [E, 病人]
parameters:
  _x__1: {value: 5, description: "*50% of $x_1", source: "assumed \\end{document}"}
  β: 0.4
  beta: 0.3
  pi: 2
  lambda: 0.1
  time: 0.02
  u_1: 0.5
  é: 1.5e-7
  eta: 3
  rho: 0.03
terms:
  N: S + E + 病人 + lambda_S + exp
  force: (β * 病人 + beta * E) / N * (1 + 0.1 * sin(pi * t) * cos(t)) * (1 - u1)
  H: sqrt(N) + log(1 + N)
controls:
  u1: {max: 0.9}
  v: {min: -1, max: .inf, default: 0}
  w: {}
flows:
  - {name: new cases, from: S, to: E, rate: force * S, new_infection: true}
  - {name: onset, from: E, to: 病人, rate: lambda * E + é * E**2 + force * E / 7}
  - {from: 病人, to: lambda_S, rate: "min(u_1 * 病人, 8, H) + w * 病人"}
  - {name: population, from: lambda_S, to: exp, rate: time * lambda_S * exp(-v) + onset / 100}
  - {from: exp, to: S, rate: "max(0, tanh(exp / 10) - 0.1) * 2**(-t / 9)"}
  - {to: S, rate: -(pi - 3) / H**1.5 + force}
observables:
  S: {level: S / N}
objective: {running: onset + eta * u1**2 + v**2 + w, terminal: 病人**2 / N, discount: rho}
constraints:
  - {integral: u1 * S, max: 500}
  - {integral: w, per: year, max: 5}
  - {always: 病人 / N, min: 0, max: 0.5}
  - {final: E, max: 10}
"""


def awkward():
    return model_from_text(AWKWARD)
