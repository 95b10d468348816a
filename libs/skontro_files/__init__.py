"""Readers of users' files. Whatever is wrong with a file, they raise `BadFile` and nothing else."""
