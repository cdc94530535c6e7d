"""What the methods leave out, and the clauses that have not been confirmed."""

NOT_CHECKED = (
    "shear strain, torsion and shear lag",
    "cracking, creep and yielding",
    "second-order moments and buckling out of plane",
    "dynamics",
)
TENDON_NOT_CHECKED = ("elastic shortening", "long-term losses")
UNCONFIRMED = ("the clause numbers of EN 1992-1-1 5.10, and the four default limits on the stress in a tendon",)
