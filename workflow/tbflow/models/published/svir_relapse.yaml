# What the publication prints. Each computed figure is worked out afresh from the model file.
format: 1
notes:
  - en: Time is in months, and compartments are in thousands of people.
    id: Waktu dalam bulan, dan kompartemen dalam ribuan orang.
tables:
  - title: {en: Parameters, id: Parameter}
    figures:
      - measure: parameter
        printed: {beta: "0.009"}
        reason:
          en: Only beta c = 0.00135, that is beta = 0.09, gives the printed results, so the table most likely has a zero too many.
          id: Hanya beta c = 0,00135, yaitu beta = 0,09, yang memberikan hasil tercetak, sehingga tabel kemungkinan besar kelebihan satu angka nol.
      - measure: parameter
        printed: {r: "0.0517"}
        reason:
          en: Every printed run, the one with no control included, follows r = 0. The library does the same.
          id: Semua simulasi tercetak, termasuk yang tanpa kendali, mengikuti r = 0. Pustaka model melakukan hal yang sama.
  - title: {en: The state after 60 months, id: Keadaan setelah 60 bulan}
    figures:
      - measure: value
        strategy: none
        printed: {S: "42.36", V: "46.21", I: "21.14", R: "0.00058"}
      - measure: value
        strategy: u1
        printed: {S: "81.54", V: "55.8", I: "0.05543", R: "0.00058"}
        reason:
          en: The two differ by under 1%, most likely through the sweep's step or stopping rule. The printed adjoint's signs do not affect u1 alone.
          id: Selisihnya di bawah 1%, kemungkinan besar karena ukuran langkah atau kriteria henti metode sweep. Tanda pada persamaan adjoin tercetak tidak memengaruhi u1 saja.
      - measure: value
        strategy: u2
        printed: {S: "81.71", V: "55.91", I: "0.06568", R: "0.01015"}
        reason:
          en: The printed adjoint has the opposite sign on its lambda4 terms, so this run is not the optimum. A sweep with those signs gives its printed peak of R but not this final state, for a reason that is not known.
          id: Persamaan adjoin tercetak memiliki tanda yang berlawanan pada suku-suku lambda4, sehingga simulasi ini bukan optimum. Metode sweep dengan tanda tersebut memberikan puncak R yang tercetak, tetapi bukan keadaan akhir ini, dan penyebabnya belum diketahui.
      - measure: value
        strategy: u1+u2
        printed: {S: "81.78", V: "55.94", I: "0.021", R: "0.0034"}
        reason: &adjoint
          en: >-
            The printed adjoint has the opposite sign on its lambda4 u2 term and on the whole lambda4 equation.
            A sweep with those signs gives the printed peaks of R and the printed final state of u1+u2. Its objectives are 44.0 (u2) and 31.5 (u1+u2), or 3.5 and 5.2 times the optimum.
          id: >-
            Persamaan adjoin tercetak memiliki tanda yang berlawanan pada suku lambda4 u2 dan pada seluruh persamaan lambda4.
            Metode sweep dengan tanda tersebut memberikan puncak R dan keadaan akhir u1+u2 yang tercetak. Nilai fungsi tujuannya 44,0 (u2) dan 31,5 (u1+u2), yaitu 3,5 dan 5,2 kali nilai optimum.
  - title: {en: The course of optimal control, id: Jalannya kendali optimal}
    figures:
      - measure: leaves_maximum
        strategy: u1
        printed: {u1: "41.9"}
        tolerance: 0.003
        note:
          en: These are one step apart. The computed figure is the last step at the maximum, and the printed one is the first below it.
          id: Selisihnya satu langkah. Angka hasil hitungan adalah langkah terakhir pada batas atas, sedangkan angka tercetak adalah langkah pertama di bawahnya.
      - {measure: peak, strategy: u2, printed: {R: "0.6143"}, reason: *adjoint}
      - {measure: peak, strategy: u1+u2, printed: {R: "0.5717"}, reason: *adjoint}
      - {measure: objective, strategy: u2, printed: {J: null}}
      - {measure: objective, strategy: u1+u2, printed: {J: null}}
  - title: {en: "The headline falls, and those with the table's recovery rate", id: "Penurunan utama, dan penurunan dengan laju kesembuhan pada tabel"}
    reason:
      en: The printed falls are against a city with no treatment at all (r = 0). With the table's r, far fewer people are ill under no control.
      id: Penurunan tercetak dihitung terhadap kota tanpa pengobatan sama sekali (r = 0). Dengan r pada tabel, jauh lebih sedikit orang yang sakit tanpa kendali.
    figures:
      - {measure: fall, strategy: u1, printed: {I: "99.7"}}
      - {measure: fall, strategy: u1+u2, printed: {I: "99.9"}}
      - {measure: value, strategy: none, set: {r: 0.0517}, printed: {I: null}}
      - {measure: fall, strategy: u1+u2, set: {r: 0.0517}, printed: {I: null}}
