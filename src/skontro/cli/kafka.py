"""`skontro kafka`: the venue's topics, and a participant's way into the broker."""

import asyncio
import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from skontro.cli.options import Config, Kafka

if TYPE_CHECKING:
    from skontro.launch.kafka_access import KafkaUser

app = typer.Typer(
    help="Print the venue's topics. Give participants a Kafka user and its rights, or take them away.",
    epilog="Example: skontro kafka grant BROKER1 --kafka 127.0.0.1:9092",
    no_args_is_help=True,
)

Participant = Annotated[str, typer.Argument(help="The participant's name.")]
Script = Annotated[bool, typer.Option("--script", help="Change nothing; print the commands for Kafka's own tools.")]


@app.command()
def grant(participant: Participant, kafka: Kafka = None, config: Config = None, script: Script = False) -> None:
    """Write the SCRAM user, topics and ACLs, and print what the member needs. Run again for a new password.

    It logs on with the settings kafka_username and kafka_password. The participant's own record must say kafka=true.
    """
    from skontro_runtime.passwords import new_secret

    user, password = _user(participant, kafka, config), new_secret()
    if script:
        typer.echo("\n".join(user.script(password)))
        return
    asyncio.run(user.grant(password))
    login = {"username": user.name, "password": password, "mechanism": user.mechanism, "group": user.name}
    topics = {"requests": user.requests, "reports": user.reports, "market_data": user.market_data}
    typer.echo(json.dumps(login | topics, indent=2))


@app.command()
def revoke(participant: Participant, kafka: Kafka = None, config: Config = None) -> None:
    """Delete the SCRAM user and its ACLs. The topics stay."""
    user = _user(participant, kafka, config)
    asyncio.run(user.revoke())
    typer.echo(f"{user.name} has no access any more.")


@app.command("topics")
def print_topics(
    participants: Annotated[list[str] | None, typer.Argument(help="Participants who trade by Kafka.")] = None,
    config: Config = None,
    script: Annotated[bool, typer.Option("--script", help="Print commands for kafka-topics.sh, not JSON.")] = False,
) -> None:
    """Print the topics and their settings, to create them by other means. It needs no broker.

    It follows the settings kafka_prefix, partitions and kafka_replication, and takes 3 replicas if that is not set.
    """
    from skontro_log.kafka_topics import MOST_REPLICAS, new_configs
    from skontro_runtime import TopicSpec, load_settings
    from skontro_runtime.host import venue_topics
    from skontro_schemas.topics import reports_of, requests_of

    settings = load_settings({}, config)
    specs, replicas = venue_topics(settings.partitions), settings.kafka_replication or MOST_REPLICAS
    for participant in dict.fromkeys(participants or ()):
        _check_name(participant)
        specs += TopicSpec(requests_of(participant)), TopicSpec(reports_of(participant))
    rows = [(settings.kafka_prefix + name, count, new_configs(compacted, replicas)) for name, count, compacted in specs]
    if not script:
        listed = [{"name": name, "partitions": n, "replicas": replicas, "configs": its} for name, n, its in rows]
        typer.echo(json.dumps(listed, indent=2))
        return
    typer.echo("set -e")
    for name, count, configs in rows:
        typer.echo(
            f'kafka-topics.sh "$@" --create --if-not-exists --topic {name} --partitions {count} '
            f"--replication-factor {replicas} " + " ".join(f"--config {key}={value}" for key, value in configs.items())
        )


def _check_name(participant: str) -> None:
    from pydantic import TypeAdapter, ValidationError

    from skontro_runtime import UserError
    from skontro_schemas.base import Name

    try:
        TypeAdapter(Name).validate_python(participant)
    except ValidationError:
        raise UserError(f"{participant!r} is no participant's name: use up to 32 letters, digits, _ and -.") from None


def _user(participant: str, kafka: str | None, config: Path | None) -> "KafkaUser":
    from skontro.launch.kafka_access import KafkaUser
    from skontro_runtime import UserError, load_settings

    _check_name(participant)
    settings = load_settings({"kafka": kafka}, config)
    if settings.kafka is None:
        raise UserError("Name the broker with --kafka HOST:PORT.")
    return KafkaUser(participant, settings)
