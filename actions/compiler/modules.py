"""Compiled code as a module that stands alone. It carries its source, since failures point into that."""

from actions.compiler.cache import digest
from actions.compiler.execution import explained
from actions.compiler.generation import generate
from actions.compiler.needs import Need, NeedsStepper
from actions.runs.program import Program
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
    needs={needs},
    source={source!a},
)
perform = _compiled.perform

if __name__ == "__main__":
    _compiled.main()
'''


def made_by(program: Program) -> str:
    """The code is good only for this release, and this translation of the source."""
    return f"{__version__} {digest(program)}"


def module_text(program: Program, language: str | None, facets: list[str]) -> tuple[str, str | None]:
    """The module, and why it uses the stepper if it does. `language` and `facets` load its source."""
    assert program.source is not None
    try:
        (code, needs, terms), why = generate(program), None
    except NeedsStepper as needs_stepper:
        code, needs, terms = "# The stepper performs this action.\n", Need.NOTHING, []
        why = explained(needs_stepper)
    text = _TEMPLATE.format(
        code=code,
        made_by=made_by(program),
        name=program.source.name,
        language=language,
        facets=facets,
        is_action=program.is_written,
        terms=terms,
        needs=needs.value,
        source=program.source.text,
    )
    return text, why
