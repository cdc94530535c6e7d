from springline.testing import PluginSuite
from tests.support import SPECS


class TestLaunching(PluginSuite):
    plugin = "launching"
    specs = SPECS / "launching"
