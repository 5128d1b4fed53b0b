"""Measures spacy-english on BLiMP's minimal pairs, as spaCy has parsed them."""

import re
from pathlib import Path

from .conllu import sentences_of
from .measure import Settings
from .program import Finding, MeasureError

GRAMMAR = "spacy-english.pg"


def findings_by_tree(settings: Settings, file: Path) -> list[list[Finding]]:
    text = file.read_text(encoding="utf-8")
    by_id: dict[str, list[Finding]] = {
        name: [] for name in re.findall(r"^# sent_id = (.*)$", text, re.MULTILINE)
    }
    if len(by_id) != len(sentences_of(text)):
        raise MeasureError(f"each tree of {file} needs a sent_id of its own")
    for finding in settings.program.findings(settings.grammars / GRAMMAR, file):
        by_id[finding.tree].append(finding)
    return list(by_id.values())


def penalties(settings: Settings, side: str) -> list[tuple[float, float]]:
    """The summed weight of each tree's violations, and of its errors alone."""
    source = (settings.grammars / GRAMMAR).read_text(encoding="utf-8")
    weights = {
        name: float(weight) for name, weight in re.findall(r"@name (\S+) @weight (\S+)", source)
    }
    file = settings.corpora / "blimp-agreement" / f"{side}.conllu"
    return [
        (
            sum(weights[each.property] for each in findings),
            sum(weights[each.property] for each in findings if each.is_error),
        )
        for findings in findings_by_tree(settings, file)
    ]
