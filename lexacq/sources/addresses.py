"""Pure decisions about URLs: which are the same, which may be followed, and how they are shown."""

import ipaddress
import re
from urllib.parse import unquote, urljoin

_PARTS = re.compile(r"(?:[a-zA-Z][\w+.-]*:)?//(?:[^/?#]*@)?([^/?#]*)([^?#]*)(?:\?([^#]*))?(?:#(.*))?", re.S)
_PASSWORD = re.compile(r"(//[^/:@\s]*):(?:[^/?#\s]*|(?!\d+/)\S*?)@")
_SECRET_PARAMETER = re.compile(r"([?&](?:password|passwd|pass|pwd|secret|token|access_token|api_?key)=)[^&#\s]*", re.I)
_TRACKING = re.compile(
    r"(?:utm_\w+|at_\w+|ns_\w+|mc_[ce]id|fbclid|gclid|dclid|msclkid|yclid|igshid|maca|ocid|cmpid|xtor|ref_src"
    r"|traffic_source|_ga)(?:=|$)"
    # Some sites number their articles with "ref", so it is dropped only where it names the way that a reader came.
    r"|ref=(?:rss|feed|atom|home|homepage|newsletter|share|social|twitter|facebook|fb|whatsapp|telegram)[a-z_.-]*$",
    re.I,
)
_FRONT_PATH = re.compile(
    r"(?:/(?:(?:ar|en|fr)(?:-[a-z]{2})?|arabic|portal|pages|(?:index|home|home[-_]?page|default|main)(?:\.\w+)?))*",
    re.I,
)
# A number in the query names an article, as in "/?p=7", unless it is an error's code.
_ARTICLE_QUERY = re.compile(r"(?:^|&)(?:\w*id|p|ref|name|title|article|news|story)=|=(?!40\d\b|410\b)\d{2,}", re.I)
# A section has a name of a word or two, or is a month's archive; an article has a number or a long slug.
_SECTION_PATH = re.compile(r"(?:/[^\W\d_]+(?:[-_][^\W\d_]+)?)*(?:/(?:19|20)\d\d(?:/\d\d?){0,2})?")
# A bare 404 further down a path may be an article's number.
_ERROR_PATH = re.compile(
    r"(?:(?:/[a-z]{2})?/404|.*/(?:errors?(?:[-_/]?(?:404|page))?|(?:page[-_]?)?not[-_]?found))(?:\.\w+)?", re.I
)
_LOCAL_NAME = re.compile(r"[^.]*|.*\.(?:localhost|local|localdomain|internal|intranet|lan|corp|home|home\.arpa)")
_NAT64 = ipaddress.ip_network("64:ff9b::/96")


def is_url(source: str) -> bool:
    return source[:8].lower().startswith(("http://", "https://"))


def canonical_url(url: str) -> str:
    """A key that is equal for the spellings of one address, such as "example.com/news/1?page=2". Not for fetching."""
    url = url.strip()
    parts = _PARTS.match(url) or _PARTS.match("//" + url)
    assert parts  # every string matches after "//"
    host, path, query, fragment = parts.groups("")
    key = host.lower().removesuffix(":80").removesuffix(":443").removeprefix("www.") + _unquote(path).rstrip("/")
    kept = sorted(_unquote(pair) for pair in query.split("&") if pair and not _TRACKING.match(pair))
    # After "#!" or "#/" a single-page site names the article itself.
    return (
        key + ("?" + "&".join(kept) if kept else "") + ("#" + fragment if fragment[1:] and fragment[0] in "!/" else "")
    )


def _unquote(text: str) -> str:
    """Escapes that are not UTF-8 stay, so that old Windows-1256 addresses do not all become alike."""
    if "%" not in text:
        return text
    try:
        return unquote(text, errors="strict").replace("\0", "%00")
    except UnicodeDecodeError:
        return re.sub("%[0-9a-fA-F]{2}", lambda escape: escape[0].upper(), text)


def absolute_url(link: str, base: str) -> str:
    """Empty for an empty link, and the link itself if it is no address."""
    try:
        return urljoin(base, link.strip()) if link.strip() else ""
    except ValueError:
        return link


def is_bare_site(url: str) -> bool:
    return is_url(url) and not re.search("[/?#]", canonical_url(url))


def is_front_page(url: str) -> bool:
    """Such as "example.com", "example.com/ar/" or "example.com/index.php?lang=ar"."""
    location, _, query = canonical_url(url).partition("?")
    _, slash, path = location.partition("/")
    return "#" not in location and bool(_FRONT_PATH.fullmatch(slash + path)) and not _ARTICLE_QUERY.search(query)


def is_error_page(url: str) -> bool:
    """Such as "example.com/404" or "example.com/ar/page-not-found.html?from=7"."""
    _, slash, path = canonical_url(url).partition("?")[0].partition("/")
    return bool(_ERROR_PATH.fullmatch(slash + path))


def is_like_section(url: str) -> bool:
    """Whether the address has neither the number nor the long slug of an article."""
    _, slash, path = canonical_url(url).partition("/")
    return bool(_SECTION_PATH.fullmatch(slash + path))


def is_section_of(section: str, article: str) -> bool:
    """As "example.com/sport" is of "example.com/sport/123", and that is not of "example.com/sport/123/amp"."""
    above, below = canonical_url(section), canonical_url(article)
    if not below.startswith(above + "/") or re.fullmatch(r"/(?:amp|print|index\.\w+)", below.removeprefix(above)):
        return False
    return is_like_section(section)


def outlet_of(url: str) -> str:
    """The host without "www." or a port; empty if there is none."""
    parts = _PARTS.match(url)
    return re.sub(r":\d*$", "", parts[1]).lower().removeprefix("www.") if parts else ""


def without_password(url: str) -> str:
    """`url`, or a message that holds one, with its password and secret parameters starred out."""
    return _SECRET_PARAMETER.sub(r"\1***", _PASSWORD.sub(r"\1:***@", url))


def without_login(url: str) -> str:
    """`url` with no user or password, as an article's address is stored."""
    return re.sub(r"^(\w+://)[^/?#]*@", r"\1", url) if "@" in url else url


def is_same_host(host: str, other: str) -> bool:
    return bool(other) and host.lower().rstrip(".") == other.lower().rstrip(".")


def is_local_name(host: str) -> bool:
    """Whether only a private network could know the name, as with "intranet" or "printer.local"."""
    return bool(_LOCAL_NAME.fullmatch(host.lower().rstrip(".")))


def may_connect(host: str, address: str, feed_host: str) -> bool:
    """Whether a link or redirect to `host`, which resolved to the IP `address`, may be followed.

    `feed_host` is the host that the operator named, and is empty for a feed file.
    """
    if is_same_host(host, feed_host):
        return True
    ip = ipaddress.ip_address(address)
    if isinstance(ip, ipaddress.IPv6Address):
        if ip in _NAT64:
            ip = ipaddress.IPv4Address(ip.packed[-4:])
        elif ip.is_site_local:
            return False
        else:
            ip = ip.ipv4_mapped or ip.sixtofour or ip
    return ip.is_global and not ip.is_multicast and not ip.is_reserved
