"""The tables, under the names of their models: `EntryRow.__table__`.

The models are `declared` with SQLModel. Building them takes as long as all the rest of a lookup, and the store's
statements need only their columns. So these are made from an `outline` of the models, which the cache keeps.
"""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from lexacq.store.tables.declared import *  # noqa: F403
else:
    from lexacq.store.tables.outline import current_outline, tables_of

    globals().update(tables_of(current_outline()))
