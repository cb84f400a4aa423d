format: 1
name: tb_latency
description: >-
  TB with fast and slow latency, reinfection, undiagnosed disease, treatment and relapse, in which
  being treated differs from being reported.
reference: Natural history after WHO's national model (Global TB Report 2024, HIV-negative).
notes:
  - Without data, the values describe an assumed population of one million with a high burden.
  - There is no age structure, HIV or drug resistance; their effects are absorbed by fitted rates.
time: {unit: year, start: 0, end: 20, step: 0.1}
compartments:
  S: uninfected_0 * (1 - vaccinated_0)
  V: uninfected_0 * vaccinated_0
  L_fast: infected_0 * recent_0
  L_slow: infected_0 * (1 - recent_0) * (1 - recovered_0)
  I: ill_0
  T: treated_0
  R_cured: cured_0
  R_unstable: unstable_0
  R: infected_0 * (1 - recent_0) * recovered_0
infected: [L_fast, L_slow, I, T, R_cured, R_unstable, R]
parameters:
  # Transmission and care
  beta:
    value: 19
    min: 0
    fit: true
    prior: [6, 45]
    vary: {every: 3, sd: 0.03, trend: 0.015, memory: 6}
    unit: 1/year
    description: Infections caused by one untreated person among the uninfected
    source: assumed
  detection:
    value: 0.75
    min: 0
    max: 12
    fit: true
    prior: [0.3, 2.5]
    vary: {every: 3, sd: 0.04, trend: 0.02, memory: 6}
    unit: 1/year
    description: Rate of starting treatment, whether reported or not
    source: assumed
  reporting:
    value: 0.85
    min: 0
    fit: true
    prior: [0.3, 1.3]
    vary: {every: 0.25, sd: 0.05, trend: 0.02, memory: 3}
    description: Notifications per person who starts treatment; above 1 means over-diagnosis
    source: assumed
  access:
    value: 1
    min: 0
    fit: true
    disruption: {start: 2020-01-01, end: 2021-12-31, every: 0.25, sd: 0.3, half_life: 0.7}
    description: Detection during the COVID-19 pandemic, relative to normal
  success:
    value: 0.85
    min: 0
    max: 1
    data: {series: treatment_success, scale: 0.01}
    description: Share of treatments completed
    source: assumed where there is no series; WHO's model has 75-95%
  treatment_end: {value: 2, min: 0, unit: 1/year, description: End of treatment, source: WHO 2024}
  treatment_death:
    value: 0.06
    min: 0
    max: 2
    fit: true
    prior: [0.02, 0.18]
    unit: 1/year
    description: TB death rate on treatment
    source: assumed
  # Natural history
  progression:
    value: 0.0826
    min: 0
    fit: true
    prior: [0.055, 0.124]
    unit: 1/year
    description: Fast progression to disease
    source: WHO 2024
  stabilisation: {value: 0.872, min: 0, unit: 1/year, description: Fast to slow latency, source: WHO 2024}
  reactivation:
    value: 0.0006
    min: 0
    fit: true
    prior: [0.0004, 0.0009]
    unit: 1/year
    description: Reactivation from slow latency
    source: WHO 2024
  self_cure:
    value: 0.1667
    min: 0
    fit: true
    prior: [0.111, 0.25]
    unit: 1/year
    description: Recovery without treatment
    source: WHO 2024
  untreated_death:
    value: 0.1667
    min: 0
    fit: true
    prior: [0.111, 0.25]
    unit: 1/year
    description: TB death rate without treatment
    source: WHO 2024
  protection:
    value: 0.65
    min: 0
    max: 1
    fit: true
    prior: [0.5, 0.9]
    description: Protection from reinfection
    source: WHO 2024
  relapse_cured: {value: 0.032, min: 0, unit: 1/year, description: Relapse after completed treatment, source: WHO 2024}
  relapse_unstable: {value: 0.14, min: 0, unit: 1/year, description: Relapse after interruption or self-cure, source: WHO 2024}
  relapse_late: {value: 0.0015, min: 0, unit: 1/year, description: Relapse in the long term, source: WHO 2024}
  settling: {value: 0.5, min: 0, unit: 1/year, description: End of the early risk of relapse, source: assumed}
  # Population and BCG
  birth:
    value: 0.018
    min: 0
    data: {series: birth_rate, scale: 0.001}
    unit: 1/year
    description: Birth rate
    source: assumed where there is no series
  mu:
    value: 0.008
    min: 0
    data: {series: death_rate, scale: 0.001}
    unit: 1/year
    description: Death rate from other causes
    source: assumed where there is no series
  migration:
    value: 0
    fit: true
    prior: [-0.015, 0.015]
    vary: {every: 6, sd: 0.002}
    unit: 1/year
    description: Population growth that births and deaths leave unexplained
    source: assumed
  bcg:
    value: 0.85
    min: 0
    max: 1
    data: {series: bcg_coverage, scale: 0.01}
    description: Share of newborns given BCG
    source: assumed where there is no series
  vaccine_efficacy: {value: 0.4, min: 0, max: 1, description: Protection by vaccine, source: assumed}
  waning: {value: 0.0667, min: 0, unit: 1/year, description: Loss of vaccine protection, source: assumed}
  # The state at the start
  notified:
    value: 2000
    min: 0
    data: {series: notifications, take: mean}
    unit: people/year
    description: Mean notifications, which set the size of the epidemic
    source: assumed where there is no series
  case_ratio:
    value: 1.5
    min: 0
    fit: true
    prior: [0.02, 100]
    description: New cases a year at the start, relative to mean notifications
    source: assumed
  start_rate:
    value: 0.003
    min: 0
    max: 0.05
    fit: true
    prior: [0.0001, 0.02]
    unit: 1/year
    description: New cases per person at the start
    source: assumed
  past_force:
    value: 1
    min: 0
    fit: true
    prior: [0.6, 1.8]
    description: Risk of infection in earlier decades, relative to the start
    source: assumed
  # What each control does at full effort
  education_effect: {value: 0.2, min: 0, max: 1, description: Share of transmission prevented, source: assumed}
  finding_rate: {value: 0.6, min: 0, unit: 1/year, description: Extra detection, source: assumed}
  therapy_rate: {value: 0.3, min: 0, unit: 1/year, description: Recent infections cleared, source: assumed}
  support_effect: {value: 0.6, min: 0, max: 1, description: Share of interruptions prevented, source: assumed}
  vaccination_rate: {value: 0.1, min: 0, unit: 1/year, description: Uninfected people vaccinated, source: assumed}
terms:
  N: S + V + L_fast + L_slow + I + T + R_cured + R_unstable + R
  force: (1 - education_effect * education) * beta * I / N
  completing: success + (1 - success) * support_effect * treatment_support
  new_cases: fast_disease + slow_disease + cured_relapse + unstable_relapse + late_relapse
  # At the start, each short stay is in balance with what flows into it.
  cases_0: case_ratio * notified
  N_0: cases_0 / start_rate
  ill_0: cases_0 / (detection + self_cure + untreated_death + mu)
  treated_0: detection * ill_0 / (treatment_end + treatment_death + mu)
  cured_0: success * treatment_end * treated_0 / (relapse_cured + settling + mu)
  unstable_0: ((1 - success) * treatment_end * treated_0 + self_cure * ill_0) / (relapse_unstable + settling + mu)
  well_0: N_0 - ill_0 - treated_0 - cured_0 - unstable_0
  force_0: beta * ill_0 / N_0
  uninfected_0: well_0 * birth / (birth + past_force * force_0)
  infected_0: well_0 - uninfected_0
  vaccinated_0: bcg * (birth + force_0) / (birth + force_0 + waning)
  exposed_0: force_0 * ((1 - vaccine_efficacy * vaccinated_0) * uninfected_0 / infected_0 + 1 - protection)
  recent_0: exposed_0 / (progression + stabilisation + mu + force_0 * (1 - protection))
  recovered_0: settling * (cured_0 + unstable_0) / (settling * (cured_0 + unstable_0) + stabilisation * recent_0 * infected_0)
controls:
  education: {min: 0, max: 1, description: Prevention education}
  case_finding: {min: 0, max: 1, description: Active case finding}
  preventive_therapy: {min: 0, max: 1, description: Preventive therapy}
  treatment_support: {min: 0, max: 1, description: Treatment support}
  vaccination: {min: 0, max: 1, description: Vaccination beyond infancy}
flows:
  - {name: unvaccinated_birth, to: S, rate: (1 - bcg) * birth * N}
  - {name: vaccinated_birth, to: V, rate: bcg * birth * N}
  - {name: net_migration, to: S, rate: migration * N}
  - {name: vaccinated, from: S, to: V, rate: vaccination_rate * vaccination * S}
  - {name: waned, from: V, to: S, rate: waning * V}
  - {name: infection, from: S, to: L_fast, rate: force * S, new_infection: true}
  - {name: breakthrough, from: V, to: L_fast, rate: (1 - vaccine_efficacy) * force * V, new_infection: true}
  - {name: reinfection, from: L_slow, to: L_fast, rate: (1 - protection) * force * L_slow, new_infection: true}
  - {name: recovered_reinfection, from: R, to: L_fast, rate: (1 - protection) * force * R, new_infection: true}
  - {name: contained, from: L_fast, to: L_slow, rate: stabilisation * L_fast}
  - {name: prevented, from: L_fast, to: L_slow, rate: therapy_rate * preventive_therapy * L_fast}
  - {name: fast_disease, from: L_fast, to: I, rate: progression * L_fast}
  - {name: slow_disease, from: L_slow, to: I, rate: reactivation * L_slow}
  - {name: diagnosed, from: I, to: T, rate: access * detection * I}
  - {name: found, from: I, to: T, rate: finding_rate * case_finding * I}
  - {name: self_cured, from: I, to: R_unstable, rate: self_cure * I}
  - {name: completed, from: T, to: R_cured, rate: completing * treatment_end * T}
  - {name: interrupted, from: T, to: R_unstable, rate: (1 - completing) * treatment_end * T}
  - {name: cured_relapse, from: R_cured, to: I, rate: relapse_cured * R_cured}
  - {name: unstable_relapse, from: R_unstable, to: I, rate: relapse_unstable * R_unstable}
  - {name: late_relapse, from: R, to: I, rate: relapse_late * R}
  - {from: R_cured, to: R, rate: settling * R_cured}
  - {from: R_unstable, to: R, rate: settling * R_unstable}
  - {name: died_untreated, from: I, rate: untreated_death * I}
  - {name: died_on_treatment, from: T, rate: treatment_death * T}
  - {from: S, rate: mu * S}
  - {from: V, rate: mu * V}
  - {from: L_fast, rate: mu * L_fast}
  - {from: L_slow, rate: mu * L_slow}
  - {from: I, rate: mu * I}
  - {from: T, rate: mu * T}
  - {from: R_cured, rate: mu * R_cured}
  - {from: R_unstable, rate: mu * R_unstable}
  - {from: R, rate: mu * R}
observables:
  notifications: {flow: reporting * diagnosed + found, typical_sigma: 0.02, seasonal: true}
  incidence: {flow: new_cases, typical_sigma: 0.15, shared_error: 0.5}
  deaths: {flow: died_untreated + died_on_treatment, typical_sigma: 0.2, shared_error: 0.5}
  population: {level: N, typical_sigma: 0.02, supporting: true}
priors:
  - {at_start: new_cases / cases_0, range: [0.94, 1.04], description: The epidemic starts near balance}
