"""The fault simulator: the real services over a faulty log, disk, network and clock, on virtual time, from a seed."""
