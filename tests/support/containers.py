"""Kafka and Postgres through testcontainers, on the images of docker-compose.yml."""

import contextlib

from testcontainers.community.postgres import PostgresContainer
from testcontainers.core.container import DockerContainer
from testcontainers.core.wait_strategies import LogMessageWaitStrategy

from skontro.launch.process import free_ports
from tests.support.images import image


@contextlib.contextmanager
def kafka():
    """Gives the address. The KafkaContainer of testcontainers starts only Confluent's image."""
    (port,) = free_ports(1)
    variables = {
        "CLUSTER_ID": "c2tvbnRyby1maXh0dXJlIQ",
        "KAFKA_NODE_ID": "1",
        "KAFKA_PROCESS_ROLES": "broker,controller",
        "KAFKA_CONTROLLER_QUORUM_VOTERS": "1@127.0.0.1:29093",
        "KAFKA_CONTROLLER_LISTENER_NAMES": "CONTROLLER",
        "KAFKA_INTER_BROKER_LISTENER_NAME": "BROKERS",
        "KAFKA_LISTENERS": "CLIENTS://0.0.0.0:9092,BROKERS://127.0.0.1:29092,CONTROLLER://127.0.0.1:29093",
        "KAFKA_ADVERTISED_LISTENERS": f"CLIENTS://127.0.0.1:{port},BROKERS://127.0.0.1:29092",
        "KAFKA_LISTENER_SECURITY_PROTOCOL_MAP": "CLIENTS:PLAINTEXT,BROKERS:PLAINTEXT,CONTROLLER:PLAINTEXT",
        "KAFKA_LOG_DIRS": "/var/lib/kafka/data",
        "KAFKA_AUTO_CREATE_TOPICS_ENABLE": "false",
        "KAFKA_OFFSETS_TOPIC_NUM_PARTITIONS": "1",
        "KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR": "1",
        "KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR": "1",
        "KAFKA_TRANSACTION_STATE_LOG_MIN_ISR": "1",
        "KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS": "0",
    }
    container = DockerContainer(image("kafka")).with_envs(**variables)
    container.ports = {"9092/tcp": ("127.0.0.1", port)}  # with_bind_ports would publish it on every address
    with container.waiting_for(LogMessageWaitStrategy("Kafka Server started")):
        yield f"127.0.0.1:{port}"


@contextlib.contextmanager
def postgres():
    """Gives the URL."""
    container = PostgresContainer(image("postgres"), driver=None)
    container.ports = {"5432/tcp": ("127.0.0.1", *free_ports(1))}
    with container:
        yield container.get_connection_url()
