"""Numbers as engineers type and read them. Parsers raise ValueError with a sentence for the user."""

import cmath
import math
import re
import unicodedata
from decimal import Decimal
from typing import Literal

from portwise.i18n import tr

Notation = Literal["ri", "ma", "db"]

_PREFIX_POWERS = {
    "a": -18, "f": -15, "p": -12, "n": -9, "u": -6, "μ": -6, "m": -3, "": 0, "k": 3, "K": 3,
    "M": 6, "meg": 6, "Meg": 6, "MEG": 6, "G": 9, "g": 9, "T": 12,
}  # fmt: skip
_PREFIXES = {-18: "a", -15: "f", -12: "p", -9: "n", -6: "µ", -3: "m", 0: "", 3: "k", 6: "M", 9: "G", 12: "T"}
_PREFIXED_UNITS = {"Hz", "Ω", "S", "F", "H", "m", "s", "V", "A", "W", "Ω/m", "S/m", "F/m", "H/m", "A/m"}
# A prefix on one of these was meant for something else, as in a tolerance of "0.1p".
_UNPREFIXED_UNITS = {"%", "dB", "dB/m", "°", "λ"}
_SPELLINGS = {
    "Ω": ("ohms", "ohm", "ω", "r"),
    "Ω/m": ("ohm/m", "ω/m"),
    "S": ("mho", "s"),
    "°": ("degrees", "deg", "°"),
    "λ": ("lambda", "wl", "λ"),
}
_OTHER_UNITS = {
    "m": {"cm": 0.01, "mil": 25.4e-6, "mils": 25.4e-6, "in": 0.0254, "inch": 0.0254, "ft": 0.3048},
    "°": {"rad": 180 / math.pi},
}
# Normalising alone would make 10² a hundred and two.
_TYPOGRAPHIC = str.maketrans(
    dict.fromkeys("−–—‐‑ー", "-")
    | {"º": "°", "˚": "°"}
    | {raised: f"^{digit}" for digit, raised in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")}
)
_NUMBER = r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,4})?"
_REAL = re.compile(rf"([-+]?{_NUMBER})(.*)")
_PREFIX_AS_POINT = re.compile(r"([-+]?\d+)([fpnuμmkKMGRr])(\d+)(.*)")
_TERM_START = re.compile(r"(?<=[^eE+\-])(?=[-+])")
_IMAGINARY = re.compile(r"([-+]?)(?:[jJiI]\*?(.*)|(.*?)\*?[jJiI]([^\d]*))")
_INFINITY = re.compile(r"([-+]?)(?:infinity|inf|∞)(.*)", re.IGNORECASE)


def plain_text(text: str) -> str:
    """With typographic dashes and full-width characters made plain."""
    return unicodedata.normalize("NFKC", text.translate(_TYPOGRAPHIC)).strip()


def _tidy(text: str) -> str:
    spaced = plain_text(text)
    if not spaced:
        raise ValueError(tr("Type a number."))
    if re.search(r"\d\s+[\d.]", spaced):
        raise ValueError(tr("“{text}” holds more than one number.").format(text=spaced))
    if re.search(r"(?<![\d.,])[1-9]\d{0,2},\d{3}(?!\d)", spaced):
        raise ValueError(
            tr(
                "The comma in “{text}” could mark decimals or thousands. Use a point, or leave it out."
            ).format(text=spaced)
        )
    return re.sub(r"\s+", "", spaced).replace(",", ".")


def _scale(suffix: str, unit: str) -> Decimal | None:
    """What a prefix and unit such as "pF" multiply by, or None if they don't belong to this unit."""
    if suffix.lower() in _OTHER_UNITS.get(unit, {}):
        return Decimal(str(_OTHER_UNITS[unit][suffix.lower()]))
    if unit == "Hz" and suffix == "mhz":
        return Decimal(10) ** 6
    if not (unit == "F" and suffix == "f"):
        for spelling in _SPELLINGS.get(unit, (unit.lower(),)):
            if spelling and suffix.lower().endswith(spelling):
                suffix = suffix[: -len(spelling)]
                break
    if suffix and unit in _UNPREFIXED_UNITS:
        return None
    return Decimal(10) ** _PREFIX_POWERS[suffix] if suffix in _PREFIX_POWERS else None


def _real(text: str, unit: str) -> float | None:
    if match := _INFINITY.fullmatch(text):
        return float(match[1] + "inf") if _scale(match[2], unit) else None
    if match := _PREFIX_AS_POINT.fullmatch(text):
        text = f"{match[1]}.{match[3]}{match[2].strip('Rr')}{match[4]}"
    if (match := _REAL.fullmatch(text)) and (scale := _scale(match[2], unit)):
        return float(Decimal(match[1]) * scale)  # in decimal, so that 2.2p is exactly 2.2e-12
    return None


def _unreadable(text: str, unit: str) -> ValueError:
    if unit:
        return ValueError(tr("“{text}” is not a value in {unit}.").format(text=text.strip(), unit=unit))
    return ValueError(tr("“{text}” is not a number.").format(text=text.strip()))


def parse_real(text: str, unit: str = "") -> float:
    """Read `2.2p`, `2,2 pF`, `4k7`, `1e-9` or `inf` as a value in `unit`."""
    value = _real(_tidy(text), unit)
    if value is None:
        raise _unreadable(text, unit)
    return value


def parse_length(text: str, bare_unit: str = "m") -> tuple[float, str]:
    """Read a line's length with its unit: "m", "°" or "λ"."""
    tidy = _tidy(text)
    if re.fullmatch(rf"[-+]?{_NUMBER}", tidy):
        return float(tidy), bare_unit
    if match := re.fullmatch(rf"({_NUMBER})?λ/({_NUMBER})", tidy):
        if float(match[2]):
            return float(match[1] or 1) / float(match[2]), "λ"
    else:
        for unit in ("m", "°", "λ"):
            if (value := _real(tidy, unit)) is not None:
                return value, unit
    raise ValueError(tr("“{text}” is not a length. Type one like 30 mm, 90° or 0.25λ.").format(text=text))


def polar(magnitude: float, degrees: float) -> complex:
    """A phasor, exact at multiples of 90°, so that 1∠180 is a true short."""
    if degrees % 90 == 0:
        return magnitude * (1 + 0j, 1j, -1 + 0j, -1j)[int(degrees // 90) % 4] + 0
    return cmath.rect(magnitude, math.radians(degrees))


def _polar(size: str, angle: str, unit: str) -> complex | None:
    if size.lower().endswith("db"):
        level = _real(size[:-2], "")
        magnitude = None if level is None or level > 6000 else 10 ** (level / 20)
    else:
        magnitude = _real(size, unit)
    degrees = _real(angle, "°")
    if magnitude is None or degrees is None or not math.isfinite(magnitude + degrees):
        return None
    return polar(magnitude, degrees)


def _rectangular(text: str, unit: str) -> complex | None:
    shared = Decimal(1)
    if match := re.fullmatch(r"\((.+)\)(.*)", text):
        scale = _scale(match[2], unit)
        # A lone number in brackets is how some spreadsheets write a negative one.
        if scale is None or (not match[2] and re.fullmatch(_NUMBER, match[1])):
            return None
        text, shared = match[1], scale
    terms = _TERM_START.split(text.replace("+-", "-"))
    parts: dict[bool, float] = {}
    for term in terms:
        value, imaginary = _real(term, unit), False
        if value is None and (match := _IMAGINARY.fullmatch(term)):
            digits = (match[2] or match[3] or "1") + (match[4] or "")
            value, imaginary = _real(match[1] + digits, unit), True
        if value is None or imaginary in parts:
            return None
        parts[imaginary] = value
    # In "10-j4 mS" a unit that stands once, at the end, belongs to both parts.
    if unit and len(terms) == 2 and re.search(r"[\d.jJiI]$", terms[0]):
        suffix = re.sub(r"^.*\d\.?[jJiI]?", "", terms[1])
        if suffix and suffix not in _PREFIX_POWERS and (scale := _scale(suffix, unit)):
            first = next(iter(parts))
            parts[first] *= float(scale)
    return complex(parts.get(False, 0) * float(shared), parts.get(True, 0) * float(shared))


def parse_complex(text: str, unit: str = "") -> complex:
    """Read `50-j25`, `50-25i`, `(10-j4) mS`, `0.5∠30`, `0.5<30`, `-3dB∠45` or `inf`."""
    tidy = _tidy(text)
    size, *angle = re.split("[∠<@]", tidy)
    if len(angle) == 1:
        value = _polar(size, angle[0], unit)
    elif tidy.lower().endswith("db"):
        value = _polar(tidy, "0", unit)
    else:
        value = _rectangular(tidy, unit)
    if value is None:
        raise _unreadable(text, unit)
    return value


def _prefix_power(size: float, unit: str, digits: int) -> int:
    if unit not in _PREFIXED_UNITS or size == 0:
        return 0
    power = 3 * (int(f"{size:.{digits - 1}e}".partition("e")[2]) // 3)
    if unit == "Ω" and 0.01 <= size < 1:
        return 0
    return power if power in _PREFIXES else 0


def prefixed_unit(size: float, unit: str) -> tuple[float, str]:
    """The multiple of a unit in which numbers up to this size are short, such as (1e9, "GHz")."""
    power = _prefix_power(size, unit, 4) if math.isfinite(size) else 0
    return 10.0**power, _PREFIXES[power] + unit


def unit_shown_in(text: str, unit: str) -> str:
    """The unit with its prefix, such as "pF" in "2 pF"; nothing if the text has no prefix."""
    prefixes = "".join(_PREFIXES.values())
    match = (
        re.search(rf"[\d∞] ([{prefixes}]{re.escape(unit)})(?!\w)", text) if unit in _PREFIXED_UNITS else None
    )
    return match[1] if match else ""


def _digits(value: float, digits: int) -> str:
    text = f"{value + 0.0:.{digits}g}"
    if "e" not in text:
        return text.replace("-", "−")
    if "e+" in text and abs(value) < 1e6:
        text = f"{float(text):.0f}"
    return re.sub(r"e\+?(-?)0*", r"e\1", text).replace("-", "−")


def _with_unit(number: str, unit: str) -> str:
    return number + unit if unit in ("", "°", "λ") else f"{number} {unit}"


def format_real(value: float, unit: str = "", digits: int = 4) -> str:
    """Write 2.2e-12 in F as `2.2 pF`. NaN is a dash."""
    if math.isnan(value):
        return "—"
    if math.isinf(value):
        return _with_unit("∞" if value > 0 else "−∞", unit)
    power = _prefix_power(abs(value), unit, digits)
    return _with_unit(_digits(value / 10.0**power, digits), _PREFIXES[power] + unit)


def format_complex(value: complex, unit: str = "", notation: Notation = "ri", digits: int = 4) -> str:
    """Write `25 − j25 Ω`, `0.5∠30°` or `−6.021 dB∠30°`, which `parse_complex` reads back."""
    if cmath.isinf(value):
        return format_real(math.inf, unit)
    if cmath.isnan(value):
        return "—"
    size = math.hypot(value.real, value.imag)
    # A part that is only the other's rounding error is not shown.
    real, imag = (part if abs(part) > 1e-12 * size else 0.0 for part in (value.real, value.imag))
    if notation != "ri":
        angle = _digits(math.degrees(math.atan2(imag, real)), digits)
        if notation == "ma":
            return f"{format_real(size, unit, digits)}∠{angle}°"
        level = round(20 * math.log10(size), 12) if size else -math.inf
        return f"{format_real(level, 'dB', digits)}∠{angle}°"
    if not imag:
        return format_real(real, unit, digits)
    power = _prefix_power(max(abs(real), abs(imag)), unit, digits)
    text = "j" + _digits(abs(imag) / 10.0**power, digits)
    if real:
        text = f"{_digits(real / 10.0**power, digits)} {'+' if imag > 0 else '−'} {text}"
    elif imag < 0:
        text = "−" + text
    return _with_unit(text, _PREFIXES[power] + unit)
