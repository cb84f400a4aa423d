"""The header words that tbflow knows: English and Indonesian, with some Portuguese and Spanish."""

import re
from functools import lru_cache

from tbflow.surveillance.words import fold, vocabulary

TB = vocabulary("tb tbc tuberculosis tuberkulosis tuberkulosa tuberculose tuberkulose")
CASES = TB | vocabulary(
    "case cases kasus casos notification notifications notifikasi notified ternotifikasi "
    "notificados penderita pasien patients ditemukan penemuan temuan"
)
AMOUNT = vocabulary(
    "jumlah jml jmlh jlh djumlah banyaknya total number num count counts n value values nilai "
    "valor orang jiwa persons people"
)
# Words that add nothing to "cases".
PLAIN = vocabulary("of all semua seluruh forms tipe penyakit reported dilaporkan yang de terdaftar")
# Kinds of case: a column so named may be the one that is wanted.
KINDS_OF_CASE = vocabulary(
    "baru new lama old kambuh relapse relapses ulang retreatment so ro kso kro mdr rr bta smear "
    "positif positive negatif negative paru pulmonary ekstra extra extrapulmonary confirmed "
    "terkonfirmasi bakteriologis klinis clinical diobati treated diagnosed tbhiv tbdm novos"
)
POPULATION = vocabulary("population pop penduduk populasi pddk populacao poblacion")
DEATHS = vocabulary("death deaths died kematian meninggal mati obitos muertes defunciones")
SUCCESS = vocabulary("success successes successful keberhasilan berhasil")
TREATMENT = vocabulary("treatment pengobatan")
INCIDENCE = vocabulary("incidence insiden insidensi incidencia")
RATE = vocabulary(
    "rate rates angka rasio ratio proporsi proportion cakupan coverage cnr cdr tsr taxa tasa "
    "prevalensi prevalence density kepadatan mean average rata"
)
OTHER_DISEASES = vocabulary(
    "malaria pneumonia kusta leprosy tetanus campak measles diare diarrhoea diarrhea dbd dengue "
    "hiv aids ims std covid hepatitis difteri filariasis ispa polio rabies tifoid"
)
NOT_CASES = vocabulary(
    "target sasaran suspek suspect suspects suspected terduga presumptive kumulatif cumulative "
    "sembuh cured kontak contacts tested diperiksa luas estimasi perkiraan estimated"
)
IDENTIFIER = vocabulary(
    "no nomor nomer id kode kd code codigo cod index idx urut unnamed fid objectid iso nik nip "
    "lat latitude lintang lon long lng longitude bujur"
)
SEX = vocabulary("sex gender kelamin jk sexo")
AGE = vocabulary("age ages agegroup umur usia idade edad etaria")
INDICATOR = vocabulary(
    "indicator indikator variable variabel measure metric series disease penyakit uraian"
)
CATEGORY = INDICATOR | vocabulary(
    "kategori category jenis type tipe klasifikasi outcome hasil diagnosis diagnosa"
)
SUBJECTS = CASES | DEATHS | POPULATION | SUCCESS | RATE | OTHER_DISEASES
UNIT = vocabulary("satuan unit units")
REMARK = vocabulary(
    "note notes catatan keterangan ket remarks comment comments source sumber status"
)
# "Number" also heads serial numbers, and "value" rates.
COUNTED = AMOUNT - vocabulary("number num value values nilai valor")
# From the largest kind of place to the smallest.
PLACES = tuple(
    map(
        vocabulary,
        (
            "country negara pais",
            "province provinsi propinsi prov state estado uf provincia",
            "district districts kabupaten kab kota kabkot kabkota regency city county municipio "
            "region regions wilayah daerah area location lokasi distrik regiao",
            "kecamatan kec subdistrict",
            "puskesmas faskes fasyankes facility clinic hospital desa kelurahan village",
        ),
    )
)
DISTRICT_LEVEL = 2

_TOTAL = re.compile(
    r"(grand |sub ?)?(total|totals|totale|jumlah|djumlah|jml|sum)\b.*"
    r"|(all|semua|seluruh)( \w+){0,2}|both( sexes)?|keseluruhan|overall|todos|ambos|setahun"
    r"|nasional|national|l p|lp|m f|(laki laki|pria|males?) (dan |and )?(perempuan|wanita|females?)"
)
_STATISTIC = re.compile(
    r"(rata (rata|2)|rerata|average|mean|median|minimum|maximum|maksimum|persentase|percentage)"
    r"( (per|of) .*)?|%"
)
_PER = re.compile(r"%|\b(persen|persentase|prosentase|percent|percentage|pct|prct|100 k)\b")
_PER_HEAD = re.compile(r"\b(per|por) (1 ?000|10 ?000|100|100000|seribu|capita)\b|\b100 ?000\b")
_NOTE = re.compile(
    r"(sumber|sources?|fonte|fuente|catatan|notes?|notas?|keterangan|ket|nb|mengetahui|dicetak|"
    r"diunduh|diakses|diperbarui|dibuat|printed|exported|generated|downloaded|prepared|updated?|"
    r"last updated|tanggal (cetak|unduh|update)|data (source|as of|per|from|diambil)|as of|nip)\b"
)


@lru_cache(maxsize=65536)
def is_total(text: str) -> bool:
    return bool(_TOTAL.fullmatch(fold(text)))


def is_statistic(text: str) -> bool:
    return bool(_STATISTIC.fullmatch(fold(text)))


@lru_cache(maxsize=65536)
def is_ratio(text: str) -> bool:
    """Whether the text gives a denominator: a percentage, or so many per head."""
    return bool(_PER.search(fold(text)) or _PER_HEAD.search(fold(text)))


def is_note(text: str) -> bool:
    return text.startswith(("*", "#", "©", "†")) or bool(_NOTE.match(fold(text)))


def has_subject(text: str) -> bool:
    """Whether the text names something that is measured."""
    return not SUBJECTS.isdisjoint(fold(text).split())


def place_level(words: list[str]) -> int | None:
    levels = [level for level, names in enumerate(PLACES) if not names.isdisjoint(words)]
    return max(levels, default=None)
