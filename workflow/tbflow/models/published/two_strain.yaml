# What the publication prints. Each computed figure is worked out afresh from the model file.
format: 1
tables:
  - title: {en: Reproduction numbers and stable equilibria, id: Bilangan reproduksi dan titik kesetimbangan stabil}
    figures:
      - {measure: r0, printed: {susceptible: "0.043325", resistant: "0.062114"}}
      - {measure: equilibrium, printed: {S: "18243859.6", V: "1756140.4"}}
      - {measure: r0, set: {beta_r: 4e-7}, printed: {susceptible: "0.043325", resistant: "3.975268"}}
      - measure: equilibrium
        set: {beta_r: 4e-7}
        printed: {S: "4589341.1", V: "1756140.4", E_r: "7177870.0", I_r: "778105.2", Q: "370526.3", R: "1125190.1"}
      - measure: r0
        set: {beta_s: 3.9e-7, beta_r: 1.01e-7}
        printed: {susceptible: "1.076238", resistant: "1.003755"}
      - measure: equilibrium
        set: {beta_s: 3.9e-7, beta_r: 1.01e-7}
        printed:
          {S: "16951505", V: "1756140.4", E_s: "1107275.9", E_r: "58524.06", I_s: "15576.36", I_r: "6802.33", Q: "3239.21", R: "57519.34"}
  - title: {en: Elasticities, id: Elastisitas}
    figures:
      - measure: elasticity
        of: susceptible
        printed:
          {A: "1", beta_s: "1", xi_s: "0.7527", k: "0.0844", theta: "-0.0963", theta1: "-0.9174", Omega: "-0.0214", alpha1: "-0.0183", mu: "-1.8799"}
      - measure: elasticity
        of: resistant
        printed:
          {A: "1", beta_r: "1", xi_r: "0.3518", k: "0.0844", theta: "-0.0963", sigma: "-0.4202", theta2: "-0.4034", alpha2: "-0.018", mu: "-1.4950"}
        reason:
          en: This is most likely a misprint of -0.118. The elasticity is -alpha2 / (alpha2 + mu + theta2 + sigma).
          id: Ini kemungkinan besar salah cetak dari -0,118. Elastisitasnya adalah -alpha2 / (alpha2 + mu + theta2 + sigma).
  - title: {en: Where R0 reaches 1, id: Nilai saat R0 mencapai 1}
    figures:
      - measure: threshold
        of: susceptible
        printed: {beta_s: "1.0062e-7"}
        reason: &swapped
          en: Both values are right, and the text gives each under the other's name.
          id: Kedua nilai benar, tetapi namanya tertukar di dalam teks.
      - {measure: threshold, of: resistant, printed: {beta_r: "3.6237e-7"}, reason: *swapped}
  - title: {en: When the strains coexist, id: Kapan kedua galur hidup berdampingan}
    reason:
      en: >-
        The text asks that both R0 exceed 1 for stable coexistence. The eigenvalues follow its existence condition instead: the susceptible strain's R0 exceeds
        both 1 and the resistant strain's. In the first case both persist although one R0 is below 1. In the second both R0 exceed 1, and the resistant strain alone is stable.
      id: >-
        Teks mensyaratkan kedua R0 melebihi 1 agar koeksistensi stabil. Nilai eigen justru mengikuti syarat eksistensinya: R0 galur sensitif obat melebihi
        1 dan melebihi R0 galur resistan. Pada kasus pertama keduanya bertahan meskipun salah satu R0 di bawah 1. Pada kasus kedua, kedua R0 melebihi 1, dan hanya galur resistan yang stabil.
    figures:
      - {measure: r0, set: {beta_s: 3.9e-7, beta_r: 5e-8}, printed: {susceptible: null, resistant: null}}
      - {measure: equilibrium, set: {beta_s: 3.9e-7, beta_r: 5e-8}, printed: {I_s: null, I_r: null}}
      - {measure: r0, set: {beta_s: 3.9e-7, beta_r: 4e-7}, printed: {susceptible: null, resistant: null}}
      - {measure: equilibrium, set: {beta_s: 3.9e-7, beta_r: 4e-7}, printed: {I_s: null, I_r: null}}
