import json
import subprocess
import sys

import nbformat
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from trendlib._checks import Check, tabulate
from trendlib.explore import checks_table, cook, table
from trendlib.explore.kit import (
    Dots,
    Drag,
    Explorer,
    Panel,
    Scene,
    Slider,
    fixed,
    percent,
    steps,
)
from trendlib.explore.kit.stored import WIDGET_VIEW, strip_on_save


def test_two_views_of_one_explorer_keep_their_own_state():
    explorer = cook.displace_a_point()
    moved, untouched = explorer.widget(), explorer.widget()
    before = untouched.image.value
    moved.controls["shift"].value = 10
    assert moved.image.value != before == untouched.image.value
    assert "0.95" in moved.readout.value and "0.95" not in untouched.readout.value


def timed_view(monkeypatch, seconds):
    """A view whose scene at `a` takes `seconds(a)` by a false clock, and fails at 6."""
    spent = []
    clock = "trendlib.explore.kit.svg_view.perf_counter"
    monkeypatch.setattr(clock, lambda: sum(spent))

    def scene(a):
        spent.append(seconds(a))
        return Scene([[Dots(a, 1 / (a - 6))]], {"A": str(a)})

    panel = Panel("x", "y", xlim=(0, 9), ylim=(-9, 9))
    return Explorer("", [Slider("a", "A", range(20), 0)], [panel], scene).widget()


def granted(view, *places):
    serial = view.figure.wishes["serial"] + 1
    view.figure.wishes = {"settings": [[place] for place in places], "serial": serial}
    answer = json.loads(view.figure.scout.value)
    assert answer["serial"] == serial
    return {frame["setting"][0]: frame for frame in answer["frames"]}


def test_looking_ahead_moves_nothing_and_keeps_a_fault_to_itself(monkeypatch):
    view = timed_view(monkeypatch, lambda a: 0)
    frames = granted(view, 4, 6, 2)
    assert ["scene" in frame for frame in frames.values()] == [True, False, True]
    assert (view.controls["a"].value, view.scene.readout) == (0, {"A": "0"})
    view.controls["a"].value = 2
    assert json.loads(view.figure.frame) == frames[2] | {"serial": 0}
    with pytest.raises(ZeroDivisionError):
        view.controls["a"].value = 6


@pytest.mark.parametrize(("seconds", "sent"), [(0.01, 3), (0.1, 1), (1, 0)])
def test_looking_ahead_soon_gives_the_kernel_back(monkeypatch, seconds, sent):
    view = timed_view(monkeypatch, lambda a: seconds)
    assert list(granted(view, *range(7, 20))) == list(range(7, 7 + sent))


def test_a_slow_scene_stops_the_look_ahead_until_moves_are_quick_again(monkeypatch):
    view = timed_view(monkeypatch, lambda a: 0.9 * (a > 9))
    assert [list(granted(view, a)) for a in (10, 11)] == [[10], []]
    for a in (1, 2, 3):
        view.controls["a"].value = a
    assert list(granted(view, 4)) == [4]


def test_a_picture_has_twice_the_pixels_of_its_displayed_width():
    assert cook.slide_the_slope().picture().image.width == 2 * 760


def test_a_faulty_declaration_is_refused():
    with pytest.raises(ValueError, match="not on its list"):
        Slider("a", "A", [1, 2], 3)
    with pytest.raises(ValueError, match="xlim and ylim"):
        Explorer("", [], [Panel("x", "y")], lambda: None)


@pytest.mark.parametrize(
    ("drag", "complaint"),
    [
        (Drag(lambda a: (0, a)), "needs x or y"),
        (Drag(lambda c: (0, c), y="c"), "the controls are a, b"),
        (Drag(lambda a: (0, a), y="a", pick="b"), "must take it"),
        (Drag(lambda a, b: (b, a), y="a", pick="b"), "Give the Drag rest="),
        (Drag(lambda a: (0, a), y="a", panel=1), "from 0 to 0"),
    ],
)
def test_a_faulty_drag_is_refused(drag, complaint):
    controls = [Slider(name, name, [1, 2], 1) for name in "ab"]
    panel = Panel("x", "y", xlim=(0, 1), ylim=(0, 1))
    with pytest.raises(ValueError, match=complaint):
        Explorer("", controls, [panel], lambda a, b: None, drags=[drag])


def test_the_view_is_png_on_request_or_without_anywidget(monkeypatch):
    explorer = cook.slide_the_slope()
    monkeypatch.setenv("TRENDLIB_VIEW", "PNG")
    assert explorer.widget().figure.value[:4] == b"\x89PNG"
    monkeypatch.setenv("TRENDLIB_VIEW", "jpeg")
    with pytest.raises(ValueError, match="svg or png"):
        explorer.widget()
    monkeypatch.delenv("TRENDLIB_VIEW")
    monkeypatch.setitem(sys.modules, "anywidget", None)
    assert explorer.widget().figure.value[:4] == b"\x89PNG"


def test_a_slider_shows_a_true_minus_and_an_unsigned_zero():
    slider = Slider("a", "A", [-1, 0, 1], 0, "{:+.1f}")
    assert list(map(slider.text, slider.values)) == ["−1.0", "0.0", "+1.0"]


def test_steps_hit_the_decimals_exactly():
    assert steps(-0.3, 0.3, 0.1) == (-0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3)


def test_numbers_read_as_a_person_rounds_them():
    assert fixed(2.675) == "2.68"
    assert fixed(-1e-9) == "0.00"
    assert fixed(-1234.5, 0) == "−1,235"
    assert fixed(float("nan")) == "undefined"
    assert percent(0.042, sign=True) == "+4.2%"


@given(st.integers(-(10**6), 10**6), st.sampled_from([-1e-15, 1e-15]))
def test_rounding_ignores_the_last_binary_digits(thousandths, dust):
    assert fixed(thousandths / 1000) == fixed(thousandths / 1000 * (1 + dust))


def test_table_text_stays_text():
    shown = table(pd.DataFrame({"<i>": ["<b>&"]}, index=["<u>"]))._repr_html_()
    assert all(text in shown for text in ("&lt;i&gt;", "&lt;b&gt;&amp;", "&lt;u&gt;"))


def test_only_the_checks_that_agree_are_folded():
    right, wrong = Check("§1", "Mean", "2.5", 2.5), Check("§2", "Slope", "3.0", 4)
    shown = checks_table(tabulate(right, wrong))
    in_view, folded = shown._repr_html_().split("<details")
    assert "Slope" in in_view and "Mean" not in in_view
    assert "Mean" in folded and "1 of 2" in folded and "Slope" not in folded
    assert "Mean" in repr(shown) and "Slope" in repr(shown)
    assert "<details" not in checks_table(tabulate(wrong))._repr_html_()


def test_the_save_hook_keeps_the_server_light():
    code = (
        "import sys; from trendlib.explore.kit.stored import strip_on_save; "
        "print({'matplotlib', 'pandas', 'numpy', 'ipywidgets'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code]).strip() == b"set()"


def test_saving_drops_our_widget_views_and_leaves_the_readers_own():
    def output(**metadata):
        data = {WIDGET_VIEW: {}, "text/plain": "1"}
        return nbformat.v4.new_output("display_data", data, metadata=metadata)

    ours, theirs = output(trendlib={"explorer": None}), output()
    cell = nbformat.v4.new_code_cell(outputs=[ours, theirs])
    notebook = nbformat.v4.new_notebook(cells=[cell], metadata={"widgets": {}})
    strip_on_save({"type": "notebook", "content": notebook})
    kept = [list(o.data) for o in notebook.cells[0].outputs]
    assert kept == [["text/plain"], [WIDGET_VIEW, "text/plain"]]
    assert "widgets" in notebook.metadata
