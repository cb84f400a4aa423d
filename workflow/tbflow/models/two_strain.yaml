format: 1
name: two_strain
description: Drug-susceptible and drug-resistant TB, with vaccination and isolation.
reference: Mahdi and Prawoto (2026), Universitas Negeri Surabaya.
notes:
  - R0 reaches 1 at beta_s = 3.6237e-7 and beta_r = 1.0062e-7; the text swaps the two.
  - The elasticity of the resistant strain's R0 to alpha2 is -0.1176; the text prints -0.018.
  - >-
    The text asks that both R0 exceed 1 for stable coexistence. The eigenvalues follow its existence
    condition instead: the susceptible strain's R0 exceeds both 1 and the resistant strain's.
time: {unit: year, start: 0, end: 200, step: 0.1}
compartments:
  S: S_0
  V: 4e6 * size
  E_s: 1.2e6 * latent_s
  E_r: 1.2e6 * latent_r
  I_s: 5e6 * ill_s
  I_r: 1e6 * ill_r
  Q: 7e5 * ill_r
  R: 1e5 * size
infected: [E_s, E_r, I_s, I_r, Q]
strains:
  susceptible: [E_s, I_s]
  resistant: [E_r, I_r, Q]
parameters:
  A: {value: 1.4e6, min: 0, fit: true, prior: [1e3, 1e9], unit: people/year, description: Recruitment}
  theta: {value: 0.715, min: 0, max: 1, description: Share of recruits who are vaccinated}
  mu: {value: 0.07, min: 0, fit: true, prior: [0.005, 0.1], unit: 1/year, description: Natural death rate}
  k: {value: 0.5, min: 0, unit: 1/year, description: Loss of vaccine protection}
  beta_s: {value: 1.57e-8, min: 0, fit: true, prior: [1e-10, 1e-5], unit: 1/(people year), description: Transmission of drug-susceptible TB}
  beta_r: {value: 6.25e-9, min: 0, fit: true, prior: [1e-11, 1e-5], unit: 1/(people year), description: Transmission of drug-resistant TB}
  xi_s: {value: 0.023, min: 0, unit: 1/year, description: Progression to drug-susceptible disease}
  xi_r: {value: 0.129, min: 0, unit: 1/year, description: Progression to drug-resistant disease}
  theta1: {value: 1.5, min: 0, unit: 1/year, description: Recovery from drug-susceptible TB}
  theta2: {value: 0.48, min: 0, unit: 1/year, description: Recovery from drug-resistant TB}
  theta3: {value: 0.48, min: 0, unit: 1/year, description: Recovery in isolation}
  sigma: {value: 0.5, min: 0, unit: 1/year, description: Isolation rate}
  Omega: {value: 0.035, min: 0, fit: true, prior: [0.002, 0.1], unit: 1/year, description: Rate of acquiring resistance}
  gamma: {value: 0.42, min: 0, unit: 1/year, description: Loss of immunity after recovery}
  alpha1: {value: 0.03, min: 0, fit: true, prior: [0.01, 0.5], unit: 1/year, description: Death rate from drug-susceptible TB}
  alpha2: {value: 0.14, min: 0, unit: 1/year, description: Death rate from drug-resistant TB}
  alpha3: {value: 0.5, min: 0, unit: 1/year, description: TB death rate in isolation}
  # Added for fitting. At these values the model is the published one.
  S_0: {value: 6e4, min: 0, fit: true, prior: [1e4, 1e10], unit: people, description: Susceptible people at the start}
  size: {value: 1, min: 0, fit: true, prior: [0.001, 100], description: "Vaccinated and recovered people at the start, relative to the paper's"}
  latent_s: {value: 1, min: 0, fit: true, prior: [0.001, 1000], description: "Latent drug-susceptible TB at the start, relative to the paper's"}
  latent_r: {value: 1, min: 0, fit: true, prior: [1e-5, 100], description: "Latent resistant TB at the start, relative to the paper's"}
  ill_s: {value: 1, min: 0, fit: true, prior: [1e-4, 10], description: "Drug-susceptible disease at the start, relative to the paper's"}
  ill_r: {value: 1, min: 0, fit: true, prior: [1e-5, 10], description: "Resistant disease at the start, relative to the paper's"}
  reported:
    value: 1
    min: 0
    fit: true
    prior: [0.3, 1.3]
    vary: {every: 0.25, sd: 0.07, trend: 0.03, memory: 5, toward: 1, half_life: 6}
    description: Notifications per new case
    source: assumed
terms:
  N: S + V + E_s + E_r + I_s + I_r + Q + R
flows:
  - {name: recruitment, to: S, rate: A * (1 - theta)}
  - {name: vaccination, to: V, rate: A * theta}
  - {name: waning, from: V, to: S, rate: k * V}
  - {name: infection_s, from: S, to: E_s, rate: beta_s * S * I_s, new_infection: true}
  - {name: infection_r, from: S, to: E_r, rate: beta_r * S * I_r, new_infection: true}
  - {name: onset_s, from: E_s, to: I_s, rate: xi_s * E_s}
  - {name: onset_r, from: E_r, to: I_r, rate: xi_r * E_r}
  - {name: acquired_resistance, from: I_s, to: I_r, rate: Omega * I_s}
  - {name: isolation, from: I_r, to: Q, rate: sigma * I_r}
  - {name: recovery_s, from: I_s, to: R, rate: theta1 * I_s}
  - {name: recovery_r, from: I_r, to: R, rate: theta2 * I_r}
  - {name: recovery_q, from: Q, to: R, rate: theta3 * Q}
  - {name: immunity_loss, from: R, to: S, rate: gamma * R}
  - {name: tb_death_s, from: I_s, rate: alpha1 * I_s}
  - {name: tb_death_r, from: I_r, rate: alpha2 * I_r}
  - {name: tb_death_q, from: Q, rate: alpha3 * Q}
  - {from: S, rate: mu * S}
  - {from: V, rate: mu * V}
  - {from: E_s, rate: mu * E_s}
  - {from: E_r, rate: mu * E_r}
  - {from: I_s, rate: mu * I_s}
  - {from: I_r, rate: mu * I_r}
  - {from: Q, rate: mu * Q}
  - {from: R, rate: mu * R}
observables:
  notifications: {flow: reported * (onset_s + onset_r), typical_sigma: 0.02, seasonal: true}
  incidence: {flow: onset_s + onset_r}
  incidence_rr: {flow: onset_r + acquired_resistance}
  deaths: {flow: tb_death_s + tb_death_r + tb_death_q}
  population: {level: N, typical_sigma: 0.02, supporting: true}
