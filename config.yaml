# Every key is described in docs/config.md.
format: 1
language: en # or id

studies:
  indonesia:
    title: Indonesia
    data: [data/raw/indonesia]
    regions: [IDN]
    models: [tb_latency, svitr_relapse]
    years: [2004, null] # null: to the newest data
    holdout_years: 2
    targets: [end_tb, indonesia]
    projection: {levers: [detection, k, beta]} # what to change to meet a target
    scenarios:
      faster_detection:
        description: Faster detection
        multiply: {detection: [1.5, 2]}
        from: data_end
        models: [tb_latency]
      faster_treatment:
        description: Faster treatment
        multiply: {k: [1.5, 2]}
        from: data_end
        models: [svitr_relapse]
      less_transmission: {description: Less transmission, multiply: {beta: 0.75}, from: data_end}
    control: {until: 2035}
    costs: # in US$. Replace each assumed value with a local one: docs/methods/economics.md
      cost_treatment: {value: 228, source: "MSH 2013, projected for Indonesia in 2014"}
      cost_resistant: {value: 10027, source: "MSH 2013, projected for Indonesia in 2014"}
      cost_education: {value: 0.5, source: assumed} # a person, for a year
      cost_screening: {value: 6, source: assumed} # a person screened
      cost_therapy: {value: 80, source: assumed} # a recent infection treated
      cost_support: {value: 20, source: assumed} # a patient supported
      cost_vaccination: {value: 8, source: assumed} # an uninfected person vaccinated
      disability_weight: {value: 0.33, source: attributed to IHME; seen second-hand}
      life_years: {value: 30, source: assumed} # lost with each death
      willingness_to_pay: {value: 500, source: assumed} # for a DALY averted
      discount_rate: {value: 0.03, source: assumed} # a year

  # The published models, each on its own values.
  semarang:
    title: Education and treatment in Semarang
    models: [svir_relapse]
    scenarios:
      with_recovery: {description: With the table's recovery rate, set: {r: 0.0517}}
  svitr_relapse:
    title: Vaccination, treatment and relapse in Indonesia
    models: [svitr_relapse]
    scenarios:
      one_change:
        description: One change
        set:
          alpha: [0.1, 0.5, 0.9]
          beta: [0.1, 0.5, 0.9]
          k: [0.1, 0.5, 0.9]
          sigma: [3e-6, 3e-5, 3e-4]
      together:
        description: All four changes
        set: {alpha: 0.9, beta: 0.1, k: 0.9, sigma: [3e-6, 3e-5, 3e-4]}
  two_strain:
    title: Drug-susceptible and drug-resistant TB
    models: [two_strain]
    scenarios:
      resistant_alone: {description: Resistant strain alone, set: {beta_r: 4e-7}}
      coexistence:
        description: Both strains persist
        set: {beta_s: 3.9e-7, beta_r: 1.01e-7}
        end_time: 800
  tb_hiv:
    title: TB and HIV coinfection
    models: [tb_hiv]
  sir_vaccination:
    title: Vaccination and treatment in West Kalimantan
    models: [sir_vaccination]
