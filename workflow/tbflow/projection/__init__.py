"""Projections, scenarios and targets."""
