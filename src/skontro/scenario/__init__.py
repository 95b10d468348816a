"""Scenarios in YAML, played through the venue on a virtual clock. docs/scenarios.md describes the format."""
