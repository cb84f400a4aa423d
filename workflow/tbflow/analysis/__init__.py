"""What follows from a model's flows alone: R0, equilibria, bifurcation and sensitivity."""
