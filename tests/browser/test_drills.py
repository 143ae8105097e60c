"""The book's drills, read from files with no network."""

import functools
import http.server
import json
import random
import re
import threading
from collections import Counter

import nbformat
import pytest
from playwright.sync_api import expect

from tests.browser.book import PHONE, ROOT
from tests.browser.jupyter import PATIENCE_MS
from tests.browser.typed_answers import answers_to
from tests.practice import progress_samples as samples
from trendlib import practice

pytest.importorskip("myst_nb", reason="The book needs the docs dependency group.")
expect.set_options(timeout=PATIENCE_MS)

CHAPTER = "02_cook_trend_line"
LESSON = re.compile(f"^{CHAPTER}.html#.")
QUIZ_CALL = re.compile(r'practice\.quiz\("(\w+)"\)$')
MARK = """async ([topic, sheets]) => {
    const problems = await trendlibDrill.bank(topic);
    return sheets.map(([i, answers]) => trendlibDrill.mark(problems[i], answers)
        .map(mark => [mark.correct, mark.readable, mark.points, mark.message]));
}"""


def quiz_cells(path):
    cells = nbformat.read(path, as_version=4).cells
    return [c for c in cells if c.cell_type == "code" and QUIZ_CALL.search(c.source)]


class Drill:
    """A page's drill, worked as a reader would."""

    def __init__(self, page, address):
        self.page, self.root = page, page.locator(".drill")
        page.goto(address)
        self.entry = self.root.get_by_label("Your answer", exact=True)
        expect(self.root).to_contain_text(", seed ")

    def press(self, label):
        self.root.get_by_role("button", name=label).first.click()

    def next(self, label="Next"):
        before = self.root.locator(".drill-sheet").element_handle()
        self.press(label)
        before.wait_for_element_state("hidden")
        return self.problems()[0]

    def problems(self):
        named = re.findall(r"\((\w+), seed (\d+)\)", self.root.inner_text())
        return [practice.problem(topic, int(seed)) for topic, seed in named]

    def only(self, topic):
        self.press("Choose topics")
        self.root.get_by_title(
            f"Only {practice.problem(topic).title}", exact=True
        ).click()
        self.press("Choose topics")
        expect(self.root).to_contain_text(f"({topic}, seed")
        return self.problems()[0]

    def solve(self):
        self.entry.fill(self.problems()[0].answer_text)
        self.entry.press("Enter")
        expect(self.root).to_contain_text("Correct:")

    def totals(self):
        return self.root.locator(".drill-score tr:last-child td:not(:first-child)")

    def load(self, path):
        with self.page.expect_file_chooser() as chooser:
            self.press("Load progress")
        chooser.value.set_files(path)

    def save(self, path):
        with self.page.expect_download() as download:
            self.press("Save progress")
        download.value.save_as(path)
        return path


@pytest.fixture
def visit(page, site):
    faults = []
    page.context.route(re.compile("^https?://(?!127.0.0.1)"), lambda r: r.abort())
    page.context.on("weberror", lambda error: faults.append(error.error))
    page.emulate_media(reduced_motion="reduce")
    yield lambda name, tab=page: Drill(tab, (site / f"{name}.html").as_uri())
    assert faults == []


def answer(sheet, problem, texts=None):
    for i, part in enumerate(problem._data.parts):
        text = texts[i] if texts else part.answer_text
        if part.options:
            sheet.get_by_label(text.replace(":", ".")).check()
        else:
            label = f"Your answer ({part.label})" if part.label else "Your answer"
            sheet.get_by_label(label, exact=True).fill(text)


def test_the_page_and_python_mark_thousands_of_answers_alike(visit):
    page, rng, kinds = visit("practice").page, random.Random(1), Counter()
    for topic in practice.topics():
        bank = "async topic => (await trendlibDrill.bank(topic)).map(p => p.seed)"
        problems = [practice.problem(topic, s) for s in page.evaluate(bank, topic)]
        assert len({problem.question for problem in problems}) >= 40
        sheets = [
            (i, answers_to(rng, problem._data.parts))
            for i, problem in enumerate(problems)
            for _ in range(4 * len(problem._data.parts))
        ]
        marked = page.evaluate(MARK, [topic, sheets])
        for (i, typed), marks in zip(sheets, marked, strict=True):
            feedback = problems[i].check(typed if len(typed) > 1 else typed[0])
            wanted = feedback.parts or [feedback]
            expected = [[m.correct, m.readable, m.points, m.message] for m in wanted]
            assert marks == expected, (topic, problems[i].seed, typed)
            kinds.update(mark.message[:10] for mark in wanted)
    for kind in ("Correct, a", "Correct, g", "Not yet. T", "That does "):
        assert kinds[kind] > 100


def test_each_chapter_drills_its_own_topics(site):
    drilled = []
    for path in ROOT.glob("notebooks/*.ipynb"):
        page = (site / f"{path.stem}.html").read_text(encoding="utf-8")
        chapters = [QUIZ_CALL.search(cell.source)[1] for cell in quiz_cells(path)]
        found = [names.split() for names in re.findall('data-topics="(.*?)"', page)]
        assert found == [practice.topics(chapter) for chapter in chapters]
        assert ("drill-quiz.js" in page) == bool(chapters)
        drilled += chapters
    assert sorted(practice.topics(drilled)) == sorted(practice.topics())


def test_a_reader_works_a_drill_on_a_phone(page, visit):
    loaded = []
    page.on("request", lambda request: loaded.append(request.url))
    page.set_viewport_size(PHONE)
    drill = visit(CHAPTER)
    assert sum("/_drills/" in address for address in loaded) == 1
    problem = drill.only("cook_even")
    drill.entry.fill(f"{problem.answer / 2:.2f}")
    drill.press("Check")
    expect(drill.root.get_by_role("status").first).to_contain_text("double it")
    expect(drill.totals()).to_have_text(["1", "0", "0"])
    drill.press("Hint")
    expect(drill.root).to_contain_text("half years")
    drill.solve()
    drill.next()
    drill.solve()
    drill.next()
    expect(drill.entry).to_have_value("")
    drill.press("Solution")
    drill.solve()
    expect(drill.root).to_contain_text("does not score")
    expect(drill.totals()).to_have_text(["3", "2", "1"])
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    expect(visit("practice").totals()).to_have_text(["3", "2", "1"])


def test_a_case_earns_follow_through_marks(visit):
    drill = visit(CHAPTER)
    problem, rng = drill.only("indication_case"), random.Random(1)
    while "given your" not in (
        feedback := problem.check(typed := answers_to(rng, problem._data.parts))
    ).message or not all(typed):
        pass
    answer(drill.root, problem, typed)
    drill.press("Check")
    expect(drill.root.locator(".drill-sheet .drill-note")).to_have_text(
        [*(mark.message for mark in feedback.parts), feedback.message.splitlines()[-1]]
    )


def test_every_topic_is_typeset_and_fits_a_phone(page, visit):
    page.set_viewport_size(PHONE)
    drill = visit("practice")
    page.evaluate(
        """async root => {
            for (const topic in trendlibDrill.course.topics) {
                const view = trendlibDrill.sheet(await trendlibDrill.draw(topic), {});
                root.append(view.form);
                view.showHint();
                view.showSolution();
            }
            await MathJax.typesetPromise([root]);
        }""",
        drill.root.element_handle(),
    )
    assert page.locator("mjx-merror, .math:not(:has(mjx-container))").count() == 0
    assert not re.search(r"[\\$]|\*\*|:--", drill.root.inner_text())
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    cut_short = """() => {
        trendlibBook.fitTables(document);
        return [...document.querySelectorAll(".drill table")]
            .filter(table => table.rows.length < 4 && table.rows[0].cells.length > 4)
            .filter(table => table.scrollWidth > table.clientWidth + 1)
            .map(table => table.innerText);
    }"""
    assert page.evaluate(cut_short) == []


@pytest.mark.parametrize("ending", ["Hand in", "Time is up"])
def test_a_mock_exam_is_marked_at_the_end(page, visit, ending):
    page.clock.install()
    drill = visit("practice")
    drill.root.get_by_label("Questions", exact=True).fill("5")
    # The clock runs while the test does, so leave it wide margins.
    drill.root.get_by_label("Minutes a point").fill("10")
    drill.press("Start mock exam")
    expect(drill.root.get_by_role("timer")).to_be_visible()
    problems, sheets = drill.problems(), page.locator(".drill-paper form").all()
    expect(sheets[0].locator("p").first).to_be_in_viewport()
    assert len({problem.chapter for problem in problems}) == 5
    for sheet, problem in zip(sheets[:3], problems, strict=False):
        answer(sheet, problem)
    sheets[3].locator("[type=text]").last.fill("987654321")
    sheets[3].locator("[type=text]").last.press("Enter")
    points = sum(problem.points for problem in problems)
    page.clock.fast_forward((10 * points - 20) * 60_000)
    expect(drill.root.get_by_role("timer")).to_have_text(
        re.compile(r"^(1\d|20):\d\d left")
    )
    assert not re.search("Correct|Solution|Hint", drill.root.inner_text())
    if ending == "Hand in":
        page.once("dialog", lambda dialog: dialog.dismiss())
        drill.press(ending)
        expect(drill.root.get_by_role("timer")).to_be_visible()
        page.once("dialog", lambda dialog: dialog.accept())
        drill.press(ending)
    else:
        page.clock.fast_forward(20 * 60_000)
        expect(drill.root).to_contain_text(ending)
    earned = sum(problem.points for problem in problems[:3])
    expect(drill.root).to_contain_text(f"You scored {earned} of {points} points")
    expect(sheets[4]).to_contain_text(
        f"Answer: {problems[4]._data.parts[0].answer_text}"
    )
    expect(sheets[4].locator("[type=text]").last).to_be_disabled()
    drill.press("Back to the drill")
    expect(drill.totals()).to_have_text(["4", "3", "3"])


def test_a_mock_exam_and_its_clock_outlast_a_reload(page, visit):
    page.clock.install()
    page.on("dialog", lambda dialog: dialog.accept())
    drill = visit("practice")
    drill.only("select_and_justify")
    drill.root.get_by_label("Questions", exact=True).fill("2")
    drill.root.get_by_label("Minutes a point").fill("10")
    drill.press("Start mock exam")
    timer, sheets = drill.root.get_by_role("timer"), page.locator(".drill-paper form")
    expect(timer).to_be_visible()
    problems = drill.problems()
    answer(sheets.first, problems[0])
    sheets.last.locator("[type=text]").fill("5 or so")
    sheets.last.locator("[type=text]").blur()
    expect(sheets.last).to_contain_text("does not read as one number")
    page.clock.fast_forward(30 * 60_000)
    page.reload()
    expect(timer).to_have_text(re.compile(r"^(2\d|30):\d\d left"))
    assert drill.problems() == problems
    expect(sheets.last.locator("[type=text]")).to_have_value("5 or so")
    page.clock.fast_forward(30 * 60_000)
    for _ in range(2):
        expect(drill.root).to_contain_text("Time is up. You scored 3 of 6 points")
        page.reload()
    drill.press("Back to the drill")
    drill = visit("practice")
    expect(drill.root.get_by_role("button", name="Start mock exam")).to_be_enabled()
    expect(sheets).to_have_count(0)
    expect(drill.totals()).to_have_text(["1", "1", "1"])


def test_progress_goes_from_the_quiz_to_the_book_and_back(visit, tmp_path):
    quiz = practice.quiz("cook_tie", progress=tmp_path / "quiz.json")
    quiz.load_progress(samples.VERSION_1)
    quiz.reveal()
    drill = visit("practice")
    for path in (samples.VERSION_1, tmp_path / "quiz.json"):
        drill.load(path)
        expect(drill.root).to_contain_text(f"results in {path.name}")
    expect(drill.totals()).to_have_text(["6", "3", "2"])
    bar = drill.root.get_by_role("img", name="1 at first try, 1 solved later, 1 missed")
    expect(bar).to_be_visible()
    drill.only("roughness")
    drill.solve()
    saved = drill.save(tmp_path / "book.json")
    assert "a_topic_of_a_later_release" in saved.read_text(encoding="utf-8")
    quiz.load_progress(saved)
    more = {"cook_tie": [1, 0, 0], "roughness": [1, 1, 1]}
    assert samples.score(quiz) == samples.SCORE | more


def test_odd_names_in_a_file_stay_text_and_are_kept(page, visit, tmp_path):
    odd = ["<img src=x>", "__proto__", "constructor", "\\(x\\) 😀", "\ud800"]
    results = [{"id": t, "topic": t, "time": 1, "outcome": "missed"} for t in odd]
    data = json.loads(samples.SOUND) | {"results": results}
    (tmp_path / "odd.json").write_text(json.dumps(data), encoding="utf-8")
    drill = visit(CHAPTER)
    drill.load(tmp_path / "odd.json")
    expect(drill.root).to_contain_text("results in odd.json")
    drill.next("Review")
    assert drill.root.locator("img, .drill-score tr").count() == 0
    saved = drill.save(tmp_path / "book.json")
    assert practice.quiz(progress=saved).score().empty
    kept = json.loads(saved.read_bytes())["results"]
    assert sorted(result["topic"] for result in kept) == sorted(odd)


def test_a_review_takes_the_same_order_as_the_quiz(visit, tmp_path):
    drill = visit(CHAPTER)
    drill.load(samples.history_file(tmp_path / "history.json"))
    expect(drill.root).to_contain_text("results in history.json")
    asked = [drill.next(label).topic for label in ["Review", *["Next"] * 4]]
    assert asked == samples.REVIEW


def test_what_is_damaged_or_newer_is_reported_and_left(page, visit, tmp_path):
    drill = visit(CHAPTER)
    for i, (text, cause) in enumerate(samples.REFUSED):
        (path := tmp_path / f"<i>{i}.json").write_text(text, encoding="utf-8")
        drill.load(path)
        expect(drill.root).to_contain_text(re.compile(f"{path.name} [^.]*{cause}"))
    bad = {f"trendlib-progress/{i}": samples.REFUSED[i][0] for i in (0, 1)}
    page.evaluate("bad => Object.assign(localStorage, bad)", bad)
    drill = visit(CHAPTER)
    drill.solve()
    expect(drill.root).to_contain_text("newer trendlib")
    expect(drill.root).to_contain_text("is damaged")
    expect(drill.totals()).to_have_text(["1", "1", "1"])
    page.once("dialog", lambda dialog: dialog.accept())
    drill.press("Forget progress")
    expect(drill.totals()).to_have_count(0)
    assert bad.items() <= page.evaluate("({...localStorage})").items()


def test_two_tabs_on_a_static_host_lose_nothing(page, visit, site):
    handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=site)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            address = f"http://127.0.0.1:{server.server_port}/{CHAPTER}.html"
            tabs = [Drill(tab, address) for tab in (page, page.context.new_page())]
            for drill in tabs * 2:
                drill.solve()
                drill.next()
            for drill in tabs:
                expect(drill.totals()).to_have_text(["4", "4", "4"])
        finally:
            server.shutdown()


@pytest.mark.parametrize(
    "blocking",
    [
        "Object.defineProperty(window, 'localStorage', {get() { throw Error() }})",
        "Storage.prototype.setItem = () => { throw Error() }",
    ],
    ids=["blocked", "full"],
)
def test_without_storage_only_the_memory_is_lost(page, site, tmp_path, blocking):
    page.add_init_script(blocking)
    drill = Drill(page, (site / f"{CHAPTER}.html").as_uri())
    drill.solve()
    expect(drill.totals()).to_have_text(["1", "1", "1"])
    expect(drill.root).to_contain_text("will not store your results")
    saved = json.loads(drill.save(tmp_path / "book.json").read_bytes())
    assert [result["outcome"] for result in saved["results"]] == ["first try"]


def test_a_topic_that_fails_to_load_says_so_and_recovers(page, visit):
    drill = visit(CHAPTER)
    page.route("**/_drills/**", lambda route: route.abort())
    drill.press("Next")
    expect(drill.root).to_contain_text("did not load")
    page.unroute("**/_drills/**")
    assert drill.next().chapter == "cook"
    expect(drill.root).not_to_contain_text("did not load")


def start_exam(drill, questions=2):
    drill.root.get_by_label("Questions", exact=True).fill(str(questions))
    drill.root.get_by_label("Minutes a point").fill("10")
    drill.press("Start mock exam")
    expect(drill.root.get_by_role("timer")).to_be_visible()
    return drill.page.locator(".drill-paper form").all(), drill.problems()


@pytest.mark.parametrize("hurry", ["double click", "click as time runs out"])
def test_a_hurried_hand_in_shows_the_mark_and_it_stays_reachable(page, visit, hurry):
    page.clock.install()
    drill = visit("practice")
    sheets, problems = start_exam(drill)
    for sheet, problem in zip(sheets, problems, strict=True):
        answer(sheet, problem)
    hand_in = drill.root.get_by_role("button", name="Hand in")
    hand_in.scroll_into_view_if_needed()
    if hurry == "double click":
        hand_in.dblclick()
    else:
        box = hand_in.bounding_box()
        page.clock.fast_forward(600 * 60_000)
        expect(hand_in).to_have_count(0)
        page.mouse.click(box["x"] + 10, box["y"] + 10)
    expect(drill.root).to_contain_text("(100%)")
    drill.press("Back to the drill")
    later = visit("practice", page.context.new_page())
    later.root.get_by_role("button", name="Open", exact=True).click()
    expect(later.root).to_contain_text("(100%)")
    assert later.problems() == problems
    later.press("Back to the drill")
    expect(later.totals()).to_have_text(["2", "2", "2"])


def test_handing_in_warns_of_an_answer_that_cannot_be_read(page, visit):
    drill = visit("practice")
    drill.only("cook_even")
    sheets, problems = start_exam(drill)
    answer(sheets[0], problems[0], ["987654321"])
    answer(sheets[1], problems[1], ["1.065^3"])
    asked = []
    page.once("dialog", lambda dialog: (asked.append(dialog.message), dialog.accept()))
    drill.press("Hand in")
    assert "cannot be read in question 2." in asked[0]
    expect(drill.root.get_by_text("Cook's trend line: 0 of")).to_be_visible()
    expect(sheets[0].get_by_role("link")).to_have_attribute("href", LESSON)


def test_a_marked_exam_does_not_say_wrong_twice(page, visit):
    drill = visit("practice")
    topic = next(
        topic
        for topic in practice.topics()
        if len(parts := practice.problem(topic, 1)._data.parts) == 1
        and parts[0].number
        and parts[0].number.slips
    )
    drill.only(topic)
    page.evaluate(
        """async topic => (await trendlibDrill.bank(topic)).forEach(({parts}) =>
            parts[0].number.otherwise = "Wrong average date.")""",
        topic,
    )
    [sheet], [problem] = start_exam(drill, 1)
    answer(sheet, problem, ["987654321"])
    drill.press("Hand in")
    expect(sheet.get_by_role("status")).to_have_text("Wrong average date.")


def test_an_exam_whose_problems_do_not_load_is_said_to_be_running(page, visit):
    page.on("dialog", lambda dialog: dialog.accept())
    drill = visit("practice")
    drill.only("cook_even")
    sheets, problems = start_exam(drill)
    answer(sheets[0], problems[0], ["12"])
    page.route("**/_drills/**", lambda route: route.abort())
    page.reload()
    expect(drill.root.locator(".drill-paper")).to_contain_text("still running")
    page.unroute("**/_drills/**")
    drill.press("Try again")
    expect(sheets[0].get_by_label("Your answer")).to_have_value("12")


def test_two_tabs_share_an_exam_and_one_of_version_1_resumes(page, visit):
    question = {"id": "5f0c", "topic": "cook_even", "seed": 1, "answers": ["12"]}
    drill = visit("practice")
    page.evaluate(
        """question => sessionStorage.setItem("trendlib-mock-exam",
            JSON.stringify({questions: [question], deadline: Date.now() + 3e6}))""",
        question,
    )
    page.reload()
    box = ".drill-paper [type=text]"
    expect(page.locator(box)).to_have_value("12")
    other = visit("practice", page.context.new_page())
    other.press("Resume")
    other.page.locator(box).fill("13")
    expect(page.locator(box)).to_have_value("13")
    other.press("Hand in")
    expect(drill.root).to_contain_text("You scored")


def test_topics_answers_and_reasons_outlast_a_visit_to_another_page(page, visit, site):
    drill = visit("practice")
    problem = drill.only("select_and_justify")
    drill.root.get_by_role("radio").first.check()
    drill.root.locator("[type=text]").fill("4.2%")
    drill.root.get_by_label("Your reasons").fill("The <b>level</b> shifted.")
    drill.press("Hint")
    page.goto((site / "index.html").as_uri())
    for come_back in (page.go_back, page.reload):
        come_back()
        expect(drill.root.locator("[type=text]")).to_have_value("4.2%")
        expect(drill.root.get_by_role("radio").first).to_be_checked()
        expect(drill.root.locator("textarea")).to_have_value(
            "The <b>level</b> shifted."
        )
        expect(drill.root).to_contain_text("Choose topics (1 of")
        expect(drill.root).to_contain_text("Hint.")
        assert drill.problems() == [problem]


def test_choosing_other_topics_or_none_keeps_what_was_typed(visit):
    drill = visit("practice")
    drill.only("cook_even")
    drill.entry.fill("12")
    drill.press("Choose topics")
    drill.press("None")
    drill.press("Start mock exam")
    expect(drill.root.get_by_text("Choose at least one topic").first).to_be_visible()
    drill.root.get_by_label(practice.problem("roughness").title, exact=True).check()
    expect(drill.entry).to_have_value("12")
    assert drill.next().topic == "roughness"


def test_a_message_goes_when_it_stops_being_true(page, visit):
    drill = visit(CHAPTER)
    drill.only("cook_even")
    drill.solve()
    drill.entry.fill("987654321")
    expect(drill.root).not_to_contain_text("Correct")
    page.once("dialog", lambda dialog: dialog.accept())
    drill.press("Forget progress")
    expect(drill.root).to_contain_text("are deleted")
    drill.next()
    drill.solve()
    expect(drill.root).not_to_contain_text("are deleted")


def test_a_miss_links_to_its_lesson_and_the_score_says_what_to_do_next(visit):
    drill = visit("practice")
    advice, topics = drill.root.locator(".drill-advice"), practice.topics("cook")
    drill.only("cook_even")
    drill.entry.fill("987654321")
    drill.press("Check")
    for place in (drill.root.locator(".drill-sheet"), advice):
        expect(place.get_by_role("link")).to_have_attribute("href", LESSON)
    drill.next("drill “")
    drill.page.wait_for_timeout(1100)  # results are timed to the second, and can tie
    drill.solve()
    expect(advice).to_contain_text(f"try the {len(topics) - 1} topics")
    assert drill.next("have not met").topic in set(topics) - {"cook_even"}
    drill.page.evaluate(
        "all => all.forEach(t => trendlibDrill.progress.record(t, t, 'solved'))",
        [topic for topic in topics if topic != "cook_even"],
    )
    expect(advice).to_have_text("Next: sit a mock exam.")
    chapter = drill.root.locator(".drill-chapter").first.locator("td:not(:first-child)")
    expect(chapter).to_have_text([str(len(topics) + 1), str(len(topics)), "1"])
