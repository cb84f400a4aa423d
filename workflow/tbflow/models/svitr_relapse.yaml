format: 1
name: svitr_relapse
description: TB in Indonesia with vaccination, treatment and relapse, in a growing population.
reference: Lestari, Widyaningsih and Sutanto (2021), BAREKENG 15(4), 667-674.
time: {unit: year, start: 2004, end: 2050, step: 1, date: 2004-01-01}
compartments: {S: 218345950 * size, V: 4619722 * size, I: I_0, T: 61316 * size, R: 48459 * size}
infected: [I, T, R]
parameters:
  I_0: {value: 210229, min: 0, fit: true, prior: [10, 1e8], unit: people, description: People ill at the start}
  theta: {value: 0.02066, min: 0, fit: true, prior: [0.007, 0.05], unit: 1/year, description: Birth rate}
  mu: {value: 0.00616, min: 0, unit: 1/year, description: Natural death rate}
  beta: {value: 1.00449, min: 0, max: 20, fit: true, prior: [0.3, 5], unit: 1/year, description: Transmission rate}
  gamma: {value: 0.54292, min: 0, unit: 1/year, description: Cure rate on treatment}
  alpha: {value: 0.02106, min: 0, unit: 1/year, description: Vaccination rate}
  lambda: {value: 0.06667, min: 0, unit: 1/year, description: Loss of vaccine protection}
  sigma: {value: 0.00495, min: 0, unit: 1/year, description: Relapse rate}
  k: {value: 0.50435, min: 0, max: 10, fit: true, prior: [0.15, 3], unit: 1/year, description: Treatment rate}
  delta:
    value: 0.34953
    min: 0
    fit: true
    prior: [0.05, 1]
    unit: 1/year
    description: TB death rate
    source: The text prints 0.335; only 0.34953 gives the printed results.
  # Added for fitting. At these values the model is the published one.
  size: {value: 1, min: 0, fit: true, prior: [1e-4, 100], description: "Population at the start, relative to the paper's"}
  reported:
    value: 1
    min: 0
    fit: true
    prior: [0.3, 1.3]
    vary: {every: 0.25, sd: 0.07, trend: 0.03, memory: 5, toward: 1, half_life: 6}
    description: Notifications per person who starts treatment
    source: assumed
terms:
  N: S + V + I + T + R
flows:
  - {name: birth, to: S, rate: theta * N}
  - {name: vaccination, from: S, to: V, rate: alpha * S}
  - {name: waning, from: V, to: S, rate: lambda * V}
  - {name: infection, from: S, to: I, rate: beta * S * I / N, new_infection: true}
  - {name: treatment, from: I, to: T, rate: k * I}
  - {name: cure, from: T, to: R, rate: gamma * T}
  - {name: relapse, from: R, to: I, rate: sigma * R}
  - {name: tb_death, from: I, rate: delta * I}
  - {from: S, rate: mu * S}
  - {from: V, rate: mu * V}
  - {from: I, rate: mu * I}
  - {from: T, rate: mu * T}
  - {from: R, rate: mu * R}
observables:
  notifications: {flow: reported * treatment, typical_sigma: 0.02, seasonal: true}
  incidence: {flow: infection + relapse}
  deaths: {flow: tb_death}
  population: {level: N, typical_sigma: 0.02, supporting: true}
