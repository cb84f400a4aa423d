"""Forecasts from past origins, their baselines, their ensemble and their scores."""
