"""The checks, in the order of the method page."""

from springline_dry_joint.checks.actions import analysis
from springline_dry_joint.checks.assembly import assembly, joint_gaps
from springline_dry_joint.checks.bending import bending
from springline_dry_joint.checks.buckling import flange_buckling, web_shear
from springline_dry_joint.checks.fatigue import fatigue
from springline_dry_joint.checks.keys import key_models, shear_keys
from springline_dry_joint.checks.load_test import load_test
from springline_dry_joint.checks.opening import joint_opening
from springline_dry_joint.checks.service import deflection, stresses
from springline_dry_joint.checks.studs import studs

CHECKS = [
    analysis,
    bending,
    web_shear,
    flange_buckling,
    stresses,
    deflection,
    studs,
    fatigue,
    joint_opening,
    shear_keys,
    assembly,
    joint_gaps,
    key_models,
    load_test,
]
