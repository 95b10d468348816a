"""Kills and freezes the real processes of a venue of its own, while members trade. See docs/reliability.md."""
