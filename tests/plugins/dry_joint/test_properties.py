import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import springline as sl
from tests.plugins.dry_joint.samples import checked, sample, survey, value
from tests.support import bridge_of

few = settings(max_examples=max(4, settings().max_examples // 6))
gaps = st.integers(0, 800).map(lambda n: n / 100)
spans = st.lists(st.integers(12, 45), min_size=2, max_size=3)


@given(gaps, gaps, st.booleans())
@settings(max_examples=settings().max_examples // 2)
def test_wider_gaps_never_stiffen_a_deck(first, second, measured):
    narrow, wide = (
        checked("rokan", "deflection", {"gaps": [survey([gap])]} if measured else {"deck.gap": f"{gap} mm"})
        for gap in sorted((first, second))
    )
    assert value(wide, "w_traffic") >= value(narrow, "w_traffic") > value(narrow, "w_traffic_in_situ")
    assert (narrow.status == "pass") == (min(first, second) <= 1)
    assert (wide.status == "pass") == (max(first, second) <= 1)


@given(gaps, gaps)
@few
def test_a_wider_gap_takes_a_larger_moment_to_close(first, second):
    results = [checked("rokan", "analysis", {"deck.gap": f"{gap} mm"}) for gap in (first, second)]
    assert value(results[0], "M_close") * second == approx(value(results[1], "M_close") * first)
    assert value(results[0], "I_sls") == value(results[1], "I_sls")


@given(st.integers(1, 11))
@few
def test_a_longer_group_of_studs_never_softens_a_deck(rows):
    shorter, longer = (checked("rokan", "deflection", {"studs.rows": n}) for n in (rows, rows + 1))
    assert value(longer, "w_traffic") < value(shorter, "w_traffic")


def _assert_order_is_free(name, check, field, records, order, lists):
    listed, shuffled = (checked(name, check, {field: each}) for each in (records, [records[n] for n in order]))
    assert (shuffled.status, shuffled.utilisation) == (listed.status, approx(listed.utilisation))
    for key in lists:
        assert value(shuffled, key) == approx(value(listed, key)[order])


@given(st.permutations(range(12)))
def test_the_order_of_specimens_does_not_matter(order):
    lists = [f"{kind}_model{n}" for kind in ("V", "eta") for n in (1, 2, 3, 4)]
    _assert_order_is_free("keys", "key-models", "specimens", sample("keys")["specimens"], order, lists)


@given(st.permutations(range(4)))
@few
def test_the_order_of_load_cases_does_not_matter(order):
    lists = ["w_dry", "ratio", "b_from_deflection", "opening_ratio"]
    _assert_order_is_free("cantilever", "load-test", "cases", sample("cantilever")["cases"], order, lists)


@given(st.lists(st.lists(gaps, min_size=1, max_size=6), min_size=3, max_size=3), st.permutations(range(3)))
def test_the_order_of_surveys_does_not_matter(readings, order):
    records = [
        survey(top, stage=stage) for top, stage in zip(readings, ("clamped", "workshop", "clamped"), strict=True)
    ]
    _assert_order_is_free("rokan", "joint-gaps", "gaps", records, order, ["mean", "max", "run"])


@given(spans)
@few
def test_a_mirrored_bridge_gives_mirrored_results(lengths):
    lorry = {"axle_loads": ["200 kN", "500 kN", "600 kN"], "axle_spacings": ["4 m", "1.5 m"]}
    changes = {"segments": None, "traffic.vehicles": [lorry]}
    built, mirrored = (
        sl.run(bridge_of(sample("three-span", changes | {"spans": [f"{L} m" for L in each]})))
        for each in (lengths, lengths[::-1])
    )
    assert [result.utilisation for result in mirrored] == approx([result.utilisation for result in built])
    for check, key in (("analysis", "M_Ed_support"), ("bending", "u_span"), ("deflection", "w_permanent")):
        left, right = (value(run["it", f"dry-joint.{check}"], key) for run in (built, mirrored))
        assert np.flip(right) == approx(left)
