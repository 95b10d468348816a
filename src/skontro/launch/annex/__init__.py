"""The second process of `skontro up --kafka`. It runs what no order waits for, and so gives the orders a core.

From outside there is still one venue: one HTTP port, one /healthz and /metrics, and one process to stop or to kill.
"""
