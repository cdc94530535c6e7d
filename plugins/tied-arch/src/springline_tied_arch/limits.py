"""What the method leaves out, and the clauses that have not been read against their standard."""

NOT_CHECKED = (
    "temperature, wind and braking",
    "shear and torsion",
    "biaxial and lateral second-order bending of the rib",
    "the resistance of a steel rib",
    "hanger fatigue, and the loss of a hanger",
    "anchorage zones and eccentric tendons",
    "creep redistribution in the frame",
    "any share of the deck slab in the tie force",
)

UNCONFIRMED = (
    "EN 1992-1-1 5.8.7, the stress limits of 5.10 and 7.2, and h_eff and k2 of 7.3, from memory",
    "EN 1992-2 5.2, EN 1990 A2, EN 1991-2 and EN 1993-1-11, from memory",
    "BS 5400-4 6.3.2: the number is from memory, and 0.36 √f_cu was seen only in its BS 8110 form",
    "COLTO, TMH7, AASHTO and the limit of 10 on α_cr, from van Wijk 2019 alone",
)
