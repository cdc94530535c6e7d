"""The checks, in the order of the method page."""

from springline_eurocode.checks.bending import bending_axial
from springline_eurocode.checks.cracking import cracking
from springline_eurocode.checks.materials import materials, time_effects
from springline_eurocode.checks.miner import miner
from springline_eurocode.checks.shear import shear
from springline_eurocode.checks.stresses import stress_limits

CHECKS = (
    materials, time_effects, bending_axial, shear, stress_limits, cracking, miner,
)  # fmt: skip
