"""What the method leaves out, and the clauses that have not been read in their standard."""

NOT_CHECKED = (
    "buckling of the girder pair as a whole before grouting",
    "transverse bending and longitudinal shear of the slab",
    "lifting anchors",
    "fatigue of the key bars",
    "stiffeners and welds",
    "stiffness of the cross-frames",
    "stud forces from primary shrinkage and temperature",
)
NOT_CHECKED_ON_A_BRIDGE = (*NOT_CHECKED, "settlement, braking and wind")

UNCONFIRMED = (
    "compared with public programs only: the equivalent spans, k_σ, ρ, k_τ, χ_w and the shear interaction",
    "compared with public programs only: λ_1, λ_v = 1.55, the limit 0.75 P_Rd and the stud spacings 5 d and 4 h",
    "from memory: λ_max, β, the class limits, ψ_L, the fatigue interaction and the other code clauses",
    "from memory of Swedish practice: the deflection limit of span/400",
    "our own: the defaults for creep, shrinkage, friction and bar tolerance",
)
