"""The faults that tools/accuracy seeds into brackets."""

import unittest
from functools import partial
from random import Random

from accuracy_lib import brackets

TREE = "(S (NP[func=SBJ] (D an) (N owl)) (VP (V hoots)))"


def all_faults(seeder, tree):
    random = Random(0)
    return {seeder(tree, random).tree for _ in range(200)}


class BracketFaults(unittest.TestCase):
    def test_relabelling_spares_root_leaves_and_functions(self):
        self.assertEqual(
            all_faults(partial(brackets.relabel, ["NP", "VP"]), TREE),
            {
                "(S (VP[func=SBJ] (D an) (N owl)) (VP (V hoots)))",
                "(S (NP[func=SBJ] (D an) (N owl)) (NP (V hoots)))",
            },
        )

    def test_places_are_drawn_uniformly(self):
        random = Random(0)
        tree = "(S (A (B (C (X x)))) (D (X x)))"
        places = [brackets.relabel(["Z"], tree, random).place for _ in range(2000)]
        for place in "ABCD":
            self.assertAlmostEqual(places.count(place), 500, delta=70)

    def test_ids_escapes_and_quoted_features_are_no_structure(self):
        tree = r'( (S (NP[f="a)] (b"] (X \() (X \\))) (ID s1))'
        self.assertEqual(
            all_faults(partial(brackets.relabel, ["PP"]), tree), {tree.replace("NP", "PP")}
        )

    def test_a_wrong_tag_is_on_a_leaf(self):
        self.assertEqual(
            all_faults(partial(brackets.retag, ["N", "V"]), "(S (NP (N owls)))"),
            {"(S (NP (V owls)))"},
        )

    def test_a_deleted_word_leaves_no_empty_phrase(self):
        self.assertEqual(
            all_faults(brackets.delete_word, TREE),
            {
                "(S (NP[func=SBJ] (N owl)) (VP (V hoots)))",
                "(S (NP[func=SBJ] (D an)) (VP (V hoots)))",
                "(S (NP[func=SBJ] (D an) (N owl)))",
            },
        )

    def test_sisters_are_swapped_whole(self):
        self.assertEqual(
            all_faults(brackets.swap_sisters, TREE),
            {
                "(S (VP (V hoots)) (NP[func=SBJ] (D an) (N owl)))",
                "(S (NP[func=SBJ] (N owl) (D an)) (VP (V hoots)))",
            },
        )

    def test_a_wrong_attachment_keeps_the_order_of_the_words(self):
        self.assertEqual(
            all_faults(brackets.raise_daughter, TREE),
            {"(S (NP[func=SBJ] (D an)) (N owl) (VP (V hoots)))"},
        )

    def test_a_tree_with_no_place_gets_no_fault(self):
        for kind, seeder in brackets.seeders([TREE]).items():
            if kind != "wrong tag":
                self.assertIsNone(seeder("(NP (N owls))", Random(0)), kind)

    def test_new_categories_are_the_eight_commonest_below_the_root(self):
        training = [f"(ROOT ({name} (X x)))" for name in "AABBCCDDEEFFGGHHI"]
        seeder = brackets.seeders(training)[brackets.RELABELLING]
        self.assertEqual(
            all_faults(seeder, "(ROOT (A (X x)))"), {f"(ROOT ({name} (X x)))" for name in "BCDEFGH"}
        )
