"""Tuberculosis modelling from raw surveillance files to a report."""

__version__ = "0.1.0"
