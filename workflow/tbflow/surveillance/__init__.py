"""Surveillance files, as they are published and saved, to the tidy table."""
