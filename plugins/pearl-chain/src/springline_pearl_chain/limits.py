"""What the method leaves out, and which of its numbers have not been confirmed against their source."""

NOT_CHECKED = (
    "cracking and snap-through in buckling",
    "the strength of the tie",
    "traffic that accompanies a leading temperature",
    "the spread of loads through the fill, its stiffness, and earth pressure",
    "temperature gradients",
    "braking",
    "fatigue",
    "crack widths",
    "lifting inserts",
    "half-arch side spans",
)

HINGE_NOT_CHECKED = ("splitting of the concrete beside the hinge", "fatigue")

HINGE_UNCONFIRMED = ("Leonhardt's limit of 1/4 on shear over thrust in a throat",)

UNCONFIRMED = (
    "Load Model 1 beyond lane 1, and the lane rules (EN 1991-2)",
    "all ψ and γ values (EN 1990 Annex A2)",
    "the friction coefficient 0.7 of a rough joint (EN 1992-1-1 6.2.5)",
    "the stress limits of EN 1992-1-1 5.10.2, 5.10.3 and 7.2, and of EN 1992-2 7.3.1",
    "γ_cE = 1.2, the limit of 10 on α_cr, and the imperfection θ l/2",
    "the bursting force behind an anchor",
    *HINGE_UNCONFIRMED,
)
