"""Optimal control: the sweep, the direct method, and the evidence that a result carries."""
