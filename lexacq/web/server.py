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
from lexacq.web.answers import Answers, NotFoundError

#: Seconds between looks for a finished run, so that the morning's first query does not wait for the new lexicon.
REFRESH = 30

_STATIC = Path(__file__).with_name("static")
_FILES = {"/page.js": "text/javascript", "/page.css": "text/css"}
_PAGES = re.compile(r"/|/entries|/(?:documents|entries)/[0-9]+")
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
        elif path in _FILES:
            self._send(HTTPStatus.OK, _FILES[path], (_STATIC / path[1:]).read_bytes())
        elif _PAGES.fullmatch(path):
            self._send(HTTPStatus.OK, "text/html", (_STATIC / "page.html").read_bytes())
        else:
            self._answer(path, query)

    def _refuse(self) -> None:
        self.close_connection = True  # its body is left unread
        self._json(HTTPStatus.METHOD_NOT_ALLOWED, {"error": "this server only reads"})

    do_HEAD = do_GET
    do_POST = do_PUT = do_PATCH = do_DELETE = _refuse

    def _answer(self, path: str, query: str) -> None:
        parameters = {name: [v.replace("\0", " ") for v in values] for name, values in parse_qs(query).items()}
        try:
            with self.server.lock:
                status, answer = HTTPStatus.OK, self.server.answers.get(path, parameters)
        except NotFoundError as error:
            status, answer = HTTPStatus.NOT_FOUND, {"error": str(error)}
        except UsageError as error:
            status, answer = HTTPStatus.BAD_REQUEST, {"error": str(error)}
        except LexacqError as error:
            print(f"lexacq: {error}", file=sys.stderr)
            status, answer = HTTPStatus.SERVICE_UNAVAILABLE, {"error": "the lexicon cannot be read just now"}
        self._json(status, answer)

    def _json(self, status: HTTPStatus, answer: object) -> None:
        self._send(status, "application/json", json.dumps(answer, ensure_ascii=False, default=str).encode())

    def _send(self, status: HTTPStatus, kind: str, body: bytes) -> None:
        self.send_response(status)
        own = {"Content-Type": f"{kind}; charset=utf-8", "Content-Length": str(len(body)), "Allow": "GET, HEAD"}
        for name, value in (_HEADERS | own).items():
            self.send_header(name, value)
        self.end_headers()
        if self.command != "HEAD":
            self.wfile.write(body)

    def log_message(self, format: str, *args: object) -> None:
        """What people search for is not written down."""


def _is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host.lower() == "localhost"
