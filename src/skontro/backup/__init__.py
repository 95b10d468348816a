"""Keeping a venue's record: backups, and the archive of old log."""
