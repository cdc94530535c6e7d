"""The root distribution is the sum of its parts."""

import tomllib

import pytest

from tests.support import ROOT


def project(folder):
    return tomllib.loads((folder / "pyproject.toml").read_text())["project"]


FOLDERS = [ROOT / "kernel", *sorted((ROOT / "plugins").iterdir())]
WHOLE, PARTS = project(ROOT), [project(folder) for folder in FOLDERS]


def test_the_root_has_the_parts_dependencies_and_entry_points():
    needs = {need for part in PARTS for need in part["dependencies"] if not need.startswith("springline")}
    points = {name: module for part in PARTS[1:] for name, module in part["entry-points"]["springline"].items()}
    assert (set(WHOLE["dependencies"]), WHOLE["entry-points"]["springline"]) == (needs, points)
    assert all(
        part["entry-points"]["springline.on_demand"] == part["entry-points"]["springline"]
        for part in [WHOLE, *PARTS[1:]]
    )
    assert all(WHOLE[key] == PARTS[0][key] for key in ("name", "scripts", "optional-dependencies"))


@pytest.mark.parametrize("folder", FOLDERS, ids=lambda folder: folder.name)
def test_each_part_is_pinned_to_a_local_version_and_typed(folder):
    part, version = project(folder), WHOLE["version"]
    assert "+" in version
    assert (part["version"], part["requires-python"]) == (version, WHOLE["requires-python"])
    assert all(need.endswith(f"=={version}") for need in part["dependencies"] if need.startswith("springline"))
    assert len(list(folder.glob("src/*/py.typed"))) == 1
