"""Shows the progress of one call: in a notebook, on a terminal, or to the caller's function."""

import html
import sys
from collections.abc import Callable
from typing import Any

# Shorter work shows no bar, and a bar is redrawn this often. Both are in seconds.
_DELAY = 1.0
_PERIOD = 0.25
_WIDTH = 20


def _in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


class Display:
    """The native module calls `update` many times while it waits, and `close` at the end."""

    def __init__(self, choice: bool | Callable[[str], object] | None) -> None:
        is_interactive = _in_notebook() or hasattr(sys, "ps1") and sys.stderr is not None and sys.stderr.isatty()
        self._choice = is_interactive if choice is None else choice
        self._due = _DELAY
        self._cell: Any = None
        self._line = ""

    def update(self, seconds: float, report: str, share: float | None) -> None:
        text = f"{seconds:.0f} s, {report}"
        if callable(self._choice):
            self._choice(text)
        elif self._choice and seconds >= self._due:
            self._due = seconds + _PERIOD
            if _in_notebook():
                value = "" if share is None else f' value="{share:.3f}"'
                self._show(f"<progress{value}></progress> {html.escape(text)}")
            else:
                self._write(f"[{'#' * round(_WIDTH * (share or 0)):{_WIDTH}}] {text}")

    def close(self) -> None:
        if self._cell is not None:
            self._show("")
        if self._line:
            self._write("")

    def _show(self, markup: str) -> None:
        from IPython.display import HTML, display

        if self._cell is None:
            self._cell = display(HTML(markup), display_id=True)
        else:
            self._cell.update(HTML(markup))

    def _write(self, line: str) -> None:
        print(f"\r{line:{len(self._line)}}", end="" if line else "\r", file=sys.stderr, flush=True)
        self._line = line
