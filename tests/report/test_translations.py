import re
from string import Formatter

import pytest

from tbflow.report.failures import COMMON_REASONS, reason
from tbflow.report.language import Language, catalogue
from tbflow.report.overall.quality import KINDS
from tbflow.surveillance import quality
from tests.report.texts import (
    library_texts,
    notice_templates,
    report_texts,
    strings_outside_the_report,
)


def fields(template):
    return {(name, spec) for _, name, spec, _ in Formatter().parse(template) if name}


@pytest.mark.parametrize(
    ("part", "needed"),
    [
        ("report", lambda: [(text, text) for text in report_texts()]),
        ("library", lambda: [(text, text) for text in library_texts()]),
        ("notices", notice_templates),
    ],
)
def test_every_text_has_a_translation_with_the_same_fields(part, needed):
    english, translated = needed(), catalogue("id", part)
    file = f"report/locales/id/{part}.yaml"
    assert len(english) > 100
    assert [pair for pair in english if pair[0] not in translated] == [], f"add these to {file}"
    assert [key for key, text in english if fields(text) != fields(translated[key])] == []
    assert set(translated) - set(dict(english)) == set(), f"remove these from {file}"


def test_the_reasons_that_are_translated_are_still_the_stages_messages():
    messages = "\n".join(strings_outside_the_report())
    for template in COMMON_REASONS:
        for words, *_ in Formatter().parse(template):
            assert words.strip(" .") in messages
    why = "too little data: fitting m needs at least 3 observations, and there are 1. Add 2 more."
    assert reason(Language("en"), {"reason": why}) == why
    assert "sedikitnya 3 pengamatan" in reason(Language("id"), {"reason": why})


def test_every_kind_of_finding_has_its_words():
    assert set(KINDS) == set(quality.KINDS)


def test_the_indonesian_report_uses_the_programmes_terms_and_no_english(translated):
    pages = [path.read_text("utf-8") for path in translated.glob("**/*.html")]
    bodies = " ".join(re.sub(r"(?s)<(style|script|math)\b.*?</\1>", "", page) for page in pages)
    text = " ".join([re.sub(r"<[^>]*>", " ", bodies), *re.findall(r'alt="(.*?)"', bodies)])
    for term in ("TBC SO", "TBC RO", "Notifikasi kasus", "terapi pencegahan"):
        assert term in text
    assert re.findall(r".{0,30}\b(?:the|and|with|of|is|are|year|assumed)\b.{0,30}", text) == []
    assert not re.search(r"\d,\d{3},\d{3}", text)
