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
      faster_detection: {multiply: {detection: [1.5, 2]}, from: data_end, models: [tb_latency]}
      faster_treatment: {multiply: {k: [1.5, 2]}, from: data_end, models: [svitr_relapse]}
      less_transmission: {multiply: {beta: 0.75}, from: data_end}
    control: {until: 2035}

  # The published models, each on its own values.
  semarang:
    models: [svir_relapse]
    scenarios:
      with_recovery: {set: {r: 0.0517}}
  svitr_relapse:
    models: [svitr_relapse]
    scenarios:
      one_change:
        set:
          alpha: [0.1, 0.5, 0.9]
          beta: [0.1, 0.5, 0.9]
          k: [0.1, 0.5, 0.9]
          sigma: [3e-6, 3e-5, 3e-4]
      together: {set: {alpha: 0.9, beta: 0.1, k: 0.9, sigma: [3e-6, 3e-5, 3e-4]}}
  two_strain:
    models: [two_strain]
    scenarios:
      resistant_alone: {set: {beta_r: 4e-7}}
      coexistence: {set: {beta_s: 3.9e-7, beta_r: 1.01e-7}, end_time: 800}
  tb_hiv:
    models: [tb_hiv]
  sir_vaccination:
    models: [sir_vaccination]
