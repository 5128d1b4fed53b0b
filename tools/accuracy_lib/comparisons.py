"""Compares the findings of `check` with those of UD's validator, and with later corrections."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from .conllu import sentences_of
from .measure import Settings, Share
from .program import Finding
from .rows import EWT
from .tsv import read_tsv

MOST_OTHER_VERDICTS = 2  # sentences
LEAST_POINTED_AT = 12  # per cent
LEAST_CORRECTED = 80  # per cent
MOST_WITH_AN_ERROR = 3  # per cent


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


COMPARISONS: dict[str, Callable[[Settings], list[Figure]]] = {
    "ud": with_validator,
    "ud-english-corrections": with_english_corrections,
}
