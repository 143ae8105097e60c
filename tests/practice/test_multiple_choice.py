import re
from collections import Counter

import pytest

from tests.practice.reading import mark_one_part
from trendlib import practice


def both_ways(topic, questions=8):
    written, chosen = (
        practice.exam(1, topic, questions=questions, multiple_choice=choose).problems
        for choose in (False, True)
    )
    return zip(written, chosen, strict=True)


@pytest.mark.parametrize("topic", practice.topics())
def test_one_of_five_options_is_right_and_the_slips_are_among_the_rest(topic):
    for written, chosen in both_ways(topic):
        assert chosen.check(chosen.answer_text).points == written.points
        for plain, part in zip(written._data.parts, chosen._data.parts, strict=True):
            texts = [option.text for option in part.options]
            assert len(set(texts)) == (5 if plain.number else len(plain.options))
            right = [bool(mark_one_part(written, plain, text)) for text in texts]
            letters = "ABCDE"[: len(texts)]
            assert right == [bool(mark_one_part(chosen, part, x)) for x in letters]
            assert sum(right) == 1
            slips = {slip.text for slip in plain.number.slips} if plain.number else ()
            assert len(set(texts) & set(slips)) == min(4, len(slips))


def test_a_wrong_letter_names_its_mistake():
    for written, chosen in both_ways("cook_even"):
        half = f"{written.answer / 2:.2f}"
        options = chosen._data.parts[0].options
        letter = min(options, key=lambda o: abs(float(o.text) - float(half))).letter
        assert "double it" in chosen.check(letter.lower()).message
        assert not chosen.check("F").readable


def test_no_letter_is_a_good_guess():
    pairs = both_ways("trend_period", questions=100)
    letters = Counter(chosen.answer_text[0] for _, chosen in pairs)
    assert len(letters) == 5
    assert max(letters.values()) < 33


def test_the_paper_lists_the_options_and_the_key_the_letters(tmp_path):
    exam = practice.exam(1, multiple_choice=True)
    paper, key = (path.read_text(encoding="utf-8") for path in exam.save(tmp_path))
    assert paper.count("<strong>E.</strong>") == len(exam.problems)
    assert "letter of your choice" in paper
    assert "look at the hint" not in key
    written = practice.exam(1).save(tmp_path / "written")[0].read_text(encoding="utf-8")
    assert re.search(r"Paper \w{4}", written)[0] not in paper
    for problem in exam.problems:
        assert f"<strong>{problem.answer_text}</strong>" in key
        assert problem.answer_text not in paper
