import io
import re

import nbformat
import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.browser.jupyter import PATIENCE_MS, command, jupyterlab, open_notebook
from trendlib import practice

expect.set_options(timeout=PATIENCE_MS)


def test_a_candidate_works_the_quiz_in_jupyterlab(page, tmp_path):
    source = "import trendlib as tl\ntl.practice.quiz('cook_even')"
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source)])
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(notebook, tmp_path / "drill.ipynb")
    with jupyterlab(tmp_path) as address:
        open_notebook(page, address("drill.ipynb"))
        command(page, "notebook:run-all-cells")
        quiz = page.locator(".trendlib-quiz")
        entry, status = quiz.get_by_label("Your answer"), quiz.get_by_role("status")

        def press(label):
            quiz.get_by_role("button", name=label, exact=True).click()

        expect(quiz).to_contain_text("cook_even, seed")
        seed = re.search(r"seed (\d+)", quiz.inner_text())[1]
        answer = practice.problem("cook_even", seed).answer

        # Typed faster than the kernel answers, as on a distant server.
        entry.press_sequentially(f"{answer / 2:.2f}\n")
        expect(status).to_contain_text("double it")

        # Leaving the box for a hint must not hand in what is in it.
        entry.fill("1000")
        press("Hint")
        expect(quiz.locator(".trendlib-note math").first).to_be_visible()
        expect(status).to_be_empty()

        entry.fill(f"{answer:.2f}".replace(".", ","))
        press("Check")
        expect(status).to_contain_text("Correct")

        # Enter also hands in an answer that was typed before leaving the box.
        entry.fill("no idea")
        entry.blur()
        entry.press("Enter")
        expect(status).to_contain_text("does not read as one number")
        score = quiz.get_by_role("row", name="even number of years")
        expect(score.get_by_role("cell")).to_have_text(
            [re.compile("Cook"), "1", "1", "0"]
        )

        press("Solution")
        expect(quiz.locator("math[display=block]").first).to_be_visible()
        assert quiz.locator("mjx-container, merror").count() == 0
        assert "\\" not in quiz.inner_text()

        press("Next")
        expect(quiz).not_to_contain_text("Solution.")
        expect(entry).to_have_value("")

        quiz.get_by_text("Choose topics").click()
        press("Graduation (Macaulay)")
        expect(quiz).to_contain_text("Choose topics (5 of")
        quiz.get_by_label("Two-step trending").check()
        expect(quiz).to_contain_text("Choose topics (6 of")
        expect(score).to_be_visible()

        quiz.get_by_text("Progress (not kept)").click()
        press("Keep results in it")
        expect(quiz).to_contain_text("Progress (kept in progress.json)")
    kept = practice.quiz(progress=tmp_path / "progress.json").score()
    assert kept.loc["cook_even"].tolist() == [1, 1, 0]


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    exam = practice.exam(1, practice.topics(), students=["First", "Second"])
    return exam, exam.save(tmp_path_factory.mktemp("exam"))


def test_the_pages_need_nothing_else_and_fit_the_narrower_paper(page, saved):
    page.context.set_offline(True)
    page.emulate_media(media="print")
    page.set_viewport_size({"width": round(174 / 25.4 * 96), "height": 900})
    requested = []
    page.on("request", lambda request: requested.append(request.url))
    for path in saved[1]:
        page.goto(path.as_uri())
        fonts = "document.fonts.ready.then(all => [...all].map(font => font.status))"
        assert page.evaluate(fonts) == ["loaded"]
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
        assert not re.search(r"[\\$]", page.inner_text("body"))
    above, below = (
        page.locator("mfrac").first.locator("> *").nth(i).bounding_box() for i in (0, 1)
    )
    assert above["y"] + above["height"] <= below["y"]
    fetched = {url for url in requested if not url.startswith("data:")}
    assert fetched == {path.as_uri() for path in saved[1]}


@pytest.mark.parametrize(("paper", "width"), [("A4", 595), ("Letter", 612)])
def test_no_part_is_split_and_no_sheet_is_shared(page, saved, paper, width):
    exam, paths = saved
    for path, ending in zip(paths, (r"Answer\b", "Answer:"), strict=True):
        page.goto(path.as_uri())
        page.evaluate("document.fonts.ready")
        sheets = PdfReader(io.BytesIO(page.pdf(format=paper))).pages
        assert float(sheets[0].mediabox.width) == pytest.approx(width, abs=2)
        questions, numbers = 0, []
        for sheet in sheets:
            text = " ".join(sheet.extract_text().split()).replace("Answer every", "")
            begun = len(re.findall(r"Question \d+ \(", text))
            later_parts = len(re.findall(r"\([b-z]\) ?\(\d+ points?\)", text))
            assert begun + later_parts == len(re.findall(ending, text))
            assert begun or later_parts or re.search("Accept|Points|Code", text), text
            assert len(set(re.findall(r"(First|Second) ·", text))) <= 1
            questions += begun
            numbers += re.findall(r"Page (\d+) of (\d+)", text)
        assert questions == 2 * len(exam.problems)
        counts = [int(count) for number, count in numbers if number == "1"]
        assert len(counts) == 2 + (path.name == "key.html")
        assert sum(counts) == len(sheets)
        assert numbers == [(str(i + 1), str(n)) for n in counts for i in range(n)]
