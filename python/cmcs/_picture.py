"""A drawn result."""

from collections.abc import Sequence
from typing import Any

from . import _arguments, _native, _pickles
from ._wording import warn, wrong_type


class Picture:
    """A picture. A notebook shows it, and `save` writes it."""

    # As users name it. See `_wording.public`.
    __module__ = "cmcs.plot"

    def __init__(self, kind: str, sources: Sequence[Any], config: str | None = None, is_detailed: bool = False) -> None:
        self._kind, self._sources, self._config, self._is_detailed = kind, list(sources), config, is_detailed
        # A landscape is kept as its JSON.
        natives = [_native.Landscape.from_json(one) if isinstance(one, str) else one._native for one in sources]
        self._native = _native.draw(kind, natives, config, is_detailed)

    def save(
        self, path: _arguments.Path, *, width: str | None = None, title: str | bool = True, caption: bool = True
    ) -> None:
        """Writes it as .svg, .png or .pdf, or its data as .csv. A transition diagram also goes to .tex and .dot.

        Args:
            path: The file, whose ending says what to write.
            width: Its width in print, such as "8.5cm" or "3.3in". It is laid out for that.
            title: Another title, or False for none.
            caption: Whether to keep the lines beneath it, which say on what it was measured.
        """
        if not isinstance(width, str | None):
            raise wrong_type("width", width, 'give text with a unit, such as "8.5cm"')
        if not isinstance(title, str | bool):
            raise wrong_type("title", title, "give text, or False for no title")
        text = title if isinstance(title, str) else None
        styled = self._native.styled(width, text, title is not False, _arguments.flag(caption, "caption"))
        for warning in styled.save(_arguments.path(path, "path")):
            warn(warning)

    def to_csv(self) -> str:
        """The data that it shows."""
        return self._native.to_csv()

    def to_svg(self) -> str:
        """The text of its SVG file."""
        return self._native.to_svg()

    def __repr__(self) -> str:
        return f"<cmcs.plot.Picture: {self._kind}>"

    def _repr_svg_(self) -> str:
        return self.to_svg()

    def __getstate__(self) -> _pickles.State:
        return _pickles.state(
            kind=self._kind, sources=self._sources, config=self._config, is_detailed=self._is_detailed
        )

    def __setstate__(self, state: _pickles.State) -> None:
        Picture.__init__(self, **_pickles.fields(state))


def fitted(svg: str) -> str:
    """An SVG file's text as an element that shrinks to fit its page."""
    return '<svg style="max-width:100%;height:auto"' + svg.partition("<svg")[2]
