"""What a feed or a sitemap lists, whatever its format."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime

from lexacq.sources.addresses import outlet_of
from lexacq.sources.options import ReadOptions
from lexacq.sources.records import Item, failure, make_document

ONLY_LINKS = "is a sitemap, which holds only links; its articles are read with --fetch-articles"


@dataclass(frozen=True, slots=True)
class Listing:
    """An RSS item, an Atom entry or a sitemap's URL. Deferred ones are stored under these field names."""

    url: str
    title: str = ""
    text: str = ""
    is_full: bool = False  # the text is the article, not a summary
    may_be_full: bool = False  # only the page can tell whether the text is a short article or a teaser
    id: str = ""
    published: datetime | None = None
    updated: datetime | None = None
    lang: str = ""
    unread_date: str = ""  # as it was written, where it could not be read or reads two ways

    @property
    def last_change(self) -> datetime | None:
        return max(filter(None, (self.published, self.updated)), default=None)


@dataclass(frozen=True, slots=True)
class Feed:
    name: str
    title: str = ""
    listings: list[Listing] = field(default_factory=list)
    damage: str = ""  # why listings may be missing
    is_sitemap: bool = False
    sitemaps: list[Listing] = field(default_factory=list)  # those that a sitemap index lists

    def item(self, listing: Listing, options: ReadOptions, place: str, outlet: str = "") -> Item:
        """The document of `listing`. `place` says where in the feed it is, for messages."""
        return make_document(
            self.name,
            f"{self.name}, {place}",
            options,
            text=listing.text,
            title=listing.title,
            id=listing.id,
            url=listing.url,
            # The host, not the feed's title: an outlet has a feed for each section, and they are not independent.
            source=options.source or outlet or outlet_of(listing.url) or outlet_of(self.name) or self.title,
            date=listing.published or listing.updated or listing.unread_date,
            lang=listing.lang,
        )

    def items(self, options: ReadOptions) -> Iterator[Item]:
        """What the feed gives when nothing is fetched."""
        if self.is_sitemap:
            yield failure(self.name, ONLY_LINKS)
            return
        for number, listing in enumerate(self.listings, 1):
            yield self.item(listing, options, f"item {number}")
        if self.damage:
            yield failure(self.name, self.damage)
