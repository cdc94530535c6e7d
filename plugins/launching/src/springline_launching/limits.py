"""What the method leaves out, and the clauses that were not read in their standard."""

_ALL = ("creep redistribution", "fatigue", "anchor zones", "buckling of thin walls")

NOT_CHECKED = {
    "girder": (
        "shear across segment joints",
        "resistance at fck_launch: bending, shear and the webs over the launch bearings use fck",
        "wind",
        "plan curvature",
        "pier flexibility",
        "shear lag",
        *_ALL,
    ),
    "deck": ("wind", "temperature in the strip", "secondary moments of the transverse prestress", *_ALL),
    "section": ("shear", "shear lag", *_ALL),
}

_AFGC = "AFGC 2013: the tension strains, and ε_cu with characteristic strengths"
_UNBONDED = "EN 1992-1-1 5.10.8: the 100 MPa rise in unbonded tendons"
_SHEAR = ("EN 1992-1-1 (6.2b), (6.9) and α_cw", "AFGC 2013: V_Rd,max")

UNCONFIRMED = {
    "girder": (
        "EN 1991-1-6 A2.3 and A2.5: the settlements and the friction",
        "EN 1991-1-5 Table 6.1: the temperature differences",
        "EN 1990 Annex A2: the EQU factors and the ψ defaults",
        _UNBONDED,
        *_SHEAR,
        "AFGC 2013: shrinkage, and ε_cu with characteristic strengths",
    ),
    "deck": (*_SHEAR, _AFGC, "AFGC 2013: the punching rule"),
    "section": (_AFGC, _UNBONDED),
}
