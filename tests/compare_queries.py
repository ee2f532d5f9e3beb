"""Compares `plccg search` with pytregex on seeded random queries.

Usage: compare_queries.py PLCCG QUERIES SEED [FILE.tree] [--misread SIGN OTHER]

Each query runs on a batch of sentences, over source trees, derivations or dependencies, and the
words of the matching nodes have to be the same. `--misread` gives plccg one relation in place of
another, which the comparison has to notice.
"""

import argparse
import json
import random
import re
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from pytregex.tree import Tree
from pytregex.tregex import TregexPattern

BATCH = 40
# pytregex has no references, so it gets a copy of the tree for each node that a name may stand for.
BATCH_WITH_NAMES = 6
MARK = "-NAMED"

DOWNWARD = ["<", "<<", "<,", "<-", "<`", "<:", "<<,", "<<-", "<<`", "<<:", "<+"]
DOWNWARD += ["<1", "<2", "<3", "<-1", "<-2"]
UPWARD = [sign.replace("<", ">") for sign in DOWNWARD]
SISTERS = ["$", "$.", "$,", "$..", "$,,", "$+", "$-", "$++", "$--"]
TREE_RELATIONS = [*DOWNWARD, *UPWARD, *SISTERS, "<<<", "<=", "==", ":", "<..."]
# Among dependencies these speak of word order, which a tree of labels does not have.
ORDER_RELATIONS = [".", ",", "..", ",,", ".+", ",+"]
FIELDS = {"source": "", "derivation": "rule:", "dependencies": "dep:"}

QUOTED = r"'(?:\\.|[^'\\])*'"
TREE_TOKEN = re.compile(rf"\([*^]*([^\s\[]+)(?:\[.*?\](?=\s))?|(\))|(?:{QUOTED}|[^\s()])+")

Span = tuple[int, int]
Found = set[tuple[str, str, Span]]


@dataclass
class Node:
    label: str
    span: Span
    children: list["Node"]

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.walk()


def source_tree(text: str, record: dict[str, Any]) -> Node:
    stack = [Node("", (0, 0), [])]
    words = 0
    for token in TREE_TOKEN.finditer(re.sub(r"(?m)^#.*", "", text)):
        if token[1]:
            stack.append(Node(token[1], (words, words), []))
        elif token[2]:
            node = stack.pop()
            node.span = (node.span[0], words)
            stack[-1].children.append(node)
        else:
            stack[-1].children.append(Node(record["tokens"][words]["form"], (words, words + 1), []))
            words += 1
    assert words == len(record["tokens"]), record["id"]
    return stack[0].children[0]


def derivation_tree(step: dict[str, Any]) -> Node:
    children = [derivation_tree(child) for child in step["children"]]
    return Node(step["rule"], tuple(step["span"]), children)


def dependents(tokens: list[dict[str, Any]], head: int) -> list[Node]:
    return [
        Node(token["label"], (word, word + 1), dependents(tokens, word + 1))
        for word, token in enumerate(tokens)
        if token["head"] == head
    ]


@dataclass
class Sentence:
    id: str
    text: str
    trees: dict[str, Node]


def run(*command: str, text: str = "") -> str:
    ran = subprocess.run(command, input=text, capture_output=True, encoding="utf-8", check=False)
    if ran.returncode:
        sys.exit(f"{command}: {ran.stderr}")
    return ran.stdout


@cache
def read_batch(plccg: str, texts: tuple[str, ...]) -> list[Sentence]:
    lines = run(plccg, "convert", "-", "--format", "json", text="\n\n".join(texts)).splitlines()
    sentences = []
    for text, record in zip(texts, map(json.loads, lines), strict=True):
        trees = {
            "source": source_tree(text, record),
            "derivation": derivation_tree(record["derivation"]),
            "dependencies": dependents(record["tokens"], 0)[0],
        }
        sentences.append(Sentence(record["id"], text, trees))
    return sentences


def identifier(label: str) -> str:
    """A rule's name, spelt so that pytregex takes it for a label."""
    return label.translate(str.maketrans("<>|", "LRV"))


class Writer:
    """Writes a random query as words, each in plccg's spelling and in pytregex's."""

    def __init__(self, chance: random.Random, layer: str, labels: list[str], is_named: bool):
        self.chance, self.field, self.labels = chance, FIELDS[layer], labels
        self.relations = TREE_RELATIONS + ([] if layer == "dependencies" else ORDER_RELATIONS)
        self.is_named = is_named
        self.may_refer = False
        self.links_left = chance.randint(1, 3)
        self.words: list[tuple[str, str]] = []
        self.description()
        if is_named:
            self.relation()
            self.write("(")
            self.description()
            self.words.append(("=a", f"== /{MARK}$/"))
            self.write(")")
            self.may_refer = True
            self.write("[")
            self.links()
            self.write("]")
        else:
            self.links()

    def write(self, word: str) -> None:
        self.words.append((word, word))

    def description(self, is_narrow: bool = False) -> None:
        kinds = ["labels"] if is_narrow else ["labels", "any", "negation", "regex"]
        [kind] = self.chance.choices(kinds, [4, 1, 1, 1][: len(kinds)])
        if kind == "any":
            self.words.append((self.field + "__", "__"))
            return
        labels = self.chance.choices(self.labels, k=self.chance.randint(1, 3))
        if kind == "regex" and labels[0].isalpha():
            labels = [self.chance.choice([f"/^{labels[0][:2]}/", f"/{labels[0][-2:]}/"])]
        ours = "|".join(self.field + label for label in labels)
        theirs = "|".join(map(identifier, labels))
        if kind == "negation":
            self.write("!")
            # Tregex's `!` covers the whole choice, but pytregex's covers each label.
            theirs = f"/^({theirs})$/"
        at = "@" if self.chance.random() < 0.1 else ""
        # Under `@` the mark of the named node does not count.
        self.words.append((at + ours, ("@" if self.is_named else at) + theirs))

    def relation(self, sign: str = "") -> None:
        sign = sign or self.chance.choice([sign for sign in self.relations if sign != "<..."])
        self.write(sign)
        if sign in ("<+", ">+", ".+", ",+"):
            self.write("(")
            # pytregex tries every path through the words, which takes too long for a wide one.
            self.description(is_narrow=sign in ORDER_RELATIONS)
            self.write(")")

    def links(self) -> None:
        """pytregex groups relations otherwise than Tregex, so brackets spell out Tregex's way."""
        self.words.append(("", "[ ["))
        self.link()
        while self.links_left > 0 and self.chance.random() < 0.7:
            self.words.append(self.chance.choice([("", "] ["), ("&", "] ["), ("|", "] ] || [ [")]))
            self.link()
        self.words.append(("", "] ]"))

    def link(self) -> None:
        self.write(self.chance.choices(["", "!", "?"], [14, 5, "!" not in dict(self.words)])[0])
        if self.links_left > 1 and self.chance.random() < 0.25:
            # After a label, pytregex takes `(!` for the start of a node.
            opening, closing = self.chance.choice([("[", "]"), ("(", ")")])
            self.words.append((opening, "["))
            self.links()
            self.words.append((closing, "]"))
            return
        self.links_left -= 1
        sign = self.chance.choice(self.relations)
        if sign == "<...":
            self.write("<... {")
            self.description()
            self.write(";")
            self.description()
            self.write("}")
            return
        self.relation(sign)
        if self.links_left > 0 and self.chance.random() < 0.5:
            self.write("(")
            self.description()
            self.links()
            self.write(")")
        elif self.may_refer and self.chance.random() < 0.7:
            self.words.append(("(=a)", f"/{MARK}$/"))
        else:
            self.description()


def found_by_plccg(plccg: str, query: str, batch: list[Sentence], is_named: bool) -> Found:
    options = ["--named"] if is_named else []
    text = "\n\n".join(sentence.text for sentence in batch)
    lines = run(plccg, "search", "--format", "json", *options, "--", query, "-", text=text)
    found = set()
    for record in map(json.loads, lines.splitlines()):
        found |= {(record["id"], "match", tuple(span)) for span in record["spans"]}
        found |= {(record["id"], "a", tuple(row["a"]["span"])) for row in record.get("named", [])}
    return found


def found_by_pytregex(query: str, batch: list[Sentence], layer: str, is_named: bool) -> Found:
    meanings: dict[int, Found] = {}

    def copy(node: Node, sentence: str, named: Node | None) -> Tree:
        label = identifier(node.label) + (MARK if node is named else "")
        tree = Tree(label, [copy(child, sentence, named) for child in node.children])
        meanings[id(tree)] = {(sentence, "match", node.span)}
        if named:
            meanings[id(tree)].add((sentence, "a", named.span))
        return tree

    trees = [
        copy(sentence.trees[layer], sentence.id, named)
        for sentence in batch
        for named in (sentence.trees[layer].walk() if is_named else [None])
    ]
    return set().union(*(meanings[id(tree)] for tree in set(TregexPattern(query).findall(trees))))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("plccg")
    parser.add_argument("queries", type=int)
    parser.add_argument("seed", type=int)
    parser.add_argument("file", nargs="?", type=Path)
    parser.add_argument("--misread", nargs=2, default=["", ""])
    arguments = parser.parse_args()
    plccg = arguments.plccg
    if arguments.file:
        corpus = arguments.file.read_text(encoding="utf-8")
    else:
        corpus = run(plccg, "convert", "--format", "tree")
    texts = corpus.strip().split("\n\n")

    chance = random.Random(arguments.seed)
    counts: Counter[str] = Counter()
    seen = set()
    for _ in range(arguments.queries):
        start = chance.randrange(0, len(texts), BATCH)
        batch = read_batch(plccg, tuple(texts[start : start + BATCH]))
        layer = chance.choice(["source", *FIELDS])
        is_named = chance.random() < 0.25
        if is_named:
            batch = batch[:BATCH_WITH_NAMES]
        nodes = [node for sentence in batch for node in sentence.trees[layer].walk()]
        labels = [node.label for node in nodes if node.children or layer != "source"]
        words = Writer(chance, layer, labels, is_named).words

        sign, other = arguments.misread
        spellings = [other if word == sign else word for word, _ in words]
        ours = chance.choice([" ", ""]).join(" :" if word == ":" else word for word in spellings)
        theirs = " ".join(word for _, word in words)
        found = found_by_plccg(plccg, ours, batch, is_named)
        expected = found_by_pytregex(theirs, batch, layer, is_named)

        seen |= {sentence.id for sentence in batch}
        counts.update(queries=1, named=is_named, with_matches=bool(expected), nodes=len(expected))
        if found != expected:
            counts["disagreements"] += 1
            print(f"{ours}\n  only plccg: {sorted(found - expected)[:3]}")
            print(f"  only pytregex: {sorted(expected - found)[:3]}")
    print(json.dumps({"sentences": len(seen), "disagreements": 0, **counts}))


if __name__ == "__main__":
    main()
