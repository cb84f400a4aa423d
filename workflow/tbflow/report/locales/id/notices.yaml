# Warnings and explanations in Indonesian, by their code.
# Model-written.
nothing_to_vary: 'Tidak ada sensitivitas global: tidak ada parameter yang memiliki rentang.'
no_bifurcation_parameter: 'Tidak ada diagram bifurkasi: tidak ada parameter pengali penularan, dan tidak ada parameter lain yang ditunjuk untuk diubah.'
no_r0_formula: '{name} hanya diberikan sebagai angka: tidak ditemukan rumus yang cukup ringkas.'
r0_draws_lacking: '{count} dari {draws} sampel tidak memiliki R0 berhingga, sehingga tidak masuk dalam intervalnya.'
run_failed: 'Tidak ada bilangan reproduksi efektif: model tidak dapat disimulasikan sampai selesai.'
backward_bifurcation: 'Bifurkasi terhadap {name} bersifat mundur: penyakit dapat bertahan meski R0 di bawah 1, hingga R0 = {r0:.4g}.'
branches_incomplete: Tidak semua cabang terhadap {name} dapat ditelusuri sampai ujungnya.
backward_beyond_range: 'Bifurkasi terhadap {name} bersifat mundur: penyakit dapat bertahan meski R0 di bawah 1, dan cabangnya tidak melipat dalam rentang yang ditampilkan.'
flow_drains_empty: Aliran "{flow}" dapat mengambil orang dari {name} saat kosong, sehingga {name} bisa menjadi negatif. Buat lajunya nol saat {name} nol.
no_infected_list: 'Tidak ada R0: model tidak memiliki daftar `infected`.'
no_new_infection: 'Tidak ada R0: tidak ada aliran dengan `new_infection: true`.'
no_infected_target: 'Tidak ada R0: tidak ada aliran `new_infection` yang menuju kompartemen dalam daftar `infected`. Tambahkan kompartemen yang dimasuki orang saat terinfeksi.'
no_disease_free_state: 'Tidak ada R0: tanpa infeksi, populasi tidak mencapai keadaan tetap, baik jumlah maupun proporsinya. Bilangan reproduksi efektif tetap berlaku.'
infection_imported: 'Tidak ada R0: orang masuk ke kompartemen terinfeksi meski tidak ada yang terinfeksi, sehingga tidak ada keadaan bebas penyakit.'
population_dies_out: 'Tidak ada R0: populasi habis meski tanpa infeksi. Bilangan reproduksi efektif tetap berlaku.'
r0_not_smooth: 'Tidak ada R0: pada keadaan bebas penyakit, ada laju yang negatif atau turunannya tidak berhingga.'
infection_never_ends: 'R0 tak berhingga: tidak ada yang mengeluarkan orang terinfeksi, atau proporsinya terus naik meski tanpa infeksi baru.'
r0_disagrees: 'R0 sebesar {r0:.4g} berada di sisi yang salah dari 1: menurut matriks Jacobi, infeksi yang masih langka tumbuh dengan laju {rate:.3g}. Periksa daftar `infected` dan aliran `new_infection`.'
infected_incomplete: Daftar `infected` tidak memuat {names}, padahal dari sana orang dapat sakit lagi tanpa infeksi baru, sehingga R0 terlalu rendah. Tambahkan ke daftar.
r0_zero: 'R0 sebesar 0: pada keadaan bebas penyakit, kasus pertama tidak menulari siapa pun. Mungkin tidak ada yang rentan, ada laju yang nol, atau penularan memerlukan lebih dari satu kasus.'
r0_corner: 'R0 tidak memiliki elastisitas terhadap {names}: fungsinya tidak mulus pada nilai ini, misalnya saat dua galur seimbang.'
infection_unmarked: 'Aliran dari {source} ke {target} menginfeksi orang tetapi tidak diberi `new_infection: true`, sehingga R0 tidak menghitungnya sebagai infeksi baru.'
strain_r0_zero: 'R0 galur {name} sebesar 0: pada keadaan bebas penyakit, galur ini tidak menulari siapa pun.'
sensitivity_gaps: Dalam sensitivitas global, {name} hanya memiliki nilai pada {used} dari {samples} sampel. Sisanya tidak dipakai, dan jika kurang dari separuh, indeks tidak dihitung. Persempit rentangnya.
sensitivity_too_stiff: 'Sensitivitas global tidak mencakup {names}: {runs} simulasi model ini memerlukan terlalu banyak langkah. Kurangi parameter yang diubah, kurangi sampel, atau perpendek simulasinya.'
equilibrium_search: Titik kesetimbangan dicari dari {starts} titik awal, dengan metode Newton dalam logaritma pada tiap {faces} himpunan kompartemen invarian dan dengan mengikuti aliran; {converged} titik awal konvergen, menuju {found} titik kesetimbangan. Pencarian tidak dapat membuktikan bahwa tidak ada titik lain.
held_on_date: R0, ambang, dan titik kesetimbangan dihitung dengan {names} ditahan pada nilainya tanggal {date}.
controls_at_rest: 'Kontrol tidak dipakai: {values}.'
settings_not_used: Model ini tidak memiliki {names}, sehingga pengaturan analisis yang menyebutnya tidak dipakai.
in_proportions: Populasi bertambah atau berkurang, sehingga keadaan dinyatakan dalam proporsi dan R0 menjadi ambang bagi proporsi yang terinfeksi.
total_held: Yang masuk sama dengan yang keluar hanya pada nilai-nilai ini. Saat suatu nilai diubah, jumlah populasi ditahan tetap.
counters_left_out: Tidak ada yang keluar dari atau bergantung pada {names}, sehingga titik kesetimbangan hanya berlaku bagi kompartemen lain.
faces_skipped: Himpunan kompartemen invarian dalam model terlalu banyak untuk ditelusuri semua, sehingga titik kesetimbangan dengan hanya sebagian kelompok terinfeksi mungkin terlewat.
equilibrium_family: Sebagian titik kesetimbangan membentuk garis atau bidang, yang diwakili satu titik; pada titik bebas penyakit, belum ada yang pernah terinfeksi. Nilai eigen nol di sepanjang garis itu tidak dianggap tidak stabil, dan kestabilan titik lain bisa berbeda.
no_closed_form: Untuk {count} titik kesetimbangan tidak ditemukan bentuk tertutup yang ringkas, sehingga hanya ada angkanya.
no_equilibrium: 'Tidak ditemukan titik kesetimbangan: populasi mungkin terus bertambah atau berkurang.'
endemic_below_threshold: 'R0 sebesar {r0:.4g}, tetapi ada kesetimbangan endemik yang stabil: R0 di bawah 1 tidak menjamin penyakit akan hilang.'
held_at_time: R0, ambang, dan titik kesetimbangan dihitung dengan {names} ditahan pada nilainya saat waktu {time:g}.
rescaled: Populasi tidak memiliki ukuran tetap sendiri, sehingga keadaan dinyatakan sebagai proporsi dikalikan populasi awal.
only_combination: 'Data tidak dapat membedakan {first} dari {second}: yang dapat ditentukan hanya {combination} = {value:.4g}. Keduanya tidak memiliki interval. Tetapkan salah satunya, atau beri prior.'
rests_on_priors: 'Parameter berikut lebih bertumpu pada prior daripada data, sehingga data tidak memberinya interval: {names}. Ketidakpastian prior terbawa ke semua hasil melalui sampel.'
draws_understate: Sampel tidak mencakup semua nilai yang mungkin untuk {names}, sehingga hasil yang bergantung padanya lebih tidak pasti daripada yang tampak pada intervalnya.
no_effect: '{name} tidak memengaruhi indikator yang dikalibrasi, sehingga data tidak memberi informasi tentangnya.'
confounded: 'Data tidak dapat membedakan {names}: nilainya dapat berubah bersama tanpa mengubah kecocokan. Tidak satu pun memiliki interval. Tetapkan sebagian, atau beri prior.'
unbounded: 'Data tidak dapat menentukan {name}: nilai yang jauh lebih rendah atau lebih tinggi sama cocoknya.'
only_upper_limit: Data hanya menunjukkan bahwa {name} di bawah {upper:.4g}, tanpa batas bawah.
only_lower_limit: Data hanya menunjukkan bahwa {name} di atas {lower:.4g}, tanpa batas atas.
observables_without_data: Kalibrasi tidak mendapat data tentang {names}. Angka model untuk hal itu berasal dari struktur dan priornya, dan bukan estimasi untuk wilayah ini.
sigma_replaced: Sebaran {series} jauh dari sigmanya yang bernilai 1, sehingga interval memakai {sigma:.3g}.
zeros_shifted: 'Data {series} memuat nol, sehingga {shift:.3g} ditambahkan pada data dan model sebelum rasionya dihitung. Untuk jumlah kecil, `noise: count` lebih tepat.'
data_clipped: '{count} nilai {series} akan membuat {name} melampaui batasnya, sehingga digeser ke batas itu. Periksa satuan datanya.'
series_absent: Data tidak memuat {series}, sehingga {name} diasumsikan {value:.4g}.
fit_not_converged: Pencarian berhenti sebelum konvergen, sehingga mungkin ada nilai yang lebih baik. Kurangi parameter yang dikalibrasi, atau beri batas atau prior.
fit_step_too_large: Integrasi yang lebih halus masih menggeser hasil sebesar {error:.2g} simpangan baku derau, sehingga nilainya mungkin dipengaruhi galat numerik.
fit_negative_compartment: 'Hasil kalibrasi membuat {names} negatif. Beri batas pada parameter yang dikalibrasi, misalnya `min: 0`.'
starts_disagree: 'Hanya satu dari {starts} titik awal yang mencapai hasil terbaik, sehingga mungkin ada yang lebih baik. Naikkan `fit: starts`, atau persempit batasnya.'
rival_fit: Nilai {names} yang jauh berbeda hampir sama cocoknya dengan data. Interval hanya berlaku untuk hasil yang ditampilkan; pemberian batas dapat menyingkirkan yang lain.
parameter_at_bound: '{name} berakhir pada batasnya, {value:.4g}: nilainya ditentukan oleh batas itu, bukan oleh data.'
outside_priors: Agar sesuai dengan data, {names} berada di luar rentang prior. Model mungkin tidak cocok untuk data ini, jadi jangan membaca nilai-nilai ini sebagai hasil pengukuran.
parameters_unmoved: 'Parameter berikut tidak pernah bergeser dari nilai awalnya: {names}.'
fit_misses_series: 'Model tidak mengikuti {series}: rata-rata meleset {percent:.0f}%, secara berturut-turut. Parameter dan intervalnya jangan dijadikan pegangan.'
fit_outside_bounds: Hasil kalibrasi berada di dalam rentang {series} hanya pada {percent:.0f}% periode.
residuals_patterned: 'Residu {series} berturut-turut berada di atas lalu di bawah model: ada yang tidak tertangkap oleh model, dan intervalnya terlalu sempit.'
noise_understated: Sebaran {series} {factor:.3g} kali lebih besar daripada sigma atau rentangnya. Interval telah dilebarkan agar sesuai.
several_optima: Kontrol awal lain menghasilkan optimum yang hingga {spread:.1%} lebih buruk. Yang terbaik ditampilkan, tetapi mungkin masih ada yang lebih baik.
methods_disagree: Hasil sapuan dan metode langsung berselisih {gap:.2%} dari fungsi tujuan.
cross_check_failed: Metode lainnya tidak konvergen, sehingga tidak dapat dijadikan pembanding.
no_yearly_plan: Tidak ditemukan rencana yang tetap dalam tiap tahun dan memenuhi semua batas.
no_constant_plan: Tidak ditemukan upaya tetap yang memenuhi semua batas.
sweep_failed: Sapuan tidak konvergen, sehingga IPOPT dipakai sebagai gantinya.
limit_broken: Tanpa kontrol, {expression} bernilai {value:.6g}, melampaui batasnya {limit:.6g}.
step_refined: Langkah {given:.3g} terlalu panjang untuk masalah ini; yang dipakai {step:.3g}.
step_unsettled: Pembagian dua langkah yang terakhir, menjadi {step:.3g}, masih mengubah fungsi tujuan sebesar {change:.1e} dari nilainya.
concave_cost: Biaya bersifat cekung terhadap suatu kontrol, sehingga optimum ini mungkin hanya optimum lokal.
target_unreachable: Target {limit:.6g} untuk {expression} tidak dapat dicapai; yang terdekat adalah {nearest:.6g}.
economics_budget_gaps: '{count} titik pada kurva manfaat terhadap anggaran tidak memiliki solusi.'
economics_intervals_partial: Interval dan peluang hanya memuat ketidakpastian kalibrasi. Biaya satuan dan efek intervensi dianggap tetap di dalamnya, dan hanya diubah satu per satu.
economics_no_effect: 'Model tidak menghitung luaran kesehatan, sehingga strategi hanya dibandingkan menurut fungsi tujuannya. Tandai aliran dengan `new_infection: true`, atau tambahkan bagian `economics`.'
economics_weights: Biaya di sini adalah bobot upaya dalam fungsi tujuan, bukan uang. Angkanya mengurutkan strategi model ini, dan tidak dapat dibandingkan dengan anggaran atau model lain.
economics_undiscounted: Biaya dan manfaat kesehatan tidak didiskonto.
economics_no_threshold: Model tidak memiliki `economics.threshold`, sehingga tidak ada manfaat bersih, dan strategi terbaik adalah yang fungsi tujuannya terendah.
economics_strategies_missing: 'Strategi berikut tidak memiliki solusi dan tidak diperingkat, meski salah satunya mungkin yang terbaik: {strategies}.'
economics_baseline_infeasible: Program saat ini melanggar batas yang harus dipatuhi strategi lain.
economics_best_dominated: '{strategy} memiliki fungsi tujuan terendah tetapi tidak berada pada batas efisien: fungsi tujuan menimbang lebih dari satu luaran yang dihitung batas efisien.'
economics_later_gains: '{share:.0%} manfaat kesehatan strategi terbaik baru muncul setelah rencana berakhir. Bagian itu perkiraan kasar, dan bisa terlalu tinggi atau terlalu rendah.'
economics_draws_failed: '{failed} dari {draws} sampel tidak dapat dijalankan dan tidak dipakai, sehingga intervalnya mungkin terlalu sempit.'
economics_no_draws: Tidak ada sampel kalibrasi yang dipakai, sehingga angka ini tidak memiliki interval.
economics_close_call: '{strategy} menjadi yang paling sepadan hanya pada {chance:.0%} sampel.'
economics_best_on_average: Jika dirata-ratakan atas semua sampel, {strategy} lebih sepadan daripada pilihan menurut hasil kalibrasi terbaik.
economics_assumed: Rekomendasi ini bertumpu pada {count} nilai asumsi, bukan hasil pengukuran. Ganti dengan angka setempat sebelum menindaklanjutinya.
economics_objective_differs: Fungsi tujuan bukan biaya ditambah ambang dikalikan beban penyakit, sehingga rencana lain dengan kontrol yang sama mungkin lebih sepadan.
economics_widest_wins: Strategi terbaik memuat semua intervensi strategi lain dan boleh tidak memakai sebagian, sehingga pada hasil kalibrasi terbaik tidak mungkin kalah. Biaya memulai suatu layanan tidak dihitung.
economics_at_limit: Dalam strategi terbaik, {control} berada pada batasnya, {limit:g}, selama {share:.0%} waktu. Jadi batas itulah, yang merupakan asumsi berkas model, yang menentukan besar upayanya.
economics_range_unused: 'Rentang untuk {parameter} tidak dipakai: yang diubah hanya biaya, bobot kesehatan, atau efek kontrol yang dipakai, dan hanya jika ada manfaat bersih.'
economics_advice_changes: Jika {parameter} bernilai {value:g} dan bukan {current:g}, rencana terbaik adalah {strategy}.
negative_compartment: 'Kompartemen {name} negatif sejak waktu {time:.4g}: ada aliran yang mengurasnya saat kosong.'
stiff_solver: RK4 belum konvergen pada langkah {step:.3g}, sehingga dipakai metode untuk sistem kaku.
equations_current_value: Fungsi tujuan didiskonto, sehingga fungsi Hamilton, kostat, dan pengali dinyatakan dalam nilai berjalan.
equations_multipliers: Tiap kendala ditulis setelah pengalinya, yang bernilai nol selama kendala longgar, tidak negatif pada batas atas, dan tidak positif pada batas bawah. Dalam nilai kini, pengali kendala integral tetap sepanjang rentangnya. Kostat dapat melompat saat batas pada kompartemen mulai atau berhenti mengikat.
scenario_rewrites_past: 'Perubahan ini dimulai sebelum data berakhir: hasilnya menunjukkan apa yang mungkin telah terjadi, bukan sebuah rencana.'
scenario_after_end: Perubahan dimulai setelah simulasi berakhir.
projection_draws_failed: '{failed} dari {total} sampel tidak dapat diintegrasikan, sehingga tidak masuk dalam pita dan peluang.'
scenario_failed: Model tidak dapat diintegrasikan dengan perubahan ini.
projection_conditional: Proyeksi menjangkau {ahead:.0f} tahun setelah {behind:.0f} tahun data. Pita dan peluangnya berasal dari sampel kalibrasi, dengan anggapan modelnya tetap benar.
target_not_fitted: Target bertumpu pada {name} menurut model, padahal tidak ada datanya untuk kalibrasi.
change_no_calendar: Perubahan ini dimulai pada {day}, sedangkan model tidak memiliki data maupun `time.date`.
scenario_at_bound: Perubahan ini akan membawa {name} melampaui batasnya, sehingga dihentikan pada {bound:g}.
scenario_no_effect: 'Mengubah {name} tidak berpengaruh di sini: tidak ada aliran yang memakainya, atau yang dikalikan bernilai nol.'
target_year_not_covered: Target ini memerlukan tahun {year}, sedangkan tahun penuh pertama dalam simulasi adalah {first}.
target_no_observable: Model tidak memiliki besaran teramati "{name}", yang menjadi pokok target ini.
target_unknown_name: Model tidak memiliki apa pun bernama "{name}", yang dipakai target ini.
target_before_start: Target ini untuk waktu {time:g}, sedangkan model dimulai pada {start:g}.
target_no_calendar: Target ini untuk tahun kalender, sedangkan model tidak memiliki data maupun `time.date`.
target_undefined: Besaran target tidak memiliki nilai, atau tidak lebih dari nol pada awal penurunannya.
origins_failed: '{model} tidak dapat dikalibrasi pada {failed} dari {origins} titik awal, dari {first} sampai {last}. Di titik-titik itu model tidak masuk prakiraan gabungan dan skor; alasannya ada di hindcast.json.'
early_data_unused: Model dikalibrasi dengan data {years} tahun terakhir, sehingga data sebelum {start} tidak dipakai.
part_period_unused: Data {series} dari {start} sampai {end} belum genap satu periode. Data itu tidak dinilai dan tidak dipakai dalam prakiraan, yang bertolak dari {origin}.
holdout_too_long: 'Tidak ada tahun yang disisihkan untuk uji: menyisihkan {years} tahun menyisakan {kept} nilai {series}, sedangkan prakiraan memerlukan {needed}. Turunkan holdout_years atau tambahkan data yang lebih lama.'
few_origins: Prakiraan hanya dapat diuji dari {origins} titik awal, sedangkan penilaian memerlukan {needed}. Bobot dan interval prakiraan gabungan sebagian besar memakai nilai bawaan. Tambahkan data yang lebih lama.
intervals_widened: Interval {model} terbukti terlalu sempit pada tahun-tahun lalu, sehingga interval prakiraannya dilebarkan {factor:.1f} kali. Proyeksinya tidak dilebarkan.
model_not_forecast: '{model} tidak menghasilkan prakiraan {series}, sehingga tidak diuji dan tidak masuk prakiraan gabungan.'
