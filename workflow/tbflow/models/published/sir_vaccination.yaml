# What the publication prints. Each computed figure is worked out afresh from the model file.
format: 1
notes:
  - en: The printed adjoint treats N as a constant. The one derived here lets it vary, as the equations do.
    id: Persamaan adjoin tercetak memperlakukan N sebagai konstanta. Persamaan yang diturunkan di sini membiarkan N berubah, sesuai dengan modelnya.
tables:
  - title: {en: The objective, id: Fungsi tujuan}
    reason:
      en: The weights are not printed. c1 = c2 = 1 is assumed, so the printed control curves cannot be matched.
      id: Bobot tidak dicetak. Diasumsikan c1 = c2 = 1, sehingga kurva kendali tercetak tidak dapat dicocokkan.
    figures:
      - {measure: objective, strategy: none, printed: {J: null}}
      - measure: objective
        strategy: u1+u2
        printed: {J: "30000"}
        tolerance: 0.05
        note:
          en: The printed figure is approximate, and is taken to agree within 5%.
          id: Angka tercetak merupakan perkiraan, dan dianggap sesuai jika selisihnya dalam 5%.
      - measure: r0
        printed: {all: null}
        note:
          en: With these values TB dies out under no control, which is why the best strategy lowers the objective by only 6%.
          id: Dengan nilai-nilai ini TB akan hilang tanpa kendali, sehingga strategi terbaik hanya menurunkan fungsi tujuan sebesar 6%.
