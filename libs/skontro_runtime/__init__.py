"""What every service stands on: the log, the clock, settings, metrics, and the host that runs it."""

from skontro_base.errors import UserError
from skontro_base.signals import Signal
from skontro_log import Log, MemoryLog, MemoryStorage, TopicSpec
from skontro_runtime.clock import Clock, LoopClock
from skontro_runtime.consumer import Consumer
from skontro_runtime.context import Context
from skontro_runtime.host import Host
from skontro_runtime.log_backend import open_log
from skontro_runtime.metrics import LATENCY, Metrics
from skontro_runtime.positions import Batch, Position, Positions, dump_positions, load_positions
from skontro_runtime.service import Logic, Service
from skontro_runtime.settings import Options, Settings, load_settings
from skontro_runtime.snapshots import Snapshot

__all__ = [
    "LATENCY",
    "Batch",
    "Clock",
    "Consumer",
    "Context",
    "Host",
    "Log",
    "Logic",
    "LoopClock",
    "MemoryLog",
    "MemoryStorage",
    "Metrics",
    "Options",
    "Position",
    "Positions",
    "Service",
    "Settings",
    "Signal",
    "Snapshot",
    "TopicSpec",
    "UserError",
    "dump_positions",
    "load_positions",
    "load_settings",
    "open_log",
]
