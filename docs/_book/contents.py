"""The sidebar, from the lists of links on the front page and the developers' page."""

import re

from sphinx.application import Sphinx

_ENTRY = re.compile(r"^- \[(.+?)\]\((.+?)\)", re.MULTILINE)


def with_toctrees(app: Sphinx, page: str) -> str:
    """Each section that lists pages becomes a part of the book, under its heading."""
    trees = []
    for section in page.split("\n## ")[1:]:
        caption = section.partition("\n")[0]
        entries = "".join(
            f"{title} <{app.env.path2doc(target) or target}>\n"
            for title, target in _ENTRY.findall(section)
        )
        if entries:
            trees.append(
                f"```{{toctree}}\n:hidden:\n:caption: {caption}\n\n{entries}```"
            )
    return "\n\n".join([page, *trees])
