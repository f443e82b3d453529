import subprocess
import sys
from pathlib import Path


def test_imports_point_one_way():
    check = "import sys; from importlinter.cli import lint_imports; sys.exit(lint_imports(no_cache=True))"
    done = subprocess.run([sys.executable, "-c", check], cwd=Path(__file__).parents[1], capture_output=True)
    assert done.returncode == 0, done.stdout.decode()
