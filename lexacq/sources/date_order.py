"""Settles whether 05/03/2024 is March or May from the other dates of its file."""

import pickle
from collections.abc import Iterable, Iterator
from dataclasses import replace
from tempfile import SpooledTemporaryFile

from lexacq.sources.dates import DAY_FIRST, MONTH_FIRST, date_readings, parse_date
from lexacq.sources.documents import Document, Item
from lexacq.sources.options import MB

HELD_IN_MEMORY = 16 * MB  # more waits in a temporary file


def order_shown(dates: Iterable[object]) -> str | None:
    """The order that one outlet's dates show, unless they show none or both."""
    usual = ({DAY_FIRST, MONTH_FIRST}.intersection(date_readings(written)) for written in dates)
    shown = {orders.pop() for orders in usual if len(orders) == 1}
    return shown.pop() if len(shown) == 1 else None


class DateOrders:
    """The orders that one file's dates have shown, such as day first by 21/03/2024."""

    def __init__(self) -> None:
        self._by_outlet: dict[str, set[str]] = {}

    def note(self, written: object, document: Document) -> None:
        for order, moment in date_readings(written).items():
            if order in (DAY_FIRST, MONTH_FIRST) and moment == document.date:
                self._by_outlet.setdefault(document.source, set()).add(order)

    def settled(self, items: Iterator[Item]) -> Iterator[Item]:
        """`items` in their order. From the first doubtful date on they wait for the file's end, which may decide it."""
        held = 0
        error = None
        with SpooledTemporaryFile(HELD_IN_MEMORY) as waiting:
            try:
                for item in items:
                    if held or (isinstance(item, Document) and date_readings(item.unread_date)):
                        pickle.dump(item, waiting)
                        held += 1
                    else:
                        yield item
            except Exception as raised:  # a file that breaks off still gives what came before
                error = raised
            waiting.seek(0)
            in_file = set().union(*self._by_outlet.values())
            for _ in range(held):
                yield self._dated(pickle.load(waiting), in_file)
        if error:
            raise error

    def _dated(self, item: Item, in_file: set[str]) -> Item:
        if isinstance(item, Document) and item.unread_date:
            orders = self._by_outlet.get(item.source, in_file)  # a file may join outlets of different habits
            if len(orders) == 1 and (moment := parse_date(item.unread_date, *orders)):
                return replace(item, date=moment, unread_date="")
        return item
