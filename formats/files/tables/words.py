"""The words of planners' tables, in English, Dutch, German and French. Case, accents and spaces do not count."""

import re
import unicodedata
from itertools import product


def plain(text: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))


def _joined(first: str, second: str) -> str:
    """Each pair in both orders, and with the s of a German or Dutch compound."""
    return " ".join(f"{a}{b} {a}s{b} {b}{a}" for a, b in product(first.split(), second.split()))


def _meanings(**words: str) -> dict[str, str]:
    return {word: meaning for meaning, own in words.items() for word in own.split()}


_PLACE = "point station stop at location dienstregelpunt locatie halte bahnhof betriebsstelle haltestelle halt ort gare"
_FROM, _TO = "from van von de", "to naar nach bis tot a vers"
_START, _END = "start starts begin beginn anfang aanvang debut", "end ends until finish eind einde ende fin"
_SINCE, _UNTIL = f"{_START} {_FROM} vanaf ab vom du", f"{_END} {_TO} stop till tm totenmet au jusquau"
_DATE, _TIME = "date datum day dag tag jour", "time tijd tijdstip zeit uhrzeit heure"
_NUMBER, _NAME = "number no nr id nummer numero n", "name naam nom"
_TRAIN = "train service trip trein rit zug"
_ARRIVAL = "arr arrival arrive arrives aankomst aank ankunft ank an arrivee"
_DEPARTURE = "dep departure depart departs vertrek vertr abfahrt abf ab"
_PASSING = "pass passing passes doorkomst durchfahrt passage"
_TRACKS = "tracks sporen gleise voies"
_SPEED = "speed snelheid geschwindigkeit vitesse"
_TURN = "turn turntime turnaround keertijd wendezeit retournement"
_RIDERS = (
    "passengers pax customers demand trips journeys riders ridership travellers boardings entries reizigers reizen "
    "instappers fahrgaste fahrgaeste reisende fahrten nachfrage einsteiger voyageurs voyages montees"
)
_SPANS = {
    "hourly": "hour h hr uur stunde std heure",
    "daily": "day d weekday dag werkdag tag werktag jour",
    "weekly": "week woche semaine",
    "monthly": "month maand monat mois",
    "yearly": "year annum jaar jahr an",
}

HEADINGS = {
    key: tuple(dict.fromkeys(words.split()))
    for key, words in {
        "from": f"{_FROM} origin origine {_joined(f'{_FROM} {_START}', _PLACE)}",
        "to": f"{_TO} destination bestemming ziel {_joined(f'{_TO} {_END} ziel', _PLACE)}",
        "station": f"{_PLACE} arret {_joined(_PLACE, _NAME)}",
        "via": "via uber ueber par",
        "date": _DATE,
        "start": _START,
        "start_date": _joined(_SINCE, _DATE),
        "start_time": _joined(_SINCE, _TIME),
        "end": _END,
        "end_date": _joined(_UNTIL, _DATE),
        "end_time": _joined(_UNTIL, _TIME),
        "tracks": f"{_TRACKS} gleiszahl gleisanzahl trackcount",
        "speed": f"{_SPEED} vmax tsr ltv tsb hochstgeschwindigkeit hoechstgeschwindigkeit maximumsnelheid "
        + _joined(_SPEED, "limit restriction beperking limiet begrenzung beschrankung limitation limite limitee"),
        "extra_run": "extrarun extraruntime extrarunningtime extratime extrarijtijd rijtijdverlies rijtijdtoeslag "
        "fahrzeitzuschlag fahrzeitverlangerung fahrzeitverlaengerung fahrzeitverlust tempssupplementaire pertetemps",
        "stop": "stop stops stopping stoppen halt halteren arret desserte",
        "train": f"{_TRAIN} {_joined(_TRAIN, _NUMBER)}",
        "arr": f"{_ARRIVAL} {_joined(_ARRIVAL, _TIME)}",
        "dep": f"{_DEPARTURE} {_joined(_DEPARTURE, _TIME)} {_TIME}",
        "pass": f"{_PASSING} {_joined(_PASSING, _TIME)}",
        "series": "series line route serie treinserie lijn linie ligne",
        "name": f"{_NAME} {_joined(_PLACE, _NAME)}",
        "kind": "kind",
        "stock": "stock rollingstock materieel fahrzeug materiel",
        "call": "call",
        "status": "status statut",
        "km": "km kilometre kilometer kilometrering kilometrierung pk",
        "length": "length distance lengte afstand lange laenge entfernung longueur",
        "lat": "lat latitude breedtegraad breite breitengrad",
        "lon": "lon lng longitude lengtegraad langengrad",
        "direct": "direct rechtstreeks direkt",
        "headway": "headway opvolgtijd zugfolgezeit mindestzugfolgezeit zugfolge espacement",
        "crossing": "crossing crossingtime kruistijd overkruistijd kreuzungszeit tempscroisement",
        "turning": "turning keren keerpunt wenden wende wendepunkt retournement",
        "meet": "meet kruisen kreuzen kreuzung croisement",
        "extra_stop": "extrastop zusatzhalt arretsupplementaire",
        "fixed": "fixed vast fest fixe",
        "min_turn": f"{_joined('min minimum minimale minimal', _TURN)} mindestwendezeit",
        "max_turn": _joined("max maximum maximale maximal", _TURN),
        "passengers": _RIDERS,
        **{
            key: _joined(
                _RIDERS, " ".join([key, *map("".join, product(("", "per", "pro", "par", "a", "an"), own.split()))])
            )
            for key, own in _SPANS.items()
        },
    }.items()
}
"""For each column, the preferred ones first."""

LINKS = re.compile(r"of|the|de|du|d|la|l|der|in|en")
QUALIFIERS = re.compile(
    r"(planned|scheduled|gepland|geplant|prevu|plan|soll|max|maximum|maxima+l|temporary|tijdelijk|zulassig|local|lokal"
    r"|left|remaining|available|open|beschikba+r|resterend|verfugbar|verbleibend|disponible|restant|optional|optioneel"
    r"|number|no|aantal|anzahl|nombre|incl|inclusive|cet|cest|mez|mesz|uhr|uur)e?s?"
)
"""Words that may stand in a heading without changing it."""

STEMS = {
    "tracks": "track|spoor|sporen|gleis|voie",
    "speed": "speed|snelheid|geschw|vitesse|kmh|kmu|mph|tempo|langsam|ralenti",
    "extra_run": "extra(run|time|min)|runn?i?n?g?time|delay|timeloss|rijtijd|vertraging|fahrzeit|zuschlag|retard",
    "stop": "^(no|non|geen|kein|sans)(stop|halt|arret)|haltausfall",
    "arr": "^arr|arriv|aankomst|ankunft",
    "dep": "depart|vertrek|abfahrt|dwell|halteertijd|haltezeit",
    "headway": "headway|opvolg|zugfolge|espacement",
    "turning": "^turn|^keer|^wende",
}
"""What shows that an unknown heading is about a column."""

REMARK = re.compile(r"note|remark|comment|descri|opmerking|toelichting|omschrijving|[ae][mn]+erkung|hinweis|remarque")
FOOTER = re.compile(
    r"[#*©]|.*:$|(total|totaal|sum|summe|gesamt|stand|source|bron|quelle|page|pagina|seite|notes?|version|versie"
    r"|printed|exported|generated|created|updated|last updated|erstellt|gedruckt|bijgewerkt|mis a jour)\b"
)
REPEATING = re.compile(
    r"(only |alleen |nur )?(nightly|daily|nights|weekends|weekdays|('s )?nachts|nachtlich|taglich|dagelijks|werktags"
    r"|(every|each|elke|jede[nr]?|chaque) \w+|de nuit|(mo|ma|lu)\w*\.? ?[-–] ?(fr|vr|ve|th|do|je)\w*\.?)( only)?"
)
NOTHING = frozenset(("", "-", "--", "–", "—", "−", "n/a", "n.a.", "n.v.t.", "nvt", "k.a.", "s.o."))
FLAGS = _meanings(yes="1 yes y true ja j waar wahr oui o vrai", no="0 no n false nee neen nein onwaar falsch non faux")
TICKS = frozenset("x✓✔")
TRACKS = _meanings(
    **{
        "0": "closed gestremd gesperrt ferme fermee",
        "1": "single enkelspoor enkelsporig eingleisig unique",
        "2": "double dubbelspoor dubbelsporig zweigleisig",
    }
)
VALUES = _meanings(
    cancelled="cancelled canceled geannuleerd vervallen vervalt opgeheven abgesagt storniert entfallt annule annulee "
    "supprime",
    passenger="reizigers personenzug personenverkehr voyageurs",
    freight="goods goederen guterzug guterverkehr fret marchandises",
    deadhead="empty leeg leerfahrt vide",
)
STATUSES = _meanings(
    cancelled="cancel notrunning uitgevallen rijdtniet ausfall ausgefallen falltaus faelltaus entfaellt supprimee",
    runs="asplanned planned ontime runs running restored retimed delayed starts ends volgensplan gepland rijdt "
    "hersteld verschoven vertraagd begint eindigt wiegeplant geplant planmassig fahrt verschoben verspatet beginnt "
    "endet commeprevu prevu circule retabli decale retarde commence termine",
) | {word: meaning for word, meaning in VALUES.items() if meaning == "cancelled"}
"""Of a train's call, without spaces."""
MONTHS = (
    *("january januari januar janner janvier", "february februari februar fevrier", "march maart mrt marz mrz mars"),
    *("april avril", "may mei mai", "june juni juin", "july juli juillet", "august augustus aout", "september"),
    *("october oktober octobre", "november", "december dezember"),
)
WEEKDAY = r"(?:mo|tu|we|th|fr|sa|su|ma|di|wo|do|vr|za|zo|mi|so|lu|me|je|ve)[a-z]*\.?,? "


def _units(*factors: tuple[str, float]) -> dict[str, float]:
    return {word: factor for words, factor in factors for word in words.split()}


_MINUTES = _units(
    ("min mins minute minutes minuten mn m", 1),
    ("s sec secs sek second seconds seconden sekunden secondes", 1 / 60),
    ("h hours uren std stunden heures", 60),
)
_KM = _units(("km", 1), ("m metres meters meter", 0.001), ("mi miles", 1.609344))
UNITS: dict[str, dict[str, float]] = {
    "speed": _units(("km/h kmh kph km/u kmu km/uur", 1), ("mph", 1.609344), ("m/s", 3.6)),
    "km": _KM,
    **dict.fromkeys(("extra_run", "headway", "crossing", "min_turn", "max_turn"), _MINUTES),
    # After a time of day, h says that it is one.
    **{key: {word: factor for word, factor in _MINUTES.items() if factor <= 1} for key in ("arr", "dep", "pass")},
    **{f"{end}{part}": {} for end in ("start", "end") for part in ("", "_date", "_time")},
}
"""What one of each unit is in the column's own."""
