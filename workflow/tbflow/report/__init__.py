"""Figures, pages and translations, made from result files alone."""
