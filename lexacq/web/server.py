"""A small HTTP server that only reads."""

import ipaddress
import json
import re
import socket
import socketserver
import sys
import threading
import time
from contextlib import suppress
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler
from pathlib import Path
from urllib.parse import parse_qs

from lexacq.errors import LexacqError, UsageError
from lexacq.templates import render
from lexacq.web.answers import Answers, NotFoundError
from lexacq.web.pages import PAGES, Pages, error_page
from lexacq.web.parameters import Parameters
from lexacq.wording import LANGUAGES

#: Seconds between looks for a finished run, so that the morning's first query does not wait for the new lexicon.
REFRESH = 30

_STATIC = Path(__file__).with_name("static")
_LANGUAGE_COOKIE = re.compile(r"(?:^|; *)lexacq_ui=(\w+)")
_A_YEAR = 365 * 24 * 60 * 60
_HEADERS = {
    # The page can load and run nothing but its own files, whatever an article holds.
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; "
    "img-src data:; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Cache-Control": "no-cache",
}
_HOST = re.compile(r"\[([^\]]*)\](?::\d+)?|([^:]*)(?::\d+)?")


class Server(socketserver.ThreadingTCPServer):
    daemon_threads = True
    allow_reuse_address = sys.platform != "win32"  # there it would let two servers share a port
    request_queue_size = 64

    def __init__(self, host: str, port: int, answers: Answers) -> None:
        self.answers, self.lock, self._looked = answers, threading.Lock(), time.monotonic()
        self.pages = Pages(answers)
        self.address_family = socket.AF_INET6 if ":" in host else socket.AF_INET
        try:
            super().__init__((host, port), Handler)
        except (OSError, OverflowError, TypeError) as error:
            cause = getattr(error, "strerror", None) or error
            raise LexacqError(
                f"cannot serve on {host}, port {port}: {cause}; choose another with --host or --port"
            ) from None
        address, port = self.socket.getsockname()[:2]
        self.is_local = _is_loopback(address)
        self.url = f"http://[{address}]:{port}/" if ":" in address else f"http://{address}:{port}/"

    def service_actions(self) -> None:
        if time.monotonic() - self._looked > REFRESH:
            with self.lock, suppress(LexacqError):  # the next request reports it
                self.answers.refresh()
            self._looked = time.monotonic()

    def handle_error(self, request: object, client_address: object) -> None:
        if not isinstance(error := sys.exception(), OSError):  # a browser that left is no error
            print(f"lexacq: a request failed: {error!r}", file=sys.stderr)


class Handler(BaseHTTPRequestHandler):
    server: Server
    protocol_version = "HTTP/1.1"
    server_version, sys_version = "lexacq", ""
    timeout = 30
    disable_nagle_algorithm = True  # or each answer would wait 40 ms for the acknowledgement of its headers

    def do_GET(self) -> None:
        # Some clients send Arabic unescaped, and the request line is read as Latin-1.
        path, _, query = self.path.encode("latin-1").decode("utf-8", "replace").partition("?")
        host = _HOST.fullmatch(self.headers.get("Host", "localhost"))
        if self.server.is_local and not (host and _is_loopback(host[1] or host[2] or "")):
            # Another site's name that was pointed at this machine must not read the documents.
            self._json(HTTPStatus.FORBIDDEN, {"error": "this server answers only to localhost"})
        elif path == "/page.js":
            self._send(HTTPStatus.OK, "text/javascript", (_STATIC / "page.js").read_bytes())
        elif path == "/page.css":
            self._send(HTTPStatus.OK, "text/css", render("card.css").encode() + (_STATIC / "page.css").read_bytes())
        else:
            parameters = {name: [v.replace("\0", " ") for v in values] for name, values in parse_qs(query).items()}
            self._page(path, parameters) if PAGES.fullmatch(path) else self._answer(path, parameters)

    def _refuse(self) -> None:
        self.close_connection = True  # its body is left unread
        self._json(HTTPStatus.METHOD_NOT_ALLOWED, {"error": "this server only reads"})

    do_HEAD = do_GET
    do_POST = do_PUT = do_PATCH = do_DELETE = _refuse

    def _page(self, path: str, parameters: Parameters) -> None:
        """`ui` chooses the language of the controls, which a cookie keeps; without either, the browser's stands."""
        chosen = parameters.get("ui", [""])[-1]
        kept = _LANGUAGE_COOKIE.search(self.headers.get("Cookie", ""))
        options = (chosen, kept and kept[1], self.headers.get("Accept-Language", "")[:2].lower(), "en")
        language = next(option for option in options if option in LANGUAGES)
        try:
            with self.server.lock:
                status, page = HTTPStatus.OK, self.server.pages.get(path, parameters, language)
        except LexacqError as error:
            status, cause = _failure(error)
            page = error_page(cause, parameters, language)
        cookie = {"Set-Cookie": f"lexacq_ui={language}; Path=/; Max-Age={_A_YEAR}; SameSite=Lax; HttpOnly"}
        self._send(status, "text/html", page.encode(), cookie if chosen == language else {})

    def _answer(self, path: str, parameters: Parameters) -> None:
        try:
            with self.server.lock:
                status, answer = HTTPStatus.OK, self.server.answers.get(path, parameters)
        except LexacqError as error:
            status, cause = _failure(error)
            answer = {"error": cause}
        self._json(status, answer)

    def _json(self, status: HTTPStatus, answer: object) -> None:
        self._send(status, "application/json", json.dumps(answer, ensure_ascii=False, default=str).encode())

    def _send(self, status: HTTPStatus, kind: str, body: bytes, more: dict[str, str] | None = None) -> None:
        self.send_response(status)
        own = {"Content-Type": f"{kind}; charset=utf-8", "Content-Length": str(len(body)), "Allow": "GET, HEAD"}
        for name, value in (_HEADERS | own | (more or {})).items():
            self.send_header(name, value)
        self.end_headers()
        if self.command != "HEAD":
            self.wfile.write(body)

    def log_message(self, format: str, *args: object) -> None:
        """What people search for is not written down."""


def _failure(error: LexacqError) -> tuple[HTTPStatus, str]:
    """What is wrong with the lexicon is for the operator, not the visitor."""
    if isinstance(error, NotFoundError | UsageError):
        return HTTPStatus.NOT_FOUND if isinstance(error, NotFoundError) else HTTPStatus.BAD_REQUEST, str(error)
    print(f"lexacq: {error}", file=sys.stderr)
    return HTTPStatus.SERVICE_UNAVAILABLE, "the lexicon cannot be read just now"


def _is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host.lower() == "localhost"
