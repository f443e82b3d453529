from actions.compiler.execution import run_compiled

__all__ = ["run_compiled"]
