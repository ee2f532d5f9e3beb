"""Reads TDL with PyDelphin, checks that it defines what it uses, and prints each entry's word."""

import re
import sys

from delphin import hierarchy, tdl


def used(term):
    """The types and the features in a term."""
    if isinstance(term, tdl.Conjunction):
        for part in term.terms:
            yield from used(part)
    elif isinstance(term, tdl.TypeIdentifier):
        yield str(term).lower()
    elif isinstance(term, tdl.AVM):
        for path, value in term.features():
            yield from path.split(".")
            yield from used(value)


events = [(kind, it) for kind, it, _ in tdl.iterparse(sys.argv[1])]
sections = [it for kind, it in events if kind == "EndEnvironment"]
types, rules, words = (
    [it for it in section.entries if isinstance(it, tdl.TypeDefinition)] for section in sections
)
names = [it.identifier.lower() for it in types + rules + words]
assert len(names) == len(set(names)), "a name is defined twice"
hierarchy.MultiHierarchy("*top*", {it.identifier: list(map(str, it.supertypes)) for it in types})

introducing = [it for it in types if not re.fullmatch(r"word_\d+", it.identifier)]
known = {"*top*", *names[: len(types)], *(path for it in introducing for path, _ in it.features())}
for definition in types + rules + words:
    assert set(used(definition.conjunction)) <= known, definition.identifier
assert rules, "there are no rules"
for word in words:
    print(re.sub(r"\\(.)", r"\1", str(word["ORTH"].values()[0])))
