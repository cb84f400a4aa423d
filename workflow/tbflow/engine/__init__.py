"""Kernels generated from a model, and the integrators that call them."""
