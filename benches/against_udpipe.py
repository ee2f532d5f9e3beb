"""Trains UDPipe and plccg on the same trees, and times both on the same tagged sentences.

Usage: python3 benches/against_udpipe.py PLCCG TREEBANK SENTENCES.conllu FOLDER [--runs N]

FOLDER keeps UDPipe's model, which takes a quarter of an hour to train. Each parser runs in a
process of its own, and its time includes loading its model. UDPipe parses on one thread.
"""

import argparse
import gzip
import os
import statistics
import subprocess
import sys
import time
from pathlib import Path

from ufal import udpipe

PARSE_WITH_UDPIPE = """
import sys
from ufal.udpipe import Model, Pipeline
model = Model.load(sys.argv[1])
pipeline = Pipeline(model, "conllu", Pipeline.NONE, Pipeline.DEFAULT, "conllu")
sys.stdout.write(pipeline.process(sys.stdin.read()))
"""


def with_our_tags_only(conllu: str) -> str:
    """Fills UPOS and FEATS, which UDPipe's parser reads, from the tag in XPOS, which ours reads."""

    def line(text: str) -> str:
        columns = text.split("\t")
        if columns[0].isdigit():
            part_of_speech, _, fields = columns[4].partition(":")
            columns[3], columns[5] = part_of_speech, f"Fields={fields}" if fields else "_"
        return "\t".join(columns)

    return "\n".join(map(line, conllu.split("\n")))


def train_udpipe(conllu: str) -> bytes:
    reader = udpipe.InputFormat.newConlluInputFormat()
    reader.setText(with_our_tags_only(conllu))
    sentences, sentence = udpipe.Sentences(), udpipe.Sentence()
    while reader.nextSentence(sentence):
        sentences.append(sentence)
        sentence = udpipe.Sentence()
    none, default, error = udpipe.Trainer.NONE, udpipe.Trainer.DEFAULT, udpipe.ProcessingError()
    model: bytes = udpipe.Trainer.train(
        "morphodita_parsito", sentences, udpipe.Sentences(), none, none, default, error
    )
    if error.occurred():
        sys.exit(f"UDPipe cannot train: {error.message}")
    return model


def seconds(command: list[str], conllu: str, threads: int) -> float:
    """How long a parser takes. It has to give every sentence back. 0 threads means all."""
    environment = os.environ | {"RAYON_NUM_THREADS": str(threads)}
    start = time.perf_counter()
    parsed = subprocess.check_output(command, input=conllu, text=True, env=environment)
    taken = time.perf_counter() - start
    if parsed.count("\n1\t") != conllu.count("\n1\t"):
        sys.exit(f"{command[0]} lost sentences")
    return taken


def main() -> None:
    options = argparse.ArgumentParser(description=__doc__)
    options.add_argument("program")
    options.add_argument("treebank")
    options.add_argument("sentences", type=Path)
    options.add_argument("folder", type=Path)
    options.add_argument("--runs", type=int, default=5)
    given = options.parse_args()

    given.folder.mkdir(parents=True, exist_ok=True)
    our_model, their_model = given.folder / "plccg.model", given.folder / "udpipe.model"
    if not their_model.exists():
        convert = [given.program, "convert", given.treebank, "--format", "conllu"]
        their_model.write_bytes(train_udpipe(subprocess.check_output(convert, text=True)))
    subprocess.check_call([given.program, "train", given.treebank, "-o", our_model])

    stored = given.sentences.read_bytes()
    text = (gzip.decompress(stored) if given.sentences.suffix == ".gz" else stored).decode()
    conllu = with_our_tags_only(text)
    ours = [given.program, "parse", "--model", str(our_model), "--input", "-", "-f", "conllu"]
    theirs = [sys.executable, "-c", PARSE_WITH_UDPIPE, str(their_model)]
    contenders = {
        "UDPipe": (theirs, 1),
        "plccg on one thread": (ours, 1),
        "plccg on all threads": (ours, 0),
    }
    times: dict[str, list[float]] = {name: [] for name in contenders}
    # The runs alternate, so that a busy spell of the machine slows all of them.
    for _ in range(given.runs):
        for name, (command, threads) in contenders.items():
            times[name].append(seconds(command, conllu, threads))
    for name, taken in times.items():
        median = statistics.median(taken)
        print(f"{name}: {median:.2f} s, {median / statistics.median(times['UDPipe']):.2f} times")


if __name__ == "__main__":
    main()
