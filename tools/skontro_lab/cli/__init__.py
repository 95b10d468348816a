"""`skontro bench`, `skontro faults` and `skontro chaos`."""
