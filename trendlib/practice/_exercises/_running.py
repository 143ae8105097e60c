"""Run a student's function quietly, and stop it if it does not stop itself."""

import io
import sys
import threading
import warnings
from collections.abc import Sequence
from contextlib import redirect_stdout, suppress
from copy import deepcopy
from dataclasses import dataclass
from types import FrameType
from typing import Any

import numpy as np

from ._task import Function

SECONDS_ALLOWED = 3.5
_SECONDS_TO_STOP = 1.0


class _Nowhere(io.TextIOBase):
    def write(self, text: str) -> int:
        return len(text)


# Never freed: Python crashes if a stream goes while a thread is printing to it.
_NOWHERE = _Nowhere()


class _Stop(BaseException):
    """Raised by a tracer, which Python then switches off.

    If a bare `except` swallows it, it switches the tracer on again as it is discarded,
    and so is raised once more, outside that `try`.
    """

    def __init__(self, tracer: Any) -> None:
        self.tracer, self.thread = tracer, threading.get_ident()

    def __del__(self) -> None:
        frame = sys._getframe().f_back
        if frame and threading.get_ident() == self.thread:
            frame.f_trace = self.tracer(frame, "call", None)
            sys.settrace(self.tracer)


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
    stopping = False

    def watch(frame: FrameType, event: str, _detail: Any) -> Any:
        if stopping and event in ("line", "opcode"):
            raise _Stop(watch)
        # A library is left alone: tracing would slow it, and a stop could corrupt it.
        package = str(frame.f_globals.get("__name__")).partition(".")[0]
        is_library = "-packages" in frame.f_code.co_filename or package == "trendlib"
        return None if is_library or package in sys.stdlib_module_names else watch

    def work() -> None:
        sys.settrace(watch)
        with suppress(_Stop):
            for case in cases:
                if not stopping:
                    outcomes.append(call(function, case))

    # A thread, since signals need POSIX and a notebook's function cannot be pickled.
    worker = threading.Thread(target=work, daemon=True)
    with redirect_stdout(_NOWHERE), warnings.catch_warnings(action="ignore"):
        worker.start()
        try:
            worker.join(SECONDS_ALLOWED)
            return list(outcomes)
        finally:
            stopping = True
            # Python 3.11 reports no lines for "while True: pass".
            if spinning := sys._current_frames().get(worker.ident or 0):
                spinning.f_trace_opcodes = True
            worker.join(_SECONDS_TO_STOP)
