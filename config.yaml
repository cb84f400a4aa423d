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
    control: {until: 2035}

  # The published models, each on its own values.
  semarang:
    models: [svir_relapse]
  svitr_relapse:
    models: [svitr_relapse]
  two_strain:
    models: [two_strain]
  tb_hiv:
    models: [tb_hiv]
  sir_vaccination:
    models: [sir_vaccination]
