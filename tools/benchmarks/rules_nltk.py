"""Has NLTK list every tree of each sentence. Prints its seconds, and then each number of trees.

The time covers reading the grammar and parsing. It leaves out Python's start and NLTK's import.
"""

import importlib
import sys
import time
from pathlib import Path


def main() -> None:
    nltk = importlib.import_module("nltk")  # which has no types for mypy
    grammar, sentences = (Path(path).read_text(encoding="utf-8") for path in sys.argv[1:])
    start = time.perf_counter()
    parser = nltk.FeatureChartParser(nltk.grammar.FeatureGrammar.fromstring(grammar))
    counts = [len(list(parser.parse(line.split()))) for line in sentences.splitlines()]
    print(time.perf_counter() - start, *counts, sep="\n")


if __name__ == "__main__":
    main()
