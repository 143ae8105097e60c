"""A teacher's week, from the class list to the grade import, with no network."""

import csv
import zipfile

import pytest
from playwright.sync_api import expect

from tests.browser.accessibility import serious_faults
from tests.browser.jupyter import PATIENCE_MS, jupyterlab, run_cells
from tests.practice.class_lists import CANVAS, MOODLE, saved
from tests.practice.own_topics import OWN
from trendlib import practice

expect.set_options(timeout=PATIENCE_MS)
PHONE = {"width": 390, "height": 800}
TOPICS = ["cook_odd", "select_and_justify", *OWN]
FITS = "document.documentElement.scrollWidth <= innerWidth"


class Homework:
    def __init__(self, page, path):
        self.page = page
        self.status = page.get_by_role("status")
        page.goto(path.as_uri())

    def press(self, name):
        self.page.get_by_role("button", name=name, exact=True).dblclick()

    def start(self, who):
        self.page.get_by_label("Your name, ID or email").fill(who)
        self.press("Start")
        return self

    def question(self, number):
        return self.page.locator("section").nth(number - 1)

    def box(self, number):
        return self.question(number).get_by_label("Your answer")

    def solve(self, problems):
        for number, problem in enumerate(problems, 1):
            boxes = iter(self.box(number).all())
            groups = iter(self.question(number).get_by_role("group").all())
            for part in problem._data.parts:
                if part.options:
                    next(groups).locator(f"[value={part.answer_text[0]}]").check()
                else:
                    next(boxes).fill(part.answer_text)

    def save(self, path):
        with self.page.expect_download() as download:
            self.press("Save answers")
        download.value.save_as(path)
        return path

    def load(self, path):
        with self.page.expect_file_chooser() as chooser:
            self.press("Load a saved file")
        chooser.value.set_files(path)


@pytest.fixture(autouse=True)
def faultless(page):
    faults = []
    page.context.on("weberror", lambda error: faults.append(error.error))
    page.context.on("dialog", lambda dialog: dialog.accept())
    yield
    assert faults == []


@pytest.fixture
def paper(tmp_path):
    students = saved(tmp_path, MOODLE)
    return practice.exam("a phrase for week two", TOPICS, students=students, title="W2")


@pytest.fixture
def homework(page, paper, tmp_path):
    page.context.set_offline(True)
    return Homework(page, paper.hand_out(tmp_path / "week2.html"))


def test_from_the_class_list_to_the_grade_import(page, paper, homework, tmp_path):
    zoe, _, sam, _ = paper.versions
    downloads = []
    page.on("download", lambda download: downloads.append(download))
    for who, refusal in ("Nobody", "not on the class"), ("sam beta", "more than one"):
        homework.start(who)
        expect(page.locator("#refusal")).to_contain_text(refusal)

    homework.start(" alpha,  ZOE").solve(paper.versions[zoe])
    homework.box(3).fill("1.05^3")
    expect(homework.question(3)).to_contain_text("does not read as one number")
    homework.box(5).fill("=1+1 <b>grows</b>\nby a share")
    homework.question(2).get_by_label("Working or reasons").fill("It is level.")
    page.reload()
    expect(homework.box(3)).to_have_value("1.05^3")
    homework.save(tmp_path / "zoe.json")
    expect(homework.status).to_contain_text("worth nothing: 3.")

    homework.press("Not you?")
    homework.start("Sam2@example.org")
    expect(homework.box(1)).to_have_value("")
    homework.solve(paper.versions[sam][:4])
    homework.save(tmp_path / "sam.json")
    expect(homework.status).to_contain_text("Not answered: 5.")
    homework.box(1).fill("1")
    expect(homework.status).to_contain_text("Save again")
    assert len(downloads) == 2

    with zipfile.ZipFile(tmp_path / "submissions.zip", "w") as download:
        for i, name in enumerate(["zoe.json", "sam.json"]):
            download.write(tmp_path / name, f"Name_{i}_assignsubmission_file/a.json")
    book = paper.mark(tmp_path / "submissions.zip", marks={zoe: {5: 3.5}})
    assert book.answers.loc[zoe, "2 working"] == "It is level."
    text = book.save(tmp_path / "grades.csv", "moodle").read_text("utf-8-sig")
    assert list(csv.reader(text.splitlines())) == [
        ["Email address", "W2"],
        ["zoe@example.org", "10.5"],
        ["sam1@example.org", ""],
        ["sam2@example.org", "9.0"],
        ["kit@example.org", ""],
    ]
    page.goto(book.feedback(tmp_path / "feedback")[0].as_uri())
    expect(page.locator("main")).to_contain_text("Zoë Alpha: 10.5 of 13")
    expect(page.locator("main")).to_contain_text("=1+1 <b>grows</b>")


def test_work_outlasts_a_second_tab_and_moves_by_file(page, homework, tmp_path):
    homework.start("kit@example.org").box(1).fill("1.5")
    other = Homework(page.context.new_page(), tmp_path / "week2.html")
    other.start("=Kit O’Gamma").box(3).fill("2.5")
    expect(homework.box(3)).to_have_value("2.5")
    file = homework.save(tmp_path / "kit.json")
    homework.press("Remove my answers from this browser")
    expect(other.box(1)).to_have_value("")
    assert page.evaluate("localStorage.length") == 0
    homework.load(tmp_path / "class.csv")
    expect(homework.status).to_contain_text("not your answers file")
    homework.load(file)
    expect(homework.box(1)).to_have_value("1.5")


def test_without_storage_it_says_so_and_still_saves(page, paper, tmp_path):
    page.add_init_script(
        "Object.defineProperty(window, 'localStorage', {get() { throw Error() }})"
    )
    homework = Homework(page, paper.hand_out(tmp_path / "w.html")).start("Zoë Alpha")
    expect(page.locator("#storage")).to_contain_text("cannot keep your answers")
    homework.solve(paper.versions["Zoë Alpha"][:1])
    assert paper.mark(homework.save(tmp_path / "a.json")).points.total.iloc[0] == 3


@pytest.mark.parametrize("options", [{"steps": True}, {"multiple_choice": "balanced"}])
def test_every_topic_arrives_whole_and_fits_a_phone(page, tmp_path, options):
    students = saved(tmp_path, CANVAS.replace("Alpha", "Alpha" * 20))
    paper = practice.exam(1, practice.topics()[:100], students=students, **options)
    homework = Homework(page, paper.hand_out(tmp_path / "w.html")).start("0042")
    expect(page.locator("#greeting")).to_have_text("0042 (A. Z.)")
    wanted = [practice._html.page_html(p.question) for p in paper.problems]
    missing = """wanted => wanted.filter((html, i) => {
        const noise = /Your answer( \\(.\\))?|\\s/g;
        const words = node => {
            const copy = node.cloneNode(true);
            // A table that is too wide is turned on its side.
            for (const table of copy.querySelectorAll("table")) {
                const texts = row => [...row.cells].map(cell => cell.textContent);
                const rows = [...table.rows].map(texts);
                const columns = rows[0].map((_, j) => rows.map(row => row[j]));
                table.replaceWith([rows, columns].map(String).sort()[0]);
            }
            return copy.textContent.replace(noise, "");
        };
        const own = Object.assign(document.createElement("div"), {innerHTML: html});
        return !words(document.querySelectorAll("section")[i]).includes(words(own));
    })"""
    assert page.evaluate(missing, wanted) == []
    page.set_viewport_size(PHONE)
    homework.press("Not you?")
    homework.start(f"Zoe {'Alpha' * 20}")
    expect(page.locator("#greeting")).to_contain_text("Zoë")
    assert page.evaluate(FITS)
    years = page.locator("table", has_text="Cost").first  # turned on its side
    expect(years.locator("th")).to_have_text(["Year", "Cost"])


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_the_pages_are_accessible_on_a_phone(page, paper, homework, tmp_path, scheme):
    page.set_viewport_size(PHONE)
    page.emulate_media(color_scheme=scheme)
    homework.start("Nobody")
    assert serious_faults(page) == []
    homework.start("Zoë Alpha").box(1).fill("?")
    book = paper.mark(homework.save(tmp_path / "a.json"))
    assert serious_faults(page) == []
    page.goto(book.feedback(tmp_path)[0].as_uri())
    assert serious_faults(page) == []
    assert page.evaluate(FITS)


def test_a_teacher_in_jupyterlab(page, tmp_path):
    sources = (
        "from trendlib import practice\n"
        "own = practice.topic('Own')(lambda: practice.Question('$500 and $600', 1))\n"
        "paper = practice.exam(1, own, students=['$A', 'B$'])\n"
        "paper.save('mid term')",
        "paper.problems[0]",
        "import pandas as pd\npaper.mark(pd.DataFrame({'': ['$A'], 1: ['$x$']}))",
    )
    with jupyterlab(tmp_path) as address:
        cells = run_cells(page, address, tmp_path / "week.ipynb", *sources)
        links, problem, book = (cell.locator(".jp-OutputArea") for cell in cells)
        expect(book).to_contain_text("'$x$', is unreadable")
        expect(problem).to_contain_text("$500 and $600")
        with page.expect_download() as download:
            links.get_by_role("link", name="exam.html").click()
        assert page.locator("mjx-container").count() == 0
        printable = download.value.path().read_bytes()
    assert printable == (tmp_path / "mid term" / "exam.html").read_bytes()
