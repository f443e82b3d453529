"""What the rules of actions may return. `yielders/results.py` has the same for yielders."""

from dataclasses import replace
from typing import Any

from actions.data.maps import Map
from actions.data.nothing import Reason
from actions.machine.configurations import AtRest, Completed, Configuration, Escaped, OneOf, Perform, Waiting
from actions.syntax.terms import Term
from actions.yielders.results import Rule, WrongResult, as_data, checked


def checked_axiom(rule: Rule) -> Rule:
    """A primitive's rule, which may also offer a choice, or wait."""

    def check(result: Any, arguments: tuple[Any, ...]) -> Any:
        if isinstance(result, OneOf):
            return _as_choice(result, rule)
        if isinstance(result, AtRest):
            return AtRest(checked(result.take, _as_configuration_or_none, rule))
        if not isinstance(result, Waiting):
            return as_configuration(result, arguments)
        if not isinstance(result.reason, Reason):
            raise WrongResult(result.reason, "a `Reason`", "`Waiting` takes one")
        return result

    return checked(rule, check)


def checked_event(rule: Rule) -> Rule:
    def check(result: Any, arguments: tuple[Any, ...]) -> OneOf | None:
        if result is not None and not isinstance(result, OneOf):
            raise WrongResult(result, "`OneOf` or None")
        return result and _as_choice(result, rule, lambda result, arguments: result)

    return checked(rule, check)


def as_configuration(result: Any, arguments: tuple[Any, ...]) -> Configuration:
    kind = type(result)
    if kind is Completed or kind is Escaped:
        if type(result.transients) is not tuple:
            raise WrongResult(result.transients, "a tuple", f"`{kind.__name__}` takes one, such as `(3,)`")
        if kind is Completed and type(result.bindings) is not Map:
            raise WrongResult(result.bindings, "a `Map`", "`Completed` takes its bindings as one")
        if result.transients:
            return replace(result, transients=as_data(result.transients, arguments))  # type: ignore[no-any-return]
    elif kind is Perform:
        if not (isinstance(result.action, Term) and result.action.operator.is_action):
            raise WrongResult(result.action, "an action", "`Perform` takes one first")
        if not isinstance(result.context, dict):
            raise WrongResult(result.context, "a context", "`Perform` takes one second, as `label.context`")
    elif not isinstance(result, Configuration):
        raise WrongResult(result, "a configuration, such as `Completed()`")
    return result  # type: ignore[no-any-return]


def _as_configuration_or_none(result: Any, arguments: tuple[Any, ...]) -> Configuration | None:
    return None if result is None else as_configuration(result, arguments)


def _as_choice(choice: OneOf, rule: Rule, check: Any = as_configuration) -> OneOf:
    if not hasattr(choice.alternatives, "__iter__"):
        raise WrongResult(choice.alternatives, "iterable", "`OneOf` takes its alternatives first")
    return OneOf(choice.alternatives, checked(choice.take, check, rule), choice.endless)
