"""The parts of a region's report, one module each."""
