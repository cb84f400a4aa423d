"""Mathematics set twice at once: as LaTeX and as MathML."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from html import escape

_SMALL = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma"
_CAPITAL = "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
GREEK = {
    word: unicodedata.lookup(
        f"GREEK {'CAPITAL' if word.istitle() else 'SMALL'} LETTER {word.upper().replace('MB', 'M')}"
    )
    for word in f"{_SMALL} tau upsilon phi chi psi omega {_CAPITAL}".split()
}
_MACROS = {letter: f"\\{word}" for word, letter in GREEK.items()} | {"µ": r"\mu"}
_MACROS |= {"≤": r"\le", "≥": r"\ge", "×": r"\times", "−": "-", "·": r"\cdot", "∂": r"\partial"}
_MACROS |= {"∫": r"\int", "{": r"\{", "}": r"\}"}
_TEXT = {character: f"\\{character}" for character in "#$%&_{}"}
_TEXT |= {"\\": r"\textbackslash{}", "^": r"\^{}", "~": r"\~{}", "[": "{[}", "*": "{*}"}
_TEXT |= {"–": "--", "—": "---", "‘": "`", "’": "'", "“": "``", "”": "''"}
FUNCTIONS = ("exp", "log", "sin", "cos", "tanh", "min", "max")
_LATIN = re.compile(r"[ -~À-ÖØ-öø-ÿ]")
_INDEXED = re.compile(r"([^\W\d_]+)(\d*)((?:_[^\W_]+)*)")


@dataclass(frozen=True)
class Math:
    """`width` is roughly in characters. `tall` needs stretched brackets; a `word` needs a dot."""

    latex: str
    mathml: str
    width: float = 1
    tall: bool = False
    word: bool = False


def latex_text(text: str) -> str:
    """Any text, safe for pdfLaTeX. A character that its fonts lack is given by its code."""

    def one(character: str) -> str:
        if character in _TEXT or _LATIN.match(character):
            return _TEXT.get(character, character)
        return f"${_MACROS[character]}$" if character in _MACROS else f"(U+{ord(character):04X})"

    return "".join(map(one, " ".join(text.split())))


def row(*parts: Math) -> Math:
    latex = " ".join(part.latex for part in parts if part.latex)
    mathml = f"<mrow>{''.join(part.mathml for part in parts)}</mrow>"
    return Math(latex, mathml, sum(part.width for part in parts), any(p.tall for p in parts))


def sign(character: str) -> Math:
    rigid = ' stretchy="false"' if character in "[]" else ""
    return Math(_MACROS.get(character, character), f"<mo{rigid}>{escape(character)}</mo>", 1.6)


def words(text: str) -> Math:
    spaced = escape(text).replace(" ", "\u00a0")
    return Math(rf"\text{{{text}}}", f"<mtext>{spaced}</mtext>", len(text))


def number(value: float) -> Math:
    digits, _, power = f"{abs(value):.12g}".partition("e")
    shown = Math(digits, f"<mn>{digits}</mn>", len(digits))
    if power:
        shown = row(shown, sign("×"), superscript(number(10), number(int(power))))
    return row(sign("−"), shown) if value < 0 else shown


def _script(tag: str, mark: str, base: Math, script: Math) -> Math:
    latex = base.latex if mark not in base.latex else f"{{{base.latex}}}"
    mathml = f"<{tag}>{base.mathml}{script.mathml}</{tag}>"
    width = base.width + 0.7 * script.width
    return Math(f"{latex}{mark}{{{script.latex}}}", mathml, width, base.tall, base.word)


def subscript(base: Math, script: Math) -> Math:
    return _script("msub", "_", base, script)


def superscript(base: Math, script: Math) -> Math:
    return _script("msup", "^", base, script)


def fraction(top: Math, bottom: Math) -> Math:
    mathml = f"<mfrac>{top.mathml}{bottom.mathml}</mfrac>"
    return Math(
        rf"\frac{{{top.latex}}}{{{bottom.latex}}}", mathml, max(top.width, bottom.width), True
    )


def root(inner: Math) -> Math:
    return Math(rf"\sqrt{{{inner.latex}}}", f"<msqrt>{inner.mathml}</msqrt>", inner.width + 2, True)


def brackets(inner: Math, pair: str = "()") -> Math:
    left, right = (_MACROS.get(character, character) for character in pair)
    if inner.tall:
        left, right = rf"\left{left}", rf"\right{right}"
    mark = "<mo>" if inner.tall else '<mo stretchy="false">'
    mathml = f"<mrow>{mark}{pair[0]}</mo>{inner.mathml}{mark}{pair[1]}</mo></mrow>"
    return Math(f"{left}{inner.latex}{right}", mathml, inner.width + 1.5, inner.tall)


def joined(parts: Iterable[Math], between: Math) -> Math:
    return row(*[item for part in parts for item in (between, part)][1:])


def call(function: str, *arguments: Math) -> Math:
    name = Math(f"\\{function}", f"<mi>{function}</mi>", len(function))
    return row(name, brackets(joined(arguments, sign(","))))


def verbatim(name: str) -> Math:
    """A name exactly as it was written."""

    def one(character: str) -> str:
        if character.isascii():
            return r"\_" if character == "_" else character
        if character in _MACROS:
            return f"{{{_MACROS[character]}}}"
        return rf"\text{{{latex_text(character)}}}"

    latex = rf"\mathrm{{{''.join(map(one, name))}}}"
    return Math(latex, f'<mi mathvariant="normal">{escape(name)}</mi>', len(name), word=True)


def _piece(text: str) -> Math:
    letter = GREEK.get(text, text)
    if text.isascii() and text.isdigit():
        return Math(text, f"<mn>{text}</mn>", len(text))
    if len(letter) == 1 and (letter.isascii() or letter in _MACROS):
        return Math(_MACROS.get(letter, letter), f"<mi>{letter}</mi>", 1.3)
    return verbatim(text)


def symbol(name: str) -> Math:
    """`beta_s` and `u1` as a letter with an index. A longer word stays as it is."""
    if not (match := _INDEXED.fullmatch(name)) or (letter := _piece(match[1])).word:
        return verbatim(name)
    indices = [_piece(part) for part in (match[2] + match[3]).split("_") if part]
    return subscript(letter, joined(indices, sign(","))) if indices else letter


def symbols(names: Iterable[str]) -> dict[str, Math]:
    """A symbol for each name. Names that would look alike, as `u1` and `u_1`, stay as written."""
    found = {name: symbol(name) for name in names}
    uses = Counter(shown.latex for shown in found.values())
    return {name: verbatim(name) if uses[s.latex] > 1 else s for name, s in found.items()}
