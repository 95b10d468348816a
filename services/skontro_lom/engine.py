"""The version of the LOM's decisions.

A venue that was killed has published events beyond its last snapshot, and the next start must give exactly those again,
also after an upgrade. So code that decides differently from a released engine asks `venue.engine` first.
"""

ENGINE = 2
"""Raise it, once for each release, with any change after which the same input gives other events."""
