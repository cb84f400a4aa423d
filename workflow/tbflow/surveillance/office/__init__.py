"""Tables that offices lay out for themselves."""
