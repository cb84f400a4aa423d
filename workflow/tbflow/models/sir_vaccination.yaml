format: 1
name: sir_vaccination
description: TB in West Kalimantan, controlled by newborn vaccination and treatment.
reference: Model Penyebaran Penyakit TB dengan Prinsip Minimum Pontryagin (the available copy names no author).
notes:
  - The weights are not printed. c1 = c2 = 1 is assumed, so the printed control curves cannot be matched.
  - The printed adjoint treats N as a constant; the one derived here does not.
time: {unit: month, start: 0, end: 100, step: 0.1}
compartments: {S: 41572 * size, I: I_0, R: 3730 * size}
infected: [I]
parameters:
  I_0: {value: 4655, min: 0, fit: true, prior: [10, 1e7], unit: people, description: People ill at the start}
  Lambda: {value: 90913, min: 0, fit: true, prior: [100, 1e8], unit: people/month, description: Births}
  mu: {value: 0.118, min: 0, unit: 1/month, description: Natural death rate}
  mu_t: {value: 0.033, min: 0, fit: true, prior: [0.005, 0.2], unit: 1/month, description: TB death rate}
  alpha: {value: 0.00032, min: 0, unit: 1/month, description: Recovery rate}
  beta: {value: 0.0097, min: 0, fit: true, prior: [0.005, 2], unit: 1/month, description: Transmission rate}
  c1: {value: 1, min: 0, description: Weight of vaccination, source: assumed}
  c2: {value: 1, min: 0, description: Weight of treatment, source: assumed}
  # Added for fitting. At these values the model is the published one.
  size: {value: 1, min: 0, fit: true, prior: [0.1, 1e4], description: "Population at the start, relative to the paper's"}
  reported: {value: 1, min: 0, fit: true, prior: [0.5, 1.2], description: Notifications per new case, source: assumed}
terms:
  N: S + I + R
controls:
  u1: {min: 0, max: 1, description: Newborn vaccination}
  u2: {min: 0, max: 1, description: Treatment}
flows:
  - {name: birth, to: S, rate: Lambda * (1 - u1)}
  - {name: vaccination, to: R, rate: Lambda * u1}
  - {name: infection, from: S, to: I, rate: beta * (1 - u2) * S * I / N, new_infection: true}
  - {name: recovery, from: I, to: R, rate: alpha * I}
  - {name: tb_death, from: I, rate: mu_t * I}
  - {from: S, rate: mu * S}
  - {from: I, rate: mu * I}
  - {from: R, rate: mu * R}
observables:
  notifications: {flow: reported * infection}
  incidence: {flow: infection}
  deaths: {flow: tb_death}
  population: {level: N, typical_sigma: 0.02, supporting: true}
objective: {running: I + c1 / 2 * u1**2 + c2 / 2 * u2**2}
