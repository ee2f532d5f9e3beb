"""Parses the same sentences with NLTK and with plccg, and compares readings and times.

Usage: python3 benches/against_nltk.py PLCCG [--sentences N] [--no-raising]
"""

import argparse
import json
import random
import re
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from nltk.ccg import chart, lexicon
from nltk.tree import Tree

LEXICON = Path(__file__).with_name("coordination.ccg")
LONGEST = 12

Readings = set[str]
Result = TypeVar("Result")


def sentences(count: int) -> list[str]:
    """Different sentences, each with a conjunction, and the same at every run."""
    draw = random.Random(1)

    def one_of(words: str) -> Callable[[], str]:
        return lambda: draw.choice(words.split(", "))

    def joined(part: Callable[[], str]) -> str:
        if draw.random() < 0.25:
            return f"{part()} {one_of('and, or')()} {joined(part)}"
        return part()

    def noun_phrase() -> str:
        return joined(one_of("Marcel, Anna, Brazil, the dog, the book"))

    def verb_phrase() -> str:
        return draw.choice(
            [
                one_of("runs, jumps")(),
                f"{joined(one_of('likes, sees'))} {noun_phrase()}",
                f"will {joined(one_of('meet, defeat'))} {noun_phrase()}",
            ]
        )

    found: dict[str, None] = {}
    while len(found) < count:
        sentence = joined(lambda: f"{noun_phrase()} {joined(verb_phrase)}")
        if len(sentence.split()) <= LONGEST and re.search(" (and|or) ", sentence):
            found[sentence] = None
    return list(found)


def slashes(category: object) -> str:
    return re.sub(r"[^/\\()]", "", str(category))


def respects_slashes(tree: Tree) -> bool:
    """NLTK's unifier ignores the direction of a slash inside an argument: S/NP passes for S\\NP."""
    for node in tree.subtrees(lambda it: len(it) == 2 and it.label()[1] in ("<", ">")):
        categories = [child.label()[0].categ() for child in node]
        functor, argument = categories if node.label()[1] == ">" else reversed(categories)
        if slashes(functor.arg()) != slashes(argument):
            return False
    return True


def with_nltk(texts: list[str], raising: bool, strictly: bool = False) -> list[Readings]:
    rules = chart.ApplicationRuleSet + chart.CompositionRuleSet + chart.SubstitutionRuleSet
    words = lexicon.fromstring(LEXICON.read_text(), include_semantics=True)
    parser = chart.CCGChartParser(words, rules + (chart.TypeRaiseRuleSet if raising else []))

    def readings(text: str) -> Readings:
        trees = (it for it in parser.parse(text.split()) if not strictly or respects_slashes(it))
        return {str(tree.label()[0].semantics()) for tree in trees}

    return [readings(text) for text in texts]


def with_plccg(program: str, texts: list[str], raising: bool) -> str:
    command = [program, "parse", "--lexicon", str(LEXICON), "--input", "-", "--format", "json"]
    command += [] if raising else ["--without", "raising"]
    return subprocess.check_output(command, input="\n".join(texts), text=True)


def readings_in(record: str) -> Readings:
    return {it["meaning"].replace(" ", "") for it in json.loads(record).get("readings", [])}


def timed(work: Callable[[], Result]) -> tuple[Result, float]:
    start = time.perf_counter()
    return work(), time.perf_counter() - start


def main() -> int:
    options = argparse.ArgumentParser(description=__doc__)
    options.add_argument("program")
    options.add_argument("--sentences", type=int, default=3000)
    options.add_argument("--no-raising", dest="raising", action="store_false")
    given = options.parse_args()
    texts = sentences(given.sentences)
    records, our_time = timed(lambda: with_plccg(given.program, texts, given.raising))
    ours = [readings_in(record) for record in records.splitlines()]
    theirs, their_time = timed(lambda: with_nltk(texts, given.raising))

    disputed = {
        text: own for text, own, other in zip(texts, ours, theirs, strict=True) if own != other
    }
    strict = with_nltk(list(disputed), given.raising, strictly=True)
    different = [
        (text, own, other)
        for (text, own), other in zip(disputed.items(), strict, strict=True)
        if own != other
    ]
    for text, own, other in different[:5]:
        print(f"{text}\n  only plccg: {sorted(own - other)}\n  only NLTK: {sorted(other - own)}")
    print(f"{len(texts)} sentences, {sum(map(len, ours))} readings, {len(different)} differ")
    print(f"{len(disputed) - len(different)} agree only once NLTK's wrong-way slashes are left out")
    print(f"NLTK {their_time:.1f} s, plccg {our_time:.2f} s: {their_time / our_time:.0f} times")
    return int(bool(different) or not all(ours))


if __name__ == "__main__":
    sys.exit(main())
