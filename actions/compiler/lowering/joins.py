"""Where paths meet."""

from collections.abc import Callable, Sequence
from functools import reduce

from actions.compiler.analysis.facts import Shape, is_fixed
from actions.compiler.analysis.kinds import MAP, Type
from actions.compiler.ir.graph import Block, Role
from actions.compiler.ir.operands import Built, Data, Operand, Result, Scope, Test, is_counted
from actions.compiler.ir.units import Dead, Flow, Path
from actions.compiler.lowering.scopes import as_map, rebound, same_rest
from actions.compiler.lowering.writer import Writer

EVERY_CHOICE = 10**9


def shape_of(data: Data) -> Shape:
    return tuple([operand.type for operand in data])


def conformed(w: Writer, data: Data, shape: Shape) -> Data:
    """The data as one operand for each type of a shape that covers it."""
    return data if is_fixed(shape) else (w.pack(data),)


def move(w: Writer, targets: Sequence[Operand], sources: Sequence[Operand]) -> None:
    texts = [w.use(source) for source in sources]
    for target, text in zip(targets, texts, strict=True):
        if target.text != text:
            w.emit(text, Role.MOVE, target.text)


def either(w: Writer, test: Test | bool, if_so: Callable[[], Result], if_not: Callable[[], Result]) -> Result:
    if (decided := w.decide(test)) is not None:
        return if_so() if decided else if_not()
    start = w.flow
    yes, no = w.split(test)
    return join(w, w.along(yes, if_so) + w.along(no, if_not), start)


def join(w: Writer, paths: list[Path], start: Flow, depth: int = EVERY_CHOICE) -> Result:
    """Goes on from where the paths meet. They all set out from `start`, and leave choices beyond `depth`."""
    if not paths:
        raise Dead
    for flow, _ in paths:
        while flow.choices is not None and flow.choices.depth > depth:
            flow.choices = flow.choices.outer
        flow.unsure = min(flow.unsure, depth)
    if len(paths) == 1:
        w.flow, result = paths[0]
        return result
    if (merged := _join_field_by_field(w, paths, start)) is not None:
        return merged
    rows, assemble = _aligned(w, paths)
    met, columns = _met(paths, start), list(zip(*rows, strict=True))
    agreed = [all(operand.text == column[0].text for operand in column) for column in columns]
    joined = []
    for column, is_agreed in zip(columns, agreed, strict=True):
        type_ = reduce(w.facts.join, [operand.type for operand in column])
        first = column[0]
        joined.append(
            Operand(first.text, type_, first.owner, first.constant, first.view)
            if is_agreed
            else w.variable(type_)
        )
    for (flow, _), row in zip(paths, rows, strict=True):
        w.flow = flow
        differing = [index for index, is_agreed in enumerate(agreed) if not is_agreed]
        move(w, [joined[index] for index in differing], [row[index] for index in differing])
        flow.block.jump(met.block)
    w.flow = met
    return assemble(joined)


def _join_field_by_field(w: Writer, paths: list[Path], start: Flow) -> Result | None:
    """Where every path gives what one constructor has just made, the making is put off until after."""
    given = [result.transients[0] for _, result in paths if len(result.transients) == 1]
    views = [
        operand.view for operand in given if type(operand.view) is Built and operand.kinds == given[0].kinds
    ]
    if len(views) < len(paths) or not all(is_counted(view.fields) for view in views):
        return None
    opened = [
        (flow, Result(view.fields, result.bindings))
        for (flow, result), view in zip(paths, views, strict=True)
    ]
    fields, bindings = join(w, opened, start)
    return Result((built(w, reduce(w.facts.join, shape_of(tuple(given))), fields),), bindings)


def built(w: Writer, type_: Type, fields: Data) -> Operand:
    text = f"{w.constants.classes(type_.kinds)[0]}({', '.join([w.peek(field) for field in fields])})"
    return w.value(text, type_, view=Built(fields), role=Role.PURE)


def _aligned(w: Writer, paths: list[Path]) -> tuple[list[list[Operand]], Callable[[list[Operand]], Result]]:
    """Each path's result as a row of operands, all of one length, and how to make a result of such a row."""
    first = paths[0][1].bindings
    is_dynamic = not all(same_rest(first, result.bindings) for _, result in paths)
    tokens = (
        [] if is_dynamic else sorted({t for _, result in paths for t in first.differences(result.bindings)})
    )
    given = []
    for w.flow, result in paths:
        given.append(w.currently(result.transients))
    texts = {tuple([operand.text for operand in data]) for data in given}
    shape = None if len(texts) == 1 else w.facts.join_shapes([shape_of(data) for data in given])
    rows = []
    for (w.flow, result), data in zip(paths, given, strict=True):
        scope = result.bindings
        bound = [as_map(w, scope)] if is_dynamic else [w.current(scope.at(token)) for token in tokens]
        rows.append([*(data if shape is None else conformed(w, data, shape)), *bound])
    count = len(given[0] if shape is None else shape)

    def assemble(row: list[Operand]) -> Result:
        if is_dynamic:
            return Result(tuple(row[:count]), Scope(rest=row[count].narrowed(MAP)))
        vacant = any(result.bindings.has_vacancies for _, result in paths)
        scope = rebound(first._replace(has_vacancies=vacant), dict(zip(tokens, row[count:], strict=True)))
        return Result(tuple(row[:count]), scope)

    return rows, assemble


def join_knowingly(w: Writer, paths: list[Path], start: Flow, depth: int) -> Result:
    """The same, but keeps all that the paths know alike, which takes longer."""
    if len(paths) > 1:
        (first, _), *others = paths
        start = start.fork(start.block)
        start.known = {
            key: known
            for key, known in first.known.items()
            if all(flow.known.get(key) == known for flow, _ in others)
        }
    return join(w, paths, start, depth)


def _met(paths: list[Path], start: Flow) -> Flow:
    """What holds on all the paths."""
    flows = [flow for flow, _ in paths]
    first, met = flows[0], start.fork(Block())
    met.memory = {
        key: pair for key, pair in first.memory.items() if all(f.memory.get(key) is pair for f in flows)
    }
    met.counted = all(flow.counted for flow in flows)
    if any(flow.moment is not start.moment for flow in flows):
        met.moment = object()
    if any(flow.epoch is not start.epoch for flow in flows):
        met.may_have_committed()
    if all(flow.choices is first.choices for flow in flows):
        met.choices, met.unsure = first.choices, max(flow.unsure for flow in flows)
    return met
