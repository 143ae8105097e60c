"""Run a student's function quietly, and stop it if it does not stop itself."""

import ctypes
import os
import sys
import threading
import time
import warnings
from collections.abc import Sequence
from contextlib import redirect_stdout, suppress
from copy import deepcopy
from dataclasses import dataclass
from pathlib import Path
from types import FrameType
from typing import Any

import numpy as np

from ._task import Function

SECONDS_ALLOWED = 3.5
_SECONDS_TO_STOP = 1.0


class _Stop(BaseException):
    """Not an Exception, so that a student's `except Exception` lets it through."""


@dataclass(frozen=True)
class Outcome:
    value: Any = None
    error: BaseException | None = None
    changed_an_argument: bool = False


def call(function: Function, case: Sequence[Any]) -> Outcome:
    given = deepcopy(case)
    try:
        with np.errstate(all="ignore"):
            value = function(*given)
    except (Exception, SystemExit) as error:
        return Outcome(error=error)
    return Outcome(value, None, not all(map(np.array_equal, given, case)))


def run(function: Function, cases: Sequence[Sequence[Any]]) -> list[Outcome]:
    """An outcome for each case, or for those that finished in time."""
    outcomes: list[Outcome] = []
    home = getattr(function, "__globals__", None)
    stopping = threading.Event()

    def watch(frame: FrameType, event: str, detail: Any) -> Any:
        """Raise again inside a bare `except`, which would swallow the stop."""
        if event == "exception" and detail[0] is _Stop:
            stopping.set()
        elif event == "line" and stopping.is_set():
            raise _Stop
        return watch if frame.f_globals is home else None

    def work() -> None:
        sys.settrace(watch)
        with suppress(_Stop):
            for case in cases:
                outcomes.append(call(function, case))

    # A thread, since signals need POSIX and a notebook's function cannot be pickled.
    worker = threading.Thread(target=work, daemon=True)
    with (
        Path(os.devnull).open("w", encoding="utf-8") as nowhere,
        redirect_stdout(nowhere),
        warnings.catch_warnings(action="ignore"),
    ):
        worker.start()
        try:
            worker.join(SECONDS_ALLOWED)
            return list(outcomes)
        finally:
            _stop(worker)


def _stop(worker: threading.Thread) -> None:
    deadline = time.monotonic() + _SECONDS_TO_STOP
    # More than once, since a library's `except` may swallow the first.
    while worker.ident and worker.is_alive() and time.monotonic() < deadline:
        thread, stop = ctypes.c_ulong(worker.ident), ctypes.py_object(_Stop)
        ctypes.pythonapi.PyThreadState_SetAsyncExc(thread, stop)
        worker.join(0.005)
