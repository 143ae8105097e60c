import ast
import importlib.metadata
import importlib.util
import re
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
import yaml

import trendlib

ROOT = Path(__file__).parent.parent
HEAVY = ["matplotlib", "ipywidgets", "pandas", "scipy.stats"]


def test_importing_and_fitting_loads_nothing_heavy():
    program = f"""
import sys, trendlib as tl
y = [3, 6, 7, 8, 30, 14, 15]
for fit in (tl.ols_line, tl.cook_line, tl.lad_line, tl.loglinear, tl.drift_with_error):
    fit(y)
tl.graduate(y, tl.henderson(5)), tl.whittaker(y, 1), tl.autoregression(y, 1)
print([name for name in {HEAVY} if name in sys.modules])
"""
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True)
    assert loaded.strip() == "[]"


def test_loading_a_method_or_a_report_does_not_import_pandas():
    program = """
import pkgutil, sys
from trendlib import methods, reports
for package in (methods, reports):
    for module in pkgutil.iter_modules(package.__path__, f"{package.__name__}."):
        __import__(module.name)
assert "pandas" not in sys.modules
"""
    subprocess.run([sys.executable, "-c", program], check=True)


@pytest.mark.parametrize("name", trendlib.__all__)
def test_every_public_name_loads_and_is_documented(name):
    assert getattr(trendlib, name).__doc__


def test_conda_environment_matches_pyproject():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    environment = yaml.safe_load((ROOT / "environment.yml").read_text(encoding="utf-8"))
    *from_conda, from_pip = environment["dependencies"]
    assert {*from_conda, *from_pip["pip"]} == {
        "python=3.12",
        *project["project"]["dependencies"],
        *project["dependency-groups"]["study"],
        "pip",
        ".",
    }


def private_imports(source, package):
    """The private names of other subpackages that a module of `package` imports."""
    for node in ast.walk(ast.parse(source)):
        names = []
        if isinstance(node, ast.Import):
            names = [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            written = "." * node.level + (node.module or "")
            module = importlib.util.resolve_name(written, package)
            names = [f"{module}.{alias.name}" for alias in node.names]
        for name in names:
            found = re.match(r"trendlib\.([a-z]\w*)(\.\w+)*\._", name)
            if found and not f"{package}.".startswith(f"trendlib.{found[1]}."):
                yield name


def fields_read(source):
    """Each field that code reads of anything but itself, and what it reads it of."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Attribute) and ast.unparse(node.value) != "self":
            yield ast.unparse(node.value), node.attr
        elif isinstance(node, ast.Call) and len(node.args) > 1:
            owner, name = node.args[:2]
            if ast.unparse(node.func) in ("getattr", "hasattr"):
                yield f"probe of {ast.unparse(owner)}", getattr(name, "value", "")


def modules(folder=""):
    for path in (ROOT / "trendlib" / folder).rglob("*.py"):
        package = ".".join(path.relative_to(ROOT).parts[:-1])
        yield path.name, package, path.read_text(encoding="utf-8")


def private_members(folder):
    return {
        name
        for _, _, source in modules(folder)
        for pair in re.findall(
            r"^    (?:def )?(_[a-z]\w*)|self\.(_\w+) =", source, re.M
        )
        for name in filter(None, pair)
    }


def test_no_subpackage_imports_the_private_parts_of_another():
    for name, package, source in modules():
        assert not list(private_imports(source, package)), (package, name)


@pytest.mark.parametrize(
    "line",
    [
        "from ..methods._signs import score_limit",
        "from trendlib.methods._signs import score_limit",
        "from trendlib.methods.loglinear import _columns",
        "from trendlib.methods import _signs",
        "import trendlib.methods._lad_solver.vertex",
    ],
)
def test_the_guard_sees_every_kind_of_import(line):
    assert list(private_imports(line, "trendlib.reports"))
    assert not list(private_imports(line, "trendlib.methods"))


def test_reports_neither_probe_fits_nor_read_their_private_fields():
    private = private_members("methods")
    assert {"_line", "_data", "_path", "_slope_limits"} <= private
    for name, _, source in modules("reports"):
        for owner, field in fields_read(source):
            assert field not in private, (name, owner, field)
            assert not re.match(r"probe of .*(fit|line)", owner), (name, owner, field)


@pytest.mark.parametrize("folder", ["explore", "papers", "practice", "data"])
def test_no_other_subpackage_reads_the_private_fields_of_a_fit(folder):
    private = private_members("methods")
    shared = private_members(folder) | private_members("reports")
    for name, _, source in modules(folder):
        for owner, field in fields_read(source):
            # Where other classes use the name too, go by what the owner is called.
            of_a_fit = field not in shared or re.search("fit|line", owner)
            assert not (field in private and of_a_fit), (name, owner, field)


def test_the_version_is_the_one_installed():
    assert trendlib.__version__ == importlib.metadata.version("trendlib")
