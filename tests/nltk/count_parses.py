"""For each line of a grammar's file and a sentence, prints how many parses NLTK finds."""

import functools
import sys

from nltk.grammar import CFG, FeatureGrammar
from nltk.parse import ChartParser, FeatureChartParser


@functools.cache
def parser_for(path):
    with open(path, encoding="utf-8") as file:
        text = file.read()
    if path.endswith(".cfg"):
        return ChartParser(CFG.fromstring(text))
    return FeatureChartParser(FeatureGrammar.fromstring(text))


with open(sys.argv[1], encoding="utf-8") as lines:
    for line in lines:
        path, sentence = line.split("\t")
        print(len(list(parser_for(path).parse(sentence.split()))))
