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
_EARLIEST = "earliest notbefore vroegst vroegste fruhestens fruehestens fruhester auplustot"
_LATEST = "latest notafter deadline uiterlijk uiterste spatestens spaetestens spatestes auplustard"
_SHIFT = "shift shifts shiftlength dienst schicht poste"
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
    "hourly": "hourly hour h hr uur u stunde std heure stundlich",
    "daily": "daily day d weekday dag werkdag etmaal tag werktag jour dagelijks taglich quotidiens",
    "weekly": "weekly week woche semaine wekelijks wochentlich hebdomadaires",
    "monthly": "monthly month maand monat mois maandelijks monatlich mensuels",
    "yearly": "yearly year annum jaar jahr an annee annual annually jaarlijks jahrlich annuels",
}
COUNTED = _meanings(
    **_SPANS,
    hundreds="hundred hundreds honderden honderdtallen hundert centaines",
    thousands="thousand thousands k duizend duizenden duizendtallen dzd tausend tsd mille milliers",
    millions="million millions miljoen miljoenen mln millionen mio",
)
"""What passengers are counted in."""
_ORIGIN, _DESTINATION = "origin origins origine herkomst quelle", "destination destinations bestemming ziel"

HEADINGS = {
    key: tuple(dict.fromkeys(words.split()))
    for key, words in {
        "from": f"{_FROM} origin origine {_joined(f'{_FROM} {_START} {_ORIGIN} entry', _PLACE)}",
        "to": f"{_TO} destination bestemming ziel {_joined(f'{_TO} {_END} {_DESTINATION} exit', _PLACE)}",
        "station": f"{_PLACE} arret {_joined(_PLACE, _NAME)}",
        "via": "via uber ueber par",
        "date": f"{_DATE} weekday dayweek weekdag wochentag",
        "start": _START,
        "start_date": _joined(_SINCE, _DATE),
        "start_time": _joined(_SINCE, f"{_TIME} hour uur stunde"),
        "end": _END,
        "end_date": _joined(_UNTIL, _DATE),
        "end_time": _joined(_UNTIL, f"{_TIME} hour uur stunde"),
        "days": "days weekdays daysweek repeat repeats recurrence dagen weekdagen herhaling tage wochentage "
        "verkehrstage wiederholung jours jourssemaine repetition",
        "hours": "hours times uren tijden zeiten uhrzeiten sperrzeit horaires horaire heures",
        "earliest": f"{_EARLIEST} {_joined(_EARLIEST, f'{_DATE} {_START}')}",
        "latest": f"{_LATEST} {_joined(_LATEST, f'{_DATE} {_END}')}",
        "duration": "duration duur dauer duree workhours workinghours hoursneeded werkuren stunden arbeitsstunden",
        "setup": "setup setuptime opbouw opbouwtijd rustzeit ruestzeit installation",
        "min_shift": _joined("min minimum minimale minimal shortest kortste kurzeste", _SHIFT),
        "max_shift": _joined("max maximum maximale maximal longest langste", _SHIFT),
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
        "depot": "depot yard opstelterrein abstellanlage",
        "sets": "sets trainsets treinstellen garnituren rames",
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
            key: _joined(_RIDERS, " ".join(map("".join, product(("", "per", "pro", "par", "a", "an"), own.split()))))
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
_HARMLESS = (
    f"{_DATE} {_TIME} {_TRACKS} format and or und oder et ou decimal yes x single double track count still nog noch "
    "over free vrij frei libres? usable bruikbaar befahrbar use service dienst betrieb during works allowed possible "
    "toegestaan mogelijk erlaubt moglich autorise including included inkl inklusive einschliesslich inclusief inclus "
    "first last eerste laatste erster letzter premier dernier ubrige? ouverte?s? running n einschl approx ca"
)
HARMLESS = re.compile(_HARMLESS.replace(" ", "|"))
"""And those that may stand in its brackets."""
BLOCKED = re.compile(
    "block|clos|shut|lost|taken|outof|possess|unavail|sperr|ausser|strem|buiten|geblok|ferme|coup|bloq|hors|indispo|condamn"
)
ALTERING = re.compile(
    rf"/.*|\d+|[%‰]|\w*({BLOCKED.pattern})\w*|no|not|non|geen|niet|keine?|nicht|utc|gmt|z|zulu|[ap]m|ex[ck]l\w*|d+|mm+|yy+|jj+"
    r"|month|maand|monat|mois|(tenth|tiend|zehntel|dixiem|hundred|cent|hal[fvb]|demi|quart|kwart|viertel|knot|feet|yard)\w*"
    r"|(percent|pro[cz]ent|pourcent|share|aandeel|anteil|redu|vermind|verlag|relati|previous|vorig|vorher|preced)\w*"
    r"|both|beide|deux|return|retour|less|minder|weniger|moins|after|na|nach|apres|rad|radians?|dms|microdegrees"
    r"|tens|dozens|p|pph|way|weekend"
)
"""Words that make a remark in brackets more than a remark."""

STEMS = {
    "tracks": "track|spoor|sporen|gleis|voie|^(blocked|closed|gestremd|gesperrt|fermee?s?)$",
    "speed": "speed|snelheid|geschw|vitesse|kmh|kmu|mph|tempo|langsam|ralenti",
    "extra_run": "extra(run|time|min)|runn?i?n?g?time|delay|timeloss|rijtijd|vertraging|fahrzeit|zuschlag|retard",
    "stop": "^(no|non|geen|kein|sans)(stop|halt|arret)|haltausfall",
    "call": "^(no|non|geen|kein|sans)(stop|halt|arret)",
    "arr": "^arr|arriv|aankomst|ankunft",
    "dep": "depart|vertrek|abfahrt|dwell|halteertijd|haltezeit",
    "headway": "headway|opvolg|zugfolge|espacement",
    "setup": "setup|prepar|opbouw|rustzeit",
    "min_shift": "shift|schicht",
    "max_shift": "shift|schicht",
    "turning": "^turn|^keer|^wende",
}
"""What shows that an unknown heading is about a column."""

REMARK = re.compile(r"note|remark|comment|descri|opmerking|toelichting|omschrijving|[ae][mn]+erkung|hinweis|remarque")
FOOTER = re.compile(
    r"[#*©]|.*:$|((grand |eind)?totaa?l|totaux|sum|summe|gesamt(ergebnis|summe)?|insgesamt|stand|source|bron|quelle"
    r"|page|pagina|seite|notes?|version|versie"
    r"|printed|exported|generated|created|updated|last updated|erstellt|gedruckt|bijgewerkt|mis a jour)\b"
)
REPEATING = re.compile(
    r"(only |alleen |nur )?(nightly|daily|nights|('s )?nachts|nachtlich|taglich|dagelijks"
    r"|(every|each|elke|jede[nr]?|chaque) \w+|de nuit|\w+days|\w+tags)( only)?"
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
    runs="asplanned planned ontime runs running restored retimed delayed starts ends extra volgensplan gepland rijdt "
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
    ("s sec secs sek second seconds seconde seconden sekunden secondes", 1 / 60),
    ("h hr hrs hour hours uur uren std stunde stunden heure heures", 60),
)
_KM = _units(
    ("km kilometres kilometers kilometer", 1), ("m metres meters meter", 0.001), ("mi miles mijl meilen", 1.609344)
)
_SHORT = {word: factor for word, factor in _MINUTES.items() if factor <= 1}
UNITS: dict[str, dict[str, float]] = {
    "speed": _units(("km/h kmh kph km/u kmu km/uur", 1), ("mph", 1.609344), ("m/s mps", 3.6)),
    "km": _KM,
    **dict.fromkeys(("extra_run", "headway", "crossing", "min_turn", "max_turn", "arr_shift", "dep_shift"), _MINUTES),
    "setup": _MINUTES,
    **dict.fromkeys(("duration", "min_shift", "max_shift"), _MINUTES | {"": 60}),  # a bare number is in hours
    # After a time of day, h says that it is one.
    **dict.fromkeys(("arr", "dep", "pass", "start", "end", "start_time", "end_time"), _SHORT),
}
"""What one of each unit is in the column's own."""
