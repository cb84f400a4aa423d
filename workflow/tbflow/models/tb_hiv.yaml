format: 1
name: tb_hiv
description: TB and HIV coinfection, controlled by treating latent TB, active TB and HIV.
reference: Monita (2020), thesis, UIN Sunan Ampel Surabaya, after Rayhan (2017) and Bhunu et al. (2009).
notes:
  - >-
    The available copy lacks the parameter table, S(0), the weights, the horizon and part of both
    forces of infection, so its figures cannot be reproduced. Every parameter here is assumed, as are
    the horizon of 10 years and N as the sum of all eleven classes.
  - Condom use (u4) is the control that the thesis proposes as further work. No default strategy uses it.
time: {unit: year, start: 0, end: 10, step: 0.05}
compartments:
  S: S_0 * size
  E_T: 2080 * size * latent
  I_T: 354 * size * ill
  R_T: 0
  I_H: 1500 * size * with_hiv
  I_A: 420 * size * with_hiv
  E_TH: 1095 * size * with_hiv * latent
  E_TA: 325 * size * with_hiv * latent
  I_TH: 137 * size * with_hiv * ill
  I_TA: 29 * size * with_hiv * ill
  R_H: R_H_0
infected: [E_T, I_T, R_T, I_H, I_A, E_TH, E_TA, I_TH, I_TA]
strains:
  TB: [E_T, I_T, R_T]
  HIV: [I_H, I_A]
parameters:
  S_0: {value: 14160, min: 0, unit: people, description: Susceptible people at the start, source: assumed}
  R_H_0: {value: 0, min: 0, unit: people, description: People treated for HIV at the start, source: assumed}
  Lambda: {value: 400, min: 0, fit: true, prior: [400, 4e7], unit: people/year, description: Recruitment, source: assumed}
  mu: {value: 0.02, min: 0, unit: 1/year, description: Natural death rate, source: assumed}
  c: {value: 3, min: 0, unit: 1/year, description: Contact rate for TB, source: assumed}
  beta_T: {value: 0.35, min: 0, fit: true, prior: [0.05, 5], description: Chance of TB infection on contact, source: assumed}
  beta_H: {value: 0.05, min: 0, fit: true, prior: [0.02, 0.5], unit: 1/year, description: HIV transmission rate, source: assumed}
  eta_A: {value: 1.2, min: 0, description: Relative infectiousness with AIDS, source: assumed}
  k: {value: 0.005, min: 0, fit: true, prior: [0.0005, 0.03], unit: 1/year, description: Progression to active TB, source: assumed}
  r1: {value: 10, min: 0, fit: true, prior: [3, 30], description: Relative progression with HIV, source: assumed}
  r2: {value: 20, min: 0, description: Relative progression with AIDS, source: assumed}
  p: {value: 0.2, min: 0, fit: true, prior: [0.1, 2], unit: 1/year, description: Natural recovery from TB, source: assumed}
  q: {value: 0.002, min: 0, unit: 1/year, description: Relapse rate, source: assumed}
  psi1: {value: 0.7, min: 0, fit: true, prior: [0.05, 1], description: Relative risk of TB by reinfection, source: assumed}
  psi2: {value: 1.1, min: 0, fit: true, prior: [0.3, 4], description: Relative risk of TB by reinfection with HIV, source: assumed}
  psi3: {value: 1.2, min: 0, description: Relative risk of TB by reinfection with AIDS, source: assumed}
  delta: {value: 1.05, min: 0, description: Relative risk of HIV with active TB, source: assumed}
  sigma: {value: 1.2, min: 0, description: Relative risk of TB infection with AIDS, source: assumed}
  rho1: {value: 0.1, min: 0, unit: 1/year, description: Progression to AIDS, source: assumed}
  gamma1: {value: 1.1, min: 0, description: Relative progression to AIDS with latent TB, source: assumed}
  gamma2: {value: 2.5, min: 0, description: Relative progression to AIDS with active TB, source: assumed}
  d_T: {value: 0.1, min: 0, fit: true, prior: [0.03, 0.4], unit: 1/year, description: TB death rate, source: assumed}
  d_A: {value: 0.33, min: 0, unit: 1/year, description: AIDS death rate, source: assumed}
  epsilon: {value: 1.2, min: 0, description: Relative AIDS death rate with active TB, source: assumed}
  A1: {value: 1, min: 0, description: Weight of latent TB with HIV, source: assumed}
  A2: {value: 1, min: 0, description: Weight of latent TB with AIDS, source: assumed}
  A3: {value: 1, min: 0, description: Weight of active TB with HIV, source: assumed}
  A4: {value: 1, min: 0, description: Weight of active TB with AIDS, source: assumed}
  C1: {value: 50, min: 0, description: Weight of treating latent TB, source: assumed}
  C2: {value: 50, min: 0, description: Weight of treating active TB, source: assumed}
  C3: {value: 50, min: 0, description: Weight of treating HIV, source: assumed}
  C4: {value: 50, min: 0, description: Weight of promoting condom use, source: assumed}
  # Added for fitting. At these values the model is the published one.
  size: {value: 1, min: 0, fit: true, prior: [1, 1e5], description: "Population at the start, relative to the thesis's"}
  latent: {value: 1, min: 0, fit: true, prior: [0.5, 10], description: "Latent TB at the start, relative to the thesis's"}
  ill: {value: 1, min: 0, fit: true, prior: [0.03, 1], description: "Active TB at the start, relative to the thesis's"}
  with_hiv: {value: 1, min: 0, fit: true, prior: [0.001, 1], description: "HIV at the start, relative to the thesis's"}
  reported:
    value: 1
    min: 0
    fit: true
    prior: [0.3, 1.3]
    vary: {every: 0.25, sd: 0.07, trend: 0.03, memory: 5, toward: 1, half_life: 6}
    description: Notifications per new case
    source: assumed
terms:
  N: S + E_T + I_T + R_T + I_H + I_A + E_TH + E_TA + I_TH + I_TA + R_H
  lT: beta_T * c * (I_T + I_TH + I_TA) / N
  lH: (1 - u4) * beta_H * (I_H + E_TH + I_TH + eta_A * (I_A + E_TA + I_TA)) / N
controls:
  u1: {min: 0, max: 1, description: Treatment of latent TB}
  u2: {min: 0, max: 1, description: Treatment of active TB}
  u3: {min: 0, max: 1, description: Treatment of HIV}
  u4: {min: 0, max: 1, description: Condom use, optional: true}
flows:
  - {name: recruitment, to: S, rate: Lambda}
  # Infection with TB
  - {name: tb_infection, from: S, to: E_T, rate: lT * S, new_infection: true}
  - {name: tb_reinfection, from: R_T, to: E_T, rate: lT * R_T, new_infection: true}
  - {name: tb_infection_hiv, from: I_H, to: E_TH, rate: lT * I_H, new_infection: true}
  - {name: tb_infection_aids, from: I_A, to: E_TA, rate: sigma * lT * I_A, new_infection: true}
  # Infection with HIV
  - {name: hiv_infection, from: S, to: I_H, rate: lH * S, new_infection: true}
  - {name: hiv_infection_recovered, from: R_T, to: I_H, rate: lH * R_T, new_infection: true}
  - {name: hiv_infection_latent, from: E_T, to: E_TH, rate: lH * E_T, new_infection: true}
  - {name: hiv_infection_active, from: I_T, to: I_TH, rate: delta * lH * I_T, new_infection: true}
  # Progression
  - {name: onset, from: E_T, to: I_T, rate: (psi1 * lT + k) * E_T}
  - {name: onset_hiv, from: E_TH, to: I_TH, rate: (psi2 * lT + r1 * k) * E_TH}
  - {name: onset_aids, from: E_TA, to: I_TA, rate: (psi3 * lT + r2 * k) * E_TA}
  - {name: relapse, from: R_T, to: I_T, rate: q * R_T}
  - {name: aids_onset, from: I_H, to: I_A, rate: rho1 * I_H}
  - {name: aids_onset_latent, from: E_TH, to: E_TA, rate: gamma1 * rho1 * E_TH}
  - {name: aids_onset_active, from: I_TH, to: I_TA, rate: gamma2 * rho1 * I_TH}
  # Recovery and treatment
  - {name: recovery, from: I_T, to: R_T, rate: p * I_T}
  - {name: prevention, from: E_T, to: R_T, rate: u1 * E_T}
  - {name: prevention_hiv, from: E_TH, to: I_H, rate: u1 * E_TH}
  - {name: prevention_aids, from: E_TA, to: I_A, rate: u1 * E_TA}
  - {name: treatment, from: I_T, to: R_T, rate: u2 * I_T}
  - {name: treatment_hiv, from: I_TH, to: I_H, rate: u2 * I_TH}
  - {name: treatment_aids, from: I_TA, to: I_A, rate: u2 * I_TA}
  - {name: hiv_therapy, from: I_H, to: R_H, rate: u3 * I_H}
  - {name: hiv_therapy_latent, from: E_TH, to: R_H, rate: u3 * E_TH}
  - {name: hiv_therapy_active, from: I_TH, to: R_H, rate: u3 * I_TH}
  # Deaths
  - {name: tb_death, from: I_T, rate: d_T * I_T}
  - {name: tb_death_hiv, from: I_TH, rate: d_T * I_TH}
  - {name: tb_death_aids, from: I_TA, rate: d_T * I_TA}
  - {name: aids_death, from: I_A, rate: d_A * I_A}
  - {name: aids_death_latent, from: E_TA, rate: d_A * E_TA}
  - {name: aids_death_active, from: I_TA, rate: epsilon * d_A * I_TA}
  - {from: S, rate: mu * S}
  - {from: E_T, rate: mu * E_T}
  - {from: I_T, rate: mu * I_T}
  - {from: R_T, rate: mu * R_T}
  - {from: I_H, rate: mu * I_H}
  - {from: I_A, rate: mu * I_A}
  - {from: E_TH, rate: mu * E_TH}
  - {from: E_TA, rate: mu * E_TA}
  - {from: I_TH, rate: mu * I_TH}
  - {from: I_TA, rate: mu * I_TA}
  - {from: R_H, rate: mu * R_H}
observables:
  notifications: {flow: reported * (onset + relapse + onset_hiv + onset_aids), typical_sigma: 0.02, seasonal: true}
  incidence: {flow: onset + relapse + onset_hiv + onset_aids}
  incidence_hiv: {flow: onset_hiv + onset_aids}
  deaths: {flow: tb_death + tb_death_hiv + tb_death_aids}
  population: {level: N, typical_sigma: 0.02, supporting: true}
objective:
  running: >-
    A1 * E_TH + A2 * E_TA + A3 * I_TH + A4 * I_TA
    + C1 * u1**2 + C2 * u2**2 + C3 * u3**2 + C4 * u4**2
