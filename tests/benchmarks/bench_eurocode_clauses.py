"""The EN 1992-1-1 checks against structuralcodes, over seeded sections. Each row is the largest deviation found.

The peer works in N and mm, with compression positive in shear.
"""

import math
from collections import defaultdict

import numpy as np
from structuralcodes.codes import ec2_2004 as ec2
from structuralcodes.geometry import RectangularGeometry, add_reinforcement_line
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.concrete import ConcreteEC2_2004
from structuralcodes.materials.constitutive_laws import Elastic, ElasticPlastic, UserDefined
from structuralcodes.sections import BeamSection

import springline as sl
from tests.benchmarks.harness import Measured

SECTIONS = 200
ROUNDING = 1e-6
"""In per cent, for a closed formula."""


def section_of(fck, b, h, bars, **fields):
    """A rectangle in MPa and mm. `bars` are rows of height, count and diameter."""
    return {
        "type": "eurocode.concrete-section",
        "concrete": {"fck": f"{fck} MPa"},
        "section": {"shape": "rectangle", "width": f"{b} mm", "height": f"{h} mm"},
        "bars": [{"z": f"{z} mm", "count": count, "diameter": f"{size} mm"} for z, count, size in bars],
        **fields,
    }


def peer_section(fck, b, h, bars, laws=None, **integration):
    """With the design laws, or with `laws` for the concrete and the bars."""
    if laws is None:
        concrete = ConcreteEC2_2004(fck, alpha_cc=0.85, gamma_c=1.5)
        steel = GenericMaterial(7850, ElasticPlastic(200_000, 500 / 1.15, eps_su=1.0))
    else:
        concrete, steel = (GenericMaterial(1, law) for law in laws)
    geometry = RectangularGeometry(b, h, concrete)
    for z, count, size in bars:
        geometry = add_reinforcement_line(geometry, (-b / 3, z - h / 2), (b / 3, z - h / 2), size, steel, n=count)
    return BeamSection(geometry, **integration)


def measure():
    for what, compare, allowed in (
        ("Table 3.1", _materials, ROUNDING),
        ("creep and shrinkage", _ageing, ROUNDING),
        ("shear", _shear, ROUNDING),
        ("crack width, from the peer's own strain plane", _cracking, 0.01),
        ("M_Rd(N), with the neutral axis inside the section", _bending, 0.1),
    ):
        random, largest = np.random.default_rng(2), defaultdict(float)
        for _ in range(SECTIONS):
            for name, ours, theirs in compare(random, **_random_section(random)):
                deviation = 100 * abs(ours - theirs) / max(abs(ours), abs(theirs), 1e-300)
                largest[name] = max(largest[name], deviation if math.isfinite(deviation) else math.inf)
        detail = f"{SECTIONS} sections: " + ", ".join(f"{name} {value:.1g}" for name, value in largest.items())
        yield Measured(f"{what}: largest deviation", max(largest.values()), "%", at_most=allowed, detail=detail)


def _random_section(random):
    b, h = int(random.integers(250, 1500)), int(random.integers(300, 2000))
    sizes = random.choice([12, 16, 20, 25, 32], 2).tolist()
    counts = [max(2, int(b / random.uniform(80, 450))) for _ in sizes]
    bars = list(zip([int(random.integers(40, 90)), h - 50], counts, sizes, strict=True))
    return {"fck": round(random.uniform(12, 89), 1), "b": b, "h": h, "bars": bars}


def _values(check, section, **fields):
    """A function that gives a value of the check in a unit."""
    result = sl.run({"format": 1, "elements": {"it": section_of(**section, **fields)}}, only=check)["it", check]
    return lambda name, unit="": result.values[name].m_as(unit)


def _row(state, N, M):
    return {"limit_state": state, "N": f"{N} N", "M": f"{M} N*mm", "V": "1 kN"}


def _materials(_random, **section):
    value, fck = _values("eurocode.materials", section), section["fck"]
    yield "fctm", value("fctm", "MPa"), ec2.fctm(fck)
    yield "Ecm", value("Ecm", "MPa"), ec2.Ecm(ec2.fcm(fck))
    yield "fcd", value("fcd", "MPa"), ec2.fcd(fck, 0.85, 1.5)
    yield "n", value("n"), ec2.n_parabolic_rectangular(fck)
    for name in ("eps_c2", "eps_c3", "eps_cu2"):
        yield name, value(name), getattr(ec2, name)(fck)


def _ageing(random, **section):
    RH, cement, h0 = random.uniform(40, 99), str(random.choice(["S", "N", "R"])), random.uniform(50, 1200)
    t0, t_s, t = 10 ** random.uniform(0, 2), random.uniform(1, 14), 10 ** random.uniform(2.1, 4.6)
    ageing = {"humidity": RH / 100, "cement": cement, "notional_size": f"{h0} mm"}
    ageing |= {"age_loading": f"{t0} day", "age_drying": f"{t_s} day", "age": f"{t} day"}
    value, fcm = _values("eurocode.time-effects", section, ageing=ageing), ec2.fcm(section["fck"])
    phi_RH = ec2.phi_RH(h0, fcm, RH, ec2.alpha_1(fcm), ec2.alpha_2(fcm))
    phi_0 = ec2.phi_0(phi_RH, ec2.beta_fcm(fcm), ec2.beta_t0(ec2.t0_adj(t0, ec2.alpha_cement(cement))))
    yield "creep", value("creep"), ec2.phi(phi_0, ec2.beta_c(t0, t, ec2.beta_H(h0, fcm, RH, ec2.alpha_3(fcm))))
    eps_cd_0 = ec2.eps_cd_0(ec2.alpha_ds1(cement), ec2.alpha_ds2(cement), fcm, ec2.beta_RH(RH))
    yield "eps_cd", value("eps_cd"), np.asarray(ec2.eps_cd(ec2.beta_ds(t, t_s, h0), ec2.k_h(h0), eps_cd_0)).item()
    yield "eps_ca", value("eps_ca"), np.asarray(ec2.eps_ca(ec2.beta_as(t), ec2.eps_ca_inf(section["fck"]))).item()


def _shear(random, **section):
    fck, b, h, ((z, count, size), _) = section.values()
    fcd, d, A_sl = ec2.fcd(fck, 0.85, 1.5), h - z, count * math.pi * size**2 / 4
    N, A_sw, cot = random.uniform(-0.1, 0.9) * fcd * b * h, random.uniform(100, 900), random.uniform(1.01, 2.49)
    links = {"area": f"{A_sw} mm**2", "spacing": "200 mm", "cot_theta": cot}
    value = _values("eurocode.shear", section, links=links, forces=[_row("ultimate", -N, 1)])
    theta = math.degrees(math.atan(1 / cot))
    yield "V_Rd_c", value("V_Rd_c", "N"), ec2.VRdc(fck, d, A_sl, b, N, b * h, fcd)
    yield "V_Rd_s", value("V_Rd_s", "N"), ec2.VRds(A_sw, 200, 0.9 * d, theta, 500)
    yield "V_Rd_max", value("V_Rd_max", "N"), ec2.VRdmax(b, 0.9 * d, fck, theta, N, b * h, fcd)


def _cracking(random, **section):
    fck, b, h, ((z, count, size), _) = section.values()
    A_s, Ecm, fctm, phi = count * math.pi * size**2 / 4, ec2.Ecm(fck + 8), ec2.fctm(fck), random.uniform(0, 2.5)
    M = random.uniform(100, 380) * A_s * 0.9 * (h - z)
    N = random.uniform(-1, 0.3) * M / h
    rows = [_row("quasi-permanent", N, M), _row("characteristic", 0, fctm * b * h**2)]
    value = _values("eurocode.crack-width", section, creep_factor=phi, forces=rows)
    no_tension = UserDefined([-1, 0, 1], [-Ecm / (1 + phi), 0, 0])
    peer = peer_section(**section, laws=(no_tension, Elastic(200_000))).section_calculator
    plane = peer.calculate_strain_profile(N, -M, 0, max_iter=100, tol=1e-12)
    sigma_s, x = 200_000 * (plane.eps_a + plane.chi_y * (z - h / 2)), h / 2 + plane.eps_a / plane.chi_y
    h_eff, cover = ec2.hc_eff(h, h - z, x), z - size / 2
    rho = ec2.rho_p_eff(A_s, 0, 0, b * h_eff)
    s_r = (
        ec2.sr_max_far(h, x) if b / count > ec2.w_spacing(cover, size) else ec2.sr_max_close(cover, size, rho, 0.8, 0.5)
    )
    yield "sigma_s", value("sigma_s", "MPa"), sigma_s
    yield "h_eff", value("h_eff", "mm"), h_eff
    yield "s_r_max", value("s_r_max", "mm"), s_r
    yield "w_k", value("w_k", "mm"), ec2.wk(s_r, ec2.eps_sm_eps_cm(sigma_s, 200_000 / Ecm, rho, 0.4, fctm, 200_000))


def _bending(random, **section):
    fck, b, h, _ = section.values()
    N, sense = -random.uniform(0, 0.5) * ec2.fcd(fck, 0.85, 1.5) * b * h, random.choice([1, -1])
    value = _values("eurocode.bending-axial", section, forces=[_row("ultimate", N, sense * (1 - N * h))])
    # Above C50/60 the peer's exact integrator would put ten chords in place of the curve, which costs it 0.3 %.
    integration = {} if fck <= 50 else {"integrator": "fiber", "mesh_size": 1e-4}
    theirs = peer_section(**section, **integration).section_calculator.calculate_bending_strength(
        0 if sense > 0 else math.pi, N
    )
    yield f"M_Rd {'to' if fck <= 50 else 'above'} C50", value("M_Rd", "N*mm"), abs(theirs.m_y)
