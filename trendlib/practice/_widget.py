"""The quiz as a widget, and the sample that stands in for it in a saved notebook."""

import asyncio
import html
import os
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, Protocol

import ipywidgets as widgets

from .._stored import show_live
from ._browser import web_file
from ._catalogue import CHAPTER_OF, CHAPTER_TITLES, CHAPTERS, Selection, topics
from ._data import Part
from ._describing import SAY_WHY
from ._font import font_face
from ._html import page_html, tex_html
from ._marking import Feedback
from ._problem import headed, problem
from ._progress import FORMAT, Result
from ._score import score_html, what_next
from ._turn import Turn
from ._worked import Topic

_SAMPLE_SEED = 1
_WHOLE_LABEL = {"description_width": "initial"}
_WAIT_FOR_TEXT = 0.5  # seconds
_HOW_TO_RUN = (
    "This is a sample. Run this cell in JupyterLab for the live quiz, with fresh "
    "problems, hints, marking and a score."
)


class Viewed(Protocol):
    """What the widget needs of the `Quiz` that shows it."""

    _turn: Turn
    _kinds: dict[str, Topic]
    _results: dict[str, Result]
    _reviewing: bool
    _file: Path | None
    _trouble: str
    _watchers: list[Callable[[], None]]

    @property
    def topics(self) -> list[str]: ...
    def choose(self, topics: Selection) -> object: ...
    def check(self, value: object) -> object: ...
    def hint(self) -> object: ...
    def reveal(self) -> object: ...
    def next(self) -> object: ...
    def review(self, on: bool) -> object: ...
    def keep_progress(self, file: str) -> None: ...
    def load_progress(self, file: str) -> None: ...


def show(quiz: Viewed) -> None:
    sample = problem(quiz._kinds[quiz.topics[0]], _SAMPLE_SEED)
    # TeX, because Jupyter strips MathML from a notebook that it does not trust yet.
    stored = (
        '<div class="trendlib-quiz-sample">\n'
        + tex_html(f"**{sample.title}**\n\n{sample.question}")
        + "<details>\n<summary>Solution</summary>\n"
        + tex_html(sample.solution)
        + f"</details>\n<p><em>{_HOW_TO_RUN}</em></p>\n</div>"
    )
    text = f"{sample.title}\n\n{sample.question}\n\n{_HOW_TO_RUN}"
    show_live(QuizWidget(quiz), html=stored.replace("$", "<span>$</span>"), text=text)


def _note(content: str, kind: str = "") -> str:
    return f'<div class="trendlib-note {kind}">{content}</div>'


def _mark_html(feedback: Feedback, message: str, typed: str | None) -> str:
    """It quotes the answer, since the kernel hears of no change until it is entered."""
    kind = "trendlib-right" if feedback.correct else "trendlib-wrong"
    said = f"<q>{html.escape(typed)}</q> – " if typed else ""
    return _note(f"<p>{said}{html.escape(message)}</p>", kind * feedback.readable)


def _feedback_html(turn: Turn, typed: str) -> str:
    feedback, note = turn.feedback, ""
    if feedback is not None:
        unscored = feedback.correct and turn.revealed and not turn.solved
        aside = " You had seen the solution, so it does not score." * unscored
        # Each part's line stands under that part, which leaves the total.
        note = _mark_html(feedback, feedback.message.splitlines()[-1] + aside, typed)
    return f'<div role="status">{note}</div>'


def _put(output: Any, page: str) -> None:
    """Only in an output does JupyterLab follow a link to another notebook."""
    shown = {"output_type": "display_data", "data": {"text/html": page}, "metadata": {}}
    output.outputs = (shown,) if page else ()


def _button(label: str, action: Any, width: str = "7em", **style: str) -> Any:
    button = widgets.Button(description=label, layout={"width": width}, **style)
    button.on_click(lambda _button: action())
    return button


def _row(*children: Any) -> Any:
    return widgets.HBox(children, layout={"flex_flow": "row wrap"})


def _words(label: str) -> Any:
    box = {"width": "98%"}
    return widgets.Textarea(description=label, rows=3, layout=box, style=_WHOLE_LABEL)


def _progress_file() -> Path | None:
    """The latest in this folder, which a restarted kernel has forgotten."""
    found = []
    for path in Path().glob("*.json"):
        with suppress(OSError), path.open("rb") as file:
            found += [path] * (FORMAT.encode() in file.read(60))
    return max(found, key=os.path.getmtime, default=None)


class _Entry(widgets.Text):
    """A box for a number, which Enter hands in."""

    def __init__(self, label: str, hand_in: Callable[[], None], edited: Any) -> None:
        super().__init__(
            description=label,
            placeholder="such as 4.2% or 8/3",
            # Keystrokes sent one by one queue up, and Enter would overtake them.
            continuous_update=False,
            layout={"width": "22em", "max_width": "98%"},
            style=_WHOLE_LABEL,
        )
        self._hand_in, self._entered = hand_in, False
        # Only this message tells Enter from leaving the box, which must not submit.
        self.on_msg(self._event)
        self.observe(edited, "value")
        self.observe(self._hand_in_if_entered, "value")

    def _event(self, _entry: Any, content: dict[str, Any], _buffers: Any) -> None:
        if content.get("event") == "submit":
            # New text arrives just after Enter. If none does, mark what is there.
            self._entered = True
            loop = asyncio.get_running_loop()
            loop.call_later(_WAIT_FOR_TEXT, self._hand_in_if_entered)

    def _hand_in_if_entered(self, _change: Any = None) -> None:
        if self._entered:
            self._entered = False
            self._hand_in()


class _PartBox(widgets.VBox):
    """One part of several: its question, a place to answer and its mark."""

    def __init__(self, part: Part, hand_in: Callable[[], None], edited: Any) -> None:
        label = f"Your answer ({part.label})".removesuffix(" ()")
        if part.options:
            self.entry = widgets.RadioButtons(
                options=[(f"{o.letter}. {o.text}", o.letter) for o in part.options],
                value=None,
                description=label,
                layout={"width": "max-content"},
                style=_WHOLE_LABEL,
            )
            self.entry.observe(edited, "value")
        elif part.is_essay:
            self.entry = _words(label)
        else:
            self.entry = _Entry(label, hand_in, edited)
        self.mark = widgets.HTML()
        question = widgets.HTML(page_html(headed(part, part.question)))
        reasons = [_words("Your reasons")] if SAY_WHY in part.question else []
        super().__init__([question, self.entry, *reasons, self.mark])


class _ProgressPane(widgets.VBox):
    """The only way in which the widget writes a file, and only when it is asked."""

    def __init__(self, quiz: Viewed) -> None:
        self._quiz = quiz
        found = _progress_file()
        self.file = widgets.Text(str(found or "progress.json"), description="File")
        self.resume = (
            _button(f"Resume {found}", self._keep, "auto") if found else _row()
        )
        self.keep = _button("Keep results in it", self._keep, "12em")
        self.load = _button("Load results from it", self._load, "12em")
        self.report = widgets.HTML()
        super().__init__([_row(self.file, self.keep, self.load), self.report])

    def _keep(self) -> None:
        self._try(self._quiz.keep_progress, "Your results are kept there from now on.")

    def _load(self) -> None:
        loaded = "Its results are in your score."
        # Whoever loads a file and then works on expects the new results to be kept.
        if self._try(self._quiz.load_progress, loaded) and not self._quiz._file:
            self._try(
                self._quiz.keep_progress, f"{loaded} New ones are kept there too."
            )

    def _try(self, action: Callable[[str], None], report: str) -> bool:
        try:
            action(self.file.value)
        except (OSError, ValueError) as error:
            self.report.value = _note(f"<p>{html.escape(str(error))}</p>")
            return False
        self.report.value = _note(f"<p>{report}</p>")
        return True


class QuizWidget(widgets.VBox):
    """A view of a `Quiz`. It keeps no state, so plain calls and clicks can mix."""

    def __init__(self, quiz: Viewed) -> None:
        self._quiz = quiz
        self._shown: Turn | None = None
        self._refreshing = False
        self.boxes = {name: self._checkbox(name) for name in quiz._kinds}
        self.progress = _ProgressPane(quiz)
        self.chooser = widgets.Accordion([self._topic_list(), self.progress])
        self.chooser.selected_index = None  # ipywidgets 7 would open the first
        self.question, self.parts = widgets.HTML(), widgets.VBox()
        self.entry = _Entry("Your answer", self._check, self._edited)
        self.buttons = {
            "Check": _button("Check", self._check, button_style="primary"),
            "Hint": _button("Hint", quiz.hint),
            "Solution": _button("Solution", quiz.reveal),
            "Next": _button("Next", quiz.next),
            "Review": _button(
                "Review",
                lambda: quiz.review(not quiz._reviewing),
                "8em",
                tooltip="Weak and long-unseen topics first",
            ),
        }
        self.feedback, self.score = widgets.HTML(), widgets.HTML()
        self.hint, self.solution = widgets.HTML(), widgets.HTML()
        self.lesson, self.advice = widgets.Output(), widgets.Output()
        controls = _row(self.entry, *self.buttons.values())
        style = widgets.HTML(
            f"<style>{web_file('quiz.css')}{font_face()}</style>",
            layout={"display": "none"},
        )
        top = [self.chooser, self.progress.resume]
        notes = [
            self.feedback,
            self.lesson,
            self.hint,
            self.solution,
            self.score,
            self.advice,
        ]
        super().__init__(
            [style, *top, self.question, self.parts, controls, *notes],
            layout={"max_width": "56em"},
        )
        self.add_class("trendlib-quiz")
        quiz._watchers.append(self._refresh)
        self._refresh()

    def _checkbox(self, topic: str) -> Any:
        box = widgets.Checkbox(
            description=self._quiz._kinds[topic].title,
            indent=False,
            layout={"width": "auto"},
        )
        box.observe(self._ticked, "value")
        return box

    def _topic_list(self) -> Any:
        def only(label: str, chapter: str | None) -> Any:
            return _button(
                label,
                lambda: self._quiz.choose(chapter),
                width="16em",
                tooltip="Ask these topics only",
            )

        # The quiz's own chapters come first.
        own = {CHAPTER_OF.get(topic) for topic in self._quiz.topics}
        groups = [
            widgets.VBox(
                [only(CHAPTER_TITLES[name], name), *map(self.boxes.get, topics(name))],
                layout={"width": "25em", "margin": "0.4em 0"},
            )
            for name in sorted(CHAPTERS, key=lambda name: name not in own)
        ]
        teachers = [box for name, box in self.boxes.items() if name not in CHAPTER_OF]
        return widgets.VBox([*teachers, only("The whole course", None), _row(*groups)])

    def _ticked(self, _change: Any) -> None:
        if not self._refreshing:
            ticked = [name for name, box in self.boxes.items() if box.value]
            # A quiz needs a topic, so the last one stays ticked.
            self._quiz.choose(ticked or self._quiz.topics)

    def _edited(self, _change: Any) -> None:
        self._quiz._turn.feedback = None
        self.feedback.value = _feedback_html(self._quiz._turn, "")
        # Removing a mark would move Check from under the mouse.
        for box in self.parts.children:
            box.mark.layout.visibility = "hidden"

    def _check(self) -> None:
        answers = [box.entry.value for box in self.parts.children]
        answers = answers or [self.entry.value]
        self._quiz.check(answers if len(answers) > 1 else answers[0])

    def _ask(self, turn: Turn) -> None:
        current, data = turn.problem, turn.problem._data
        is_one_number = len(data.parts) == 1 and data.parts[0].number
        several = () if is_one_number else data.parts
        self._shown, self.entry.value = turn, ""
        self.entry.layout.display = "none" if several else None
        self.parts.children = [
            _PartBox(part, self._check, self._edited) for part in several
        ]
        self.question.value = page_html(
            f"**{current.title}** (`{current.topic}`, seed {current.seed})\n\n"
            f"{data.intro if several else current.question}"
        )

    def _refresh(self) -> None:
        quiz = self._quiz
        turn, chosen = quiz._turn, quiz.topics
        self._refreshing = True
        for name, box in self.boxes.items():
            box.value = name in chosen
        self._refreshing = False
        kept = f"kept in {quiz._file.name}" if quiz._file else "not kept"
        self.chooser.set_title(0, f"Choose topics ({len(chosen)} of {len(self.boxes)})")
        self.chooser.set_title(1, f"Progress ({kept})")
        self.progress.resume.layout.display = "none" if quiz._file else None
        self.buttons["Review"].description = (
            "End review" if quiz._reviewing else "Review"
        )
        if turn is not self._shown:
            self._ask(turn)
        marks = turn.feedback.parts if turn.feedback is not None else ()
        for box, mark in zip(self.parts.children, marks, strict=False):
            box.mark.value = _mark_html(mark, mark.message, box.entry.value)
            box.mark.layout.visibility = None
        self.feedback.value = _feedback_html(turn, self.entry.value)
        _put(self.lesson, turn.problem.lesson * (turn.slipped or turn.revealed))
        _put(self.advice, what_next(quiz._results, quiz._kinds))
        for view, name, text, is_shown in (
            (self.hint, "Hint", turn.problem.hint, turn.hinted),
            (self.solution, "Solution", turn.problem.solution, turn.revealed),
        ):
            # A table or a displayed formula must start a paragraph.
            view.value = _note(page_html(f"**{name}.**\n\n{text}")) if is_shown else ""
        trouble = _note(f"<p>{html.escape(quiz._trouble)}</p>", "trendlib-wrong")
        self.score.value = trouble * bool(quiz._trouble) + score_html(
            quiz._results, quiz._kinds
        )
