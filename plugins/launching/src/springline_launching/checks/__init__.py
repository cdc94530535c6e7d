"""The checks, in the order of the method page."""

from springline_launching.checks.envelope import envelope, layout

CHECKS = [layout, envelope]
