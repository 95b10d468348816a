"""OpenAPI for the HTTP routes, as a venue with every service serves it."""

import asyncio
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from skontro.launch.services import creator
from skontro_runtime import Host, MemoryLog, Settings
from skontro_runtime.http import create_app


def openapi() -> dict[str, Any]:
    with TemporaryDirectory() as folder:
        return asyncio.run(_describe(Path(folder)))


async def _describe(folder: Path) -> dict[str, Any]:
    app = create_app(dict, _no_metrics)
    async with Host(Settings(data=folder), MemoryLog()) as host:
        for name in ("publication", "console"):
            if router := (await host.start(name, creator(name))).router:
                app.include_router(router)
        return app.openapi()


async def _no_metrics() -> bytes:
    return b""
