"""Every writer leaves the old files or the new."""

import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

import trendlib
from trendlib import practice
from trendlib._files import write_file, write_files

WRITERS = {
    "exam": lambda to, n: practice.exam(n, "cook_odd").save(to, overwrite=True),
    "bank": lambda to, n: practice.export(
        to / "bank.xml", "cook_odd", format="moodle", versions=n, overwrite=True
    ),
    "table": lambda to, n: trendlib.compare_trends([3, 4, 6, 7, 9, 9 + n]).save(
        to / "table.csv", overwrite=True
    ),
}


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def fail_at(monkeypatch, name, call, error):
    real, calls = getattr(os, name), iter(range(1, 99))

    def failing(*arguments):
        if next(calls) == call:
            raise error
        return real(*arguments)

    monkeypatch.setattr(os, name, failing)


@pytest.mark.parametrize("first", [True, False])
@pytest.mark.parametrize("name", WRITERS)
def test_a_full_disk_changes_nothing(tmp_path, monkeypatch, name, first):
    if not first:
        WRITERS[name](tmp_path, 1)
    before = contents(tmp_path)
    full = OSError(errno.ENOSPC, "No space left on device")
    fail_at(monkeypatch, "fsync", 2 if name == "exam" else 1, full)
    with pytest.raises(OSError, match=r"No space.*Nothing was changed. Free") as caught:
        WRITERS[name](tmp_path, 2)
    assert caught.value.errno == errno.ENOSPC
    assert contents(tmp_path) == before
    WRITERS[name](tmp_path, 2)
    assert contents(tmp_path) != before
    assert not list(tmp_path.glob(".*"))


@pytest.mark.parametrize("error", [PermissionError(13, "In use"), KeyboardInterrupt()])
@pytest.mark.parametrize("call", range(1, 6))
def test_a_set_is_put_back_whichever_move_fails(tmp_path, monkeypatch, call, error):
    write_files({tmp_path / name: b"old" for name in "ac"}, overwrite=False)
    fail_at(monkeypatch, "replace", call, error)
    with pytest.raises(type(error)):
        write_files({tmp_path / name: b"new" for name in "abc"}, overwrite=True)
    assert contents(tmp_path) == {"a": b"old", "c": b"old"}


def test_the_next_save_clears_what_a_killed_one_left(tmp_path):
    file = tmp_path / "progress.json"
    script = (
        "import os, sys; from trendlib import practice\n"
        "os.fsync = lambda _: os._exit(9); practice.quiz(progress=sys.argv[1])"
    )
    assert subprocess.run([sys.executable, "-c", script, file]).returncode == 9
    assert len(list(tmp_path.glob(".progress.json.????????"))) == 1
    (tmp_path / ".other.json.0123abcd").touch()
    practice.quiz(progress=file)
    left = contents(tmp_path).keys() - {".progress.json.lock"}
    assert left == {"progress.json", ".other.json.0123abcd"}


def test_a_read_only_folder_is_explained_without_its_lock(tmp_path, monkeypatch):
    fail_at(monkeypatch, "open", 1, PermissionError(13, "Permission denied", "a.lock"))
    monkeypatch.setattr("filelock.FileLock.acquire", lambda _: os.open("", 0))
    with pytest.raises(PermissionError, match=r"p\.json could not be written: Perm"):
        practice.quiz(progress=tmp_path / "p.json")


@pytest.mark.skipif(os.name == "nt", reason="Links and modes are POSIX's.")
def test_a_link_and_a_private_mode_are_kept(tmp_path):
    real, link = tmp_path / ("k" * 250), tmp_path / "link"
    real.touch(0o600)
    link.symlink_to(real)
    write_file(link, b"new", overwrite=True)
    assert link.is_symlink()
    assert (real.read_bytes(), real.stat().st_mode & 0o777) == (b"new", 0o600)


def test_a_folder_is_neither_replaced_nor_assumed(tmp_path):
    (tmp_path / "b").mkdir()
    with pytest.raises(OSError, match="b could not be written"):
        write_files({tmp_path / name: b"" for name in "ab"}, overwrite=True)
    with pytest.raises(FileNotFoundError, match="there is no folder"):
        write_file(Path(tmp_path, "none", "a"), b"", overwrite=False)
    assert [path.name for path in tmp_path.iterdir()] == ["b"]
