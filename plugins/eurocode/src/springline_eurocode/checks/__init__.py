"""The checks, in the order of the method page."""

from springline_eurocode.checks.bending import bending_axial
from springline_eurocode.checks.combinations import combinations
from springline_eurocode.checks.cracking import cracking
from springline_eurocode.checks.materials import materials, time_effects
from springline_eurocode.checks.miner import miner
from springline_eurocode.checks.shear import shear
from springline_eurocode.checks.stresses import stress_limits
from springline_eurocode.checks.traffic import crowd, flm3, lm1, lm2

CHECKS = (
    materials, time_effects, bending_axial, shear, stress_limits, cracking, lm1, lm2, crowd, flm3, combinations, miner,
)  # fmt: skip
