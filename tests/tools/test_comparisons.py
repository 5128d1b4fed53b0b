"""How tools/accuracy compares findings with the validator's, later corrections and BLiMP."""

import os
import unittest
from pathlib import Path
from tempfile import TemporaryDirectory

from accuracy_lib.comparisons import with_english_corrections, with_minimal_pairs, with_validator
from accuracy_lib.measure import Settings, Share
from accuracy_lib.program import Program
from accuracy_lib.rows import EWT

GRAMMAR = "X { restriction none }\nSYM { restriction none @severity warning }\n"


def sentences(*tags):
    """The word of sentence N, counted from 0, is on line 3N + 2."""
    return "".join(
        f"# sent_id = s{number}\n1\ta\ta\t{tag}\t_\t_\t0\troot\t_\t_\n\n"
        for number, tag in enumerate(tags)
    )


def compare(comparison, files):
    with TemporaryDirectory() as name:
        folder = Path(name)
        for file, text in files.items():
            (folder / file).parent.mkdir(parents=True, exist_ok=True)
            (folder / file).write_text(text)
        program = Program(os.environ["PROPGRAM"])
        return comparison(Settings(program, folder, folder, folder, 1, False, False))


class Comparing(unittest.TestCase):
    def test_verdicts_differ_both_ways_and_warnings_do_not_count(self):
        (figure,) = compare(
            with_validator,
            {
                "ud.pg": GRAMMAR,
                "ud-validator/ewt-seeded.conllu": sentences("X", "X", "SYM", "SYM"),
                "ud-validator/ewt-seeded.tsv": "id\tseverity\ns0\terror\ns1\twarning\ns2\terror\n",
                "ud-validator/corners.conllu": sentences("NOUN"),
                "ud-validator/corners.tsv": "id\tseverity\ns0\terror\n",
            },
        )
        self.assertEqual(figure.errors_only, Share(3, 5))
        self.assertFalse(figure.is_met)

    def test_corrections_are_counted_by_line_with_and_without_warnings(self):
        recall, precision, rejected = compare(
            with_english_corrections,
            {
                "ud-english.pg": GRAMMAR,
                "ud-corrections/en_ewt/old.conllu": sentences("X", "SYM", "SYM", "NOUN", "NOUN"),
                "ud-corrections/en_ewt/corrections.tsv": "line\n2\n2\n5\n11\n14\n",
                EWT.file: sentences("SYM", "NOUN"),
            },
        )
        self.assertEqual((recall.overall, recall.errors_only), (Share(2, 4), Share(1, 4)))
        self.assertEqual((precision.overall, precision.errors_only), (Share(2, 3), Share(1, 1)))
        self.assertEqual(rejected.errors_only, Share(0, 2))
        self.assertEqual(
            [each.is_met for each in (recall, precision, rejected)], [True, False, True]
        )

    def test_a_pair_is_right_only_if_its_bad_tree_weighs_more(self):
        held_out, held_out_flagged, right, flagged = compare(
            with_minimal_pairs,
            {
                "spacy-english.pg": "X { restriction none @name x @weight 5 }\n"
                "SYM { restriction none @name sym @weight 2 @severity warning }\n",
                "blimp-agreement/good.conllu": sentences("SYM", "NOUN", "X", "SYM"),
                "blimp-agreement/bad.conllu": sentences("X", "SYM", "SYM", "SYM"),
            },
        )
        self.assertEqual((right.overall, right.errors_only), (Share(2, 4), Share(1, 4)))
        self.assertEqual((flagged.overall, flagged.errors_only), (Share(3, 4), Share(1, 4)))
        self.assertEqual((held_out.overall, held_out_flagged.overall), (Share(1, 2), Share(1, 2)))
        self.assertFalse(right.is_met or flagged.is_met)
