"""How a described language starts up, and how it scales."""

import compileall
import subprocess
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.measuring import ACTIONS, WORKLOADS, Figure, Missing, measure, side_by_side, tool

LIST = r"""
upto = {} \n {n} -> case n {} of 0 -> Nil {}; k -> case - {k, 1} of m -> case upto {m} of xs -> Cons {k, xs};
sum = {} \n {xs} -> case xs {} of Nil {} -> 0; Cons {y, ys} -> case sum {ys} of s -> + {y, s};
main = {} \n {} -> case upto {SIZE} of xs -> sum {xs}
"""


WALK = r"""
upto = \a b -> case ># a b of 1# -> Nil;
  default -> case +# a 1# of c -> let r = \(c b) => upto c b in Cons a r;
end = \l -> case l of Cons h t -> case t of Nil -> I h; more -> end more; bad -> Bad;
main = \ => let ns = \ => upto 1# SIZE# in let l = \(ns) => end ns in l
"""


def bindings(count: int) -> str:
    chain = [rf"f{n} = {{}} \n {{x}} -> case + {{x, 1}} of y -> f{n - 1} {{y}};" for n in range(1, count)]
    return "\n".join([r"f0 = {} \n {x} -> x {};", *chain, rf"main = {{}} \n {{}} -> f{count - 1} {{1}}"])


def released(folder: str) -> Path:
    """The packages of release 0.1.0, from the history."""
    command = (
        tool("git", "git"),
        "-C",
        str(WORKLOADS.parents[1]),
        "archive",
        "dd73a34",
        "actions",
        "semantics",
    )
    if (archived := subprocess.run(command, capture_output=True)).returncode:
        raise Missing("this copy has no history")
    (target := Path(folder, "released")).mkdir()
    subprocess.run(["tar", "-x", "-C", target], input=archived.stdout, check=True)
    compileall.compile_dir(target, quiet=1)
    return target


def figures() -> Iterator[Figure]:
    with TemporaryDirectory() as folder:
        file = Path(folder, "program.stg")

        def seconds(program: str, result: int, *options: str, repeat: int = 1) -> float:
            file.write_text(program)
            return measure(*ACTIONS, "run", file, *options, expect=str(result), repeat=repeat).seconds

        action = measure(*ACTIONS, "run", "-e", "give 1", repeat=15).seconds
        yield Figure("one line of STG, beside `give 1`", seconds(bindings(1), 1, repeat=15), action, "≤ 2")
        for engine in "stepper", "compiled":
            long, short = (
                seconds(LIST.replace("SIZE", str(n)), n * (n + 1) // 2, "--engine", engine)
                for n in (100_000, 10_000)
            )
            yield Figure(
                f"a list of 100,000 cells, beside 10,000 ({engine})", long, short, "about 10 or less"
            )
        peaks = []
        for cells in 1_000_000, 100_000:
            file.write_text(WALK.replace("SIZE", str(cells)))
            peaks.append(measure(*ACTIONS, "run", file, expect=str(cells), repeat=2).megabytes)
        yield Figure(
            "memory of a walk of 1,000,000 lazy cells, beside 100,000", peaks[0], peaks[1], "1", "MB"
        )
        many, few = (seconds(bindings(count), count) for count in (5_000, 500))
        yield Figure("5,000 bindings, beside 500", many, few, "about 10 or less")
        file.write_text(bindings(5_000))
        running = *ACTIONS, "run", file
        ours, first = side_by_side(running, ("env", "-C", released(folder), *running), expect="5000")
        yield Figure("5,000 bindings, beside release 0.1.0", ours.seconds, first.seconds, "≤ 0.25")
