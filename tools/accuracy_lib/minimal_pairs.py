"""Measures spacy-english on BLiMP's minimal pairs, as spaCy has parsed them."""

import json

from .measure import Settings

GRAMMAR = "spacy-english.pg"


def penalties(settings: Settings, side: str) -> list[tuple[float, float]]:
    """The penalty of each tree, and that of its errors alone."""
    grammar = settings.grammars / GRAMMAR
    file = settings.corpora / "blimp-agreement" / f"{side}.conllu"

    def scored(*options: str) -> list[float]:
        lines = settings.program.lines("score", "-g", grammar, file, "--format=jsonl", *options)
        return [json.loads(line)["penalty"] for line in lines]

    warnings = {
        one.property for one in settings.program.findings(grammar, file) if not one.is_error
    }
    return list(zip(scored(), scored(*(f"--skip={name}" for name in warnings)), strict=True))
