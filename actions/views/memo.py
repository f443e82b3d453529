"""Remembering results by identity, since comparing terms or maps would cost as much as showing them."""

from collections.abc import Callable
from functools import wraps
from typing import TypeVar, TypeVarTuple

Subject = TypeVar("Subject")
Result = TypeVar("Result")
Rest = TypeVarTuple("Rest")

_REMEMBERED = 4096


def remembered(function: Callable[[Subject, *Rest], Result]) -> Callable[[Subject, *Rest], Result]:
    results: dict[tuple[int, tuple[*Rest]], tuple[Subject, Result]] = {}

    @wraps(function)
    def remembering(subject: Subject, *rest: *Rest) -> Result:
        if (key := (id(subject), rest)) not in results:
            if len(results) == _REMEMBERED:
                results.clear()
            results[key] = subject, function(subject, *rest)  # the subject is kept, so its id stays its own
        return results[key][1]

    return remembering
