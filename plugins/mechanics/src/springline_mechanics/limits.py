"""What the methods leave out, and the sizes beyond which an element is refused."""

__all__ = ["MOST_STATIONS", "MOST_UNKNOWNS", "NOT_CHECKED", "TENDON_NOT_CHECKED", "UNCONFIRMED"]

NOT_CHECKED = (
    "shear strain, torsion and shear lag",
    "cracking, creep and yielding",
    "second-order moments and buckling out of plane",
    "dynamics",
)
TENDON_NOT_CHECKED = ("elastic shortening", "long-term losses")
UNCONFIRMED = ("the clause numbers of EN 1992-1-1 5.10, and the four default limits on the stress in a tendon",)

MOST_STATIONS = 100_000
MOST_UNKNOWNS = 100_000
