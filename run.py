"""Set up the course on a machine with only Python and pip, then use it.

python run.py                      open JupyterLab at the start page
python run.py test [ARGS]          run the tests, stored notebook outputs included
python run.py test-older [ARGS]    run the course on Colab's older libraries
python run.py refresh [NOTEBOOKS]  run notebooks and store their outputs
python run.py book [FOLDER]        build the course as a static site (default: site)
python run.py worksheet CHAPTERS   write those chapters' exercises for nbgrader
python run.py bench [NAMES]        run the benchmarks, or only those named
python run.py uv ARGS              run uv itself

Each task adds only what it needs, inside this folder, in .uv and .venv. uv also
keeps its downloads in a cache outside it: "python run.py uv cache dir" says where,
and "python run.py uv cache clean" empties it.
"""

from __future__ import annotations

import importlib.util
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
LAB_OPTIONS = [
    "--allow-root",
    "--LabApp.default_url=/lab/tree/notebooks/00_start_here.ipynb",
    # These turn off Jupyter's news, and the nbgrader menus that the tests install.
    f"--LabApp.app_settings_dir={ROOT / 'tools' / 'jupyterlab'}",
    "--ContentsManager.pre_save_hook=trendlib.explore.kit.stored.strip_on_save",
    # By default the server drops a widget's upload of over 10 MB without a word.
    "--ServerApp.tornado_settings={'websocket_max_message_size': 100_000_000}",
]
# For each task, the groups of pyproject.toml that it adds, and Python's arguments.
# Console scripts are avoided: they hold the path at which they were installed.
TASKS = {
    "lab": ([], ["-m", "jupyterlab", *LAB_OPTIONS]),
    "test": (["test", "docs"], ["-m", "pytest", "-n", "2"]),
    "test-older": ([], ["tools/older_libraries.py"]),
    "refresh": ([], ["tools/refresh_notebooks.py"]),
    "book": (["docs"], ["-m", "sphinx", "-W", "docs"]),
    "worksheet": ([], ["tools/worksheet.py"]),
    "bench": (["test", "bench"], ["tests/benchmarks/run_all.py"]),
}


def find_uv() -> str:
    """A uv of our own, which needs no right to write outside this folder."""
    home = ROOT / ".uv"
    folders = os.pathsep.join(str(home / name) for name in ("bin", "Scripts"))
    has_pip = importlib.util.find_spec("pip") is not None
    if has_pip and not shutil.which("uv", path=folders):
        print("Installing uv into .uv ...", flush=True)
        pip = [sys.executable, "-m", "pip", "install", "--quiet", "--upgrade"]
        # Either of these, in the user's pip settings, would forbid --target.
        settings = {**os.environ, "PIP_USER": "0", "PIP_REQUIRE_VIRTUALENV": "0"}
        subprocess.run([*pip, "--target", str(home), "uv>=0.8"], env=settings)
    found = shutil.which("uv", path=folders) or shutil.which("uv")
    if found:
        return found
    if has_pip:
        sys.exit("pip could not install uv. Its message above says why.")
    sys.exit(
        f"{sys.executable} has no pip. Add it with 'python -m ensurepip' (on Debian "
        "or Ubuntu, 'sudo apt install python3-pip'), or install uv, and try again."
    )


def chosen_python() -> str | None:
    """That of .venv if there is one, since uv would rebuild it for any other."""
    for name in ("bin/python", "Scripts/python.exe"):
        if (ROOT / ".venv" / name).exists():
            return str(ROOT / ".venv" / name)
    # With an older Python, uv finds or fetches one that the course supports.
    return sys.executable if sys.version_info[:2] >= (3, 11) else None


def uv_arguments(task: str, extra: list[str]) -> list[str]:
    if task == "uv":
        return extra
    if task not in TASKS:
        sys.exit(__doc__)
    groups, arguments = TASKS[task]
    if task == "book" and not extra:
        extra = ["site"]
    # "uv run" never removes a package, so one task does not undo another.
    return ["run", *(f"--group={g}" for g in groups), "python", *arguments, *extra]


def main(arguments: list[str]) -> int:
    task, *extra = arguments or ["lab"]
    command = uv_arguments(task, extra)
    environment = dict(os.environ)
    python = chosen_python()
    if python:
        environment.setdefault("UV_PYTHON", python)
    if task.startswith("test"):  # two workers already fill two cores
        environment.setdefault("OPENBLAS_NUM_THREADS", "1")
    process = subprocess.Popen([find_uv(), *command], cwd=ROOT, env=environment)
    # Ctrl+C reaches the child too; let it shut down in its own way.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, lambda *_: process.terminate())
    return process.wait()


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
