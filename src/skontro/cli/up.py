"""`skontro up`."""

import typer

from skontro.cli import options
from skontro.launch.venue import run_venue
from skontro_runtime.settings import load_settings, parse_options, parse_rules

app = typer.Typer()


@app.command()
def up(
    demo: options.Demo = False,
    profile: options.Profile = None,
    data: options.Data = None,
    host: options.Address = None,
    fix_port: options.FixPort = None,
    maker_port: options.MakerPort = None,
    http_port: options.HttpPort = None,
    kafka: options.Kafka = None,
    postgres: options.Postgres = None,
    partitions: options.Partitions = None,
    seed: options.Seed = None,
    rules: options.Set = None,
    option: options.ServiceOptions = None,
    accept_clock: options.AcceptClock = None,
    config: options.Config = None,
) -> None:
    """Run the whole venue, until Ctrl-C. The next start has all its orders and trades."""
    where = {"data": data, "kafka": kafka, "postgres": postgres, "partitions": partitions}
    ports = {"host": host, "fix_port": fix_port, "maker_port": maker_port, "http_port": http_port}
    where |= {"accept_clock": accept_clock}
    what = {"demo": demo or None, "seed": seed, "profile": profile, "rules": parse_rules(rules or ())}
    run_venue(load_settings(where | ports | what | {"sections": parse_options(option or ())}, config))
