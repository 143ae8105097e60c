"""Run axe-core on a page as it stands."""

from axe_playwright_python.sync_playwright import Axe

# To preload, it would fetch the style sheets, which a page opened from a file may not.
OPTIONS = {"resultTypes": ["violations"], "preload": False}


def serious_faults(page):
    """Each serious or critical fault, as its rule and the element at fault."""
    return [
        f"{rule['id']}: {node['html'][:150]} {node['failureSummary'][:250]}"
        for rule in Axe().run(page, options=OPTIONS).response["violations"]
        if rule["impact"] in ("serious", "critical")
        for node in rule["nodes"]
    ]
