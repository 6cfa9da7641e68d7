"""Month names and column names, in the languages that students' files come in."""

import re
import unicodedata

_MONTH_NAMES = (
    "january januar janner janvier enero gennaio janeiro januari styczen stycznia ocak tammikuu"
    " январь января",
    "february februar fevrier febrero febbraio fevereiro februari luty lutego subat helmikuu"
    " февраль февраля",
    "march marz maerz mrz mars marzo marco maart mrt marts marzec marca mart maaliskuu март марта",
    "april avril abril aprile kwiecien kwietnia nisan huhtikuu апрель апреля",
    "may mai mayo maggio maio mei maj maja mayis toukokuu май мая",
    "june juni juin junio giugno junho czerwiec czerwca haziran kesakuu июнь июня",
    "july juli juillet julio luglio julho lipiec lipca temmuz heinakuu июль июля",
    "august aout agosto augustus augusti sierpien sierpnia agustos elokuu август августа",
    "september septembre septiembre setiembre settembre setembro wrzesien wrzesnia eylul syyskuu"
    " сентябрь сентября",
    "october oktober octobre octubre ottobre outubro pazdziernik pazdziernika ekim lokakuu"
    " октябрь октября",
    "november novembre noviembre novembro listopad listopada kasim marraskuu ноябрь ноября",
    "december dezember decembre diciembre dicembre dezembro desember grudzien grudnia aralik"
    " joulukuu декабрь декабря",
)
# NOAA names each month after the three that it is the middle of.
_THREE_MONTHS = "djf jfm fma mam amj mjj jja jas aso son ond ndj"

_ROLE_NAMES = {
    "year": "year years yr yyyy yy jahr annee an ano anio anno jaar ar rok vuosi yil год 年",
    "half": "half halfyear semester semestre halbjahr halfjaar halvar polrocze полугодие",
    "quarter": "quarter quarterofyear qtr quartal trimestre trim kwartaal kvartal kwartal",
    "month": "month monthofyear mon mo mm mth monat mois mes mese maand manad maned"
    " miesiac месяц 月",
    "week": "week weekofyear woy weeknum epiweek isoweek wk woche kw semaine semana"
    " settimana uge uke vecka viikko tydzien неделя",
    "day": "day dayofmonth dd dy tag jour dia giorno dag день 日",
    "weekday": "dayofweek wday",
    "yearday": "doy dayofyear yday jday julianday",
    "hour": "hour hourofday hr hh stunde heure hora ora",
    "minute": "minute mn",
    "date": "date dates datum data fecha datetime timestamp time t ds dt period periode periodo"
    " timeperiod zeit zeitraum tid tiempo temps yearmonth yyyymm yyyymmdd yearmon epoch step"
    " дата 日期 日付",
    "index": "index idx id obs observation row rownames rowid rownumber no nr num n i",
}
_LINKING_WORDS = frozenset(
    {"in", "of", "the", "for", "per", "at", "and", "from", "to", "by", "on", "between", "de", "der"}
)
_TIME_WORD = re.compile(r"when|date|time|year|yrm|month|.*(week|woche)")
_TOTALS = re.compile(
    r"(grand |sub-?)?(totals?|totale|totaal|sum|summe|somme|suma|soma|gesamt|insgesamt|average|avg"
    r"|mean|median|mittelwert|moyenne|promedio|annual|min|max|minimum|maximum|count|std|m13|q05"
    r"|s03)\b"
)


def folded(text: str) -> str:
    """Lower case, without accents."""
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFKD", text.casefold().replace("ı", "i"))
    return "".join(c for c in letters if not unicodedata.combining(c))


def squeezed(text: str) -> str:
    """Letters and digits only, for comparing names."""
    return re.sub(r"[\W_]+", "", folded(text))


def _month_words() -> dict[str, int]:
    found: dict[str, set[int]] = {}
    for month, names in enumerate(_MONTH_NAMES, 1):
        for name in folded(names).split():
            for word in (name, name[:3], name[:4], name[:5]):
                found.setdefault(word, set()).add(month)
    unique = {word: min(months) for word, months in found.items() if len(months) == 1}
    return unique | {"mar": 3, "mars": 3}


MONTHS = _month_words()
_SEASONS = {word: month for month, word in enumerate(_THREE_MONTHS.split(), 1)}
_ROLES = {squeezed(word): role for role, words in _ROLE_NAMES.items() for word in words.split()}
ROMAN = {"i": 1, "ii": 2, "iii": 3, "iv": 4}
_QUARTER = re.compile(
    r"(?:q|qtr|quarter|quartal|t|trim|k|kw)0?([1-4])|([1-4])(?:st|nd|rd|th)?(?:q|qtr|quarter|quartal)"
)


def part_of_year(text: str) -> tuple[str, int] | None:
    """("month", 3) for “March” or “M03”, and ("quarter", 2) for “Q2” or “II”."""
    if len(text) > 16:
        return None
    word = squeezed(text)
    if month := MONTHS.get(word) or _SEASONS.get(word):
        return "month", month
    if match := re.fullmatch(r"m(0?[1-9]|1[0-2])|(0?[1-9]|1[0-2])月", word):
        return "month", int(match[1] or match[2])
    if match := _QUARTER.fullmatch(word):
        return "quarter", int(match[1] or match[2])
    return ("quarter", ROMAN[word]) if word in ROMAN else None


def role_of(name: str) -> str:
    """What a column's name says that it holds: a part of a date, "date", "index" or ""."""
    word = squeezed(name)
    if name == "#" or re.fullmatch(r"unnamed0\d*|level0", word):
        return "index"
    if role := _ROLES.get(word.replace("ofthe", "of")):
        return role
    words = re.findall(r"[^\W_]+", folded(name))
    if {"date", "datum", "fecha", "timestamp"} & set(words) or word.startswith("decimal"):
        return "date"
    if len(words) == 2 and words[0] in ("fiscal", "calendar", "time", "iso", "epi", "mmwr"):
        return _ROLES.get(words[1], "date" if words[0] == "time" else "")
    if len(words) == 2 and words[1] in ("no", "number", "num", "code", "id"):
        return _ROLES.get(words[0], "")
    return ""


def mentions_time(name: str) -> bool:
    """Whether any word of a name, such as “Week ending”, is a unit of time."""
    words = re.findall(r"[^\W\d_]{3,}", folded(name))
    return any(_ROLES.get(word, "index") != "index" or _TIME_WORD.match(word) for word in words)


def is_total(text: str) -> bool:
    return bool(_TOTALS.match(folded(text)))


def is_linking_word(word: str) -> bool:
    """A word that titles have, and lists of names do not."""
    return word.lower() in _LINKING_WORDS or word.endswith((",", ":")) or word == "-"


def is_missing_word(cell: str) -> bool:
    """Weather services write M or x for a missing value. Elsewhere these are names."""
    return bool(re.fullmatch(r"mm?|x+|miss|msng|n[vr]", cell, re.IGNORECASE))
