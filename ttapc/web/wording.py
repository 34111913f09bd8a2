"""The library speaks of flags and keys. Where the page has a field for one, it names that instead."""

import re
from collections.abc import Callable

_TABLE = "the table under Network"
_QUOTE = "(?:'|&#39;)"
_SENTENCES: dict[str, str | Callable[[re.Match[str]], str]] = {
    r"--infrastructure or --min-tracks overrules this": "You can correct that under Network",
    r"--stock series or --infrastructure overrules this": f"You can correct that in {_TABLE}",
    r"--infrastructure overrules this, and --stock uncounted .*? uncounted": "You can correct that under Network",
    r"--infrastructure takes lat and lon": f"You can give them in {_TABLE}",
    r"To take those in:((?: --route-type \d+)+)": lambda found: (
        "To take those in, upload it with the route types " + ", ".join(re.findall(r"\d+", found[1]))
    ),
    r"use --detailed to": "upload it with station tracks and passenger costs assumed to",
    r"Give --demand": "Give a demand, under Passengers,",
    r"--demand counts": "A demand, under Passengers, counts",
    r"by --drop or a works file": "as you asked",
    r", running without((?: --keep .+)+)": lambda found: (
        ", and no longer keep" + ",".join(found[1].split(" --keep")[1:])
    ),
    r"or let them with --turn-at .*": "or correct that under Network",
    r"make a day of it with `ttapc unroll`, or use --drop": "drop its trains under More",
    r"give the feed with --like, or solve a day that `ttapc unroll` makes": "upload a feed, or a whole day",
    r"--until must be after the last --date": "the last day must be after the first",
    r"--agency-url must": "the address must",
    r"give --date$": "give the first day",
    r"choose one with 'via: \[(.*?)\]' or 'via: \[(.*?)\]' in a works file": r"name \1 or \2 under “Via”",
    r"(choose one with .*) in a column 'via'": r"\1 under “Via”",
    rf"give that point {_QUOTE}meet: true{_QUOTE}": f"say so in {_TABLE}",
    rf"give each section its {_QUOTE}km{_QUOTE}": f"give the sections their length in {_TABLE}",
    r"say so in its entry": "correct that under Network",
    r", and state them instead as$": "",
    r"(T|t)he `require` for": r"\1he required connection",
    r"`trains`": "trains",
    r", or give it a price for each train short": "",
    r"a cost, in the (?:instance or )?works file": "a cost. The page has no field for that, so write it in works.yaml",
    r", or by pricing each train short": "",
    r"'max_deviation'": "the largest shift",
}
_FIELDS = {
    "--infrastructure": _TABLE,
    "--max-deviation": "the largest shift",
    "--time-limit": "“Stop after”",
    "--min-tracks": "“Fewest tracks”",
    "--route-type": "“Route types”",
    "--route": "“Routes”",
    "--agency": "“Agencies”",
    "--encoding": "“Code page”",
    "--period": "“Period in minutes”",
    "--start": "“From”",
    "--end": "“To”",
    "--date": "“Day”",
    "--day": "a whole day",
    "--hours": "“Hours”",
    "--earliest": "“Not before”",
    "--latest": "“Over by”",
    "--step": "“Step”",
    "--reroute": "“Divert freight”",
}
_SIGN = re.compile(r"--[a-z]|`|via|meet: true|km|its entry|instead as|each train short|works file|max_deviation")
_FLAG = re.compile(rf"(?<![\w-])({'|'.join(_FIELDS)})(?![\w-])")


def in_page_words(text: str) -> str:
    """Of a message, or of HTML."""
    text = str(text)
    if _SIGN.search(text):
        for pattern, words in _SENTENCES.items():
            text = re.sub(pattern, words, text)
    return _FLAG.sub(lambda found: _FIELDS[found[1]], text) if "--" in text else text
