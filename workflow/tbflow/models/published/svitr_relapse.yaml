# What the publication prints. Each computed figure is worked out afresh from the model file.
format: 1
notes:
  - en: Trajectories here use RK4 at a step of one year, which reproduces the print. A fine step changes the main run by under 0.01%, and the runs with one change by under 2%.
    id: Lintasan di sini memakai RK4 dengan langkah satu tahun, yang menghasilkan kembali angka tercetak. Langkah yang halus mengubah simulasi utama kurang dari 0,01%, dan simulasi dengan satu perubahan kurang dari 2%.
tables:
  - title: {en: Parameters, id: Parameter}
    figures:
      - measure: parameter
        printed: {delta: "0.335"}
        reason:
          en: Only delta = 0.34953 gives the printed results, and it gives them to the person.
          id: Hanya delta = 0,34953 yang memberikan hasil tercetak, dan hasilnya sesuai hingga satuan orang.
      - measure: parameter
        printed: {beta: "1.100449"}
        reason:
          en: One equation has an extra digit. Elsewhere the paper has 1.00449.
          id: Satu persamaan kelebihan satu angka. Di bagian lain makalah tertulis 1,00449.
  - title: {en: The projection to 2050, id: Proyeksi hingga 2050}
    figures:
      - measure: value
        unchecked: true
        printed: {S: "337861279", V: "81330678", I: "426232", T: "383529", R: "6616591"}
      - {measure: value, set: {delta: 0.335}, printed: {I: null}}
      - {measure: value_at, of: I, unchecked: true, printed: {2021: "394951"}}
      - measure: peak_time
        unchecked: true
        printed: {I: "2021"}
        reason:
          en: The value printed for 2021 is right, but I is a little higher in 2019 and 2020.
          id: Nilai tercetak untuk 2021 benar, tetapi I sedikit lebih tinggi pada 2019 dan 2020.
      - measure: value_at
        of: I
        unchecked: true
        printed: {2018: null, 2019: null}
        note:
          en: These are the two held-out years. The paper starts I at the number notified in 2004; the numbers notified in 2018 and 2019 were 568,865 and 559,847.
          id: Ini adalah dua tahun yang disisihkan untuk pengujian. Makalah memulai I dari jumlah notifikasi 2004; jumlah notifikasi pada 2018 dan 2019 adalah 568.865 dan 559.847.
      - measure: r0
        printed: {all: null}
        note:
          en: No R0 is printed. This one is in proportions, and counts I, T and R as infected because R can relapse. Counting I alone gives 0.925, on the other side of the threshold.
          id: R0 tidak dicetak. Nilai ini dihitung dalam proporsi, dengan I, T, dan R sebagai terinfeksi karena R dapat kambuh. Jika hanya I yang dihitung, hasilnya 0,925, di sisi lain ambang batas.
  - title: {en: One change at a time, id: Satu perubahan setiap kali}
    figures:
      - &change
        measure: value_at
        of: I
        unchecked: true
        set: {alpha: 0.1}
        printed: {2010: "132469", 2020: "16566", 2030: "10775", 2050: "9559"}
        reason:
          en: One digit is most likely misprinted; the rest of the table agrees to the person.
          id: Satu angka kemungkinan besar salah cetak; bagian lain tabel sesuai hingga satuan orang.
      - {<<: *change, set: {alpha: 0.5}, printed: {2010: "13889", 2020: "2603", 2030: "2410", 2050: "2073"}}
      - {<<: *change, set: {alpha: 0.9}, printed: {2010: "6761", 2020: "1971", 2030: "1823", 2050: "1559"}}
      - {<<: *change, set: {beta: 0.1}, printed: {2010: "3460", 2020: "1409", 2030: "1299", 2050: "1109"}}
      - {<<: *change, set: {beta: 0.5}, printed: {2010: "22439", 2020: "4157", 2030: "3643", 2050: "3217"}}
      - {<<: *change, set: {beta: 0.9}, printed: {2010: "191095", 2020: "109064", 2030: "72861", 2050: "64858"}}
      - {<<: *change, set: {k: 0.1}, printed: {2010: "3652719", 2020: "45964137", 2030: "11078125", 2050: "3699367"}}
      - {<<: *change, set: {k: 0.5}, printed: {2010: "346930", 2020: "420712", 2030: "413934", 2050: "471228"}}
      - {<<: *change, set: {k: 0.9}, printed: {2010: "35457", 2020: "8518", 2030: "7621", 2050: "7265"}}
      - {<<: *change, set: {sigma: 3e-6}, printed: {2010: "328310", 2020: "319573", 2030: "209449", 2050: "68032"}}
      - {<<: *change, set: {sigma: 3e-5}, printed: {2010: "328364", 2020: "319987", 2030: "210342", 2050: "69623"}}
      - {<<: *change, set: {sigma: 3e-4}, printed: {2010: "328907", 2020: "324122", 2030: "219301", 2050: "85754"}}
  - title: {en: Four changes together, id: Empat perubahan sekaligus}
    figures:
      - &together
        measure: value
        unchecked: true
        set: {alpha: 0.9, beta: 0.1, k: 0.9, sigma: 3e-6}
        printed: {I: "0"}
      - {<<: *together, set: {alpha: 0.9, beta: 0.1, k: 0.9, sigma: 3e-5}, printed: {I: "5"}}
      - {<<: *together, set: {alpha: 0.9, beta: 0.1, k: 0.9, sigma: 3e-4}, printed: {I: "49"}}
      - <<: *together
        measure: first_below
        of: I
        printed: {0.5: "2047", 1: null}
        note:
          en: '"Free of TB in 2047" is the year in which I first rounds to 0. It is below one person some thirty years earlier.'
          id: '"Bebas TB pada 2047" adalah tahun pertama I dibulatkan menjadi 0. Nilainya sudah di bawah satu orang sekitar tiga puluh tahun sebelumnya.'
