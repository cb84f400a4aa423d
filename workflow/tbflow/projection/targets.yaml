# The built-in sets of targets. Each entry has the keys of a target in config.yaml.
end_tb:
  - &incidence
    name: end_tb_incidence_2025
    observable: incidence
    per: 100000
    fall: 50
    base_year: 2015
    year: 2025
    source: WHO End TB Strategy
  - {<<: *incidence, name: end_tb_incidence_2030, fall: 80, year: 2030}
  - {<<: *incidence, name: end_tb_incidence_2035, fall: 90, year: 2035}
  - &deaths
    name: end_tb_deaths_2025
    observable: deaths
    fall: 75
    base_year: 2015
    year: 2025
    source: WHO End TB Strategy
  - {<<: *deaths, name: end_tb_deaths_2030, fall: 90, year: 2030}
  - {<<: *deaths, name: end_tb_deaths_2035, fall: 95, year: 2035}
indonesia:
  - name: indonesia_incidence_2030
    observable: incidence
    per: 100000
    max: 65
    year: 2030
    source: Perpres 67/2021
  - name: indonesia_deaths_2030
    observable: deaths
    per: 100000
    max: 6
    year: 2030
    source: Perpres 67/2021
  - name: indonesia_free_of_tb_2050
    observable: incidence
    per: 1000000
    max: 1
    year: 2050
    source: Assumed reading of "free of TB by 2050" (Permenkes 67/2016) as one case per million.
