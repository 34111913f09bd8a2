"""Who may ask: only a page that this server has served, on this machine."""

import re

from flask import Response, abort, request

# Any other name could be one that a foreign site has pointed at this machine.
_HOST = re.compile(r"(127\.0\.0\.1|localhost)(:[0-9]{1,5})?")
_POLICY = "Content-Security-Policy"
_HEADERS = {
    _POLICY: "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
    "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}


def admit() -> None:
    host, header = request.headers.get("Host", "").lower(), request.headers.get
    if not _HOST.fullmatch(host):
        abort(403, "ttapc answers only at 127.0.0.1 or localhost")
    linked = request.method == "GET" and header("Sec-Fetch-Mode") == "navigate"
    foreign = header("Sec-Fetch-Site", "none") not in ("none", "same-origin") and not linked
    if foreign or header("Origin", f"http://{host}") != f"http://{host}":
        abort(403, "ttapc answers only its own pages")


def seal(response: Response) -> Response:
    response.headers.update(_HEADERS | {key: value for key, value in response.headers if key == _POLICY})
    return response


def confined(response: Response) -> Response:
    """For a page from the folder, which has its own script and style. It gets no access to the server."""
    inline = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; frame-ancestors 'none'"
    response.headers[_POLICY] = f"sandbox allow-scripts allow-downloads allow-modals; {inline}"
    return response
