"""The parts of a report that come from the study's files, and not from one region's."""
