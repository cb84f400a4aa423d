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
fit_years: 25 # older counts say little about today, and the cost grows with the square of the span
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
    value: 21
    min: 0
    fit: true
    prior: [6, 45]
    vary: {every: 3, sd: 0.02, trend: 0.012, memory: 6}
    unit: 1/year
    description: Infections caused by one untreated person among the uninfected
    source: assumed
  detection:
    value: 0.75
    min: 0
    max: 12
    fit: true
    prior: [0.3, 2.5]
    vary: {every: 3, sd: 0.03, trend: 0.012, memory: 6}
    unit: 1/year
    description: Rate of starting treatment, whether reported or not
    source: assumed
  reporting:
    value: 0.85
    min: 0
    fit: true
    prior: [0.3, 1.3]
    vary: {every: 0.25, sd: 0.07, trend: 0.03, memory: 5, toward: 1, half_life: 6}
    description: Notifications per person who starts treatment; above 1 means over-diagnosis
    source: assumed
  access:
    value: 1
    min: 0
    fit: true
    disruption: {start: 2020-01-01, end: 2021-12-31, every: 0.25, sd: 0.25, half_life: 1}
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
    vary: {every: 4, sd: 0.002}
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
  # What each control does
  education_effect: {value: 0.1, min: 0, max: 1, description: Share of transmission prevented among those reached, source: assumed}
  finding_yield: {value: 2, min: 0, description: "Cases found by screening risk groups, relative to a perfect test at random", source: assumed}
  therapy_effect: {value: 0.6, min: 0, max: 1, description: Share of courses that end the early risk of disease, source: assumed}
  support_effect: {value: 0.5, min: 0, max: 1, description: Share of interruptions prevented by support, source: assumed}
  vaccine_take: {value: 0.5, min: 0, max: 1, description: Share of those vaccinated after infancy who gain protection, source: assumed}
  # Unit costs, for the first people reached
  cost_treatment: {value: 228, min: 0, unit: US$, description: Cost of treating a case, source: "MSH 2013, projected for Indonesia in 2014"}
  cost_resistant: {value: 10027, min: 0, unit: US$, description: Cost of treating a multidrug-resistant case, source: "MSH 2013, projected for Indonesia in 2014"}
  resistant_share: {value: 0.015, min: 0, max: 1, description: Share of treatments that are for multidrug resistance, source: assumed}
  cost_education: {value: 0.5, min: 0, unit: US$, description: Cost of educating a person for a year, source: assumed}
  cost_screening: {value: 6, min: 0, unit: US$, description: "Cost of screening a person, with confirmatory tests", source: assumed}
  cost_therapy: {value: 80, min: 0, unit: US$, description: "Cost of preventive therapy per recent infection, with other contacts treated", source: assumed}
  cost_support: {value: 20, min: 0, unit: US$, description: Cost of supporting a patient through treatment, source: assumed}
  cost_vaccination: {value: 8, min: 0, unit: US$, description: "Cost of vaccination per uninfected person, with doses given to others", source: assumed}
  # The last people are the dearest to reach
  education_doubling: {value: 0.2, min: 0.001, description: Coverage at which education costs twice as much at the margin, source: assumed}
  screening_doubling: {value: 0.05, min: 0.001, description: Coverage at which screening costs twice as much at the margin, source: assumed}
  therapy_doubling: {value: 0.1, min: 0.001, description: Coverage at which preventive therapy costs twice as much at the margin, source: assumed}
  support_doubling: {value: 0.5, min: 0.001, description: Coverage at which support costs twice as much at the margin, source: assumed}
  vaccination_doubling: {value: 0.05, min: 0.001, description: Coverage at which vaccination costs twice as much at the margin, source: assumed}
  standby: {value: 1e-5, min: 0, description: Share of people for whom a service is staffed even when nobody needs it, source: assumed}
  # The worth of health
  disability_weight: {value: 0.33, min: 0, max: 1, description: Disability weight of TB, source: attributed to IHME; seen second-hand}
  life_years: {value: 30, min: 0, unit: years, description: "Life lost with each death, before discounting", source: assumed}
  willingness_to_pay: {value: 500, min: 0, unit: US$/DALY, description: Willingness to pay for a DALY averted, source: assumed}
  discount_rate: {value: 0.03, min: 0, max: 1, unit: 1/year, description: Discount rate for costs and health, source: assumed}
terms:
  N: S + V + L_fast + L_slow + I + T + R_cured + R_unstable + R
  force: (1 - education_effect * education) * beta * I / N
  completing: success + (1 - success) * support_effect * treatment_support
  # Migrants are taken to be like everyone else.
  leaving: mu - migration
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
  # Each unit cost rises in a line with coverage, so spending is strictly convex in each control.
  spending: >-
    cost_education * education * N * (1 + education / (2 * education_doubling))
    + cost_screening * case_finding * N * (1 + case_finding / (2 * screening_doubling))
    + cost_therapy * preventive_therapy * (L_fast + (L_fast + standby * N) * preventive_therapy / (2 * therapy_doubling))
    + cost_support * treatment_support * (treatment_end * T + (treatment_end * T + standby * N) * treatment_support / (2 * support_doubling))
    + cost_vaccination * vaccination * (S + (S + standby * N) * vaccination / (2 * vaccination_doubling))
  cost_case: (1 - resistant_share) * cost_treatment + resistant_share * cost_resistant
  # Everyone who starts treatment is paid for, whether reported or not.
  programme_cost: spending + cost_case * (diagnosed + found)
  # Discounted life lost, with an exponential remaining lifetime.
  life_lost: life_years / (1 + discount_rate * life_years)
  dalys_ill: disability_weight + life_lost * untreated_death
  dalys_treated: disability_weight + life_lost * treatment_death
  dalys: dalys_ill * I + dalys_treated * T
  # What lies in store when a plan ends, under today's programme, for those then infected and
  # those whom they infect. Each risk is the discounted chance of next falling ill.
  fading: discount_rate + mu
  leaving_ill: access * detection + self_cure + untreated_death + fading
  leaving_treated: treatment_end + treatment_death + fading
  risk_slow: reactivation / (reactivation + fading)
  risk_fast: (progression + stabilisation * risk_slow) / (progression + stabilisation + fading)
  risk_late: relapse_late / (relapse_late + fading)
  risk_cured: (relapse_cured + settling * risk_late) / (relapse_cured + settling + fading)
  risk_unstable: (relapse_unstable + settling * risk_late) / (relapse_unstable + settling + fading)
  risk_treated: treatment_end * (success * risk_cured + (1 - success) * risk_unstable) / leaving_treated
  years_ill_each: 1 / (leaving_ill - access * detection * risk_treated - self_cure * risk_unstable)
  falling_ill: I + risk_fast * L_fast + risk_slow * L_slow + risk_treated * T + risk_cured * R_cured + risk_unstable * R_unstable + risk_late * R
  risk_of_contacts: (risk_fast * (S + (1 - vaccine_efficacy) * V) + (1 - protection) * ((risk_fast - risk_slow) * L_slow + (risk_fast - risk_late) * R)) / N
  later_ill: years_ill_each * falling_ill * (1 + beta * risk_of_contacts * years_ill_each)
  later_starts: access * detection * later_ill
  later_dalys: dalys_ill * later_ill + dalys_treated * (T + later_starts) / leaving_treated
controls:
  # Each is coverage on top of today's programme. Each max is an assumed limit to what can be done.
  education: {max: 0.5, unit: share of people, description: Prevention education, source: assumed}
  case_finding: {max: 0.2, unit: share of people screened a year, description: Active case finding, source: assumed}
  preventive_therapy: {max: 0.1, unit: share of recent infections treated a year, description: Preventive therapy, source: assumed}
  treatment_support: {max: 0.9, unit: share of patients, description: Treatment support, source: assumed}
  vaccination: {max: 0.15, unit: share of the unprotected vaccinated a year, description: Vaccination beyond infancy, source: assumed}
strategies:
  - treatment_support
  - preventive_therapy
  - case_finding
  - education+vaccination
  - case_finding+preventive_therapy
  - education+case_finding+preventive_therapy+treatment_support+vaccination
flows:
  - {name: unvaccinated_birth, to: S, rate: (1 - bcg) * birth * N}
  - {name: vaccinated_birth, to: V, rate: bcg * birth * N}
  - {name: vaccinated, from: S, to: V, rate: vaccine_take * vaccination * S}
  - {name: waned, from: V, to: S, rate: waning * V}
  - {name: infection, from: S, to: L_fast, rate: force * S, new_infection: true}
  - {name: breakthrough, from: V, to: L_fast, rate: (1 - vaccine_efficacy) * force * V, new_infection: true}
  - {name: reinfection, from: L_slow, to: L_fast, rate: (1 - protection) * force * L_slow, new_infection: true}
  - {name: recovered_reinfection, from: R, to: L_fast, rate: (1 - protection) * force * R, new_infection: true}
  - {name: contained, from: L_fast, to: L_slow, rate: stabilisation * L_fast}
  - {name: prevented, from: L_fast, to: L_slow, rate: therapy_effect * preventive_therapy * L_fast}
  - {name: fast_disease, from: L_fast, to: I, rate: progression * L_fast}
  - {name: slow_disease, from: L_slow, to: I, rate: reactivation * L_slow}
  - {name: diagnosed, from: I, to: T, rate: access * detection * I}
  - {name: found, from: I, to: T, rate: finding_yield * case_finding * I}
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
  - {from: S, rate: leaving * S}
  - {from: V, rate: leaving * V}
  - {from: L_fast, rate: leaving * L_fast}
  - {from: L_slow, rate: leaving * L_slow}
  - {from: I, rate: leaving * I}
  - {from: T, rate: leaving * T}
  - {from: R_cured, rate: leaving * R_cured}
  - {from: R_unstable, rate: leaving * R_unstable}
  - {from: R, rate: leaving * R}
observables:
  notifications: {flow: reporting * diagnosed + found, typical_sigma: 0.02, seasonal: true}
  incidence: {flow: new_cases, typical_sigma: 0.15, shared_error: 0.5, model_error: 0.03}
  deaths: {flow: died_untreated + died_on_treatment, typical_sigma: 0.2, shared_error: 0.5, model_error: 0.05}
  population: {level: N, typical_sigma: 0.02, supporting: true}
priors:
  - {at_start: new_cases / cases_0, range: [0.94, 1.04], description: The epidemic starts near balance}
objective:
  running: programme_cost + willingness_to_pay * dalys
  terminal: cost_case * later_starts + willingness_to_pay * later_dalys
  discount: discount_rate
economics:
  currency: US$
  threshold: willingness_to_pay
  cases: new_cases
  deaths: died_untreated + died_on_treatment
  recoveries: completed + self_cured
  dalys: dalys
  cost: programme_cost
  later_dalys: later_dalys
  later_cost: cost_case * later_starts
