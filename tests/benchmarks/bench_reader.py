"""Reading a file at the size limit fits in 2 GB.

Each reading runs in a process of its own. Memory is measured on Linux alone.
"""

import json
import subprocess
import sys
from io import BytesIO
from itertools import chain, count, islice
from pathlib import Path
from tempfile import TemporaryDirectory

from openpyxl import Workbook

ROOT = Path(__file__).parents[2]
MOST_MB, LARGE = 2000, 49_900_000
READ = """
import json, pathlib, sys, time
from trendlib.data.reader import read_series
start = time.process_time()
series = read_series(sys.argv[1], **json.loads(sys.argv[2]))
seconds, status = time.process_time() - start, pathlib.Path("/proc/self/status")
peak = status.exists() and int(status.read_text().split("VmHWM:")[1].split()[0])
print(json.dumps([seconds, peak * 1024 / 1e6, len(series)]))
"""


def lines(rows, size, end="\n"):
    content = bytearray()
    for row in rows:
        if len(content) + len(row) >= size:
            break
        content += (row + end).encode()
    return content


def amounts():
    return (f"{i * 7919 % 999_983 / 100:.2f}" for i in count())


def one_column(size):
    return lines(amounts(), size), {}


def single_digits(size):
    return b"1\n2\n3\n5\n" * (size // 8), {}


def one_row(size):
    return lines(amounts(), size, end=","), {}


def very_wide(size):
    heading = ",".join(["Year", *(f"c{j}" for j in range(24_000))])
    rows = (f"{1000 + i}{',1,2' * 12_000}" for i in count())
    return lines(chain([heading], rows), size), {"column": "c20000"}


def long_table(size):
    rows = (f"P{i // 3},{2020 + i % 3},{i % 97}" for i in count())
    return b"Policy,Year,Paid\n" + lines(rows, size), {"where": {"Policy": "P7"}}


def dense_workbook(size):
    book, file, numbers = Workbook(write_only=True), BytesIO(), count()
    sheet = book.create_sheet()
    for _ in range(size // 800):  # bytes a row, unpacked
        sheet.append([*islice(numbers, 20)])
    book.save(file)
    return file.getvalue(), {"column": 2, "time": "none"}


def measure(make, size, folder):
    """Seconds, peak MB, and the count of values."""
    content, options = make(size)
    (file := folder / "data").write_bytes(content)
    command = [sys.executable, "-E", "-c", READ, file, json.dumps(options)]
    return json.loads(subprocess.check_output(command, cwd=ROOT))


def memory(folder):
    print(f"Files at the size limit; each peak should be under {MOST_MB} MB.\n")
    print("| File | Values | Seconds | Peak MB | Met |")
    print("|---|--:|--:|--:|---|")
    shapes = one_column, single_digits, one_row, very_wide, long_table, dense_workbook
    for make in shapes:
        seconds, peak, values = measure(make, LARGE, folder)
        print(
            f"| {make.__name__.replace('_', ' ')} | {values:,} | {seconds:.0f} "
            f"| {peak:.0f} | {'yes' if peak < MOST_MB else 'NO'} |",
            flush=True,
        )


if __name__ == "__main__":
    with TemporaryDirectory() as name:
        if sys.platform == "linux":
            memory(Path(name))
