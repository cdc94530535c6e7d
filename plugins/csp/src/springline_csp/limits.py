"""What the method leaves to the engineer, and the clauses that have not been read against their standard."""

GIRDER_DETAILS = (
    "the welds or rivets between web and top flange, which now carry the slab's shear flow",
    "splices",
    "bearing stiffeners",
    "fatigue of the slab's bars",
)
UPLIFT = "uplift of the slab, since a pin has no head"

NOT_CHECKED = (
    *GIRDER_DETAILS,
    UPLIFT,
    "lateral-torsional buckling",
    "interaction of bending and shear in the web",
    "transverse bending of the slab",
    "fatigue damage from before the strengthening",
    "torsion, friction and shrinkage",
)

UNCONFIRMED_STUDS = ("EN 1994-2 6.6.3.1 and 6.8.3: the range of validity and the fatigue curve of studs",)
UNCONFIRMED_BEARING = "EN 1993-1-8 Table 3.10, which the bearing of a pin on the flange follows"

UNCONFIRMED = (
    "EN 1991-2 Table 4.7: the lorries of FLM4",
    "EN 1994-2 6.6.2.4: shear flow from temperature at the ends",
    "EN 1994-2 6.6.6 and EN 1992-1-1 6.2.4: longitudinal shear in the slab",
    "EN 1993-1-9 Table 8.1: the category of 90 MPa at the holes",
    "EN 1991-2 4.6.1(6): amplification near expansion joints",
    "EN 1994-2 5.4.1.2, 5.4.2, 6.6.5 and 6.8.1: effective width, creep, detailing and the pin force in service",
    "EN 1993-1-5 5.2, 5.3 and A.3: shear buckling of the web",
    "EN 1993-1-1 Table 5.2: the limit on a flange's outstand",
    UNCONFIRMED_BEARING,
)
