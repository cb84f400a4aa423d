"""A model as a paper shows it, and printed figures beside computed ones."""
