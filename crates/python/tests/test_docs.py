"""Runs the examples in the docstrings, in the guide and in the notebook."""

import doctest
import inspect
import re
from pathlib import Path

import nbclient
import nbformat
import pytest

import escalier as es

ROOT = Path(__file__).parents[3]


def documented():
    yield "escalier", es
    for name in set(es.__all__) - {"__version__"}:
        item = getattr(es, name)
        yield name, item
        if inspect.isclass(item) and item.__module__ == "escalier":
            yield from ((f"{name}.{key}", getattr(item, key)) for key in vars(item) if not key.startswith("_"))


ITEMS = dict(sorted(documented(), key=lambda pair: pair[0]))


def run(name, text, names):
    test = doctest.DocTestParser().get_doctest(text, names, name, name, 0)
    failed, tried = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(test)
    assert tried and not failed


def test_everything_public_has_a_docstring():
    assert [name for name, item in ITEMS.items() if not item.__doc__] == []


@pytest.mark.parametrize("name", [name for name, item in ITEMS.items() if ">>>" in (item.__doc__ or "")])
def test_docstring(name):
    run(name, inspect.getdoc(ITEMS[name]), {"es": es})


@pytest.mark.parametrize("page", ["docs/python.md", "crates/python/README.md", "README.md"])
def test_page(page):
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)
    assert blocks
    for script in (block for block in blocks if not block.startswith(">>>")):
        exec(script, {})
    if sessions := [block for block in blocks if block.startswith(">>>")]:
        run(page, "\n".join(sessions), {})


def outputs(notebook):
    nbclient.NotebookClient(notebook, kernel_name="python3", timeout=120).execute()
    return [output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", [])]


def test_the_example_notebook_shows_formulas_tables_and_pictures():
    shown = outputs(nbformat.read(ROOT / "examples/tour.ipynb", as_version=4))
    formulas = [data["text/latex"] for data in shown if "text/latex" in data]
    assert any(r"\langle" in formula for formula in formulas)
    assert any(r"\begin{array}" in formula for formula in formulas)
    assert sum("<svg" in data.get("image/svg+xml", "") for data in shown) == 2


def test_a_notebook_shows_a_progress_bar_and_then_hides_it(hard):
    code = f"""
import IPython.display, escalier as es
seen = []
def record(markup, original=IPython.display.HTML):
    seen.append(markup)
    return original(markup)
IPython.display.HTML = record
try:
    es.read({hard.format()!r}).groebner_basis(timeout=1.6)
except es.TimeLimitError:
    assert seen[0].startswith("<progress") and seen[-1] == ""
"""
    assert "text/html" in outputs(nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code)]))[0]
