from tests.api.surface import lines, released


def test_nothing_that_was_released_is_gone_or_changed():
    current = set(lines())
    current |= {line.replace("optional", "required") for line in current}  # an argument may gain a default
    assert sorted(released() - current) == []


def test_each_addition_is_recorded_on_purpose():
    assert sorted(set(lines()) - released()) == [], "make these private, or run python -m tests.api.surface"
