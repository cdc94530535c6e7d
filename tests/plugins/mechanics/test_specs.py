from springline.testing import PluginSuite
from tests.support import SPECS


class TestMechanics(PluginSuite):
    plugin = "mechanics"
    specs = SPECS / "mechanics"
