"""The cost of alternatives."""

from functools import partial

import springline as sl
from springline.maths import smallest, sqrt, total
from springline_launching.elements import Estimate
from springline_launching.figures import sections as figures

_PER_VOLUME = "1/m**3"


@sl.check("launching.cost", clause="Oostra 2015, 2.5, 9.10, 11")
def cost(estimate: Estimate, calc: sl.Calc) -> None:
    """The cost of each alternative, in all and per area of deck, and the cheapest length of mould.

    Lists run over the alternatives. Money is a bare number in one currency.
    """
    L, K_b, K_v = calc.given(L=estimate.length, K_b=estimate.mould_price, K_v=estimate.launch_price)
    prices = calc.given(k_rebar=estimate.rebar_price, k_strand=estimate.strand_price, k_nose=estimate.nose_price)
    ingredients = []
    for n, alternative in enumerate(estimate.alternatives, 1):
        mix = alternative.mix
        part = calc.part(f"Mix of {alternative.name}", f"_{n}", entries=(item.name for item in mix))
        quantity, price = part.given(quantity=[item.quantity for item in mix], price=[item.price for item in mix])
        ingredients.append(float(part.let("ingredients", total(quantity * price), _PER_VOLUME)))
    names = [alternative.name for alternative in estimate.alternatives]
    calc.part("The alternatives", entries=names)

    def each(field: str) -> sl.Term:
        return calc.given(**{field: [getattr(alternative, field) for alternative in estimate.alternatives]})[0]

    V, area = calc.let("volume", each("area") * L, "m**3"), calc.let("deck_area", L * each("deck_width"), "m**2")
    materials = calc.found("ingredients", ingredients, _PER_VOLUME, "from the mixes above")
    mix_cost = calc.let("mix_cost", materials + each("manufacture"), _PER_VOLUME)
    mould, launches = each("mould_length") * K_b, each("launches") * K_v
    cycle = calc.let("cycle_cost", mould + launches)
    calc.let("mould_cost", mould / V, _PER_VOLUME)
    calc.let("launch_cost", launches / V, _PER_VOLUME)
    nose = calc.let("nose_cost", each("nose_mass") * prices[2] / V, _PER_VOLUME)
    steel = calc.let("steel_cost", each("rebar_content") * prices[0] + each("strand_content") * prices[1], _PER_VOLUME)
    works = calc.let("works_cost", each("temporary_works") * each("price_index"))
    whole = calc.let("total", V * (mix_cost + nose + steel) + cycle + works)
    calc.let("cost_per_volume", whole / V, _PER_VOLUME)
    per_area = calc.let("cost_per_area", whole / area, "1/m**2")
    calc.let("ratio_per_area", per_area / smallest(per_area))
    calc.let("total_least", smallest(whole))
    calc.let("cost_per_area_least", smallest(per_area), "1/m**2")
    calc.let("mould_optimum", sqrt(L * K_v / K_b), "m")
    parts = {
        "concrete": V * mix_cost,
        "steel": V * steel,
        "nose": V * nose,
        "mould and pushes": cycle,
        "temporary works": works,
    }
    calc.figure(partial(figures.costs, names, {label: (money / area).value for label, money in parts.items()}))
