"""Reads and reduces seeded random terms with NLTK and with plccg, and compares the results.

Usage: python3 tests/random_terms.py PLCCG COUNT

Each word of a lexicon gets two terms: a random one, and NLTK's normal form of it with every
bracket written out. plccg finds one reading for the word only if the two mean the same. NLTK then
reads what plccg printed, which has to be its own normal form again. It cannot where a reduction
has applied a formula or an individual's variable, which its reader refuses.
"""

import json
import random
import subprocess
import sys
import tempfile
from pathlib import Path

from nltk.sem import logic

DRAW = random.Random(2012)
VARIABLES = ["x", "y", "e", "x1", "P", "Q"]
CONSTANTS = ["ola", "run_1", "john's", "$5", "żuk", "'a'", "nota", "allx"]
CONNECTIVES = [
    " & ",
    "&",
    " and ",
    "^",
    " | ",
    " or ",
    " -> ",
    "=>",
    " implies ",
    " <-> ",
    "<=>",
    " iff ",
    " = ",
    "==",
    " != ",
]


def text(depth):
    """A term with few brackets, so that precedence decides much of it."""
    if depth == 0:
        return DRAW.choice(VARIABLES + CONSTANTS)

    def inner():
        return text(DRAW.randrange(depth))

    def variables():
        return " ".join(DRAW.sample(VARIABLES, DRAW.choice([1, 1, 2])))

    return DRAW.choice(
        [
            lambda: f"\\{variables()}.{text(depth - 1)}",
            lambda: f"{DRAW.choice(logic.Tokens.QUANTS)} {variables()}.{text(depth - 1)}",
            lambda: f"{DRAW.choice(['-', '!', 'not '])}{inner()}",
            lambda: f"not({inner()})",
            lambda: f"{inner()}{DRAW.choice(CONNECTIVES)}{inner()}",
            lambda: f"({text(depth - 1)}{DRAW.choice(CONNECTIVES)}({inner()}))",
            lambda: f"{DRAW.choice(['P', 'Q', 'see'])}({inner()},{inner()})",
            lambda: f"(\\{variables()}.({text(depth - 1)}))({inner()})",
            lambda: f"(\\{variables()}.({text(depth - 1)}))({DRAW.choice(VARIABLES)})",
            lambda: f"{inner()}({inner()})",
        ]
    )()


def bracketed(term):
    if isinstance(term, logic.VariableBinderExpression):
        is_lambda = isinstance(term, logic.LambdaExpression)
        binder = "\\" if is_lambda else f"{term.getQuantifier()} "
        return f"({binder}{term.variable}.({bracketed(term.term)}))"
    if isinstance(term, logic.ApplicationExpression):
        return f"(({bracketed(term.function)})({bracketed(term.argument)}))"
    if isinstance(term, logic.NegatedExpression):
        return f"(-({bracketed(term.term)}))"
    if isinstance(term, logic.BinaryExpression):
        return f"({bracketed(term.first)} {term.getOp()} {bracketed(term.second)})"
    return str(term)


def normal_form(written):
    """None where NLTK refuses the term, or cannot reduce it."""
    try:
        return logic.Expression.fromstring(written).simplify()
    except (logic.LogicalExpressionException, AssertionError, RecursionError, ValueError):
        return None


def meanings(program, pairs):
    """For each pair of terms, the readings of a word that has both."""
    entries = [f"w{nth} => S {{{term}}}\n" for nth, pair in enumerate(pairs) for term in pair]
    with tempfile.TemporaryDirectory() as folder:
        lexicon = Path(folder, "random.ccg")
        lexicon.write_text(":- S\n" + "".join(entries), encoding="utf-8")
        run = subprocess.run(
            [program, "parse", "--lexicon", lexicon, "--input", "-", "--format", "json"],
            input="".join(f"w{nth}\n" for nth in range(len(pairs))),
            capture_output=True,
            encoding="utf-8",
            check=False,
        )
    assert run.returncode == 0, run.stderr
    records = map(json.loads, run.stdout.splitlines())
    return [[reading["meaning"] for reading in record.get("readings", [])] for record in records]


def main(program, count):
    cases = {}
    while len(cases) < count:
        written = text(5)
        if (normal := normal_form(written)) is not None:
            cases[written] = normal
    # The last pair differs in a quantifier's scope, and shows that the comparison can fail.
    pairs = [(written, bracketed(normal)) for written, normal in cases.items()]
    *found, control = meanings(program, [*pairs, ("all x.P(x) & Q", "all x.(P(x) & Q)")])
    assert len(control) == 2, control

    different = read_back = 0
    for (written, normal), ours in zip(cases.items(), found, strict=True):
        again = [normal_form(meaning.replace("λ", "\\")) for meaning in ours]
        if None not in again and normal_form(bracketed(normal)) is not None:
            read_back += 1
            is_same = bool(again) and all(term == normal for term in again)
        else:
            # NLTK makes `-(a = b)` of `a != b`, which is then a second spelling of one meaning.
            is_same = len(ours) == 1 or (len(ours) == 2 and "!=" in written)
        if not is_same:
            different += 1
            print(f"{written}\n  NLTK:  {bracketed(normal)}\n  plccg: {ours}")
    print(f"{count} terms, {read_back} read back by NLTK, {different} differ")


main(sys.argv[1], int(sys.argv[2]))
