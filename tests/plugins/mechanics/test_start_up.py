import subprocess
import sys

from tests.support import SPECS


def test_small_files_do_not_import_scipy():
    """pint imports the bare package, which costs little."""
    code = "import sys, springline as sl; [sl.run(path) for path in sys.argv[1:]]; print('scipy.sparse' in sys.modules)"
    files = [SPECS / "mechanics" / f"{name}.toml" for name in ("beams", "frames", "sections", "tendons")]
    assert subprocess.check_output([sys.executable, "-c", code, *files], text=True).strip() == "False"
