"""The review queue in a notebook: as cards or as lists, decided by keys."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import anywidget
import traitlets

from lexacq.reviewing.walkthrough import Walkthrough
from lexacq.templates import render

_HERE = Path(__file__).parent


class ReviewWidget(anywidget.AnyWidget):
    """Its script and styles travel with it from the kernel, so it needs no network."""

    _esm = (_HERE / "widget.js").read_text(encoding="utf-8")
    _css = render("card.css") + (_HERE / "widget.css").read_text(encoding="utf-8")
    view = traitlets.Dict().tag(sync=True)

    def __init__(self, walkthrough: Walkthrough) -> None:
        super().__init__(view=walkthrough.view())
        self._walkthrough = walkthrough
        self.on_msg(self._receive)

    def _receive(self, _: object, request: Mapping[str, Any], buffers: object) -> None:
        if request.get("action") == "collocations":
            if (html := self._walkthrough.collocations(request.get("serial"))) is not None:
                self.send({"serial": request["serial"], "html": html})
        elif self._walkthrough.handle(request):
            self.view = self._walkthrough.view()

    def __repr__(self) -> str:
        return f"<Review queue: {self.view['progress']}>"
