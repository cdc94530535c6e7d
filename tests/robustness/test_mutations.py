import pytest
from hypothesis import given
from hypothesis import strategies as st

import springline as sl
from tests.robustness.mutate import CHANGES, bridge_files, mutated, places, trouble
from tests.support import SPECS


@pytest.mark.parametrize("file", bridge_files(SPECS), ids=lambda file: f"{file.parent.name}/{file.stem}")
@given(data=st.data())
def test_a_changed_field_gives_a_result_or_an_input_error(file, data):
    document = sl.read_toml(file)
    path = data.draw(st.sampled_from(list(places(document))))
    changed = mutated(document, path, data.draw(st.sampled_from(list(CHANGES))))
    assert trouble(changed or document) == ""
