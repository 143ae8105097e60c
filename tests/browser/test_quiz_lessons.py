"""The quiz in JupyterLab leads back to the lesson, and outlasts a restart."""

import re

import nbformat
from playwright.sync_api import expect

from tests.browser.jupyter import PATIENCE_MS, command, jupyterlab, run_cells
from trendlib import practice

expect.set_options(timeout=PATIENCE_MS)
SOURCE = "import trendlib as tl\ntl.practice.quiz('cook_tie', steps=True)"


def test_a_miss_leads_to_the_lesson_and_results_outlast_a_restart(page, tmp_path):
    page.set_viewport_size({"width": 1200, "height": 1300})
    folder = tmp_path / "course"
    folder.mkdir()
    prose = [f"## Section {n}\n\nText." for n in range(30)] + ["### A tie"]
    chapter = nbformat.v4.new_notebook(
        cells=[nbformat.v4.new_markdown_cell(text) for text in prose],
        metadata={"kernelspec": {"name": "python3", "display_name": "Python 3"}},
    )
    nbformat.write(chapter, folder / "02_cook_trend_line.ipynb")
    with jupyterlab(tmp_path) as address:
        run_cells(
            page, lambda name: address(f"course/{name}"), folder / "q.ipynb", SOURCE
        )
        quiz = page.locator(".trendlib-quiz")

        def press(label):
            quiz.get_by_role("button", name=label, exact=True).click(delay=150)

        def solve():
            seed = re.search(r"seed (\d+)", quiz.inner_text())[1]
            for part in practice.problem("cook_tie", seed, steps=True)._data.parts:
                quiz.get_by_label(f"Your answer ({part.label})").fill(part.answer_text)
            press("Check")
            expect(quiz.get_by_role("status")).to_contain_text("3 of 3 points")

        expect(quiz).to_contain_text("Find the mean cost")
        solve()
        quiz.get_by_text("Progress (not kept)").click()
        press("Keep results in it")
        expect(quiz).to_contain_text("kept in progress.json")

        page.evaluate("jupyterapp.shell.currentWidget.sessionContext.restartKernel()")
        command(page, "notebook:run-all-cells")
        press("Resume progress.json")
        expect(quiz).to_contain_text("try the 4 topics")
        quiz.get_by_label("Your answer (a)").fill("1")
        press("Check")
        expect(quiz).to_contain_text("then drill")
        solve()
        quiz.get_by_label("Your answer (c)").fill("2")
        quiz.get_by_label("Your answer (c)").blur()
        expect(quiz.get_by_text("Correct").first).to_be_hidden()
        press("Check")
        expect(quiz.get_by_role("status")).to_contain_text("2 of 3 points")
        quiz.screenshot(path=tmp_path / "quiz.png")

        quiz.get_by_role("link", name="chapter 2, “A tie”").first.click()
        expect(page.get_by_role("heading", name="A tie")).to_be_in_viewport()
    kept = practice.quiz(progress=folder / "progress.json").score()
    assert kept.loc["cook_tie"].tolist() == [2, 2, 1]
