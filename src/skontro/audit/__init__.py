"""The audit: replays a venue's input, and compares events, store and published files with the result."""

from skontro.audit.report import Difference, Report
from skontro.audit.run import Audit, audit

__all__ = ["Audit", "Difference", "Report", "audit"]
