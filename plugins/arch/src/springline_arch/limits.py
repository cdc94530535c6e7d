"""What the method leaves out, and the clauses that have not been compared with their printed text."""

NOT_CHECKED = (
    "buckling out of plane",
    "wind and braking",
    "shear, torsion and fatigue",
    "local buckling of plates",
    "crack widths",
    "temperature as the leading action, and temperature gradients",
    "uneven settlement",
    "creep",
    "support from fill",
    "the hinges, hangers and columns themselves",
    "bearing and overturning of the abutments",
)

UNCONFIRMED = (
    "EN 1990 A2",
    "EN 1991-2 4.1, 4.2.3, 4.3.2",
    "EN 1992-1-1 (5.26), 5.8.7.3, 6.1",
    "EN 1992-2 5.2",
    "EN 1993-1-1 5.2.1, 5.2.2, 6.2.1; the limit of 3 on alpha_cr is borrowed from sway frames",
    "EN 1993-2 Table D.8",
    "EN 1997-1 6.5.3",
    "AASHTO LRFD 2.5.2.6.2, 3.6.1.2, 3.6.1.3, 3.6.2",
    "AASHTO Standard Specifications 3.7, 3.8",
)

FORM_NOT_CHECKED = ("strength, buckling and traffic: enter the arch as an arch.rib with a funicular shape",)
