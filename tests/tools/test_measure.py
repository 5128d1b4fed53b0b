"""Which trees tools/accuracy measures, and when it calls a target missed."""

import os
import unittest
from pathlib import Path
from tempfile import TemporaryDirectory

from accuracy_lib.brackets import RELABELLING
from accuracy_lib.measure import Measurement, Settings, Share
from accuracy_lib.program import Program
from accuracy_lib.rows import Row, Treebank

SOUND = "(S (NP (N owls)) (VP (V hoot)))\n"
FLAGGED = "(S (NP (V hoot)))\n"
STRICT = "NP { obligation N }\nVP { obligation V }\n"


def measure(trees, grammar=STRICT, training_only=False, is_tested_whole=False):
    with TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "g.pg").write_text(grammar)
        (folder / "t.ptb").write_text("".join(trees))
        program = Program(os.environ["PROPGRAM"])
        settings = Settings(program, folder, folder, folder, 3, training_only, targeted_only=True)
        treebank = Treebank("Owls", "*.ptb", is_tested_whole=is_tested_whole)
        row = Row("owls", "g.pg", treebank, 5, 75, RELABELLING)
        return Measurement(row, settings).results()


class Measuring(unittest.TestCase):
    def test_every_tenth_tree_is_held_out_and_only_unflagged_ones_are_seeded(self):
        held_out, whole = measure([SOUND] * 19 + [FLAGGED] + [SOUND] * 5)
        self.assertEqual(held_out.flagged, Share(1, 2))
        self.assertEqual(held_out.caught[RELABELLING].overall, Share(3, 3))
        self.assertTrue(held_out.is_missed)
        self.assertEqual(whole.flagged, Share(1, 25))

    def test_a_warning_flags_a_tree_and_errors_are_counted_apart(self):
        grammar = "NP { obligation N @severity warning }\nVP { obligation V }\n"
        trees = [SOUND, FLAGGED, "(S (VP (N owls)))\n", FLAGGED]
        (whole,) = measure(trees, grammar, is_tested_whole=True)
        self.assertEqual((whole.flagged, whole.with_errors), (Share(3, 4), Share(1, 4)))
        catch = whole.caught[RELABELLING]
        self.assertEqual(catch.overall, Share(3, 3))
        self.assertEqual(catch.as_errors.count, catch.by_place.get("NP", Share(0, 0)).total)
        self.assertTrue(whole.is_missed)

    def test_tuning_sees_no_held_out_tree(self):
        (training,) = measure([SOUND] * 9 + [FLAGGED], training_only=True)
        self.assertEqual(training.flagged, Share(0, 9))
        self.assertFalse(training.is_missed)

    def test_a_grammar_that_catches_too_little_misses_its_target(self):
        held_out, _ = measure([SOUND] * 10, grammar="S { uniqueness PP }")
        self.assertEqual(held_out.caught[RELABELLING].overall, Share(0, 3))
        self.assertTrue(held_out.is_missed)
