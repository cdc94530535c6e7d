from springline.testing import PluginSuite
from tests.support import SPECS


class TestCsp(PluginSuite):
    plugin = "csp"
    specs = SPECS / "csp"
