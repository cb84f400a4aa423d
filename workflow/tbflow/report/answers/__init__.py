"""The answers on a report's first screen, each with the warnings that weaken it."""
