"""Fetches as a good guest: redirects, retries, a pause between requests, and robots.txt."""

import time
from collections import Counter
from collections.abc import Callable, Mapping
from datetime import UTC, datetime

import httpx
from protego import Protego

from lexacq.sources.dates import parse_date
from lexacq.sources.options import FetchOptions
from lexacq.sources.web import FetchError, Response, TemporaryError, UnreachableError, Web, web_address

GIVE_UP_AFTER = 3  # failures in a row, so that a dead host does not cost a time-out for each of its articles
ROBOTS_BYTES = 512 * 1024  # what RFC 9309 asks a crawler to read
_REDIRECTS = {301, 302, 303, 307, 308}
_TEMPORARY = {408, 425, 429}  # and 5xx

Origin = tuple[str, str, int | None]


class DisallowedError(FetchError):
    """The site's robots.txt forbids the page."""


def retry_wait(retry_after: str, attempt: int, backoff: float, now: datetime) -> float:
    """Seconds until the next try. Retry-After is a number of seconds or a date; `now` is in UTC."""
    if retry_after.strip().isdecimal():
        return float(retry_after)
    if moment := parse_date(retry_after):
        return max(0.0, (moment - now).total_seconds())
    return backoff * 2.0**attempt


class Fetcher:
    def __init__(self, options: FetchOptions, sleep: Callable[[float], None] = time.sleep) -> None:
        self._options = options
        self._sleep = sleep
        self._web = Web(options)
        self._last_request: dict[str, float] = {}
        self._crawl_delay: dict[str, float] = {}
        self._closed_until: dict[Origin, float] = {}
        self._robots: dict[Origin, Protego] = {}
        self._robots_errors: dict[Origin, str] = {}
        self._failures: Counter[Origin] = Counter()

    def close(self) -> None:
        self._web.close()

    def forgive(self) -> None:
        """Gives the hosts that failed another chance, so that one feed's trouble is not held against the next."""
        self._failures.clear()
        self._robots_errors.clear()

    def fetch(
        self, url: httpx.URL, feed: httpx.URL | None, headers: Mapping[str, str] | None = None, robots: bool = False
    ) -> Response:
        """A 2xx or 304 answer, else a FetchError. `feed` is the address that the operator gave, if any."""
        for _ in range(self._options.max_redirects + 1):
            if feed and feed.userinfo and _shares_login(url, feed):
                url = url.copy_with(userinfo=feed.userinfo)
            if robots and not self._rules(url, feed).can_fetch(str(url), self._options.user_agent):
                raise DisallowedError("robots.txt forbids it")
            response = self._with_retries(url, feed.host if feed else "", headers or {})
            if response.status in _REDIRECTS and "location" in response.headers:
                url = web_address(response.headers["location"], url.copy_with(userinfo=b""))
            elif 200 <= response.status < 300 or (response.status == 304 and headers):
                return response
            else:
                raise FetchError(_status(response))
        raise FetchError(f"more than {self._options.max_redirects} redirects")

    def _with_retries(self, url: httpx.URL, feed_host: str, headers: Mapping[str, str]) -> Response:
        origin, options = _origin(url), self._options
        if time.monotonic() < self._closed_until.get(origin, 0):
            raise UnreachableError(f"{url.host} has asked for a pause")
        if self._failures[origin] >= GIVE_UP_AFTER:
            raise UnreachableError(f"{url.host} is not answering")
        attempt = 0
        while True:
            retry_after = ""
            try:
                response = self._paced(url, feed_host, headers)
                if response.status < 500 and response.status not in _TEMPORARY:
                    self._failures[origin] = 0
                    return response
                retry_after = response.headers.get("retry-after", "")
                raise (UnreachableError if response.status == 429 else TemporaryError)(_status(response))
            except TemporaryError as error:
                wait = retry_wait(retry_after, attempt, options.backoff, datetime.now(UTC).replace(tzinfo=None))
                if retry_after and wait > options.max_wait:
                    self._closed_until[origin] = time.monotonic() + wait
                    raise UnreachableError(f"{error}; the server asks for a pause of {wait:.0f} seconds") from error
                if attempt >= options.retries:
                    self._failures[origin] += isinstance(error, UnreachableError)
                    raise
            self._sleep(min(wait, options.max_wait))
            attempt += 1

    def _paced(self, url: httpx.URL, feed_host: str, headers: Mapping[str, str]) -> Response:
        if url.host in self._last_request:
            delay = max(self._options.host_delay, self._crawl_delay.get(url.host, 0))
            if (wait := self._last_request[url.host] + delay - time.monotonic()) > 0:
                self._sleep(wait)
        try:
            return self._web.get(url, feed_host, headers)
        finally:
            self._last_request[url.host] = time.monotonic()

    def _rules(self, url: httpx.URL, feed: httpx.URL | None) -> Protego:
        """As in RFC 9309: a missing robots.txt allows everything, and one that fails allows nothing for now."""
        origin = _origin(url)
        if origin not in self._robots and origin not in self._robots_errors:
            try:
                body = self.fetch(url.copy_with(raw_path=b"/robots.txt", fragment=None), feed).body
                self._robots[origin] = Protego.parse(body[:ROBOTS_BYTES].decode("utf-8-sig", "replace"))
            except TemporaryError as error:
                self._robots_errors[origin] = f"robots.txt: {error}"
            except FetchError:
                self._robots[origin] = Protego.parse("")
        if origin in self._robots_errors:
            raise TemporaryError(self._robots_errors[origin])
        delay = self._robots[origin].crawl_delay(self._options.user_agent) or 0
        self._crawl_delay[url.host] = min(delay, self._options.max_wait)
        return self._robots[origin]


def _origin(url: httpx.URL) -> Origin:
    return url.scheme, url.host, url.port


def _shares_login(url: httpx.URL, feed: httpx.URL) -> bool:
    """The feed's password goes to its own origin, and to that origin moved to https."""
    return _origin(url) in (_origin(feed), ("https", feed.host, feed.port))


def _status(response: Response) -> str:
    return f"HTTP {response.status} {httpx.codes.get_reason_phrase(response.status)}".strip()
