"""Which transition system a question is put to, and where it is searched."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from actions.explorer.bfs import Search
from actions.explorer.plain import Plain
from actions.explorer.reduced import Assumptions, Reduced
from actions.explorer.system import Question, System
from actions.runs.program import Program


def system_for(
    program: Program, question: Question, assumptions: Assumptions | None, *, speculates: bool = True
) -> System:
    """With no `assumptions`, nothing is reduced."""
    if assumptions is None or not assumptions.threads_are_apart:
        return Plain(program, question)
    return Reduced(program, question, assumptions, speculates=speculates)


def local_search(program: Program, question: Question, *, reduce: bool, speculates: bool = True) -> Search:
    assumptions = Assumptions.about(program, question) if reduce else None
    return Search(
        program, question, lambda: system_for(program, question, assumptions, speculates=speculates)
    )


@contextmanager
def search_of(
    program: Program, question: Question, *, reduce: bool, client: Any, needs_all: bool = False
) -> Iterator[Search]:
    """On Dask's `client`, if there is one. It `needs_all` if paths to its findings will not do."""
    if client is None:
        yield local_search(program, question, reduce=reduce)
        return
    from actions.explorer.cluster.search import ClusterSearch

    search = ClusterSearch(program, question, client, reduce, needs_all)
    try:
        yield search
    finally:
        search.workers.close()
