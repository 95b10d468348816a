"""The log's records as plain structs, which services work on, and their codec.

The pydantic models of `skontro_schemas` define every message, and check what comes from outside. `codec.to_record`
turns a checked model into its struct, once.
"""
