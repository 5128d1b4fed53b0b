"""Compares the findings of `check` with those of UD's validator, later corrections and BLiMP."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from .conllu import sentences_of
from .measure import Settings, Share, share_of
from .minimal_pairs import penalties
from .program import Finding, MeasureError
from .rows import EWT
from .tsv import read_tsv

MOST_OTHER_VERDICTS = 2  # sentences
LEAST_POINTED_AT = 12  # per cent
LEAST_CORRECTED = 80  # per cent
MOST_WITH_AN_ERROR = 3  # per cent
LEAST_PAIRS_RIGHT = 90  # per cent
MOST_GOOD_FLAGGED = 5  # per cent


@dataclass(frozen=True)
class Figure:
    """The target is for `overall`, or for `errors_only` where that stands alone."""

    measure: str
    overall: Share | None
    errors_only: Share
    target: str
    is_met: bool


def with_validator(settings: Settings) -> list[Figure]:
    differing = total = 0
    for name in ("ewt-seeded", "corners"):
        file = settings.corpora / "ud-validator" / f"{name}.conllu"
        rows = read_tsv(file.with_suffix(".tsv"))
        theirs = {row["id"] for row in rows if row["severity"] == "error"}
        findings = settings.program.findings(settings.grammars / "ud.pg", file)
        differing += len(theirs ^ {finding.tree for finding in findings if finding.is_error})
        total += len(sentences_of(file.read_text(encoding="utf-8")))
    return [
        Figure(
            "sentences where the validator's verdict differs",
            None,
            Share(differing, total),
            f"<= {MOST_OTHER_VERDICTS} sentences",
            differing <= MOST_OTHER_VERDICTS,
        )
    ]


def recall_and_precision(findings: Sequence[Finding], corrected: set[int]) -> tuple[Share, Share]:
    """A line counts once, however many findings or corrections it has."""
    lines = {finding.line for finding in findings}
    hits = len(lines & corrected)
    return Share(hits, len(corrected)), Share(hits, len(lines))


def with_english_corrections(settings: Settings) -> list[Figure]:
    grammar = settings.grammars / "ud-english.pg"
    folder = settings.corpora / "ud-corrections" / "en_ewt"
    corrected = {int(row["line"]) for row in read_tsv(folder / "corrections.tsv")}
    findings = settings.program.findings(grammar, folder / "old.conllu")
    recall, precision = recall_and_precision(findings, corrected)
    errors = [finding for finding in findings if finding.is_error]
    error_recall, error_precision = recall_and_precision(errors, corrected)

    release = settings.corpora / EWT.file
    rejected = Share(
        len({each.tree for each in settings.program.findings(grammar, release) if each.is_error}),
        len(sentences_of(release.read_text(encoding="utf-8"))),
    )
    return [
        Figure(
            "corrected words that are pointed at",
            recall,
            error_recall,
            f">= {LEAST_POINTED_AT}%",
            recall.is_at_least(LEAST_POINTED_AT),
        ),
        Figure(
            "words pointed at that were corrected",
            precision,
            error_precision,
            f">= {LEAST_CORRECTED}%",
            precision.is_at_least(LEAST_CORRECTED),
        ),
        Figure(
            "sentences of release 2.16 with an error",
            None,
            rejected,
            f"<= {MOST_WITH_AN_ERROR}%",
            rejected.is_at_most(MOST_WITH_AN_ERROR),
        ),
    ]


def with_minimal_pairs(settings: Settings) -> list[Figure]:
    """Counting from 0, the grammar was tuned on the even pairs, and the odd ones are held out."""
    good, bad = penalties(settings, "good"), penalties(settings, "bad")
    if len(good) != len(bad):
        raise MeasureError(f"there are {len(good)} good trees and {len(bad)} bad ones")
    parts = {"held-out half": slice(1, None, 2), "all": slice(None)}
    if settings.training_only:
        parts = {"training half": slice(0, None, 2)}
    figures = []
    for name, part in parts.items():
        pairs = list(zip(good[part], bad[part], strict=True))
        right = [share_of([worse[i] > better[i] for better, worse in pairs]) for i in (0, 1)]
        flagged = [share_of([better[i] > 0 for better, _ in pairs]) for i in (0, 1)]
        figures += [
            Figure(
                f"pairs right, {name}",
                right[0],
                right[1],
                f">= {LEAST_PAIRS_RIGHT}%",
                right[0].is_at_least(LEAST_PAIRS_RIGHT),
            ),
            Figure(
                f"good sentences flagged, {name}",
                flagged[0],
                flagged[1],
                f"<= {MOST_GOOD_FLAGGED}%",
                flagged[0].is_at_most(MOST_GOOD_FLAGGED),
            ),
        ]
    return figures


COMPARISONS: dict[str, Callable[[Settings], list[Figure]]] = {
    "ud": with_validator,
    "ud-english-corrections": with_english_corrections,
    "spacy-english": with_minimal_pairs,
}
