import unittest

from accuracy_lib.audits import Ranking


class Measuring(unittest.TestCase):
    def test_a_line_counts_once_and_a_short_list_is_padded_with_misses(self):
        ranking = Ranking.of([7, 7, 3, 9, 4], corrected={7, 9, 4, 50}, words=15)
        self.assertEqual(ranking.figures, (3, 0.6, 50))
