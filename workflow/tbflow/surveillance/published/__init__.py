"""Tables with a fixed layout, known by their columns."""
