"""A drawn result."""

from collections.abc import Sequence
from typing import Any

from . import _arguments, _native, _pickles


class Picture:
    """A picture. A notebook shows it, and `save` writes it."""

    # As users name it. See `_wording.public`.
    __module__ = "cmcs.plot"

    def __init__(self, kind: str, sources: Sequence[Any], config: str | None = None) -> None:
        self._kind, self._sources, self._config = kind, list(sources), config
        # A landscape is kept as its JSON.
        natives = [_native.Landscape.from_json(one) if isinstance(one, str) else one._native for one in sources]
        self._native = _native.draw(kind, natives, config)

    def save(self, path: _arguments.Path) -> None:
        """Writes it as .svg or .png, or a transition diagram also as .dot."""
        self._native.save(_arguments.path(path, "path"))

    def to_svg(self) -> str:
        """The text of its SVG file."""
        return self._native.to_svg()

    def __repr__(self) -> str:
        return f"<cmcs.plot.Picture: {self._kind}>"

    def _repr_svg_(self) -> str:
        return self.to_svg()

    def __getstate__(self) -> _pickles.State:
        return _pickles.state(kind=self._kind, sources=self._sources, config=self._config)

    def __setstate__(self, state: _pickles.State) -> None:
        Picture.__init__(self, **_pickles.fields(state))


def fitted(svg: str) -> str:
    """An SVG file's text as an element that shrinks to fit its page."""
    return '<svg style="max-width:100%;height:auto"' + svg.partition("<svg")[2]
