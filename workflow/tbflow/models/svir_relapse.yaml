format: 1
name: svir_relapse
description: TB in Semarang with vaccination and relapse, controlled by education and treatment.
reference: Alhusna, Herdiana and Udjiani (2025), Universitas Diponegoro.
people: 1000
time: {unit: month, start: 0, end: 60, step: 0.1}
compartments: {S: 135.199 * size, V: 1.853 * size, I: I_0, R: 0.338 * size}
infected: [I, R]
parameters:
  I_0: {value: 0.403, min: 0, fit: true, prior: [0.001, 1000], unit: thousand people, description: People ill at the start}
  pi: {value: 0.164, min: 0, fit: true, prior: [0.001, 100], unit: thousand people/month, description: Recruitment}
  b: {value: 0.0118, min: 0, unit: 1/month, description: Loss of vaccine protection}
  alpha: {value: 0.0941, min: 0, unit: 1/month, description: Loss of immunity after recovery}
  beta:
    value: 0.09
    min: 0
    fit: true
    prior: [1e-5, 10]
    description: Chance of infection on contact
    source: The table prints 0.009; only 0.09 gives the printed results.
  c: {value: 0.015, min: 0, unit: 1/(thousand people month), description: Contact rate}
  nu: {value: 0.0134, min: 0, unit: 1/month, description: Vaccination rate}
  gamma: {value: 0.0051, min: 0, description: Relative risk of infection when vaccinated}
  epsilon: {value: 0.0106, min: 0, unit: 1/month, description: Relapse rate}
  mu1: {value: 0.00119, min: 0, unit: 1/month, description: Natural death rate}
  mu2: {value: 0.0518, min: 0, unit: 1/month, description: TB death rate}
  r:
    value: 0
    min: 0
    unit: 1/month
    description: Recovery rate without extra treatment
    source: Every printed run uses 0, though the table gives 0.0517.
  A1: {value: 1, description: Weight of illness}
  W1: {value: 0.1, description: Weight of education}
  W2: {value: 10, description: Weight of treatment}
  # Added for fitting. At these values the model is the published one.
  size: {value: 1, min: 0, fit: true, prior: [0.01, 1000], description: "Population at the start, relative to the paper's"}
  reported: {value: 1, min: 0, fit: true, prior: [0.5, 1.2], description: Notifications per new case, source: assumed}
terms:
  force: (1 - u1) * beta * c * I
controls:
  u1: {min: 0, max: 1, description: Education}
  u2: {min: 0, max: 1, description: Treatment}
flows:
  - {name: recruitment, to: S, rate: pi}
  - {name: vaccination, from: S, to: V, rate: nu * S}
  - {name: waning, from: V, to: S, rate: b * V}
  - {name: infection, from: S, to: I, rate: force * S, new_infection: true}
  - {name: breakthrough, from: V, to: I, rate: gamma * force * V, new_infection: true}
  - {name: recovery, from: I, to: R, rate: (r + u2) * I}
  - {name: relapse, from: R, to: I, rate: epsilon * R}
  - {name: immunity_loss, from: R, to: S, rate: alpha * R}
  - {name: tb_death, from: I, rate: mu2 * I}
  - {from: S, rate: mu1 * S}
  - {from: V, rate: mu1 * V}
  - {from: I, rate: mu1 * I}
  - {from: R, rate: mu1 * R}
observables:
  # Series count people, and compartments thousands.
  notifications: {flow: 1000 * reported * (infection + breakthrough + relapse)}
  incidence: {flow: 1000 * (infection + breakthrough + relapse)}
  deaths: {flow: 1000 * tb_death}
  population: {level: 1000 * (S + V + I + R), typical_sigma: 0.02, supporting: true}
objective: {running: A1 * I + W1 / 2 * u1**2 + W2 / 2 * u2**2}
