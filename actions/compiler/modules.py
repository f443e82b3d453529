"""Compiled code as a module that stands alone. It carries its source, since failures point into that."""

from actions.compiler.generation import generate
from actions.compiler.ir.units import Unsupported
from actions.facets.basic import UNFOLDING_UNFOLD
from actions.facets.hybrid import AWAIT_ORDERS
from actions.runs.program import Program
from actions.runs.traces import digest_of
from actions.syntax.terms import Term, subterms
from actions.version import __version__

_TEMPLATE = '''\
"""An action, compiled. Run this file, or import it and call `perform(given)`."""

from actions.compiled import Compiled


{code}

_compiled = Compiled(
    globals(),
    made_by={made_by!a},
    name={name!a},
    language={language!a},
    facets={facets!a},
    is_action={is_action},
    terms={terms},
    source={source!a},
)
perform = _compiled.perform

if __name__ == "__main__":
    _compiled.main()
'''


def made_by(program: Program) -> str:
    """The code is good only for this release, and this translation of the source."""
    return f"{__version__} {digest_of(program)}"


def all_terms(program: Program) -> list[Term]:
    return list(subterms(program.action, AWAIT_ORDERS, UNFOLDING_UNFOLD))


def module_text(program: Program, language: str | None, facets: list[str]) -> tuple[str, str | None]:
    """The module, and why it uses the stepper if it does. `language` and `facets` load its source."""
    assert program.source is not None
    try:
        (code, terms), why = generate(program), None
    except Unsupported as unsupported:
        code, terms, why = (
            "# The stepper performs this action: it has a construct with no compile rule.\n",
            [],
            str(unsupported),
        )
    numbers = {id(term): number for number, term in enumerate(all_terms(program))}
    text = _TEMPLATE.format(
        code=code,
        made_by=made_by(program),
        name=program.source.name,
        language=language,
        facets=facets,
        is_action=program.is_written,
        terms=[numbers[id(term)] for term in terms],
        source=program.source.text,
    )
    return text, why
