"""The benchmark, the fault simulator and the chaos test."""
