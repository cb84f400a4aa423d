"""The archive of earlier refreshes, and what has changed since the last."""
