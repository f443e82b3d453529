"""Specialises a facet's rule to compiled code's label, where its Python only reads, writes and commits.

    def tally(label):                                      count = label.own[assignments]
        label.write(assignments,                           count = count + 1
                    label.read(assignments) + 1)           label.own[assignments] = count
        return Completed()                                 return ()

Components are local variables until the rule completes, so there is nothing to undo. Whatever else happens,
such as failing or waiting, is left to the rule as it was written.
"""

import ast
import inspect
import linecache
from collections.abc import Callable, Set
from functools import lru_cache
from types import CodeType, FunctionType
from typing import Any

from actions.compiler.needs import Need
from actions.compiler.runtime.labels import HIDDEN, UNSEEN, is_heeded
from actions.data.structure import Value
from actions.facets.components import commitment
from actions.labels.components import ReadOnly, ReadWrite, WriteOnly
from actions.machine.configurations import COMPLETED, Completed, Perform

# These could catch what says that the rule has not completed, or keep the label, or outlive the call.
_UNFIT = (ast.Try, ast.TryStar, ast.With, ast.Yield, ast.YieldFrom, ast.Global, ast.Lambda, ast.GeneratorExp)
_NESTED = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)

# Without these, the agent never changes, and nobody waits for a write or takes note of it.
_COMPANY = Need.PERFORMERS | Need.FORKS | Need.INDIVISIBLE

# `_x` stands for `.x`, which can be no name of the user's.
_TEMPLATE = """
def _make(_run, _label, _own, _shared, _general, _transients, _unusual, _Exception, {components}):
    def rule({parameters}):
        if not ({unusual}):
            try:
                {reads}
                _body
            except _Exception:
                pass
        return _general({parameters})
    return rule
"""


class _Unfit(Exception):
    pass


def specialised(
    rule: Any,
    run: Any,
    general: Callable[..., Value],
    transients: Callable[[object], Value],
    unusual: Set[type],
    gives: int,
) -> Callable[..., Value] | None:
    """None if it does more. Operands of `unusual` classes go to the `general` function.

    `transients` takes what the rule returns, and raises unless that is plain.
    """
    if not isinstance(rule, FunctionType) or not (made := _maker(rule, gives, not run.needs & _COMPANY)):
        return None
    make, components = made
    names = run, run.label, run.label.own, run.label.shared, general, transients, unusual, Exception
    return make(*names, *components)  # type: ignore[no-any-return]


@lru_cache(maxsize=256)
def _maker(
    rule: FunctionType, gives: int, is_alone: bool
) -> tuple[FunctionType, list[ReadWrite[Any]]] | None:
    try:
        rewriter = _Rewriter(rule, _definition(rule), gives, is_alone)
        module = rewriter.module()
    except _Unfit:
        return None
    [code] = [each for each in compile(module, "<rule>", "exec").co_consts if isinstance(each, CodeType)]
    return FunctionType(code, rule.__globals__), rewriter.components


def _definition(rule: FunctionType) -> ast.FunctionDef:
    """Its source, provided that this is still what it was compiled from."""
    if rule.__closure__ or rule.__defaults__:
        raise _Unfit
    code = rule.__code__
    try:
        tree = ast.parse("".join(linecache.getlines(code.co_filename, rule.__globals__)))
        is_current = code in compile(tree, code.co_filename, "exec", dont_inherit=True).co_consts
    except (SyntaxError, ValueError):
        raise _Unfit from None
    if (
        not is_current
        or code.co_flags & (inspect.CO_VARARGS | inspect.CO_VARKEYWORDS)
        or code.co_kwonlyargcount
    ):
        raise _Unfit
    for node in tree.body:  # its first line is that of its decorator
        if isinstance(node, ast.FunctionDef) and node.lineno >= code.co_firstlineno:
            return node
    raise _Unfit


class _Rewriter(ast.NodeTransformer):
    def __init__(self, rule: FunctionType, definition: ast.FunctionDef, gives: int, is_alone: bool) -> None:
        self._rule, self._definition, self._gives, self._is_alone = rule, definition, gives, is_alone
        self._label, *self._operands = rule.__code__.co_varnames[: rule.__code__.co_argcount] or [""]
        self.components: list[ReadWrite[Any]] = []
        self._written: set[int] = set()
        self._may_commit = False

    def module(self) -> ast.Module:
        body = [self.visit(statement) for statement in self._definition.body]
        operands = [f"_operand{number}" for number in range(len(self._operands))]
        watched = [self._is_watched(number) for number in sorted(self._written)]
        company = "False" if self._is_alone else " or ".join(["_run.indivisible", *watched])
        module = _parsed(
            _TEMPLATE.format(
                components=", ".join(f"_component{number}" for number in range(len(self.components))),
                parameters=", ".join(operands),
                unusual=company + "".join(f" or {operand}.__class__ in _unusual" for operand in operands),
                reads="; ".join(f"_value{n} = {self._place(n)}" for n in range(len(self.components))),
            )
        )
        named = [
            ast.Assign([ast.Name(name, ast.Store())], ast.Name("." + operand[1:], ast.Load()))
            for name, operand in zip(self._operands, operands, strict=True)
        ]
        [attempt] = [node for node in ast.walk(module) if isinstance(node, ast.Try)]
        attempt.body[-1:] = [*_parsed("_commits = 0" * self._may_commit).body, *named, *body]
        return ast.fix_missing_locations(_Completions(self).visit(module))  # type: ignore[no-any-return]

    def writes(self) -> list[ast.stmt]:
        lines = [f"{self._place(n)} = _value{n}" for n in sorted(self._written)]
        return _parsed("\n".join([*lines, "_run.commits += _commits" * self._may_commit])).body

    def _is_watched(self, number: int) -> str:
        owner = "0" if self.components[number].shared else "_label.agent"
        return f"(_owners := _label.sleepers.get(_component{number})) and _owners.get({owner})"

    def _place(self, number: int) -> str:
        values = "_shared" if self.components[number].shared else "_own" if self._is_alone else "_label.own"
        return f"{values}[_component{number}]"

    def generic_visit(self, node: ast.AST) -> ast.AST:
        if isinstance(node, _UNFIT + _NESTED) or (isinstance(node, ast.Name) and node.id == self._label):
            raise _Unfit
        return super().generic_visit(node)

    def visit_Call(self, node: ast.Call) -> ast.AST:
        match node:
            case ast.Call(ast.Attribute(ast.Name(self._label), "read"), [component, *key], []):
                value = ast.Name(f".value{self._number(component)}", ast.Load())
                if _is_a_key(key):
                    return value
                if len(key) == 1 and not isinstance(key[0], ast.Starred):  # to work it out may fail
                    return ast.Subscript(
                        ast.Tuple([self.visit(key[0]), value], ast.Load()), ast.Constant(1), ast.Load()
                    )
            case ast.Call(ast.Attribute(ast.Name(self._label), "get"), [name], []):
                if isinstance(received := self._global(name), ReadOnly) and received not in UNSEEN:
                    context = ast.Attribute(ast.Name(".label", ast.Load()), "context", ast.Load())
                    return ast.Subscript(context, name, ast.Load())
        return self.generic_visit(node)

    def visit_Expr(self, node: ast.Expr) -> ast.AST:
        match node.value:
            case ast.Call(ast.Attribute(ast.Name(self._label), "write"), [component, value, *key], []):
                if _is_a_key(key) and not isinstance(value, ast.Starred):
                    self._written.add(number := self._number(component))
                    return ast.Assign([ast.Name(f".value{number}", ast.Store())], self.visit(value))
            case ast.Call(ast.Attribute(ast.Name(self._label), "emit"), [name, item], []):
                if (emitted := self._global(name)) is commitment and isinstance(item, ast.Constant):
                    self._may_commit = True
                    return _parsed("_commits = 1").body[0]
                if (
                    isinstance(emitted, WriteOnly)
                    and not is_heeded(emitted)
                    and type(item) is not ast.Starred
                ):
                    return ast.Expr(self.visit(item))
        return self.generic_visit(node)

    def visit_Return(self, node: ast.Return) -> ast.AST:
        match node.value:
            case ast.Call(name, [], []) if self._global(name) is Completed and not self._gives:
                return _Completion(None)
            case ast.Name() as name if self._global(name) is COMPLETED and not self._gives:
                return _Completion(None)
            case ast.Call(name, [ast.Name(), ast.Attribute(ast.Name(self._label), "context")], []):
                if self._global(name) is Perform:  # of a prefix's operand, which the caller goes on to
                    return _Completion(None)
        return _Completion(self.visit(node.value or ast.Constant(None)))

    def _global(self, node: ast.expr) -> object:
        code = self._rule.__code__
        is_global = isinstance(node, ast.Name) and node.id not in (*code.co_varnames, *code.co_cellvars)
        return self._rule.__globals__.get(ast.unparse(node)) if is_global else None

    def _number(self, node: ast.expr) -> int:
        if not isinstance(component := self._global(node), ReadWrite) or component in HIDDEN:
            raise _Unfit
        if component not in self.components:
            self.components.append(component)
        return self.components.index(component)


class _Completion(ast.Return):
    """In place of a `return`, until all the writes are known. With no value, it surely just completes."""


class _Completions(ast.NodeTransformer):
    def __init__(self, rewriter: _Rewriter) -> None:
        self._rewriter = rewriter

    def visit__Completion(self, node: _Completion) -> list[ast.stmt]:
        if node.value is None:
            return [*self._rewriter.writes(), *_parsed("return ()").body]
        checking, returning = _parsed("_given = _transients()\nreturn _given").body
        checking.value.args.append(node.value)  # type: ignore[attr-defined]
        return [checking, *self._rewriter.writes(), returning]


def _is_a_key(arguments: list[ast.expr]) -> bool:
    """A key matters only to who waits, but it must not fail to be worked out."""
    return len(arguments) <= 1 and all(isinstance(each, ast.Name | ast.Constant) for each in arguments)


def _parsed(text: str) -> ast.Module:
    module = ast.parse(text)
    for node in ast.walk(module):
        for field in "id", "arg":
            if (name := getattr(node, field, None) or "").startswith("_"):
                setattr(node, field, "." + name[1:])
    return module
