from springline.testing import PluginSuite
from tests.support import SPECS


class TestDryJoint(PluginSuite):
    plugin = "dry-joint"
    specs = SPECS / "dry-joint"
