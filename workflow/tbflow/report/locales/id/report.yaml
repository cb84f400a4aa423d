# The report's own words in Indonesian, by their English text.
# Model-written.
? This rests on the model {model}, which did not beat the best simple baseline when tested on past years.
: Hasil ini bertumpu pada model {model}, yang tidak mengungguli pembanding sederhana terbaik saat diuji pada tahun-tahun lalu.
? This rests on the model {model}, which forecast past years no better than repeating last year's value.
: Hasil ini bertumpu pada model {model}, yang prakiraannya untuk tahun-tahun lalu tidak lebih baik daripada mengulang nilai tahun lalu.
This rests on the model {model}, and there is too little data to test its forecasts.: Hasil ini bertumpu pada model {model}, sedangkan datanya terlalu sedikit untuk menguji prakiraan model itu.
This rests on the model {model}, whose forecasts were not tested.: Hasil ini bertumpu pada model {model}, yang prakiraannya belum diuji.
'The fit of {model} needs caution: see its warnings under the fit.': 'Kalibrasi {model} perlu dibaca dengan hati-hati: lihat peringatan di bagian kecocokan model.'
'The fit of {model} is poor: do not rely on its figures.': 'Model {model} tidak cocok dengan data: angkanya jangan dijadikan pegangan.'
This rests on the values in the model file, which were not fitted to data.: Hasil ini bertumpu pada nilai dalam berkas model, yang tidak dikalibrasi dengan data.
On the present course, {part} of {whole} targets are met.: Jika keadaan berlanjut seperti sekarang, {part} dari {whole} target tercapai.
'{name} (assumed)': '{name} (asumsi)'
'{target}: met ({value}; needs {limit})': '{target}: tercapai ({value}; target {limit})'
'{target}: missed ({value}; needs {limit})': '{target}: tidak tercapai ({value}; target {limit})'
; chance of meeting it {chance}: ; peluang tercapai {chance}
Will the targets be met?: Apakah target akan tercapai?
The targets could not be judged.: Pencapaian target tidak dapat dinilai.
With no data on what the targets measure, this rests on assumptions.: Karena tidak ada data tentang besaran targetnya, hasil ini bertumpu pada asumsi.
'{target}: cannot be judged': '{target}: tidak dapat dinilai'
On the present course, every target judged here is met.: Jika keadaan berlanjut seperti sekarang, semua target yang dinilai di sini tercapai.
On the present course, no target judged here is met.: Jika keadaan berlanjut seperti sekarang, semua target yang dinilai di sini tidak tercapai.
'{value} in {period} (90% interval {span})': '{value} pada {period} (interval 90%: {span})'
The nearest forecast is {forecast}.: Prakiraan terdekat adalah {forecast}.
? By the model {model}, {first} people in 100,000 fell ill in {now}, and {second} will in {later} on the present course.
: Menurut model {model}, {first} dari 100.000 penduduk jatuh sakit pada {now}, dan {second} pada {later} jika keadaan tidak berubah.
With nothing changed, {who} goes from {start} to {end} over {length} {unit}.: Tanpa perubahan apa pun, {who} berubah dari {start} menjadi {end} dalam {length} {unit}.
Where is TB heading?: Ke mana arah TBC?
'{series} will probably rise, from {before} in {period} to about {forecast}.': '{series} diperkirakan naik, dari {before} pada {period} menjadi sekitar {forecast}.'
There is no forecast.: Tidak ada prakiraan.
'{series} will probably fall, from {before} in {period} to about {forecast}.': '{series} diperkirakan turun, dari {before} pada {period} menjadi sekitar {forecast}.'
'{series} may rise or fall: from {before} in {period} to about {forecast}.': '{series} bisa naik atau turun: dari {before} pada {period} menjadi sekitar {forecast}.'
the total of the infected compartments: jumlah seluruh kompartemen terinfeksi
the population: jumlah penduduk
under 1: kurang dari 1
There is too little data to test the forecast on past years.: Datanya terlalu sedikit untuk menguji prakiraan pada tahun-tahun lalu.
? 'Notifications are the people found and reported, not all who fall ill: they can rise because the programme improves.'
: 'Notifikasi kasus adalah orang yang ditemukan dan dilaporkan, bukan semua yang sakit: angkanya bisa naik karena program membaik.'
On past years, this forecast did not beat every simple baseline.: Pada tahun-tahun lalu, prakiraan ini tidak mengungguli semua pembanding sederhana.
Good: Baik
Caution: Hati-hati
Poor: Buruk
Series: Indikator
Period: Periode
Forecast (90% interval): Prakiraan (interval 90%)
A year before: Setahun sebelumnya
Change: Perubahan
Error on held-out years: Galat pada tahun uji
Beats the baselines: Mengungguli pembanding
'{part} of {whole}': '{part} dari {whole}'
Fit: Kecocokan
Targets met: Target tercapai
see cautions: lihat peringatan
Best strategy: Strategi terbaik
Failed: Gagal
With its intervals counted too, it beat all three simple baselines.: Jika intervalnya ikut dinilai, prakiraan ini mengungguli ketiga pembanding sederhana.
With its intervals counted too, it beat last year's value, but not the baseline {best}.: Jika intervalnya ikut dinilai, prakiraan ini lebih baik daripada nilai tahun lalu, tetapi tidak mengungguli pembanding {best}.
With its intervals counted too, it was no better than repeating last year's value.: Jika intervalnya ikut dinilai, prakiraan ini tidak lebih baik daripada mengulang nilai tahun lalu.
There are too few tests to judge its skill.: Pengujiannya terlalu sedikit untuk menilai ketepatannya.
'Its intervals have been too narrow: allow a wider margin than they show.': 'Selama ini intervalnya terlalu sempit: siapkan rentang yang lebih lebar daripada yang ditampilkan.'
Its intervals have been wider than they needed to be.: Selama ini intervalnya lebih lebar daripada yang diperlukan.
Repeating last year's value was off by {errors}.: Cara mengulang nilai tahun lalu meleset {errors}.
How far can it be trusted?: Seberapa jauh hasil ini dapat dipercaya?
'This study uses no data: it shows how the model behaves, and is no forecast.': 'Studi ini tidak memakai data: isinya menunjukkan perilaku model, bukan prakiraan.'
Nothing here was tested on held-out years.: Tidak ada hasil di sini yang diuji pada tahun yang disisihkan.
Its 90% intervals held the true value {share} of the time.: Interval 90%-nya memuat nilai sebenarnya pada {share} pengujian.
Of {whole} figures in the publication that were compared, {part} come out as printed.: Dari {whole} angka dalam publikasi yang dibandingkan, {part} sama dengan yang tercetak.
'Assumed, with no source: {names}.': 'Asumsi tanpa sumber: {names}.'
In {count} tests on past data, the forecast was off by {error} on average.: Dalam {count} pengujian pada data lampau, prakiraan rata-rata meleset {error}.
With {period} held out, it was off by {error}.: Saat data {period} disisihkan untuk uji, prakiraan meleset {error}.
Over {period} it averts {infections} infections, {share} of the total.: Selama {period}, strategi ini mencegah {infections} infeksi, yaitu {share} dari seluruhnya.
With a DALY valued at {worth}, the chance that this is the best choice is {chance}.: Dengan satu DALY dinilai {worth}, peluang strategi ini menjadi pilihan terbaik adalah {chance}.
Which strategy is best value?: Strategi mana yang paling sepadan dengan biayanya?
Over {period} it averts {cases} cases and {deaths} deaths.: Selama {period}, strategi ini mencegah {cases} kasus dan {deaths} kematian.
A DALY is valued at {worth}.: Satu DALY dinilai {worth}.
No strategy can be recommended.: Tidak ada strategi yang dapat direkomendasikan.
None of the strategies is worth its cost.: Tidak ada strategi yang sepadan dengan biayanya.
It saves {amount} in all.: Total penghematannya {amount}.
After savings on treatment, it costs {amount} in all.: Setelah dikurangi penghematan pengobatan, total biayanya {amount}.
The measures need about {amount} a year.: Kegiatannya memerlukan sekitar {amount} per tahun.
The best value comes from {strategy}.: Yang paling sepadan adalah {strategy}.
By the model's own objective, the best is {strategy}.: Menurut fungsi tujuan model, yang terbaik adalah {strategy}.
That is {price} for each healthy year (DALY) gained.: Itu setara dengan {price} per tahun hidup sehat (DALY) yang diperoleh.
The fit: Kalibrasi
The test on past years: Pengujian pada tahun-tahun lalu
The forecast: Prakiraan
The analysis: Analisis
The projection: Proyeksi
The export of equations: Ekspor persamaan
The search for the best plan: Pencarian rencana terbaik
The comparison of costs: Perbandingan biaya
? 'too little data: fitting {model} needs at least {needed} observations, and there are {count}. Add {more} more.'
: 'Data terlalu sedikit: kalibrasi {model} memerlukan sedikitnya {needed} pengamatan, sedangkan yang ada {count}. Tambahkan {more} lagi.'
? '{region}: a forecast needs {series} for at least {needed} whole {unit}s, and the data has {count}. Add {more} more, or widen `years`.'
: '{region}: prakiraan memerlukan data “{series}” sedikitnya {needed} {unit} penuh, sedangkan yang ada {count}. Tambahkan {more} lagi, atau perlebar `years`.'
? every value of "{series}" is zero, so it cannot set {name}, and there is no epidemic to fit. Use more years, or a larger region.
: Semua nilai “{series}” nol, sehingga {name} tidak dapat ditetapkan dan tidak ada epidemi untuk dikalibrasi. Pakai lebih banyak tahun atau wilayah yang lebih luas.
? '{model} can be fitted to {wanted}, but the data hold {found}. Name the series as the observable is named (`tbflow ingest --series NAME`), or add an observable for it.'
: '{model} dapat dikalibrasi dengan {wanted}, tetapi datanya memuat {found}. Beri indikator itu nama yang sama dengan besaran teramati (`tbflow ingest --series NAME`), atau tambahkan besaran teramati untuknya.'
'{stage} gave no result. Reason: {reason}': '{stage} tidak memberikan hasil. Alasan: {reason}'
'{label} (trillions)': '{label} (triliun)'
'{label} (billions)': '{label} (miliar)'
'{label} (millions)': '{label} (juta)'
'{label} (thousands)': '{label} (ribu)'
'{label} (log scale)': '{label} (skala log)'
All studies: Semua studi
TB modelling report: Laporan pemodelan TBC
January February March April May June July August September October November December: Januari Februari Maret April Mei Juni Juli Agustus September Oktober November Desember
Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec: Jan Feb Mar Apr Mei Jun Jul Agu Sep Okt Nov Des
'{number} trillion': '{number} triliun'
'{number} billion': '{number} miliar'
'{number} million': '{number} juta'
'{lower} to {upper}': '{lower} sampai {upper}'
'{others} and {last}': '{others} dan {last}'
under 1%: di bawah 1%
over 99%: di atas 99%
Case notifications: Notifikasi kasus
TB incidence: Insiden TBC
TB deaths: Kematian akibat TBC
Population: Jumlah penduduk
TB incidence with HIV: Insiden TBC-HIV
Drug-resistant TB incidence: Insiden TBC RO
Treatment success: Keberhasilan pengobatan
People treated successfully: Pasien yang berhasil diobati
Deaths during treatment: Kematian selama pengobatan
BCG coverage: Cakupan BCG
Birth rate: Angka kelahiran
Death rate: Angka kematian
New infections: Infeksi baru
Combined forecast (ensemble): Prakiraan gabungan (ensemble)
Last year's value (naive): Nilai tahun lalu (naive)
Average change continued (drift): Perubahan rata-rata diteruskan (drift)
Damped smoothing (ets): Pemulusan teredam (ets)
Robust trend (trend): Tren kekar (trend)
years: tahun
quarters: triwulan
months: bulan
weeks: minggu
days: hari
People a year: Orang per tahun
People a quarter: Orang per triwulan
People a month: Orang per bulan
People a week: Orang per minggu
People a day: Orang per hari
All measures together: Semua intervensi sekaligus
assumed: asumsi
prior assumed: prior asumsi
Year: Tahun
Share of the population: Proporsi penduduk
People: Orang
Today's programme: Program saat ini
No control: Tanpa kontrol
Time ({unit}): Waktu ({unit})
? The earlier forecast for the period to {day} was {forecast}, and {observed} were reported.
: Prakiraan terdahulu untuk periode hingga {day} adalah {forecast}, dan yang dilaporkan {observed}.
That is inside its interval.: Angka itu berada di dalam intervalnya.
What changed since the last data?: Apa yang berubah sejak data sebelumnya?
This is the first run, so there is nothing to compare with.: Ini laporan pertama, sehingga belum ada pembandingnya.
Reported: Dilaporkan
Inside the 90% interval: Di dalam interval 90%
'{count} series': '{count} indikator'
'New data for {period}: {series}.': 'Data baru untuk {period}: {series}.'
'Earlier values revised: {count}.': 'Nilai terdahulu yang direvisi: {count}.'
'Values removed: {count}.': 'Nilai yang dihapus: {count}.'
Only the bounds or sources of the data changed.: Hanya rentang atau sumber datanya yang berubah.
That is outside its interval.: Angka itu berada di luar intervalnya.
The preferred strategy of {model} is the same.: Strategi pilihan menurut {model} tetap sama.
The preferred strategy of {model} moved from “{before}” to “{after}”.: Strategi pilihan menurut {model} berubah dari “{before}” menjadi “{after}”.
'Nothing: this region''s data is as it was.': 'Tidak ada: data wilayah ini masih sama.'
Before: Sebelumnya
Now: Sekarang
Revised values: Nilai yang direvisi
The earlier forecast, against the data that has now arrived: Prakiraan terdahulu dibandingkan dengan data yang baru masuk
How the estimates moved: Pergeseran nilai estimasi
Changes since the last data: Perubahan sejak data sebelumnya
This region is new in the data.: Wilayah ini baru muncul dalam data.
Method: Metode
Period ending: Akhir periode
Model: Model
Parameter: Parameter
Value: Nilai
New values: Nilai baru
Removed values: Nilai yang dihapus
Provenance: Asal-usul hasil
Model {name}: Model {name}
? The random seed is {seed}. The file provenance.json, beside this report, has the date of the run, the full settings and every checksum.
: Benih bilangan acaknya {seed}. Berkas provenance.json di samping laporan ini memuat tanggal pemrosesan, seluruh pengaturan, dan semua checksum.
Checksums of the inputs: Checksum masukan
Software versions: Versi perangkat lunak
Input: Masukan
SHA-256, first digits: SHA-256, digit awal
Package: Paket
Version: Versi
No figure covers this time: Tidak ada angka untuk waktu ini
Far from the periods on either side: Jauh berbeda dari periode sebelum dan sesudahnya
Far below the periods before it, and may be incomplete: Jauh di bawah periode sebelumnya, dan mungkin belum lengkap
The year is not yet covered to its end: Data tahun ini belum sampai akhir tahun
Given as counts, but the values look like rates: Diberikan sebagai jumlah, tetapi nilainya tampak seperti rasio
Provisional figures, which may be revised: Angka sementara, yang masih dapat direvisi
Provisional figures were replaced by final ones: Angka sementara telah diganti dengan angka final
Replaced by a newer edition or a file of higher priority: Diganti oleh edisi yang lebih baru atau berkas berprioritas lebih tinggi
Two sources cover this time in different periods; it is counted once: Dua sumber mencakup waktu ini dengan periode berbeda; dihitung sekali saja
Joined from several files, and may jump where they meet: Digabung dari beberapa berkas, dan bisa melonjak di sambungannya
Both months and quarters were given; the fuller is used: Tersedia data bulanan dan triwulanan; yang lebih lengkap dipakai
A total differs from the sum of its parts: Total berbeda dari jumlah rinciannya
A part of the sum is missing, so the period has no figure: Ada rincian yang kosong, sehingga periode ini tidak memiliki angka
One sex has no row here, so the figure is the other's alone: Baris untuk salah satu jenis kelamin tidak ada, sehingga angkanya hanya dari yang lain
The values rise all through the year, and may be running totals: Nilainya terus naik sepanjang tahun, dan mungkin berupa angka kumulatif
Patients without a date were not counted: Pasien tanpa tanggal tidak dihitung
'{first} reported; {second} expected': dilaporkan {first}; diperkirakan {second}
total {first}; sum {second}: total {first}; jumlah rincian {second}
Data quality: Kualitas data
The files that were read: Berkas yang dibaca
The checks found no gap, outlier or incomplete period.: Pemeriksaan tidak menemukan data kosong, pencilan, atau periode yang belum lengkap.
Finding: Temuan
Detail: Rincian
File: Berkas
Values read: Nilai dibaca
Values used: Nilai dipakai
This study covers {count} regions.: Studi ini mencakup {count} wilayah.
Overview: Ikhtisar
'Regions where a step gave no result: {count}.': 'Wilayah dengan tahap yang tidak memberikan hasil: {count}.'
'Since the last data, regions changed: {changed}; added: {added}; removed: {removed}.': 'Sejak data sebelumnya, wilayah yang berubah: {changed}; ditambah: {added}; dihapus: {removed}.'
The regions: Daftar wilayah
New data: Data baru
Choose a heading to sort by it, and a region to see its report.: Pilih judul kolom untuk mengurutkan, dan nama wilayah untuk membuka laporannya.
Steps that gave no result, and why: Tahap yang tidak memberikan hasil, beserta alasannya
Region: Wilayah
Step: Tahap
Reason: Alasan
'Yes': Ya
The course of TB over time, with its uncertainty where that is known.: Perjalanan TBC dari waktu ke waktu, beserta ketidakpastiannya jika diketahui.
'Models: {names}': 'Model: {names}'
The data and its quality: Data dan kualitasnya
The model: Struktur model
Printed beside computed: Angka tercetak dan hasil hitung
Fit to the data: Kecocokan model dengan data
Parameters: Parameter
Forecast and its test: Prakiraan dan pengujiannya
R0, sensitivity and equilibria: R0, sensitivitas, dan titik kesetimbangan
Scenarios and targets: Skenario dan target
Control strategies: Strategi pengendalian
Cost and value: Biaya dan manfaat
Methods and limits: Metode dan keterbatasan
What has been reported, and the forecast.: Angka yang telah dilaporkan, beserta prakiraannya.
'Data: {period}': 'Data: {period}'
Incidence is the estimate of the model {name}.: Insiden merupakan estimasi model {name}.
'No data: the model’s own values': 'Tanpa data: nilai bawaan model'
The model's projection if nothing changes.: Proyeksi model jika tidak ada yang berubah.
'The population is closed: no one enters or leaves.': 'Populasi tertutup: tidak ada yang masuk atau keluar.'
Entries and exits balance, so the population is constant.: Yang masuk dan yang keluar seimbang, sehingga populasi tetap.
'The population is open: people enter and leave.': 'Populasi terbuka: ada yang masuk dan keluar.'
Outcome: Luaran
Lowest: Terendah
Highest: Tertinggi
Total Sobol index: Indeks Sobol total
Index: Indeks
Global sensitivity: Sensitivitas global
? All parameters varied at once, in {runs} runs, over the ranges in the table below. The total Sobol index is the share of the outcome's variance in which a parameter takes part; the partial rank correlation (PRCC) gives the direction.
: Semua parameter diubah serentak dalam {runs} simulasi, pada rentang di tabel bawah. Indeks Sobol total adalah bagian ragam luaran yang melibatkan suatu parameter; korelasi peringkat parsial (PRCC) menunjukkan arahnya.
Sobol indices and rank correlations of the parameters that matter most.: Indeks Sobol dan korelasi peringkat untuk parameter yang paling berpengaruh.
'Global sensitivity: ranges and indices': 'Sensitivitas global: rentang dan indeks'
? Without the dilution by population growth, which is what counts for the number of cases, the reproduction number is {r0}.
: Tanpa pengenceran oleh pertumbuhan penduduk, yaitu ukuran yang berlaku bagi jumlah kasus, bilangan reproduksinya {r0}.
R0 agrees with the stability of the disease-free state.: R0 sesuai dengan kestabilan keadaan bebas penyakit.
No flow can take a compartment below zero.: Tidak ada aliran yang dapat membuat kompartemen bernilai negatif.
Checks and conditions: Pemeriksaan dan syarat
First-order Sobol index: Indeks Sobol orde pertama
Brackets hold 95% intervals.: Angka dalam kurung adalah interval 95%.
In the long run it is at most {size}.: Dalam jangka panjang, jumlahnya paling banyak {size}.
Per cent: Persen
Per 1,000 people a year: Per 1.000 penduduk per tahun
Value in each period: Nilai tiap periode
Covers: Rentang waktu
Reported in: Dilaporkan per
Values: Banyak data
Series in the data: Indikator dalam data
people: orang
Newest period: Periode terbaru
Newest value: Nilai terbaru
Unit: Satuan
The data, with any bounds that its source gives.: Data, beserta rentang dari sumbernya jika ada.
The reported values over time.: Nilai yang dilaporkan dari waktu ke waktu.
On the frontier: Pada batas efisien
Tied with {other}: Setara dengan {other}
Dominated by {other}: Didominasi oleh {other}
Dominated by a mix of {other}: Didominasi oleh campuran {other}
'Did not converge: no optimum is shown': 'Tidak konvergen: optimum tidak ditampilkan'
'Failed: no optimum is shown': 'Gagal: optimum tidak ditampilkan'
Falls due before the plan starts: Tenggatnya sebelum rencana dimulai
Falls due after the plan ends: Tenggatnya setelah rencana berakhir
Deaths averted: Kematian yang dicegah
'{count} years': '{count} tahun'
Brackets hold 90% intervals.: Angka dalam kurung adalah interval 90%.
Net benefit, {money}: Manfaat bersih, {money}
Strategy: Strategi
Standing: Kedudukan
Target: Target
Verdict: Penilaian
Needed: Nilai target
Projected: Proyeksi
What each strategy averts: Yang dicegah oleh tiap strategi
Cost and value of each strategy: Biaya dan manfaat tiap strategi
Targets under each strategy: Target pada tiap strategi
Costs and effects that the advice rests on: Biaya dan efek yang mendasari rekomendasi
Each strategy is compared with “{baseline}”. The plans cover {period}.: Tiap strategi dibandingkan dengan “{baseline}”. Rencananya mencakup {period}.
best: terbaik
Share of infections averted: Proporsi infeksi yang dicegah
Infection-averted ratio: Rasio infeksi tercegah
Chance of being best: Peluang menjadi yang terbaik
? ICER is the extra cost for each unit of health gained over the next cheaper strategy on the frontier, and ACER the same over no further control. A negative cost is a saving. The infection-averted ratio is infections averted for each recovery.
: ICER adalah tambahan biaya per satuan manfaat kesehatan terhadap strategi lebih murah berikutnya pada batas efisien; ACER adalah ukuran yang sama terhadap keadaan tanpa intervensi tambahan. Biaya negatif berarti penghematan. Rasio infeksi tercegah adalah infeksi yang dicegah per kesembuhan.
Chance: Peluang
Note: Catatan
Meaning: Keterangan
Source: Sumber
Health and cost are discounted at {rate} a year.: Manfaat kesehatan dan biaya didiskonto {rate} per tahun.
Health for each size of budget: Manfaat kesehatan menurut besar anggaran
Assumptions: Asumsi
Disease-free: Bebas penyakit
Endemic: Endemik
No one left: Populasi habis
Other: Lainnya
No stable equilibrium: Tidak ada kesetimbangan stabil
Stable: Stabil
Unstable: Tidak stabil
Marginal: Marginal
R0 crosses 1: R0 melewati 1
Branches meet: Cabang bertemu
Fold: Titik lipat
Hopf point: Titik Hopf
'The bifurcation is forward: near R0 = 1, infection persists only above it.': 'Bifurkasinya maju: di sekitar R0 = 1, infeksi hanya bertahan di atas nilai itu.'
? 'The bifurcation is backward: infection can persist with R0 below 1, so bringing R0 just under 1 is not enough.'
: 'Bifurkasinya mundur: infeksi dapat bertahan meski R0 di bawah 1, sehingga menurunkan R0 sedikit di bawah 1 belum cukup.'
States are shares of the population.: Nilai berupa proporsi penduduk.
States are shares of the population, times its size at the start.: Nilai berupa proporsi penduduk dikalikan jumlah awalnya.
Equilibria as {name} changes.: Titik kesetimbangan saat {name} berubah.
Equilibria and their stability: Titik kesetimbangan dan kestabilannya
The state at each equilibrium: Keadaan pada tiap titik kesetimbangan
Present value: Nilai saat ini
Infected share of the population: Proporsi penduduk terinfeksi
People infected: Orang terinfeksi
Stable and unstable branches of equilibria along the parameter.: Cabang kesetimbangan yang stabil dan tidak stabil di sepanjang nilai parameter.
Bifurcation points: Titik bifurkasi
? Which equilibrium is stable, over {x} and {y}. Where a label names two, the starting state decides.
: Titik kesetimbangan yang stabil menurut {x} dan {y}. Jika label menyebut dua, keadaan awal yang menentukan.
A map of two parameters, coloured by the equilibrium that is stable.: Peta dua parameter, diwarnai menurut titik kesetimbangan yang stabil.
Equilibrium: Titik
Kind: Jenis
Strain: Galur
Stability: Kestabilan
Eigenvalues: Nilai eigen
Compartment: Kompartemen
Equilibria and bifurcation: Titik kesetimbangan dan bifurkasi
'{name} in closed form': Bentuk tertutup {name}
Bifurcation diagram: Diagram bifurkasi
'Coexistence: {names}': 'Koeksistensi: {names}'
Only {name}: Hanya {name}
Stable equilibrium: Kesetimbangan yang stabil
In units of {n} people.: Dalam satuan {n} orang.
one of a continuum: bagian dari kontinum
Forward-backward sweep: Sapuan maju-mundur
Direct (IPOPT): Langsung (IPOPT)
the cost is linear in a control: biaya linear terhadap suatu kontrol
a compartment is limited: ada kompartemen yang dibatasi
the final state is limited: keadaan akhir dibatasi
the sweep did not converge: sapuan tidak konvergen
as requested: sesuai permintaan
In total: Secara total
In each year: Tiap tahun
At every moment: Setiap saat
At the end: Pada akhir periode
Objective at the optimum: Fungsi tujuan pada optimum
Objective, plan by year: Fungsi tujuan, rencana tahunan
Gain given up, plan by year: Manfaat yang hilang, rencana tahunan
Gain given up, constant effort: Manfaat yang hilang, upaya tetap
Limit on: Batas pada
When: Kapan
time {time}: waktu {time}
Can be reached: Dapat dicapai
Iterations: Iterasi
Optimality residual: Residu optimalitas
Change on halving the step: Perubahan saat langkah dibagi dua
Starts that agree: Titik awal yang sepakat
Plans that an office could follow: Rencana yang dapat dijalankan dinas
The optimum beside simpler plans: Optimum dibandingkan dengan rencana yang lebih sederhana
Budgets and other limits: Anggaran dan batas lainnya
The cheapest way to reach the target: Cara termurah mencapai target
Evidence that these are optima: Bukti bahwa hasil ini optimal
Checks on each solution: Pemeriksaan tiap solusi
Objective, constant effort: Fungsi tujuan, upaya tetap
A lower objective is better. The gain is the fall from using no control.: Makin rendah fungsi tujuan, makin baik. Manfaat adalah penurunannya dari keadaan tanpa kontrol.
Iteration: Iterasi
Relative distance: Jarak relatif
The objective by iteration, as its distance from the final value.: Fungsi tujuan pada tiap iterasi, sebagai jaraknya dari nilai akhir.
For each strategy, the distance from the final objective at each iteration.: Jarak dari nilai akhir fungsi tujuan pada tiap iterasi, untuk tiap strategi.
Kept: Dipenuhi
Binding: Mengikat
Gain per unit eased: Manfaat per satuan pelonggaran
Extra cost: Tambahan biaya
Objective: Fungsi tujuan
Gap to the other method: Selisih dengan metode lain
Residuals, changes and gaps are relative to the objective.: Residu, perubahan, dan selisih dihitung relatif terhadap fungsi tujuan.
No; the value is the nearest possible: Tidak; nilai ini yang terdekat
Convergence: Konvergensi
Budget: Anggaran
The fit passes its checks.: Hasil kalibrasi lolos pemeriksaan.
The fit needs caution.: Hasil kalibrasi perlu dibaca dengan hati-hati.
The fit is poor.: Model tidak cocok dengan data.
Data minus model, in standard deviations: Data dikurangi model, dalam simpangan baku
Mean error: Galat rata-rata
Within the source's bounds: Di dalam rentang sumber
Data: Data
Fitted model: Model terkalibrasi
95% interval: Interval 95%
? The model beside the data. Bars are the source's own bounds; the band is the uncertainty of the model, without the noise of reporting. Counts for periods shorter than a year are drawn as yearly rates.
: Model dibandingkan dengan data. Garis tegak adalah rentang dari sumber data; pita adalah ketidakpastian model, tanpa derau pelaporan. Jumlah untuk periode kurang dari setahun digambar sebagai angka yang disetahunkan.
The fitted curve and its interval beside the data, over time.: Kurva hasil kalibrasi dan intervalnya, bersama data, dari waktu ke waktu.
Residuals. They should scatter about zero without runs, mostly between −2 and 2.: Residu. Seharusnya tersebar di sekitar nol tanpa pola, sebagian besar antara −2 dan 2.
The standardised residuals of each series over time.: Residu baku tiap indikator dari waktu ke waktu.
? It sets {values} values from {points} observations, {period}. Of {starts} starting points, {agreeing} reached the best fit and {failed} failed.
: Kalibrasi menetapkan {values} nilai dari {points} pengamatan, {period}. Dari {starts} titik awal, {agreeing} mencapai hasil terbaik dan {failed} gagal.
A close fit does not by itself make a good forecast.: Model yang cocok dengan data belum tentu menghasilkan prakiraan yang baik.
Closeness of the fit: Tingkat kecocokan
The time step is small enough.: Langkah waktunya cukup kecil.
Pattern in the residuals: Residu berpola
Residuals: Residu
Scores on the held-out years: Skor pada tahun yang disisihkan untuk uji
Scores from every starting point in the last ten years: Skor dari semua titik awal dalam sepuluh tahun terakhir
Scores from every starting point: Skor dari semua titik awal
Beats every baseline: Mengungguli semua pembanding
Beats repeating last year's value, but not every baseline: Lebih baik daripada mengulang nilai tahun lalu, tetapi tidak mengungguli semua pembanding
No better than repeating last year's value: Tidak lebih baik daripada mengulang nilai tahun lalu
Too few past forecasts to judge: Prakiraan lampau terlalu sedikit untuk dinilai
Not tested: Tidak diuji
End of the data seen: Akhir data yang dipakai
Each method: Tiap metode
Forecasts: Banyak prakiraan
Inside the 50% interval: Di dalam interval 50%
50% interval: Interval 50%
90% interval: Interval 90%
Forecast: Prakiraan
Forecasts made with the data up to {day} only, beside what was then reported.: Prakiraan yang dibuat hanya dengan data hingga {day}, dibandingkan dengan angka yang kemudian dilaporkan.
The forecast for the held-out periods, beside the reported values.: Prakiraan untuk periode uji, bersama nilai yang dilaporkan.
'Forecast: {series}': 'Prakiraan: {series}'
What the combined forecast is made of: Susunan prakiraan gabungan
? To test the forecast, every method was given only the data up to a past date, and its forecast was compared with what was reported afterwards. Three simple baselines (naive, drift and ets) show what can be had without any model of TB.
: Untuk menguji prakiraan, tiap metode hanya diberi data hingga suatu tanggal di masa lalu, lalu prakiraannya dibandingkan dengan angka yang dilaporkan sesudahnya. Tiga pembanding sederhana (naive, drift, dan ets) menunjukkan apa yang dapat dicapai tanpa model TBC.
Verdict on each method: Penilaian tiap metode
Bias: Bias
? 'MAE and MAPE are the mean absolute error, in people and in per cent. Bias is the mean log of forecast over reported. WIS is the weighted interval score on the log scale: lower is better, and a ratio under 1 beats that baseline.'
: 'MAE dan MAPE adalah rata-rata galat mutlak, dalam orang dan dalam persen. Bias adalah rata-rata log rasio prakiraan terhadap laporan. WIS adalah skor interval berbobot pada skala log: makin rendah makin baik, dan rasio di bawah 1 berarti mengungguli pembanding itu.'
Weight: Bobot
The weights are learned only from forecasts whose outcome was already known.: Bobot hanya dipelajari dari prakiraan yang hasilnya sudah diketahui.
? Each model is fitted by weighted least squares from several starting points, with flows added up over each reporting period. Intervals come from profile likelihoods, and a bootstrap gives the draws that carry uncertainty into every later result.
: Tiap model dikalibrasi dengan kuadrat terkecil berbobot dari beberapa titik awal, dengan aliran dijumlahkan per periode pelaporan. Interval berasal dari profil likelihood, dan bootstrap menghasilkan sampel yang membawa ketidakpastian ke semua hasil berikutnya.
? The forecast combines the models with statistical methods. Each is fitted afresh at every past starting point, without any later data, and scored on what followed.
: Prakiraan menggabungkan model dengan metode statistik. Masing-masing dikalibrasi ulang pada tiap titik awal di masa lalu, tanpa data sesudahnya, lalu dinilai terhadap apa yang kemudian terjadi.
? R0 is the spectral radius of the next-generation matrix, derived from the model's flows. Stability is read from the eigenvalues of the Jacobian.
: R0 adalah radius spektral matriks generasi berikutnya, yang diturunkan dari aliran dalam model. Kestabilan dibaca dari nilai eigen matriks Jacobi.
? Optimal plans follow from Pontryagin's principle, with the adjoint derived from the model, or from a direct method where a sweep cannot serve. A solve that did not converge is never shown as an optimum.
: Rencana optimal diperoleh dari prinsip Pontryagin, dengan adjoin yang diturunkan dari model, atau dari metode langsung jika sapuan tidak memadai. Solusi yang tidak konvergen tidak pernah ditampilkan sebagai optimum.
? Each plan is compared with using no further control, on the same draws. A strategy is dominated if another, or a mix of two others, gives more health for less.
: Tiap rencana dibandingkan dengan keadaan tanpa intervensi tambahan, pada sampel yang sama. Suatu strategi didominasi jika strategi lain, atau campuran dua strategi lain, memberi manfaat lebih besar dengan biaya lebih kecil.
? WHO's figures for incidence and deaths are themselves estimates, and are revised with hindsight. Where they were used, tests on past years had a little help from that.
: Angka insiden dan kematian dari WHO juga merupakan estimasi, dan direvisi surut. Jika angka itu dipakai, pengujian pada tahun-tahun lalu sedikit terbantu oleh revisi tersebut.
? Notifications move with case finding and reporting as well as with disease. A shock such as a pandemic, or a change in the reporting system, cannot be foreseen.
: Notifikasi kasus dipengaruhi penemuan kasus dan pelaporan, bukan hanya penyakitnya. Guncangan seperti pandemi atau perubahan sistem pelaporan tidak dapat diramalkan.
? Projections reach much further ahead than any forecast that was tested. They say what follows from the model, and are not predictions.
: Proyeksi menjangkau jauh melampaui prakiraan yang telah diuji. Proyeksi menunjukkan akibat dari model, bukan ramalan.
? The ranking of strategies rests on what each control is taken to cost and to achieve. Replace assumed values with local ones before deciding on a budget.
: Peringkat strategi bergantung pada anggapan tentang biaya dan efek tiap intervensi. Ganti nilai asumsi dengan angka setempat sebelum menetapkan anggaran.
? A model is a simplification, in which everyone in a compartment is alike. Its intervals do not cover the chance that the model itself is wrong.
: Model adalah penyederhanaan, yang menganggap semua orang dalam satu kompartemen sama. Intervalnya tidak mencakup kemungkinan bahwa modelnya sendiri keliru.
Limits: Keterbatasan
Determined by the data: Ditentukan oleh data
Bounded on one side only: Hanya terbatas di satu sisi
Not bounded by the data: Tidak dibatasi oleh data
Known only in combination with others: Hanya diketahui bersama parameter lain
No effect on the fit: Tidak memengaruhi kalibrasi
Rests on its prior: Bertumpu pada prior
Not examined: Tidak diperiksa
at the end of the data: pada akhir data
at its furthest from normal: saat paling jauh dari normal
'From the data: {series}': 'Dari data: {series}'
No unit: Tanpa satuan
95% interval, from the data: Interval 95%, dari data
95% interval, with priors: Interval 95%, dengan prior
Computed points: Titik yang dihitung
Profile: Profil
95% threshold: Ambang 95%
Rise in χ²: Kenaikan χ²
Fitted parameters: Parameter hasil kalibrasi
Parameters that the fit lets change over time.: Parameter yang boleh berubah menurut waktu dalam kalibrasi.
The parameter's fitted value over time.: Nilai parameter hasil kalibrasi dari waktu ke waktu.
? Profile likelihoods. The 95% interval is where a curve stays under the threshold; one that never crosses it is not bounded by the data on that side.
: Profil likelihood. Interval 95% adalah bagian kurva di bawah ambang; kurva yang tidak pernah melewatinya tidak dibatasi oleh data di sisi itu.
How much worse the fit becomes as the parameter moves from its best value.: Seberapa jauh kecocokan memburuk saat parameter menjauh dari nilai terbaiknya.
What the data says: Menurut data
Prior range: Rentang prior
? The first interval is by profile likelihood, and is left empty where the data cannot give one. The second is the spread of the draws that the projections use.
: Interval pertama berasal dari profil likelihood, dan dikosongkan jika data tidak dapat memberikannya. Interval kedua adalah sebaran sampel yang dipakai dalam proyeksi.
Parameters that are not fitted: Parameter yang tidak dikalibrasi
Values in the model file: Nilai dalam berkas model
on a bound: pada batas
'No': Tidak
Case: Kasus
Quantity: Besaran
Printed: Tercetak
Computed: Hasil hitung
Agree: Sesuai
below this value: di bawah nilai ini
above this value: di atas nilai ini
'R0 is {r0}, above 1: infection can sustain itself.': 'R0 sebesar {r0}, di atas 1: penularan dapat terus berlangsung.'
Effective reproduction number: Bilangan reproduksi efektif
'R0 is {r0}: the data cannot tell on which side of 1 it lies.': 'R0 sebesar {r0}: data tidak dapat memastikan apakah di atas atau di bawah 1.'
'R0 is {r0}, below 1: a few cases cannot start an epidemic.': 'R0 sebesar {r0}, di bawah 1: beberapa kasus tidak dapat memicu epidemi.'
Elasticities of {name}: Elastisitas {name}
Raises R0: Menaikkan R0
Lowers R0: Menurunkan R0
Elasticity: Elastisitas
Where R0 crosses 1: Nilai yang membuat R0 melewati 1
Overall: Keseluruhan
Threshold of 1: Ambang 1
The effective reproduction number, which allows for those no longer susceptible.: Bilangan reproduksi efektif, yang memperhitungkan orang yang tidak lagi rentan.
The effective reproduction number over time, beside the threshold of 1.: Bilangan reproduksi efektif dari waktu ke waktu, bersama ambang 1.
'Elasticities: the per cent change in R0 when a parameter rises by one per cent.': 'Elastisitas: persentase perubahan R0 jika suatu parameter naik satu persen.'
Bars for the parameters that move R0 most, largest first.: Diagram batang parameter yang paling memengaruhi R0, mulai dari yang terbesar.
R0 = 1 at: R0 = 1 pada
R0 is under 1: R0 kurang dari 1
One parameter is changed at a time.: Parameter diubah satu per satu.
The range is a 90% interval.: Rentangnya adalah interval 90%.
'By strain: {values}.': 'Per galur: {values}.'
'For the strain {name}:': 'Untuk galur {name}:'
The formula takes {values}.: Rumus ini memakai {values}.
New infections per infection: Infeksi baru per infeksi
Compartment {name}: Kompartemen {name}
Model's projection: Proyeksi model
'{quantity} per {people}': '{quantity} per {people}'
the start: awal
Scenarios, and where each ends: Skenario dan hasil akhirnya
The model's projection under each scenario.: Proyeksi model pada tiap skenario.
End of the data: Akhir data
Scenario: Skenario
From: Mulai
The last columns are the people in each compartment at the end of the run.: Kolom-kolom terakhir adalah jumlah orang di tiap kompartemen pada akhir simulasi.
The projected course over time.: Proyeksi dari waktu ke waktu.
A band may run off the top.: Pita dapat melampaui batas atas gambar.
Effort: Upaya
People in each compartment at the end: Jumlah orang di tiap kompartemen pada akhir periode
The optimal effort over time, for each strategy that uses the control.: Upaya optimal dari waktu ke waktu, untuk tiap strategi yang memakai kontrol itu.
One curve of effort over time for each strategy.: Satu kurva upaya menurut waktu untuk tiap strategi.
The compartments under each strategy's optimal plan.: Kompartemen pada rencana optimal tiap strategi.
The size of the compartment over time, one curve for each strategy.: Besar kompartemen dari waktu ke waktu, satu kurva untuk tiap strategi.
'Plan by year: {strategy}': 'Rencana tahunan: {strategy}'
Constant effort: Upaya tetap
The effort on each control, constant within a year.: Besar upaya tiap kontrol, tetap sepanjang satu tahun.
Terms used in the equations: Suku yang dipakai dalam persamaan
Objective to be minimised: Fungsi tujuan yang diminimumkan
Constraints: Kendala
Hamiltonian: Fungsi Hamilton
Adjoint system: Sistem adjoin
Transversality conditions: Syarat transversalitas
Control law: Kontrol optimal
Switching functions: Fungsi peralihan
Stationarity conditions: Syarat stasioner
The folder {folder} has these as LaTeX and SBML.: Folder {folder} memuat semuanya dalam format LaTeX dan SBML.
Controls: Daftar kontrol
Control: Kontrol
? How people move between compartments. Orange boxes are infected and orange arrows are new infections; grey arrows enter or leave the population.
: Perpindahan orang antarkompartemen. Kotak jingga adalah kelompok terinfeksi dan panah jingga adalah infeksi baru; panah abu-abu masuk ke atau keluar dari populasi.
Flow diagram of the compartments {names}.: Diagram alir kompartemen {names}.
Equations: Persamaan
Met: Tercapai
Missed: Tidak tercapai
Unknown: Tidak diketahui
None needed: Tidak perlu
No value within its bounds is enough: Tidak ada nilai dalam batasnya yang mencukupi
The target falls due before a change could start: Tenggat target jatuh sebelum perubahan dapat dimulai
It has no effect on this target: Tidak berpengaruh pada target ini
Could not be computed: Tidak dapat dihitung
'{quantity} down {amount}% from {base} by {when}': '{quantity} turun {amount}% dari {base} pada {when}'
'{change}, starting {day}': '{change}, mulai {day}'
“Not in sight” means not by the end of the projection.: “Belum tampak” berarti belum tercapai hingga akhir proyeksi.
'{quantity} at most {amount} by {when}': '{quantity} paling tinggi {amount} pada {when}'
'{quantity} at least {amount} by {when}': '{quantity} paling rendah {amount} pada {when}'
Not in sight: Belum tampak
'{when}, but not for good': '{when}, tetapi tidak bertahan'
Multiply by {factor}: Dikalikan {factor}
From {now} to {new}: Dari {now} menjadi {new}
Reached in: Tercapai pada
Present course: Keadaan saat ini berlanjut
No change: Tanpa perubahan
Targets, with nothing changed: Target, jika tidak ada perubahan
Targets under each scenario: Target pada tiap skenario
The smallest change that would meet each target: Perubahan terkecil untuk mencapai tiap target
Change needed: Perubahan yang diperlukan
Nearest it comes: Capaian terdekat
DALYs averted: DALY yang dicegah
Cases averted: Kasus yang dicegah
Infections averted: Infeksi yang dicegah
Cost in the objective's units: Biaya dalam satuan fungsi tujuan
The frontier joins the strategies that no other, nor any mix, beats.: Batas efisien menghubungkan strategi yang tidak dikalahkan oleh strategi lain atau campurannya.
Cost against health gained: Biaya terhadap manfaat kesehatan
Willingness to pay for a DALY, {money}: Kesediaan membayar per DALY, {money}
Spending a year, in the objective's units: Belanja per tahun, dalam satuan fungsi tujuan
Low value: Nilai rendah
High value: Nilai tinggi
Frontier: Batas efisien
Each strategy's cost against the health that it gains, with the frontier.: Biaya tiap strategi terhadap manfaat kesehatannya, beserta batas efisien.
Threshold (assumed): Ambang (asumsi)
Threshold: Ambang
'Acceptability curves: the share of draws in which each strategy is the best value.': 'Kurva penerimaan: proporsi sampel yang menempatkan tiap strategi sebagai yang paling sepadan.'
Each strategy's chance of being best, as the willingness to pay rises.: Peluang tiap strategi menjadi yang terbaik seiring naiknya kesediaan membayar.
Spending a year, {money}: Belanja per tahun, {money}
Best use of the budget: Pemakaian anggaran terbaik
The optimal plan: Rencana optimal
What each size of budget can buy, and how the best mix of controls shifts with it.: Hasil yang dapat diperoleh dengan tiap besar anggaran, dan pergeseran bauran intervensi terbaiknya.
The result at each yearly budget.: Hasil pada tiap besar anggaran tahunan.
At its low value: Pada nilai rendah
At its high value: Pada nilai tinggi
The net benefit of the best strategy ({strategy}) as each value is changed alone.: Manfaat bersih strategi terbaik ({strategy}) saat nilai diubah satu per satu.
Bars for the values that move the net benefit most, widest first.: Diagram batang nilai yang paling memengaruhi manfaat bersih, mulai dari yang terlebar.
Does the best strategy change with the assumptions?: Apakah strategi terbaik berubah jika asumsinya berubah?
Net cost, {money}: Biaya bersih, {money}
Cases and deaths in each year under each strategy, not discounted.: Kasus dan kematian per tahun pada tiap strategi, tanpa diskonto.
The yearly number of people, one curve for each strategy.: Jumlah orang per tahun, satu kurva untuk tiap strategi.
Best at the low value: Terbaik pada nilai rendah
Best at the high value: Terbaik pada nilai tinggi
Acceptability: Kurva penerimaan
Health gained: Manfaat kesehatan
The best mix: Bauran terbaik
One-way sensitivity: Sensitivitas satu arah
Faint dots are the draws.: Titik samar adalah sampel.
Mean effort: Upaya rata-rata
'{column}: lower': '{column}: batas bawah'
'{column}: upper': '{column}: batas atas'
'{column}: note': '{column}: catatan'
? Made by tbflow. These are a model's estimates, and support a decision without replacing the judgement of those who know the programme.
: Dibuat dengan tbflow. Angka di sini adalah estimasi model, yang membantu pengambilan keputusan tanpa menggantikan pertimbangan pengelola program.
Find a region: Cari wilayah
Details: Selengkapnya
Cautions: Peringatan
More cautions ({count}): Peringatan lain ({count})
Contents: Daftar isi
All tables, as a workbook (xlsx): Semua tabel dalam satu berkas Excel (xlsx)
Back to the top: Kembali ke atas
