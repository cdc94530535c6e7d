"""What each method leaves out, and the clauses that have not been confirmed against the standards' own text."""

SECTION_NOT_CHECKED = (
    "torsion",
    "biaxial bending",
    "slenderness and second-order moments",
    "punching",
    "minimum steel and detailing",
    "decompression",
    "unbonded tendons",
    "shear tension in uncracked webs, EN 1992-1-1 (6.4)",
)
SECTION_UNCONFIRMED = (
    "the clause numbers",
    "the pivot of EN 1992-1-1 Figure 6.1, and the minimum eccentricity of 6.1(4)",
    "EN 1992-1-1 (6.5) and (6.18)",
    "the stress limits of EN 1992-1-1 7.2, and the crack limits of EN 1992-2 Table 7.101N",
    "the partial factors",
)

BEAM_NOT_CHECKED = (
    "special vehicles",
    "crowds on the carriageway",
    "the point load and service vehicle of a footbridge",
    "braking and wind",
    "settlement and uniform temperature",
    "vibration",
    "static equilibrium",
    "mean stress in fatigue, and the cap of 1.5 fy on a stress range",
)
BEAM_UNCONFIRMED = (
    "the clause numbers",
    "EN 1991-2 Table 4.1, Load Models 1 and 2, Fatigue Load Model 3 and (5.1), seen only in secondary sources",
    "the limit of 200 m, the footway load of 3 kPa and the amplification at expansion joints",
    "the ψ factors and partial factors of EN 1990 Annex A2",
)

DETAIL_NOT_CHECKED = ("mean stress", "the cap of 1.5 fy on a stress range")
DETAIL_UNCONFIRMED = (
    "the clause numbers",
    "the curve for bars, seen only in secondary sources",
    "the cut-off of the curve for shear",
    "the partial factors",
)
