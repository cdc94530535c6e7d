"""The checks, in the order of the method."""

from springline_csp.checks import connection, detailing, fatigue, interaction, pins, rating, series, strength

CHECKS = [
    pins.pin_resistance,
    pins.connector_group,
    detailing.detailing,
    connection.shear_connection,
    fatigue.pin_fatigue,
    fatigue.flange_fatigue,
    strength.stresses,
    strength.web_shear,
    connection.slab_shear,
    rating.rating,
    interaction.partial_interaction,
    interaction.load_test,
    detailing.holes,
    series.push_evaluation,
    series.fatigue_regression,
]
