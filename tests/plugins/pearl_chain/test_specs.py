from springline.testing import PluginSuite
from tests.support import SPECS


class TestPearlChain(PluginSuite):
    plugin = "pearl-chain"
    specs = SPECS / "pearl-chain"
