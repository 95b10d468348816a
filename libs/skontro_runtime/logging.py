"""Sets up a process's diagnostic lines on standard error."""

import contextlib
import logging
import sys
from typing import Any

import structlog

from skontro_runtime.settings import Settings


class _StderrLogger:
    """A full disk or a closed terminal costs a line, and never stops the venue."""

    def msg(self, line: str) -> None:
        with contextlib.suppress(OSError):
            sys.stderr.write(line + "\n")

    debug = info = warning = error = critical = exception = msg


def configure_logging(settings: Settings) -> None:
    level = logging.getLevelNamesMapping()[settings.log_level.upper()]
    plain = structlog.dev.plain_traceback  # the richer one would print local variables, passwords among them
    rendering: list[Any] = (
        [structlog.processors.format_exc_info, structlog.processors.JSONRenderer()]
        if settings.log_format == "json"
        else [structlog.dev.ConsoleRenderer(colors=sys.stderr.isatty(), exception_formatter=plain)]
    )
    structlog.configure(
        processors=[structlog.processors.add_log_level, structlog.processors.TimeStamper("iso", utc=True), *rendering],
        wrapper_class=structlog.make_filtering_bound_logger(level),
        logger_factory=lambda *_: _StderrLogger(),
    )
    logging.basicConfig(level=max(level, logging.WARNING), format="%(levelname)s %(name)s: %(message)s")
    # aiokafka closes a connection whose opening was cancelled, and then complains that it had to.
    logging.getLogger("asyncio").addFilter(lambda record: "Unclosed AIOKafkaConnection" not in record.getMessage())
    # aiokafka logs each failed attempt of an outage; the log reports its beginning and its end.
    logging.getLogger("aiokafka").setLevel(logging.INFO if level == logging.DEBUG else logging.CRITICAL)
