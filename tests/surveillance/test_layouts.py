"""Offices' tables in the layouts that people use. All figures are invented. "/ " ends a line."""
# ruff: noqa: E501

import pytest

from tests.surveillance.helpers import expect, figures, read, refusal, write

TWO_BY_TWO = "Garut 2020=11 2021=12; Subang 2020=21 2021=25"
ONE_YEAR = "Garut 2020=11; Subang 2020=21"
MONTHS = "Garut 2020-01=5 2020-02=6 2020-03=8"
YEARS = "Garut 2020=11 2021=12"

READ = {
    # Long and wide
    "long": ("region,year,cases/ Garut,2020,11/ Garut,2021,12/ Subang,2020,21/ Subang,2021,25", TWO_BY_TWO),
    "values first": ("kasus,tahun,wilayah/ 11,2020,Garut/ 21,2020,Subang", ONE_YEAR),
    "years across": ("Wilayah,2020,2021/ Garut,11,12/ Subang,21,25", TWO_BY_TWO),
    "years across, no stub": (",2020,2021/ Garut,11,12/ Subang,21,25", TWO_BY_TWO),
    "years across, unknown stub": ("Tempat,2020,2021/ Garut,11,12/ Subang,21,25", TWO_BY_TWO),
    "one year across": ("Kabupaten,2020/ Garut,11/ Subang,21", ONE_YEAR),
    "years alone": ("2020,2021/ 11,12", YEARS),
    "years across, one indicator": ("Indikator,2020,2021/ Jumlah kasus TB,11,12", YEARS),
    "years in names": ("kab,kasus_2020,kasus_2021,total/ Garut,11,12,23/ Subang,21,25,46", TWO_BY_TWO),
    "years as R writes them": ("kab,X2020,X2021/ Garut,11,12/ Subang,21,25", TWO_BY_TWO),
    "counts that look like years": ("kab,2020,2021/ Garut,2019,2020/ Subang,2021,2022", "Garut 2020=2019 2021=2020; Subang 2020=2021 2021=2022"),
    "long counts that look like years": ("year,cases/ 2020,2019/ 2021,2020", "Garut 2020=2019 2021=2020"),
    "index column": (",year,cases/ 0,2020,11/ 1,2021,12", YEARS),
    "unknown headers": ("jahr,anzahl/ 2020,11/ 2021,12", YEARS),
    "first value blank": ("kasus,tahun,wilayah/ ,2020,Depok/ 11,2020,Garut/ 21,2020,Subang", ONE_YEAR),
    "provisional figures are not rates": ("Kasus TB (angka sementara)/ Kab,2020/ Garut,11/ Subang,21", ONE_YEAR),
    "letter-spacing": ("Kab,T A H U N,K A S U S/ Garut,2020,11/ Subang,2020,21/ J U M L A H,2020,32", ONE_YEAR),
    "a corner for each header row": ("Tahun,2020,/ Jenis Kelamin,L,P/ Garut,5,6/ Subang,20,1", ONE_YEAR),
    "a column of cities": ("Kota,2020/ Bogor,5/ Depok,6", "Kota Bogor 2020=5; Depok 2020=6"),
    "one row": ("year,cases/ 2020,11", "Garut 2020=11"),
    "regions across": ("Tahun,Kab. Garut,Kota Depok,Total/ 2020,11,21,32/ 2021,12,25,37", "Kabupaten Garut 2020=11 2021=12; Kota Depok 2020=21 2021=25"),
    "countries": ("country,year,cases/ Indonesia,2020,11/ Viet Nam,2020,21", "IDN 2020=11; VNM 2020=21"),
    "country codes": ("iso3,year,cases/ IDN,2020,11/ NAM,2020,21", "IDN 2020=11; NAM 2020=21"),
    "district codes alone": ("kode_kabupaten,tahun,kasus/ 3205,2020,11/ 3213,2020,21", "3205 2020=11; 3213 2020=21"),
    "other columns": ("tahun,penduduk,kasus,meninggal,CNR,curah hujan/ 2020,900,11,1,3.5,70/ 2021,950,12,2,3.6,80", YEARS),
    "notes column": ("tahun,kasus,keterangan/ 2020,11,pandemi/ 2021,12,", YEARS),
    "unlabelled notes": ("tahun,kasus/ 2020,11,pandemi/ 2021,12", YEARS),
    # Periods
    "month names": ("tahun,bulan,kasus/ 2020,Januari,5/ 2020,Pebruari,6/ 2020,MARET,8", MONTHS),
    "month numbers": ("year,month,n/ 2020,1,5/ 2020,02,6/ 2020,3,8", MONTHS),
    "months across": ("ano;Ene;Feb;Mar;Total/ 2020;5;6;8;19", MONTHS),
    "months down, years across": ("Bulan,2020,2021/ Jan,5,1/ Feb,6,-/ Mar,8,/ Jumlah,19,1", MONTHS + " 2021-01=1"),
    "month and year across": ("kab,Jan-20,Feb-20,Mar-20/ Garut,5,6,8", MONTHS),
    "dates across": ("kab,01/01/2020,01/02/2020,01/03/2020/ Garut,5,6,8", MONTHS),
    "months numbered across": ("Kasus TB 2020/ Kabupaten,Bulan,,,/ ,1,2,3,4/ Garut,5,6,8,", MONTHS),
    "twelve numbers across": ("tahun,1,2,3,4,5,6,7,8,9,10,11,12/ 2020,5,6,8,,,,,,,,,", MONTHS),
    "year-month": ("periode,kasus/ 2020-01,5/ 2020-02,6/ 2020-03,8", MONTHS),
    "yearmonth": ("periode,kasus/ 202001,5/ 202002,6/ 202003,8", MONTHS),
    "month/year": ("bulan,kasus/ 1/2020,5/ 2/2020,6/ 3/2020,8", MONTHS),
    "2020M01": ("time,value/ 2020M01,5/ 2020M02,6/ 2020M03,8", MONTHS),
    "day first": ("tanggal,kasus/ 01/01/2020,5/ 01/02/2020,6/ 01/03/2020,8", MONTHS),
    "month first": ("date,cases/ 1/1/20,5/ 2/1/20,6/ 3/1/20,8", MONTHS),
    "month ends": ("date,cases/ 31.01.2020,5/ 29.02.2020,6/ 31.03.2020,8", MONTHS),
    "times of day": ("date,cases/ 2020-01-01 00:00:00,5/ 2020-02-01T00:00:00Z,6/ 2020-03-01 00:00,8", MONTHS),
    "dates in words": ("fecha;casos/ 1 de enero de 2020;5/ 1-Feb-20;6/ March 1, 2020;8", MONTHS),
    "Excel's serial numbers": ("date,cases/ 43831,5/ 43862,6/ 43891,8", MONTHS),
    "start and end": ("start date,end date,cases/ 2020-01-01,2020-01-31,5/ 2020-02-01,2020-02-29,6/ 2020-03-01,2020-03-31,8", MONTHS),
    "yearly dates": ("date,cases/ 2020-12-31,11/ 2021-12-31,12", YEARS),
    "quarters": ("tahun,triwulan,kasus/ 2020,I,5/ 2020,TW 2,6/ 2020,3,8/ 2020,Triwulan IV,9", "Garut 2020-01..03=5 2020-04..06=6 2020-07..09=8 2020-10..12=9"),
    "quarter labels": ("period,cases/ 2020Q1,5/ Q2 2020,6/ 2020-Q3,8", "Garut 2020-01..03=5 2020-04..06=6 2020-07..09=8"),
    "quarters across": ("tahun,TW I,TW II,Jumlah/ 2020,5,6,11", "Garut 2020-01..03=5 2020-04..06=6"),
    "Q1 across": ("year,Q1,Q2/ 2020,5,6", "Garut 2020-01..03=5 2020-04..06=6"),
    "quarterly dates": ("date,cases/ 01/01/2020,5/ 01/04/2020,6/ 01/07/2020,8", "Garut 2020-01..03=5 2020-04..06=6 2020-07..09=8"),
    "ISO weeks": ("week,cases/ 2020-W53,5/ 2021-W01,6", "Garut 2020-12-28=5 2021-01-04=6"),
    "week numbers": ("tahun,minggu ke,kasus/ 2020,1,5/ 2020,2,6", "Garut 2019-12-30=5 2020-01-06=6"),
    "weeks across": ("tahun,Minggu 1,Minggu 2/ 2020,5,6", "Garut 2019-12-30=5 2020-01-06=6"),
    "M1 to M13 are weeks": ("tahun," + ",".join(f"M{n}" for n in range(1, 14)) + "/ 2020,5,6" + "," * 11, "Garut 2019-12-30=5 2020-01-06=6"),
    "epidemiological week 53": ("year,week,cases/ 2025,53,5/ 2026,1,6", "Garut 2025-12-28=5 2026-01-04=6"),
    "weekly dates": ("date,cases/ 06/01/2020,5/ 13/01/2020,6", "Garut 2020-01-06=5 2020-01-13=6"),
    "weeks ending": ("week ending,cases/ 2020-01-12,5/ 2020-01-19,6", "Garut 2020-01-06=5 2020-01-13=6"),
    "year in the title": ("Kasus TB Tahun 2020/ Kabupaten,Jumlah/ Garut,11/ Subang,21", ONE_YEAR),
    "year in a line of its own": ("Laporan TB/ Tahun,2020/ Kabupaten,Jumlah/ Garut,11/ Subang,21", ONE_YEAR),
    "year after a colon": ("Kabupaten,: Subang/ Tahun,: 2020/ Dicetak,5/1/2021/ / Bulan,Kasus/ Januari,5", "Kabupaten Subang 2020-01=5"),
    "month in the title": ("Laporan Bulan Maret 2020/ Kabupaten,Kasus/ Garut,8", "Garut 2020-03=8"),
    "quarter in the title": ("Triwulan II Tahun 2020/ Kabupaten,Kasus/ Garut,8", "Garut 2020-04..06=8"),
    "year so far in the title": ("Kasus s.d. Juni 2020/ Kabupaten,Kasus/ Garut,8", "Garut 2020-01..06=8"),
    "title with a range of years": ("TB cases, 2020-2021/ year,cases/ 2020,11/ 2021,12", YEARS),
    "a regulation's year is not the table's": ("Perpres 67 Tahun 2019/ Kabupaten,2020/ Garut,11/ Subang,21", ONE_YEAR),
    # Headers, sections and footers
    "spanning header": ("Kabupaten,Jumlah Kasus,/ ,2020,2021/ Garut,11,12/ Subang,21,25", TWO_BY_TWO),
    "stub in the lower row": (",Tahun,/ Kabupaten,2020,2021/ Garut,11,12/ Subang,21,25", TWO_BY_TWO),
    "three header rows": ("Kabupaten,,/ ,Jumlah Kasus TB Menurut Kabupaten (Orang),/ ,2020,2021/ Garut,11,12/ Subang,21,25", TWO_BY_TWO),
    "years over months": ("Kab,2020,,,2021/ ,Jan,Feb,Mar,Jan/ Garut,5,6,8,1", MONTHS + " 2021-01=1"),
    "years over measures": ("Kab,2020,,2021,/ ,Kasus,CNR,Kasus,CNR/ Garut,11,1.5,12,1.6/ Subang,21,2.5,25,2.6", TWO_BY_TWO),
    "numbered columns": ("No,Kabupaten,2020,2021/ (1),(2),(3),(4)/ 1,Garut,11,12/ 2,Subang,21,25", TWO_BY_TWO),
    "plainly numbered columns": ("No,Kabupaten,2020,2021/ 1,2,3,4/ 1,Garut,11,12/ 2,Subang,21,25", TWO_BY_TWO),
    "a row that counts up is data": ("no,bulan,tahun,kasus/ 1,1,2020,5/ 2,2,2020,6/ 3,3,2020,8", MONTHS),
    "empty rows and columns": (",,,/ ,Kab,,2020,2021/ ,,,/ ,Garut,,11,12/ / ,Subang,,21,25", TWO_BY_TWO),
    "first row blank": ("Kab,Tahun,Kasus/ Depok,,/ Garut,2020,11/ Subang,2020,21", ONE_YEAR),
    "years as sections": ("Kab,Kasus/ Tahun 2020,/ Garut,11/ Subang,21/ 2021,/ Garut,12/ Subang,25", TWO_BY_TWO),
    "regions as sections": ("Tahun,Kasus/ Garut,/ 2020,11/ 2021,12/ Subang,/ 2020,21/ 2021,25", TWO_BY_TWO),
    "regencies and cities": ("Kabupaten/Kota,2020/ Kabupaten,/ 01 B o g o r,11/ 02 Garut,5/ Kota,/ 71 Bogor,21/ 72 D e p o k,7", "Kabupaten Bogor 2020=11; Garut 2020=5; Kota Bogor 2020=21; Depok 2020=7"),
    "merged labels": ("Kab,Tahun,Kasus/ Garut,2020,11/ ,2021,12/ Subang,2020,21/ ,2021,25", TWO_BY_TWO),
    "merged years": ("Tahun,Bulan,Kasus/ 2020,Jan,5/ ,Feb,6/ ,Mar,8/ ,Total,19/ 2021,Jan,1", MONTHS + " 2021-01=1"),
    "header repeated": ("Kab,2020,2021/ Garut,11,12/ Kab,2020,2021/ Subang,21,25/ Total,32,37", TWO_BY_TWO),
    "a table for each year": ("Tahun 2020/ Kab,Kasus/ Garut,11/ Subang,21/ / Tahun 2021/ Kab,Kasus/ Garut,12/ Subang,25", TWO_BY_TWO),
    "stacked years": ("Kab,2020/ Garut,11/ Subang,21/ / Kab,2021/ Garut,12/ Subang,25", TWO_BY_TWO),
    "footers": ("Kab,2020/ Garut,11/ Subang,21/ Sumber: Dinkes, 2021/ *) angka sementara/ / ,Bandung 5 Januari 2021/ ,Kepala Dinas", ONE_YEAR),
    "footer under years": ("year,cases/ 2020,11/ 2021,12/ Figures may change", YEARS),
    "subdistricts of one name": ("kabupaten,kecamatan,tahun,kasus/ Garut,Cibatu,2020,1/ Garut,Leles,2020,2/ Purwakarta,Cibatu,2020,3", "Cibatu (Garut) 2020=1; Leles 2020=2; Cibatu (Purwakarta) 2020=3"),
    "one place spelt twice": ("kab,tahun,kasus/ KAB. GARUT,2020,11/ Kabupaten Garut ,2021,12", "Kabupaten Garut 2020=11 2021=12"),
    # Totals and groups
    "total row and column": ("Kab,2020,2021,Jumlah/ Garut,11,12,23/ Subang,21,25,46/ JUMLAH,32,37,69", TWO_BY_TWO),
    "total first": ("Kab,2020/ Total,32/ Garut,11/ Subang,21", ONE_YEAR),
    "total in the number column": ("No,Kab,2020/ 1,Garut,11/ 2,Subang,21/ Jumlah (Kab/Kota),,32", ONE_YEAR),
    "total without a label": ("Kab,2020/ Garut,11/ Subang,21/ ,32", ONE_YEAR),
    "totals in a long table": ("kab,tahun,kasus/ Garut,2020,11/ Subang,2020,21/ Total,2020,32/ Garut,2021,12/ Subang,2021,25/ Total,2021,37/ Total,,69", TWO_BY_TWO),
    "total of years": ("year,cases/ 2020,11/ 2021,12/ Total,23", YEARS),
    "subtotals": ("Kab,2020/ Garut,11/ Subtotal,11/ Subang,21/ Subtotal,21/ Grand total,32", ONE_YEAR),
    "the province among its districts": ("Kab,2020,2021/ JAWA BARAT,32,37/ Garut,11,12/ Subang,21,25", TWO_BY_TWO),
    "provinces over their districts": ("Wilayah,2020/ Jawa Barat,32/ Garut,11/ Subang,21/ Banten,9/ Lebak,4/ Pandeglang,5/ Indonesia,41", ONE_YEAR + "; Lebak 2020=4; Pandeglang 2020=5"),
    "the country among its provinces": ("Provinsi,2020/ Aceh,11/ Bali,21/ Indonesia,32", "Aceh 2020=11; Bali 2020=21"),
    "a total known only by its sum": ("Area,2020/ North,110/ South,210/ East,53/ Whole county,373", "North 2020=110; South 2020=210; East 2020=53"),
    "a sum by chance": ("Area,2020/ North,100/ South,200/ East,300/ West,600", "North 2020=100; South 2020=200; East 2020=300; West 2020=600"),
    "quarters among months": ("tahun,Jan,Feb,Mar,TW1/ 2020,5,6,8,19", MONTHS),
    "a year among its months": ("periode,kasus/ 2020,19/ Jan 2020,5/ Feb 2020,6/ Mar 2020,8", MONTHS),
    "a year with only its total": ("tahun,Jan,Feb,Mar,Total/ 2019,-,-,-,40/ 2020,5,6,8,19", MONTHS + " 2019=40"),
    "sex in rows": ("kab,tahun,jenis kelamin,kasus/ Garut,2020,L,5/ Garut,2020,P,6/ Garut,2020,L+P,11/ Subang,2020,Laki-laki,20/ Subang,2020,Perempuan,1", ONE_YEAR),
    "sex as a code": ("year,sex,cases/ 2020,1,5/ 2020,2,6/ 2021,1,5/ 2021,2,7", YEARS),
    "sex in columns": ("year,male,female/ 2020,5,6/ 2021,5,7", YEARS),
    "sex in names": ("tahun,kasus_l,kasus_p,jumlah_kasus/ 2020,5,6,11/ 2021,5,7,12", YEARS),
    "sex under years": ("Kab,2020,,,2021,,/ ,L,P,L+P,L,P,Jumlah/ Garut,5,6,11,5,7,12/ Subang,20,1,21,20,5,25/ Total,25,7,32,25,12,37", TWO_BY_TWO),
    "years under sex": ("Kab,Laki-laki,,Perempuan,/ ,2020,2021,2020,2021/ Garut,5,5,6,7", YEARS),
    "sex under months": ("Tahun,Januari,,Februari,,Maret,,Total/ ,L,P,L,P,L,P,/ 2020,2,3,3,3,4,4,19", MONTHS),
    "sex with percentages": ("Tahun,Jumlah semua kasus tuberkulosis,,,,/ ,Laki-laki,,Perempuan,,Laki-laki + Perempuan/ ,Jumlah,%,Jumlah,%,/ 2020,5,45.5,6,54.5,11/ 2021,5,41.7,7,58.3,12", YEARS),
    "sex as sections": ("Kab,2020/ Laki-laki,/ Garut,5/ Subang,20/ Perempuan,/ Garut,6/ Subang,1", ONE_YEAR),
    "ages across": ("year,0-14,15-64,65+,Total/ 2020,1,4,6,11/ 2021,1,4,7,12", YEARS),
    "ages down": ("Kelompok Umur,2020,2021/ <15 tahun,1,1/ 15-64 tahun,4,4/ ≥65 tahun,6,7/ Semua umur,11,12", YEARS),
    "age and sex with margins": ("year,age,sex,cases/ 2020,0-14,M,1/ 2020,0-14,F,2/ 2020,15+,M,3/ 2020,15+,F,5/ 2020,All,M,4/ 2020,All,F,7/ 2020,All,Both,11", "Garut 2020=11"),
    "children beside everyone": ("tahun,kasus,kasus anak/ 2020,11,2/ 2021,12,3", YEARS),
    "unknown sex in a column": ("year,male,female,unknown,total/ 2020,5,5,1,11/ 2021,5,7,0,12", YEARS),
    "a missing part leaves no sum": ("year,male,female/ 2020,5,6/ 2021,5,7/ 2022,-,9", YEARS),
    "a total stands in for a missing part": ("year,male,female,total/ 2020,5,6,11/ 2021,-,7,12", YEARS),
    "both sexes abbreviated": ("tahun,jk,kasus/ 2020,L,5/ 2020,P,6/ 2020,Lk+Pr,11", "Garut 2020=11"),
    "both sexes as a third code": ("year,sex,cases/ 2020,1,5/ 2020,2,6/ 2020,3,11/ 2021,1,5/ 2021,2,7/ 2021,3,12", YEARS),
    "unknown sex first": ("Ano;Ign/Branco;Masculino;Feminino/ 2020;1;5;5/ 2021;0;5;7", YEARS),
    "a blank age before the total": ("Umur,2020/ 0-14,5/ 15-64,6/ 65+,/ Total,11", "Garut 2020=11"),
    "averages": ("Kab,2020,Rata-rata/ Garut,11,5.5/ Subang,21,9/ Jumlah,32,7/ Rata-rata,16,7/ CNR per 100.000,7.5,", ONE_YEAR),
    "earlier years at the foot": ("Kasus TB 2020/ Kab,Kasus/ Garut,11/ Subang,21/ Jawa Barat 2020,32/ 2019,28/ Tahun 2018,25", ONE_YEAR),
    "headings with subtotals": ("Wilayah,2020/ Kabupaten,16/ Bogor,5/ Garut,11/ Kota,7/ Bogor,7", "Kabupaten Bogor 2020=5; Garut 2020=11; Kota Bogor 2020=7"),
    "cities by their codes": ("kode,nama,2020/ 3201,Bogor,5/ 3271,Bogor,7/ 3205,Garut,1", "Kabupaten Bogor 2020=5; Kota Bogor 2020=7; Garut 2020=1"),
    "a place called Sumber": ("kecamatan,2020/ Sumber,5/ Sumber Jaya,7/ Sumber: Dinkes,2021", "Sumber 2020=5; Sumber Jaya 2020=7"),
    "the corner names the header": ("Tahun,2020,2021/ Kasus,11,12", YEARS),
    "settings above the table": ("Penyakit,TB/ Tahun,2020/ Jumlah baris,2/ / Kab,Bulan,Kasus/ Garut,1,5/ Garut,2,6/ Garut,3,8", MONTHS),
    "Roman quarters": ("Kab,2020,,,/ ,I,II,III,IV/ Garut,1,2,3,4", "Garut 2020-01..03=1 2020-04..06=2 2020-07..09=3 2020-10..12=4"),
    "figures that count up": ("Tahun 2020/ bulan,kasus,meninggal,sembuh/ 1,2,3,4/ 2,5,1,3", "Garut 2020-01=2 2020-02=5"),
    "an open-data portal's period": ("kab,periode_update,jumlah,tahun/ Garut,2020-01,5,2020/ Garut,2020-02,6,2020/ Garut,2020-03,8,2020", MONTHS),
    "regions across, by the title": ("Kasus TB menurut kecamatan/ Tahun,Leles,Cibatu,Jumlah/ 2020,5,6,11", "Leles 2020=5; Cibatu 2020=6"),
    "a district health profile": (
        "TABEL 51/ TAHUN,2020/ / NO,KECAMATAN,PUSKESMAS,JUMLAH TERDUGA TB,JUMLAH SEMUA KASUS TB,,,,,KASUS TB ANAK 0-14 TAHUN"
        "/ ,,,,LAKI-LAKI,,PEREMPUAN,,LAKI-LAKI + PEREMPUAN,/ ,,,,JUMLAH,%,JUMLAH,%,,/ 1,2,3,4,5,6,7,8,9,10"
        "/ 1,Leles,Leles,100,6,60,4,40,10,1/ ,,Lembang,50,3,50,3,50,6,0/ JUMLAH (KAB/KOTA),,,150,9,56,7,44,16,1"
        "/ CNR PER 100.000 PENDUDUK,,,,,,,,120.5,/ Sumber: P2P",
        "Leles 2020=10; Lembang 2020=6",
    ),
    # Numbers
    "a dash is not zero": ("year,cases/ 2020,0/ 2021,-/ 2022,n/a/ 2023,…/ 2024,3", "Garut 2020=0 2024=3"),
    "thousands by wholeness": ("year;cases/ 2020;1.184/ 2021;950", "Garut 2020=1184 2021=950"),
    "thousands with commas": ('year,cases/ 2020,"1,184"/ 2021,"12,34,567"', "Garut 2020=1184 2021=1234567"),
    "thousands with spaces": ("year,cases/ 2020,12 105/ 2021,1\u00a0002", "Garut 2020=12105 2021=1002"),
    "thousands by the total": ("year;cases/ 2020;1.000/ 2021;500/ 2022;500/ Total;2.000", "Garut 2020=1000 2021=500 2022=500"),
    "decimals by the total": ("year;cases/ 2020;1.000/ 2021;5/ Total;6", "Garut 2020=1 2021=5"),
    "thousands by another column": ("year;cases;rate/ 2020;1.000;12,5/ 2021;2.000;13,5", "Garut 2020=1000 2021=2000"),
    "footnote marks": ("year,cases/ 2020,11¹/ 2021*,12*", YEARS),
    "population in thousands": ("tahun;Jumlah Penduduk (ribu jiwa)/ 2020;1.184,95", "Garut 2020=1184950"),
}  # fmt: skip

# What the message must say, an option that settles it, and what is then read.
ASKED = {
    "several columns": ("year,new,relapse/ 2020,5,6/ 2021,5,7", ["cell B1", '"new", "relapse"', "value:"], {"value": ["new", "relapse"]}, YEARS),
    "cases and a kind of case": ("tahun,kasus,kambuh/ 2020,11,6/ 2021,12,7", ["several columns"], {"value": "KASUS"}, YEARS),
    "two columns of one name": ("year,cases,cases/ 2020,1,11/ 2021,2,12", ["several columns"], {"value": "C"}, YEARS),
    "two ways": ("year,cases/ 2020,11.000/ 2021,12.000", ["cell B2", '"11.000" may be 11 or 11000', 'decimal: "."'], {"decimal": "."}, YEARS),
    "two decimal marks": ("year;cases/ 2020;1,5/ 2021;2.5", ["cell B3", "different decimal marks"], None, None),
    "unquoted thousands": ("year,cases/ 2020,1,234/ 2021,950", ["cell C2", "more cells than the header"], None, None),
    "negative": ("year,cases/ 2020,11/ 2021,12/ 2022,-9", ["cell B4", "negative", 'missing: "-9"'], {"missing": "-9"}, YEARS),
    "accountant's negative": ("year,cases/ 2020,11/ 2021,(12)", ["cell B3", "negative"], None, None),
    "suppressed": ("year,cases/ 2019,<5/ 2020,11/ 2021,12", ["cell B2", '"<5" is not a number'], {"missing": "<5"}, YEARS),
    "mistyped last value": ("kab,2020/ Garut,11/ Subang,2l", ["cell B3", "not a number"], None, None),
    "mistyped year": ("year,cases/ 2020,11/ 202,12/ 2022,13", ["cell A3", "not a date or period"], None, None),
    "split years": ("year,cases/ 2019/2020,11/ 2020/2021,12", ["cell A2"], None, None),
    "no year": ("kab,kasus/ Garut,11/ Subang,21", ["year:"], {"year": 2020}, ONE_YEAR),
    "two years in the title": ("Kasus 2019 dan 2020/ kab,kasus/ Garut,11/ Subang,21", ["year:"], {"year": 2020}, ONE_YEAR),
    "blank year": ("year,cases/ 2018,1/ 2019,2/ ,7/ 2021,3/ 2022,4", ["cell B4", "no period"], None, None),
    "blank region": ("kab,2020/ A,1/ B,2/ ,7/ C,3/ D,4", ["cell B4", "no region"], None, None),
    "two values": ("year,cases/ 2020,5/ 2021,12/ 2020,6", ["cell B4", "two values", "cell B2"], {"add_up": "cases"}, YEARS),
    "kinds of case in rows": ("tahun,tipe,kasus/ 2020,Baru,5/ 2020,Kambuh,6/ 2021,Baru,12", ["tipe=Baru", 'add_up: "tipe"'], {"add_up": "tipe"}, YEARS),
    "diseases in rows": ("tahun,penyakit,jumlah/ 2020,TB,11/ 2021,TB,12/ 2022,DBD,70", ["where:"], {"where": "penyakit=tb"}, YEARS),
    "indicators in rows": ("Uraian,2020,2021/ Kasus,11,12/ Kematian,1,2", ["where:"], {"where": {"Uraian": "Kasus"}}, YEARS),
    "unlabelled indicators in rows": (",2020,2021/ Kasus,11,12/ Kematian,1,2", ["where:"], {"where": {"A": "Kasus"}}, YEARS),
    "overlapping ages": ("year,0-4,0-14,15+/ 2020,1,5,6/ 2021,1,5,7", ["0-4 and 0-14 overlap"], {"value": ["0-14", "15+"]}, YEARS),
    "a total against its sexes": ("year,male,female,total/ 2020,5,6,11/ 2021,5,6,12", ["cell D3", "12", "11", "totals:"], {"totals": "stated"}, YEARS),
    "date both ways": ("date,cases/ 01/02/2020,6", ["frequency:"], {"frequency": "month", "date_order": "dmy"}, "Garut 2020-02=6"),
    "regular both ways": ("month,cases/ 01/02/2020,6/ 01/02/2021,7", ["cell A2", "date_order:"], {"date_order": "mdy"}, "Garut 2020-01=6 2021-01=7"),
    "days": ("date,cases/ 2020-01-30,2/ 2020-01-31,3/ 2020-02-01,6", ["frequency:"], {"frequency": "month"}, "Garut 2020-01=5 2020-02=6"),
    "impossible date": ("date,cases/ 31/01/2020,5/ 31/02/2020,6", ["cell A3"], None, None),
    "weeks within months": ("tahun,bulan,minggu,kasus/ 2020,1,1,5/ 2020,2,1,2/ 2020,2,2,4/ 2020,3,1,8", ["add_up"], {"add_up": "minggu"}, MONTHS),
    "two columns of years": ("tahun awal,tahun kohort,kasus/ 2020,2019,11/ 2021,2020,12", ["period_column:"], {"period_column": "tahun awal"}, YEARS),
    "a rate": ("tahun,CNR per 100.000/ 2020,11/ 2021,12", ["is a rate", "series:"], {"series": "cnr"}, YEARS),
    "a rate by its title": ("Angka notifikasi kasus per 100.000 penduduk/ kab,2020,2021/ Garut,11,12", ["is a rate"], {"series": "cnr"}, YEARS),
    "a rate by its unit": ("tahun,kasus,satuan/ 2020,11,PERSEN/ 2021,12,PERSEN", ["is a rate"], {"series": "share"}, YEARS),
    "another disease": ("Jumlah kasus DBD/ kab,2020,2021/ Garut,11,12", ["series:"], {"series": "dengue"}, YEARS),
    "population in unstated thousands": ("tahun;penduduk/ 2020;169,78", ["scale: 1000"], {"scale": 1000}, "Garut 2020=169780"),
    "side by side": ("Kab,2020,,Kab,2021/ Garut,5,,Subang,7/ Subang,6,,Garut,8", ["cell D1", "side by side"], None, None),
    "two years in a row": ("tahun,periode,kasus/ 2020,2023-01,11/ 2021,2023-01,12", ["cell B2", "two different years"], {"period_column": "tahun"}, YEARS),
    "a value with its unit": ("tahun,kasus/ 2020,5 orang", ["cell B2", "not a number"], None, None),
    "a mistyped month": ("tahun,Jan,Febuary,Mar/ 2020,5,6,8", ["cell C1", '"Febuary"'], None, None),
    "a mistyped sex": ("tahun,Laki-laki,Permpuan/ 2020,5,6/ 2021,5,7", ["cell C1"], {"value": ["B", "C"]}, YEARS),
    "a rate by its title, headed TB": ("Notifikasi per 100.000 penduduk/ tahun,TB/ 2020,11/ 2021,12", ["is a rate"], {"series": "cnr"}, YEARS),
    "no header": ("Garut,2020,11/ Subang,2020,21", ["no header"], None, None),
    "header only": ("year,cases", ["no header with figures"], None, None),
    "open quote": ('kab,year,cases/ "Garut,2020,11/ Subang,2020,21', ["line 2", "quote"], None, None),
}  # fmt: skip


def table(tmp_path, lines):
    return write(tmp_path, "garut.csv", lines.replace("/ ", "\n").encode() + b"\n")


@pytest.mark.parametrize("name", READ)
def test_read_with_no_options(tmp_path, name):
    lines, expected = READ[name]
    ingested = read(table(tmp_path, lines))
    assert figures(ingested) == expect(expected)
    assert set(ingested.observations["series"]) == {
        "population" if name.startswith("population") else "notifications"
    }
    assert "total_mismatch" not in set(ingested.quality["kind"])


@pytest.mark.parametrize("name", ASKED)
def test_stops_and_asks(tmp_path, name):
    lines, phrases, options, expected = ASKED[name]
    path = table(tmp_path, lines)
    message = refusal(path)
    for phrase in ["garut.csv", *phrases]:
        assert phrase in message
    if options:
        assert figures(read(path, **options)) == expect(expected)
