"""Fit a model to observations, and say what the data do and do not determine."""
