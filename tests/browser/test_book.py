"""The book's pages, explorers, search and printing."""

import ast
import functools
import http.server
import io
import itertools
import json
import math
import re
import threading
from urllib.parse import urlencode, urlsplit

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from playwright.sync_api import expect
from pypdf import PdfReader

import trendlib as tl
from tests.browser.book import DESKTOP, NOTEBOOKS, PHONE, ROOT, Reader, local_path
from tests.browser.dragging import (
    centre,
    cooks_slopes,
    drag,
    handle,
    pixels_per_unit,
    swipe,
)
from tests.browser.jupyter import PATIENCE_MS
from tests.browser.playground import check_readout, point, points
from trendlib.explore.kit import Choice, Curve, Drag, Slider, steps
from trendlib.explore.kit.explorer import catalogue

pytest.importorskip("myst_nb", reason="The book needs the docs dependency group.")

PAGES = [
    *(path.stem for path in NOTEBOOKS + sorted(ROOT.glob("docs/*.md"))),
    *("data-sets", "sample-exam/exam", "sample-exam/key"),
]
PAGE_BUDGET = 3_000_000
A4_TEXT = {"width": 680, "height": 1001}  # CSS pixels inside the margins
RAW_TEX = re.compile(r"\\[A-Za-z]{2,}|\\[(\[]|\$\$|\$[^\s$\d][^$\n]*\$|[_^]\{")
OVERPRINTED = """async root => {
    const fields = [...root.querySelectorAll("form :is(input, select)")];
    const found = new Set();
    for (let trial = 1; trial < 300; trial++) {
        fields.forEach((field, i) => {
            const size = field.length ?? +field.max + 1;
            const share = trial * Math.sqrt([2, 3, 5, 7, 11][i]) % 1;
            field.value = Math.floor(size * share);
        });
        fields[0].dispatchEvent(new Event("input", {bubbles: true}));
        const notes = [...root.querySelectorAll(":is(.fixed, .moving) + g text")]
            .map(note => [note.textContent, note.getBBox()]);
        notes.forEach(([text, a], i) => notes.slice(0, i).forEach(([other, b]) => {
            if (a.x < b.x + b.width && b.x < a.x + a.width && Math.abs(a.y - b.y) < 9)
                found.add(`${text} / ${other}`);
        }));
    }
    return [...found];
}"""
READ_EXPLORER = """async root => {
    do await new Promise(resolve => setTimeout(resolve, 5));
    while (root.hasAttribute("aria-busy") && root.querySelector("strong"));
    const all = selector => [...root.querySelectorAll(selector)];
    const box = rect => ["x", "y", "width", "height"].map(a => +rect.getAttribute(a));
    return [
        all(".explorer-readout :is(span, strong)").map(node => node.textContent),
        all(".moving").map((layer, i) => [
            box(all("clipPath rect")[i]),
            [...layer.children].map(path => path.getAttribute("d")),
        ]),
    ];
}"""


def broken_links(page):
    links = page.evaluate("[...document.links].map(link => link.href)")
    local = sorted({link for link in links if link.startswith("file:")})
    broken = []
    for path, group in itertools.groupby(local, local_path):
        content = path.read_bytes() if path.is_file() else None
        for link in group:
            anchor = urlsplit(link).fragment
            if content is None or (anchor and f'id="{anchor}"'.encode() not in content):
                broken.append(link)
    return broken


def prose(page):
    """The text of the page, less its code and its typeset mathematics."""
    return page.evaluate(
        """() => {
            const copy = document.body.cloneNode(true);
            const skipped = "pre, code, script, style, noscript, math, mjx-container";
            copy.querySelectorAll(skipped).forEach(node => node.remove());
            return copy.textContent;
        }"""
    )


def cut_off_in_print(page):
    return page.evaluate(
        """() => [...document.querySelectorAll("pre, table, figure, mjx-math")]
            .filter(node => node.getBoundingClientRect().right > innerWidth + 1
                || (node.matches("pre") && node.scrollWidth > node.clientWidth + 1))
            .map(node => node.parentNode.textContent.slice(0, 80))"""
    )


def printed(page, paper="A4"):
    sheets = PdfReader(io.BytesIO(page.pdf(format=paper))).pages
    return [sheet.extract_text() for sheet in sheets]


def stored_outputs(name):
    path = ROOT / "notebooks" / f"{name}.ipynb"
    cells = json.loads(path.read_text(encoding="utf-8"))["cells"]
    return [output for cell in cells for output in cell.get("outputs", ())]


def check_chapter(page, name):
    metadata = [output.get("metadata", {}) for output in stored_outputs(name)]
    origins = [entry.get("trendlib", {}) for entry in metadata]
    captions = page.locator(".course-figure figcaption").all_text_contents()
    assert captions == [m["image/png"]["alt"] for m in metadata if "image/png" in m]
    assert "Not attempted" not in page.locator("article").inner_text()
    assert page.locator(".sample .live-note, .drill").count() == sum(
        "sample" in o for o in origins
    )

    download = page.get_by_role("link", name="Download this notebook")
    offered = local_path(download.evaluate("link => link.href"))
    assert offered.read_bytes() == (ROOT / "notebooks" / f"{name}.ipynb").read_bytes()

    names = [origin["explorer"] for origin in origins if origin.get("explorer")]
    explorers = page.locator(".explorer").all()
    for root, explorer in zip(explorers, names, strict=True):
        check_explorer(root, catalogue()[explorer]())


def pixels(curve, panel, left, top, width, height):
    scale = np.log if panel.log_y else np.asarray
    (x0, x1), (y0, y1) = panel.xlim, scale(panel.ylim)
    x, y = np.broadcast_arrays(
        np.asarray(curve.x, float), scale(np.asarray(curve.y, float))
    )
    points = np.column_stack(
        [left + width * (x - x0) / (x1 - x0), top + height * (y1 - y) / (y1 - y0)]
    )
    return points[np.isfinite(points).all(axis=1)].ravel()


def check_scene(root, explorer, **values):
    """The readout is trendlib's, and each curve passes through its points."""
    scene = explorer.at(**values)
    words, panels = root.evaluate(READ_EXPLORER)
    assert words == [word for pair in scene.readout.items() for word in pair]
    for panel, marks, (box, paths) in zip(
        explorer.panels, scene.marks, panels, strict=True
    ):
        assert not any("NaN" in path for path in paths)
        drawn = [np.array(re.findall(r"-?[\d.]+", path), float) for path in paths]
        for curve in (mark for mark in marks if isinstance(mark, Curve)):
            wanted = pixels(curve, panel, *box)
            assert any(
                path.shape == wanted.shape and np.allclose(path, wanted, atol=0.2)
                for path in drawn
            )


def check_handles(root, explorer):
    """Each handle moves the controls, and the scene is that of their new values."""
    for held in root.locator("svg [role=slider][tabindex='0']:visible").all():
        held.press("Home")
        before = held.get_attribute("transform")
        held.press("End")
        assert held.get_attribute("transform") != before
        places = root.locator("form :is(input, select)").evaluate_all(
            "fields => fields.map(field => Number(field.value))"
        )
        pairs = zip(explorer.controls, places, strict=True)
        check_scene(root, explorer, **{c.name: c.values[i] for c, i in pairs})


def check_explorer(root, explorer):
    """Move each handle and control in turn with the keyboard, then reset them."""
    check_scene(root, explorer)
    check_handles(root, explorer)
    root.get_by_role("button", name="Reset").press("Enter")
    values = {}
    for control in explorer.controls:
        field = root.get_by_label(control.label, exact=True)
        at_end = control.default == control.values[-1]
        field.press("Home" if at_end else "End")
        value = values[control.name] = control.values[0 if at_end else -1]
        if not isinstance(control, Choice):
            field.press("ArrowRight" if at_end else "ArrowLeft")
            text = field.get_attribute("aria-valuetext")
            assert text != control.text(value)
            values[control.name] = next(
                v for v in control.values if control.text(v) == text
            )
        check_scene(root, explorer, **values)
    root.get_by_role("button", name="Reset").press("Enter")
    check_scene(root, explorer)


@pytest.mark.parametrize("name", PAGES)
def test_a_page_works_offline(reader, name):
    page = reader.open(name)
    assert sum(path.stat().st_size for path in reader.loaded) < PAGE_BUDGET
    assert not any(path.parent.name == "_explorers" for path in reader.loaded)
    assert broken_links(page) == []
    assert RAW_TEX.findall(prose(page)) == []
    # MathJax shows a command that it does not know in red.
    faults = "mjx-merror, merror, mtext[mathcolor=red], .math:not(:has(mjx-container))"
    assert page.locator(faults).all_text_contents() == []
    assert page.locator("img:not([alt]), img[alt='']").count() == 0
    assert page.locator("article details[open]").count() == 0
    if name[0].isdigit():
        check_chapter(page, name)

    page.evaluate("document.querySelectorAll('details').forEach(d => d.open = true)")
    page.set_viewport_size(PHONE)
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    page.set_viewport_size(A4_TEXT)
    page.emulate_media(media="print")
    assert cut_off_in_print(page) == []


def test_every_explorer_of_the_course_is_in_the_book(site):
    assert {path.stem for path in site.glob("_explorers/*.js")} == set(catalogue())


def test_a_slider_and_a_drag_give_the_librarys_slopes_from_a_static_host(page, site):
    handler = functools.partial(
        http.server.SimpleHTTPRequestHandler, directory=site.parent
    )
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            host = f"http://127.0.0.1:{server.server_port}/{site.name}"
            page.route(
                re.compile(f"^(?!{re.escape(host)})"), lambda route: route.abort()
            )
            page.goto(f"{host}/02_cook_trend_line.html")
            root = page.locator("[data-explorer$=displace_a_point]")
            root.get_by_label("Move it by").press("Home")
            numbers = root.get_by_role("status").locator("strong")
            explorer = catalogue()[root.get_attribute("data-explorer")]()
            slopes = cooks_slopes(explorer.defaults()["point"], -30)
            expect(numbers).to_contain_text(slopes, timeout=PATIENCE_MS)

            drag(handle(root, 2), up=17 * pixels_per_unit(root, explorer.panels[0]))
            expect(numbers).to_contain_text(cooks_slopes(2, 17), timeout=PATIENCE_MS)
            expect(root.locator("form span")).to_have_text(["2", "+17"])
        finally:
            server.shutdown()


@pytest.mark.parametrize("screen", [DESKTOP, PHONE], ids=["desktop", "phone"])
@pytest.mark.parametrize("name", ["index", "00_start_here"])
def test_the_first_screen_has_a_point_to_drag(reader, name, screen):
    reader.page.set_viewport_size(screen)
    page = reader.open(name)
    _, down = centre(page.locator("svg [role=slider].current").first)
    assert 0 < down < screen["height"] - 20


def test_a_finger_works_the_start_page_without_scrolling_it(browser, site):
    with browser.new_page(viewport=PHONE, has_touch=True, is_mobile=True) as page:
        reader = Reader(page, site)
        reader.open("00_start_here")
        root = page.locator(".explorer").first
        explorer = catalogue()[root.get_attribute("data-explorer")]()
        to_the_circle = -1000 * pixels_per_unit(root, explorer.panels[0])
        swipe(page, *centre(root.locator("[role=slider].current")), up=to_the_circle)
        expect(root.locator("form span").first).to_have_text("0", timeout=PATIENCE_MS)
        check_scene(root, explorer, shift=0)
        assert page.evaluate("scrollY") == 0

        board = page.locator(".playground")
        board.evaluate("e => e.scrollIntoView({block: 'center', behavior: 'instant'})")
        scrolled = page.evaluate("scrollY")
        swipe(page, *centre(point(board, 12)), up=-80)
        undo = board.get_by_role("button", name="Undo")
        expect(undo).to_be_enabled(timeout=PATIENCE_MS)
        assert points(board)[12, 1] < 113
        check_readout(board)
        assert (page.evaluate("scrollY"), reader.problems) == (scrolled, [])


def test_an_explorer_says_when_its_data_is_missing_and_recovers(page, site):
    page.route("**/_explorers/**", lambda route: route.abort())
    page.goto((site / "00_start_here.html").as_uri())
    root = page.locator(".explorer").first
    root.get_by_role("slider").first.press("End")
    root.get_by_text("did not load").wait_for()
    page.unroute("**/_explorers/**")
    root.get_by_role("button", name="Reset").click()
    check_scene(root, catalogue()[root.get_attribute("data-explorer")]())


def test_on_a_phone_panels_stack_solutions_unfold_and_the_menu_opens(reader):
    reader.page.set_viewport_size(PHONE)
    page = reader.open("02_cook_trend_line")
    _, (first, second) = page.locator(".explorer").first.evaluate(READ_EXPLORER)
    (_, top, _, height), (_, next_top, _, _) = first[0], second[0]
    assert next_top > top + height

    solutions = page.locator("article details:not(.cell_output *)")
    answer = solutions.first.locator("p").first
    assert not answer.is_visible()
    solutions.first.locator("summary").click()
    assert answer.is_visible()
    page.get_by_role("button", name="Unfold all solutions").click()
    assert page.locator("article details[open]").count() == solutions.count() >= 6

    page.locator(".bd-header-article .primary-toggle").click()
    page.get_by_role("link", name="Glossary and notation").click()
    page.wait_for_url("**/glossary.html")


def test_on_a_phone_the_contents_close_on_the_section_chosen(reader):
    reader.page.set_viewport_size(PHONE)
    page = reader.open("02_cook_trend_line")
    page.locator(".bd-header-article .secondary-toggle").click()
    drawer = page.locator("dialog[open]")
    drawer.get_by_role("link", name="Summary").click()
    expect(drawer).to_have_count(0)
    expect(page.locator("#summary > h2")).to_be_in_viewport()


@pytest.mark.parametrize("name", ["07_exam_practice", "11_premiums_and_limits"])
def test_on_a_phone_no_note_overprints_another_at_any_setting(reader, name):
    reader.page.set_viewport_size(PHONE)
    for root in reader.open(name).locator(".explorer").all():
        root.locator("form :is(input, select)").first.press("Home")
        root.evaluate(READ_EXPLORER)
        assert root.evaluate(OVERPRINTED) == []


def test_a_caption_goes_while_the_picture_is_not_the_one_it_describes(reader):
    figure = reader.open("00_start_here").locator(".course-figure").first
    figure.locator("[role=slider].current").press("ArrowLeft")
    expect(figure.locator("figcaption")).to_be_hidden()
    figure.get_by_role("button", name="Reset").click()
    expect(figure.locator("figcaption")).to_be_visible()


def test_home_and_end_move_a_playgrounds_point(reader):
    page = reader.open("00_start_here")
    board = page.locator(".playground")
    held, heights = point(board, 12), []
    held.focus()
    scrolled = page.evaluate("scrollY")
    for key in ("Home", "End"):
        page.keyboard.press(key)
        heights.append(points(board)[12, 1])
    others = points(board)[:12, 1]
    assert heights[0] < others.min() < others.max() < heights[1]
    assert page.evaluate("scrollY") == scrolled


def test_the_front_page_has_three_ways_in_and_keeps_developers_aside(reader):
    page = reader.open("index")
    root = page.locator(".explorer")
    check_explorer(root, catalogue()[root.get_attribute("data-explorer")]())
    ways = page.locator("#where-to-start").get_by_role("listitem").get_by_role("link")
    expect(ways).to_have_text(["Learn", "Practise", "Teach"])
    expect(page.locator("a[href='architecture.html']:visible")).to_have_count(0)


@pytest.mark.parametrize(
    ("query", "first", "word"),
    [
        ("Musgrave", "05_macaulay", "Musgrave"),
        ("Cook's line", "02_cook", "Cook"),
        ("credibility", "04_secret", "credibility"),
        ("trend_exhibit", "api", "exhibit"),
    ],
)
def test_search_ranks_quotes_and_marks(reader, query, first, word):
    page = reader.open("search", "?" + urlencode({"q": query}))
    best = page.locator("#search-results li a").first
    expect(best).to_have_attribute("href", re.compile(f"^{first}"))
    quoted = " ".join(page.locator("#search-results .context").all_inner_texts())
    assert word.lower() in quoted.lower()
    assert not RAW_TEX.search(quoted)
    assert not re.search(r"ipynb|Download this", quoted)
    best.click()
    marks = page.locator("article .highlighted", has_text=word)
    expect(marks.first).to_be_attached()


@pytest.mark.parametrize("query", ["zzzqqq", "(*[", "<img src=x>zzzqqq"])
def test_search_says_when_it_finds_nothing(reader, query):
    page = reader.open("search", "?" + urlencode({"q": query}))
    expect(page.locator("#search-results")).to_contain_text("No section has")


def test_a_notebook_downloads_from_a_file(reader):
    page = reader.open(NOTEBOOKS[2].stem)
    with page.expect_download() as download:
        page.get_by_role("link", name="Download this notebook").click()
    assert download.value.suggested_filename == NOTEBOOKS[2].name
    assert download.value.path().read_bytes() == NOTEBOOKS[2].read_bytes()


def test_code_hides_on_screen_and_paper_until_it_is_asked_for(reader):
    page = reader.open("02_cook_trend_line")
    code = page.locator(".cell:not(.tag_answer) > .cell_input:visible")
    outputs = page.locator(".cell_output:visible").count()
    page.get_by_role("button", name="Hide code").click()
    page.reload()
    assert (code.count(), page.locator(".cell_output:visible").count()) == (0, outputs)
    assert "import numpy" not in " ".join(printed(page))
    page.get_by_role("button", name="Show code").click()
    assert "import numpy" in " ".join(printed(page))


@pytest.mark.parametrize("name", [path.stem for path in NOTEBOOKS])
def test_a_printed_chapter_has_no_dead_controls_and_no_empty_last_page(reader, name):
    page = reader.open(name)
    assert len(printed(page)[-1].split()) >= 15
    page.emulate_media(media="print")
    assert page.locator(":is(button, input, textarea):visible").count() == 0


def test_the_formula_sheet_prints_on_two_pages_of_its_own(reader):
    reader.page.emulate_media(color_scheme="dark")
    page = reader.open("07_exam_practice")
    for paper in ("A4", "Letter"):
        starts = ["".join(text.split())[:12] for text in printed(page, paper)]
        assert starts[starts.index("Formulasheet") + 2] == "Goingfurther"
    assert page.locator("html").get_attribute("data-theme") == "dark"


def test_the_errata_are_the_checks_that_disagree(reader):
    checks = [getattr(tl.papers, paper).checks() for paper in tl.papers.__all__]
    notes = [note for rows in checks for note in rows["note"][~rows["agrees"]]]
    listed = reader.open("errata").locator(".errata p").all_text_contents()
    assert sorted(listed) == sorted(notes)


def test_the_reference_covers_public_names_and_what_notebooks_import(site):
    names = {
        f"{module.__name__}.{name}"
        for module in (tl, tl.data, tl.practice)
        for name in module.__all__
        if callable(getattr(module, name))
    }
    for path in NOTEBOOKS:
        imports = r"from (trendlib\.methods\.\w+) import ([\w, ]+)"
        for module, listed in re.findall(imports, path.read_text(encoding="utf-8")):
            names |= {f"{module}.{name}" for name in listed.split(", ")}
    page = (site / "api.html").read_text(encoding="utf-8")
    assert {name for name in names if f'id="{name}"' not in page} == set()


def test_every_result_in_the_reference_links_to_an_entry(reader):
    results = reader.open("api").locator(".sig-return-typehint:not(:has(a))")
    unlinked = {name.rpartition(".")[2] for name in results.all_text_contents()}
    sources = (
        path.read_text(encoding="utf-8") for path in ROOT.glob("trendlib/**/*.py")
    )
    ours = set(re.findall(r"^class (\w+)", "".join(sources), re.MULTILINE))
    assert unlinked & ours == set()


def test_the_book_takes_nothing_private_from_practice():
    for path in ROOT.glob("docs/_book/*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            match node:
                case ast.ImportFrom(str(module), names) if "practice" in module:
                    taken = [module, *(name.name for name in names)]
                    assert taken == ["trendlib.practice", "pages_data"], path
                case ast.Import(names):
                    assert not any("practice" in name.name for name in names), path
                case ast.Attribute(owner, name) if name.startswith("_"):
                    assert name.startswith("__") or ast.unparse(owner) == "self", path


def test_thinning_keeps_round_values_and_whole_menus():
    from docs._book.grid import thin

    menu = Choice("noise", "Noise", "abcd", "a")
    kept = thin([Slider("shift", "Shift", steps(-5, 5, 1), 0), menu], 28)
    assert kept[0].values == [-5, -4, -2, 0, 2, 4, 5]
    assert kept[1] is menu


def test_thinning_keeps_the_value_at_which_a_dragged_point_rests():
    from docs._book.grid import thin

    controls = [Slider("t", "Time", range(9), 0), Slider("by", "By", range(-9, 10), 7)]
    held = Drag(lambda t, by: (t, by), y="by", pick="t")
    assert thin(controls, 1, [held])[1].values == [-9, 0, 7, 9]


@given(
    st.lists(st.tuples(st.integers(0, 40), st.integers(0, 40)), max_size=3),
    st.integers(27, 3000),
)
def test_thinning_meets_the_limit_and_keeps_defaults_and_ends(reaches, limit):
    from docs._book.grid import thin

    sliders = [Slider("x", "x", range(-low, high + 1), 0) for low, high in reaches]
    thinned = thin(sliders, limit)
    assert math.prod(len(slider.values) for slider in thinned) <= limit
    for slider, (low, high) in zip(thinned, reaches, strict=True):
        assert {-low, 0, high} <= set(slider.values) <= set(range(-low, high + 1))
        assert list(slider.values) == sorted(set(slider.values))
