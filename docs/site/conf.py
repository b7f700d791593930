"""Sphinx's settings. The source folder is the repository's root, so that the pages' relative links work unchanged."""

import re
import shutil
from pathlib import Path
from typing import Any

project = html_title = "covtour"
extensions = ["myst_parser"]
root_doc = "README"
include_patterns = ["README.md", "NOTICE.md", "docs/*.md", "docs/tutorials/*.md"]
exclude_patterns = ["build*", ".*"]

myst_heading_anchors = 4
smartquotes = False  # they would turn the -- of a flag into a dash
highlight_language = "text"
suppress_warnings = ["misc.highlighting_failure"]  # an excerpt may have … for a gap

html_theme = "furo"
html_static_path = ["style.css"]
html_css_files = ["style.css"]
html_copy_source = False
html_show_copyright = False
html_use_index = False


def navigation(readme: str) -> str:
    """The sidebar is the README's list of pages, so that no page needs markup that only Sphinx can show."""
    trees = []
    for caption, table in re.findall(r"^### (.+)\n\n((?:\|.*\n)+)", readme, re.MULTILINE):
        entries = "".join(f"{title} <{path}>\n" for title, path in re.findall(r"^\| \[(.+?)\]\((.+?)\)", table, re.M))
        trees.append(f"\n```{{toctree}}\n:hidden:\n:caption: {caption}\n\n{entries}```\n")
    return "".join(trees)


def add_markup(app: Any, page: str, source: list[str]) -> None:
    if page == root_doc:
        source[0] += navigation(source[0])
    elif page == "NOTICE":
        source[0] = "---\norphan: true\n---\n" + source[0]
    elif page == "docs/inputs":
        source[0] = "---\nhide-toc: true\n---\n" + source[0]  # its table needs the room


def add_index(app: Any, error: Exception | None) -> None:
    if error is None:
        shutil.copy(Path(app.outdir, "README.html"), Path(app.outdir, "index.html"))


def setup(app: Any) -> None:
    app.connect("source-read", add_markup)
    app.connect("build-finished", add_index)
