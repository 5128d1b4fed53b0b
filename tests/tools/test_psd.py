"""The faults that tools/accuracy seeds into the indices of .psd trees."""

import unittest
from random import Random

from accuracy_lib import psd

TREE = "( (CP (WNP-1 (WPRO who))\n\t(IP-2 (NP *T*-1) (NUM 1-1))\n\t(IP=2 (N owls))) (ID a-1))\n"


def all_faults(seeder):
    random = Random(0)
    return {seeder(TREE, random).tree for _ in range(200)}


class PsdFaults(unittest.TestCase):
    def test_an_entry_with_only_a_code_is_no_tree(self):
        text = f"{TREE}\n( (CODE <P_2>) (ID a-2))\n\n( (CODE <P_3>))\n{TREE.rstrip()}"
        self.assertEqual(psd.trees_of(text), [TREE, TREE])

    def test_only_the_antecedent_of_a_trace_is_deleted(self):
        self.assertEqual(
            all_faults(psd.delete_antecedent), {TREE.replace(" (WNP-1 (WPRO who))", "")}
        )

    def test_an_index_becomes_another_or_a_free_one_and_words_and_ids_are_spared(self):
        choices = {"WNP-1": "23", "*T*-1": "23", "IP-2": "13", "IP=2": "13"}
        self.assertEqual(
            all_faults(psd.change_index),
            {TREE.replace(old, old[:-1] + new) for old in choices for new in choices[old]},
        )

    def test_a_tree_with_no_index_has_no_place(self):
        for seeder in (psd.delete_antecedent, psd.change_index):
            self.assertIsNone(seeder("( (IP (NP *pro*) (VB go)) (ID a-1))\n", Random(0)))
