"""Lays an action out with bars, and puts its comments back where they were."""

from bisect import bisect_right
from collections import defaultdict
from itertools import accumulate

from actions.syntax.printer import lines
from actions.syntax.scanner import scan
from actions.syntax.source import Source, Span
from actions.syntax.terms import Term


def formatted(action: Term, source: Source) -> str:
    """`action`, which was parsed from `source`, laid out afresh."""
    comments = [lexeme for lexeme in scan(source) if lexeme.kind == "comment"]
    offsets = [comment.span.start for comment in comments]

    def holds_a_comment(term: Term) -> bool:
        start, end = term.span[1:] if term.span else (0, 0)
        return bisect_right(offsets, start) < bisect_right(offsets, end - 1)

    laid_out = lines(action, holds_a_comment)
    starts = list(accumulate((line.offset or 0 for line in laid_out), max))
    above: dict[int, list[str]] = defaultdict(list)
    beside: dict[int, str] = {}
    for _, comment, span in comments:
        following = bisect_right(starts, span.start)
        line = following - 1
        if line > 0 and not source.text[starts[line] : span.start].strip(" \t)]."):
            line -= 1  # a combinator's line starts where its left operand ends
        if _follows_code(span) and line >= 0 and line not in beside and not above[line + 1]:
            beside[line] = comment
        else:
            above[following].append(comment)
    written = []
    for index, line_out in enumerate(laid_out):
        written += ["| " * line_out.bars * bool(index) + comment for comment in above[index]]
        written.append(f"{line_out}  {beside[index]}" if index in beside else str(line_out))
    return "".join(f"{text}\n" for text in written + above[len(laid_out)])


def _follows_code(span: Span) -> bool:
    line_start = span.start - span.column + 1
    return any(lexeme.kind != "bars" for lexeme in scan(span.source, line_start, span.start))
