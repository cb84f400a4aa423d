# What the publication prints. Each computed figure is worked out afresh from the model file.
format: 1
notes:
  - en: The thesis also compares itself with Rayhan's ten-class model. The available copy lacks that model's equations, so it is not in the library.
    id: Skripsi ini juga membandingkan hasilnya dengan model sepuluh kelas Rayhan. Salinan yang tersedia tidak memuat persamaan model tersebut, sehingga model itu tidak ada dalam pustaka.
tables:
  - title: {en: The final state under all three controls, id: Keadaan akhir dengan ketiga kendali}
    reason:
      en: >-
        The available copy lacks the parameter table, S(0), the weights, the horizon and part of both forces of infection. The computed figures rest on
        assumed values, so they cannot confirm or contradict the printed ones. In both, each coinfected class ends under 5 people.
      id: >-
        Salinan yang tersedia tidak memuat tabel parameter, S(0), bobot, rentang waktu, dan sebagian dari kedua laju infeksi. Angka hasil hitungan didasarkan pada
        nilai asumsi, sehingga tidak dapat membenarkan atau membantah angka tercetak. Pada keduanya, setiap kelas koinfeksi berakhir di bawah 5 orang.
    figures:
      - measure: value
        strategy: u1+u2+u3
        comparable: false
        printed: {E_T: "94", I_T: "3", R_T: "2073", I_H: "217", I_A: "99", E_TH: "3", E_TA: "1", I_TH: "0", I_TA: "0"}
