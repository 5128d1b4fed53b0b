"""The results as Markdown tables."""

from collections.abc import Iterator, Mapping, Sequence

from .audits import LEAST_SEEDED_FOUND, TARGETS, Audits
from .comparisons import Figure
from .corrections import Corrections
from .faults import COMMONEST
from .measure import Catch, Result, Share


def _line(*cells: str) -> str:
    return "| " + " | ".join(cells) + " |"


def _percent(share: Share) -> str:
    return f"{100 * share.count / share.total:.1f}%" if share.total else "none"


def _figure(share: Share) -> str:
    return f"{_percent(share)} of {share.total:,}"


def _figures(overall: Share, errors_only: Share) -> str:
    errors = "" if errors_only == overall else f" (errors {_percent(errors_only)})"
    return _figure(overall) + errors


def _caught(catch: Catch) -> str:
    return _figures(catch.overall, catch.as_errors)


def _places(catch: Catch) -> str:
    places = sorted(catch.by_place.items(), key=lambda item: (-item[1].total, item[0]))
    return ", ".join(f"{place} {_percent(share)}" for place, share in places[:COMMONEST])


def targets_table(results: Sequence[Result]) -> Iterator[str]:
    yield _line("Row", "on", "trees flagged", "target", "faults caught", "target", "")
    yield "|---|---|--:|--:|--:|--:|---|"
    for result in results:
        row = result.row
        most = least = verdict = ""
        if result.has_targets:
            most, least = f"<= {row.most_flagged}%", f">= {row.least_caught}%"
            verdict = "MISSED" if result.is_missed else "met"
        trees = f"{row.treebank.title}, {result.part}"
        flagged = _figures(result.flagged, result.with_errors)
        caught = _caught(result.caught[row.fault])
        yield _line(row.name, trees, flagged, most, caught, least, verdict)


def faults_table(results: Sequence[Result]) -> Iterator[str]:
    yield _line("Row", "kind of fault", "caught", "by what was at the place")
    yield "|---|---|--:|---|"
    for result in results:
        if not result.has_targets:
            continue
        for kind, catch in result.caught.items():
            if kind == result.row.fault:
                yield _line(result.row.name, f"**{kind}**", _caught(catch), _places(catch))
            elif catch.overall.total > 0:
                yield _line("", kind, _caught(catch), "")


def comparisons_table(comparisons: Mapping[str, Sequence[Figure]]) -> Iterator[str]:
    yield _line("Row", "measure", "all findings", "errors only", "target", "")
    yield "|---|---|--:|--:|--:|---|"
    for name, figures in comparisons.items():
        for number, figure in enumerate(figures):
            overall, errors = figure.overall, figure.errors_only
            yield _line(
                "" if number else name,
                figure.measure,
                _figure(overall) if overall else "",
                _figure(errors) if overall else f"{errors.count:,} of {errors.total:,}",
                figure.target,
                "met" if figure.is_met else "MISSED",
            )


def corrections_table(corrections: Corrections) -> Iterator[str]:
    yield _line("Edits as the maintainers did", "of all", "of those written", "share written")
    yield "|---|--:|--:|--:|"

    def line(name: str, every: Share, written: Share) -> str:
        written_share = _percent(Share(written.total, every.total))
        return _line(name, _figure(every), _figure(written), written_share)

    for treebank, every in corrections.every.items():
        yield line(treebank, every.share, corrections.written[treebank].share)
    yield line("**all five**", *(edits.share for edits in corrections.totals))
    yield _line(
        "target",
        *(
            f">= {least}%, {'met' if share.is_at_least(least) else 'MISSED'}"
            for share, least in corrections.targets
        ),
    )
    yield line(
        "all five, without the heads of punctuation",
        *(edits.share_without_punctuation for edits in corrections.totals),
    )


def audits_table(audits: Audits) -> Iterator[str]:
    yield _line("Command", "on", "P@100", "P@500", "R@20%", "target", "")
    yield "|---|---|--:|--:|--:|--:|---|"
    for command, by_treebank in audits.by_command.items():
        means = (f"**{mean:.1f}%**" for mean in audits.means(command))
        target = ", ".join(f"{least}%" for least in TARGETS[command])
        verdict = "met" if audits.is_met(command) else "MISSED"
        yield _line(f"`{command}`", "the mean of five", *means, target, verdict)
        for treebank, ranking in by_treebank.items():
            yield _line("", treebank, *(f"{figure:.1f}%" for figure in ranking.figures), "", "")


def seeded_audits_table(audits: Audits) -> Iterator[str]:
    yield _line("Treebank", "seeded trees that the first 500 entries are in", "target", "")
    yield "|---|--:|--:|---|"
    for treebank, share in audits.seeded.items():
        verdict = "met" if share.is_at_least(LEAST_SEEDED_FOUND) else "MISSED"
        yield _line(treebank, _figure(share), f">= {LEAST_SEEDED_FOUND}%", verdict)
