"""`skontro run`."""

from typing import Annotated

import typer

from skontro.cli import options
from skontro.launch.venue import PARTS, run_services
from skontro_runtime.settings import load_settings, parse_options, parse_rules

app = typer.Typer()


@app.command()
def run(
    services: Annotated[
        list[str], typer.Argument(metavar="SERVICE...", help=f"Any of {', '.join(PARTS)}.", show_default=False)
    ],
    kafka: options.Kafka = None,
    postgres: options.Postgres = None,
    data: options.Data = None,
    host: options.Address = None,
    fix_port: options.FixPort = None,
    maker_port: options.MakerPort = None,
    http_port: options.HttpPort = None,
    instance: options.Instance = None,
    partitions: options.Partitions = None,
    demo: options.Demo = False,
    seed: options.Seed = None,
    profile: options.Profile = None,
    rules: options.Set = None,
    option: options.ServiceOptions = None,
    accept_clock: options.AcceptClock = None,
    config: options.Config = None,
) -> None:
    """Run one or several services in one process, on Kafka.

    The console takes --profile, --set and --demo; `demo` sends background orders.
    """
    where = {"data": data, "kafka": kafka, "postgres": postgres, "partitions": partitions, "instance": instance}
    ports = {"host": host, "fix_port": fix_port, "maker_port": maker_port, "http_port": http_port}
    where |= {"accept_clock": accept_clock}
    what = {"demo": demo or None, "seed": seed, "profile": profile, "rules": parse_rules(rules or ())}
    run_services(services, load_settings(where | ports | what | {"sections": parse_options(option or ())}, config))
