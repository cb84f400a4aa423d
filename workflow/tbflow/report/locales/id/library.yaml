# The words of the library's models, targets and default config in Indonesian.
# Model-written.
TB in West Kalimantan, controlled by newborn vaccination and treatment.: TBC di Kalimantan Barat, dikendalikan dengan vaksinasi bayi baru lahir dan pengobatan.
? Model Penyebaran Penyakit TB dengan Prinsip Minimum Pontryagin (the available copy names no author).
: Model Penyebaran Penyakit TB dengan Prinsip Minimum Pontryagin (salinan yang tersedia tidak mencantumkan penulis).
? The weights are not printed. c1 = c2 = 1 is assumed, so the printed control curves cannot be matched.
: Bobotnya tidak tercetak. Diasumsikan c1 = c2 = 1, sehingga kurva kontrol yang tercetak tidak dapat dicocokkan.
The printed adjoint treats N as a constant; the one derived here does not.: Adjoin yang tercetak memperlakukan N sebagai konstanta; adjoin yang diturunkan di sini tidak.
people: orang
People ill at the start: Orang sakit pada awal
people/month: orang/bulan
Births: Kelahiran
1/month: 1/bulan
Natural death rate: Laju kematian alami
TB death rate: Laju kematian akibat TBC
Recovery rate: Laju kesembuhan
Transmission rate: Laju penularan
Weight of vaccination: Bobot vaksinasi
assumed: asumsi
Weight of treatment: Bobot pengobatan
Population at the start, relative to the paper's: Populasi awal, relatif terhadap artikel
Notifications per new case: Notifikasi per kasus baru
Newborn vaccination: Vaksinasi bayi baru lahir
Treatment: Pengobatan
TB in Semarang with vaccination and relapse, controlled by education and treatment.: TBC di Semarang dengan vaksinasi dan kekambuhan, dikendalikan dengan edukasi dan pengobatan.
Alhusna, Herdiana and Udjiani (2025), Universitas Diponegoro.: Alhusna, Herdiana, dan Udjiani (2025), Universitas Diponegoro.
thousand people: ribu orang
thousand people/month: ribu orang/bulan
Recruitment: Rekrutmen
Loss of vaccine protection: Hilangnya perlindungan vaksin
Loss of immunity after recovery: Hilangnya kekebalan setelah sembuh
Chance of infection on contact: Peluang terinfeksi saat kontak
The table prints 0.009; only 0.09 gives the printed results.: Tabel mencetak 0,009; hanya 0,09 yang memberikan hasil tercetak.
1/(thousand people month): 1/(ribu orang bulan)
Contact rate: Laju kontak
Vaccination rate: Laju vaksinasi
Relative risk of infection when vaccinated: Risiko relatif infeksi setelah divaksinasi
Relapse rate: Laju kambuh
Recovery rate without extra treatment: Laju kesembuhan tanpa pengobatan tambahan
Every printed run uses 0, though the table gives 0.0517.: Semua simulasi tercetak memakai 0, meski tabel memberikan 0,0517.
Weight of illness: Bobot kesakitan
Weight of education: Bobot edukasi
Education: Edukasi
TB in Indonesia with vaccination, treatment and relapse, in a growing population.: TBC di Indonesia dengan vaksinasi, pengobatan, dan kekambuhan, pada populasi yang bertambah.
Lestari, Widyaningsih and Sutanto (2021), BAREKENG 15(4), 667-674.: Lestari, Widyaningsih, dan Sutanto (2021), BAREKENG 15(4), 667-674.
1/year: 1/tahun
Birth rate: Laju kelahiran
Cure rate on treatment: Laju kesembuhan dalam pengobatan
Treatment rate: Laju pengobatan
The text prints 0.335; only 0.34953 gives the printed results.: Naskah mencetak 0,335; hanya 0,34953 yang memberikan hasil tercetak.
Notifications per person who starts treatment: Notifikasi per orang yang memulai pengobatan
TB and HIV coinfection, controlled by treating latent TB, active TB and HIV.: Koinfeksi TBC dan HIV, dikendalikan dengan pengobatan TBC laten, TBC aktif, dan HIV.
? Monita (2020), thesis, UIN Sunan Ampel Surabaya, after Rayhan (2017) and Bhunu et al. (2009).
: Monita (2020), skripsi, UIN Sunan Ampel Surabaya, mengikuti Rayhan (2017) dan Bhunu dkk. (2009).
? The available copy lacks the parameter table, S(0), the weights, the horizon and part of both forces of infection, so its figures cannot be reproduced. Every parameter here is assumed, as are the horizon of 10 years and N as the sum of all eleven classes.
: Salinan yang tersedia tidak memuat tabel parameter, S(0), bobot, rentang waktu, dan sebagian dari kedua daya infeksi, sehingga angkanya tidak dapat direproduksi. Semua parameter di sini adalah asumsi, begitu pula rentang waktu 10 tahun dan N sebagai jumlah kesebelas kelas.
? Condom use (u4) is the control that the thesis proposes as further work. No default strategy uses it.
: Penggunaan kondom (u4) adalah kontrol yang diusulkan skripsi itu untuk penelitian lanjutan. Tidak ada strategi bawaan yang memakainya.
TB: TBC
HIV: HIV
Susceptible people at the start: Orang rentan pada awal
People treated for HIV at the start: Orang dalam pengobatan HIV pada awal
people/year: orang/tahun
Contact rate for TB: Laju kontak TBC
Chance of TB infection on contact: Peluang terinfeksi TBC saat kontak
HIV transmission rate: Laju penularan HIV
Relative infectiousness with AIDS: Daya tular relatif dengan AIDS
Progression to active TB: Perkembangan menjadi TBC aktif
Relative progression with HIV: Perkembangan relatif dengan HIV
Relative progression with AIDS: Perkembangan relatif dengan AIDS
Natural recovery from TB: Kesembuhan alami dari TBC
Relative risk of TB by reinfection: Risiko relatif TBC akibat infeksi ulang
Relative risk of TB by reinfection with HIV: Risiko relatif TBC akibat infeksi ulang dengan HIV
Relative risk of TB by reinfection with AIDS: Risiko relatif TBC akibat infeksi ulang dengan AIDS
Relative risk of HIV with active TB: Risiko relatif HIV dengan TBC aktif
Relative risk of TB infection with AIDS: Risiko relatif infeksi TBC dengan AIDS
Progression to AIDS: Perkembangan menjadi AIDS
Relative progression to AIDS with latent TB: Perkembangan relatif menjadi AIDS dengan TBC laten
Relative progression to AIDS with active TB: Perkembangan relatif menjadi AIDS dengan TBC aktif
AIDS death rate: Laju kematian akibat AIDS
Relative AIDS death rate with active TB: Laju kematian relatif akibat AIDS dengan TBC aktif
Weight of latent TB with HIV: Bobot TBC laten dengan HIV
Weight of latent TB with AIDS: Bobot TBC laten dengan AIDS
Weight of active TB with HIV: Bobot TBC aktif dengan HIV
Weight of active TB with AIDS: Bobot TBC aktif dengan AIDS
Weight of treating latent TB: Bobot pengobatan TBC laten
Weight of treating active TB: Bobot pengobatan TBC aktif
Weight of treating HIV: Bobot pengobatan HIV
Weight of promoting condom use: Bobot promosi penggunaan kondom
Population at the start, relative to the thesis's: Populasi awal, relatif terhadap skripsi
Latent TB at the start, relative to the thesis's: TBC laten pada awal, relatif terhadap skripsi
Active TB at the start, relative to the thesis's: TBC aktif pada awal, relatif terhadap skripsi
HIV at the start, relative to the thesis's: HIV pada awal, relatif terhadap skripsi
Treatment of latent TB: Pengobatan TBC laten
Treatment of active TB: Pengobatan TBC aktif
Treatment of HIV: Pengobatan HIV
Condom use: Penggunaan kondom
? TB with fast and slow latency, reinfection, undiagnosed disease, treatment and relapse, in which being treated differs from being reported.
: TBC dengan fase laten cepat dan lambat, infeksi ulang, kasus yang belum terdiagnosis, pengobatan, dan kekambuhan, yang membedakan kasus diobati dari kasus dilaporkan.
Natural history after WHO's national model (Global TB Report 2024, HIV-negative).: Riwayat alamiah mengikuti model nasional WHO (Global TB Report 2024, HIV negatif).
? Without data, the values describe an assumed population of one million with a high burden.
: Tanpa data, nilainya menggambarkan populasi asumsi sebanyak satu juta orang dengan beban tinggi.
? There is no age structure, HIV or drug resistance; their effects are absorbed by fitted rates.
: Tidak ada struktur umur, HIV, atau resistansi obat; pengaruhnya terserap dalam laju hasil kalibrasi.
Infections caused by one untreated person among the uninfected: Infeksi yang ditimbulkan satu orang tak terobati di antara yang belum terinfeksi
Rate of starting treatment, whether reported or not: Laju memulai pengobatan, dilaporkan atau tidak
Notifications per person who starts treatment; above 1 means over-diagnosis: Notifikasi per orang yang memulai pengobatan; di atas 1 berarti diagnosis berlebih
Detection during the COVID-19 pandemic, relative to normal: Penemuan kasus selama pandemi COVID-19, relatif terhadap normal
Share of treatments completed: Proporsi pengobatan yang tuntas
assumed where there is no series; WHO's model has 75-95%: asumsi jika datanya tidak ada; model WHO memakai 75-95%
End of treatment: Berakhirnya pengobatan
WHO 2024: WHO 2024
TB death rate on treatment: Laju kematian akibat TBC dalam pengobatan
Fast progression to disease: Perkembangan cepat menjadi sakit
Fast to slow latency: Peralihan dari laten cepat ke laten lambat
Reactivation from slow latency: Reaktivasi dari laten lambat
Recovery without treatment: Kesembuhan tanpa pengobatan
TB death rate without treatment: Laju kematian akibat TBC tanpa pengobatan
Protection from reinfection: Perlindungan terhadap infeksi ulang
Relapse after completed treatment: Kambuh setelah pengobatan tuntas
Relapse after interruption or self-cure: Kambuh setelah putus berobat atau sembuh sendiri
Relapse in the long term: Kambuh dalam jangka panjang
End of the early risk of relapse: Berakhirnya risiko kambuh dini
assumed where there is no series: asumsi jika datanya tidak ada
Death rate from other causes: Laju kematian karena sebab lain
Population growth that births and deaths leave unexplained: Pertumbuhan penduduk yang tidak dijelaskan oleh kelahiran dan kematian
Share of newborns given BCG: Proporsi bayi baru lahir yang mendapat BCG
Protection by vaccine: Perlindungan vaksin
Mean notifications, which set the size of the epidemic: Rata-rata notifikasi kasus, yang menentukan besar epidemi
New cases a year at the start, relative to mean notifications: Kasus baru per tahun pada awal, relatif terhadap rata-rata notifikasi
New cases per person at the start: Kasus baru per penduduk pada awal
Risk of infection in earlier decades, relative to the start: Risiko infeksi pada dasawarsa sebelumnya, relatif terhadap awal
Share of transmission prevented among those reached: Proporsi penularan yang dicegah di antara yang terjangkau
Cases found by screening risk groups, relative to a perfect test at random: Kasus yang ditemukan lewat skrining kelompok berisiko, relatif terhadap tes sempurna secara acak
Share of courses that end the early risk of disease: Proporsi paket terapi yang mengakhiri risiko sakit dini
Share of interruptions prevented by support: Proporsi putus berobat yang dicegah oleh pendampingan
Share of those vaccinated after infancy who gain protection: Proporsi yang terlindungi di antara yang divaksinasi setelah masa bayi
US$: US$
Cost of treating a case: Biaya pengobatan satu kasus
MSH 2013, projected for Indonesia in 2014: MSH 2013, diproyeksikan untuk Indonesia tahun 2014
Cost of treating a multidrug-resistant case: Biaya pengobatan satu kasus TBC RO
Share of treatments that are for multidrug resistance: Proporsi pengobatan untuk TBC RO
Cost of educating a person for a year: Biaya edukasi per orang per tahun
Cost of screening a person, with confirmatory tests: Biaya skrining per orang, termasuk tes konfirmasi
Cost of preventive therapy per recent infection, with other contacts treated: Biaya terapi pencegahan per infeksi baru, termasuk kontak lain yang diobati
Cost of supporting a patient through treatment: Biaya pendampingan satu pasien selama pengobatan
Cost of vaccination per uninfected person, with doses given to others: Biaya vaksinasi per orang yang belum terinfeksi, termasuk dosis bagi yang lain
Coverage at which education costs twice as much at the margin: Cakupan saat biaya marginal edukasi menjadi dua kali lipat
Coverage at which screening costs twice as much at the margin: Cakupan saat biaya marginal skrining menjadi dua kali lipat
Coverage at which preventive therapy costs twice as much at the margin: Cakupan saat biaya marginal terapi pencegahan menjadi dua kali lipat
Coverage at which support costs twice as much at the margin: Cakupan saat biaya marginal pendampingan menjadi dua kali lipat
Coverage at which vaccination costs twice as much at the margin: Cakupan saat biaya marginal vaksinasi menjadi dua kali lipat
Share of people for whom a service is staffed even when nobody needs it: Proporsi penduduk yang tetap disiapkan layanannya meski tidak ada yang memerlukan
Disability weight of TB: Bobot disabilitas TBC
attributed to IHME; seen second-hand: dikutip dari IHME melalui sumber sekunder
years: tahun
Life lost with each death, before discounting: Tahun hidup yang hilang per kematian, sebelum diskonto
US$/DALY: US$/DALY
Willingness to pay for a DALY averted: Kesediaan membayar per DALY yang dicegah
Discount rate for costs and health: Tingkat diskonto biaya dan manfaat kesehatan
share of people: proporsi penduduk
Prevention education: Edukasi pencegahan
share of people screened a year: proporsi penduduk yang diskrining per tahun
Active case finding: Penemuan kasus aktif
share of recent infections treated a year: proporsi infeksi baru yang diterapi per tahun
Preventive therapy: Terapi pencegahan
share of patients: proporsi pasien
Treatment support: Pendampingan pengobatan
share of the unprotected vaccinated a year: proporsi yang belum terlindungi yang divaksinasi per tahun
Vaccination beyond infancy: Vaksinasi setelah masa bayi
Drug-susceptible and drug-resistant TB, with vaccination and isolation.: TBC sensitif obat (TBC SO) dan TBC resistan obat (TBC RO), dengan vaksinasi dan isolasi.
Mahdi and Prawoto (2026), Universitas Negeri Surabaya.: Mahdi dan Prawoto (2026), Universitas Negeri Surabaya.
R0 reaches 1 at beta_s = 3.6237e-7 and beta_r = 1.0062e-7; the text swaps the two.: R0 mencapai 1 pada beta_s = 3,6237e-7 dan beta_r = 1,0062e-7; naskahnya menukar keduanya.
The elasticity of the resistant strain's R0 to alpha2 is -0.1176; the text prints -0.018.: Elastisitas R0 TBC RO terhadap alpha2 adalah -0,1176; naskahnya mencetak -0,018.
? 'The text asks that both R0 exceed 1 for stable coexistence. The eigenvalues follow its existence condition instead: the susceptible strain''s R0 exceeds both 1 and the resistant strain''s.'
: 'Naskahnya mensyaratkan kedua R0 lebih dari 1 agar koeksistensi stabil. Nilai eigen justru mengikuti syarat eksistensinya: R0 TBC SO melebihi 1 sekaligus melebihi R0 TBC RO.'
susceptible: TBC SO
resistant: TBC RO
Share of recruits who are vaccinated: Proporsi individu baru yang divaksinasi
1/(people year): 1/(orang tahun)
Transmission of drug-susceptible TB: Penularan TBC SO
Transmission of drug-resistant TB: Penularan TBC RO
Progression to drug-susceptible disease: Perkembangan menjadi sakit TBC SO
Progression to drug-resistant disease: Perkembangan menjadi sakit TBC RO
Recovery from drug-susceptible TB: Kesembuhan dari TBC SO
Recovery from drug-resistant TB: Kesembuhan dari TBC RO
Recovery in isolation: Kesembuhan dalam isolasi
Isolation rate: Laju isolasi
Rate of acquiring resistance: Laju timbulnya resistansi
Death rate from drug-susceptible TB: Laju kematian akibat TBC SO
Death rate from drug-resistant TB: Laju kematian akibat TBC RO
TB death rate in isolation: Laju kematian akibat TBC dalam isolasi
Vaccinated and recovered people at the start, relative to the paper's: Orang yang divaksinasi dan sembuh pada awal, relatif terhadap artikel
Latent drug-susceptible TB at the start, relative to the paper's: TBC SO laten pada awal, relatif terhadap artikel
Latent resistant TB at the start, relative to the paper's: TBC RO laten pada awal, relatif terhadap artikel
Drug-susceptible disease at the start, relative to the paper's: Sakit TBC SO pada awal, relatif terhadap artikel
Resistant disease at the start, relative to the paper's: Sakit TBC RO pada awal, relatif terhadap artikel
WHO End TB Strategy: Strategi End TB WHO
Perpres 67/2021: Perpres 67/2021
Assumed reading of "free of TB by 2050" (Permenkes 67/2016) as one case per million.: 'Asumsi: "bebas TBC pada 2050" (Permenkes 67/2016) diartikan sebagai satu kasus per sejuta penduduk.'
Indonesia: Indonesia
Faster detection: Penemuan kasus lebih cepat
Faster treatment: Pengobatan lebih cepat
Less transmission: Penularan lebih rendah
Education and treatment in Semarang: Edukasi dan pengobatan di Semarang
With the table's recovery rate: Dengan laju kesembuhan dari tabel
Vaccination, treatment and relapse in Indonesia: Vaksinasi, pengobatan, dan kekambuhan di Indonesia
One change: Satu perubahan
All four changes: Keempat perubahan
Drug-susceptible and drug-resistant TB: TBC SO dan TBC RO
Resistant strain alone: Hanya TBC RO
Both strains persist: Kedua galur bertahan
TB and HIV coinfection: Koinfeksi TBC dan HIV
Vaccination and treatment in West Kalimantan: Vaksinasi dan pengobatan di Kalimantan Barat
