"""For each line of two categories of an .fcfg, prints whether they unify."""

import sys

from nltk.grammar import FeatureGrammar

with open(sys.argv[1], encoding="utf-8") as lines:
    for line in lines:
        wanted, made = line.strip().split("\t")
        rule = FeatureGrammar.fromstring(f"{wanted} -> {made}").productions()[0]
        print(rule.lhs().unify(rule.rhs()[0], rename_vars=True) is not None)
