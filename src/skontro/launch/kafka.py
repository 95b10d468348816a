"""Apache Kafka on loopback without Docker, for tests, benchmarks and chaos runs."""

import base64
import signal
import subprocess
import uuid
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Self

from skontro.launch.maven import class_path
from skontro.launch.process import Server, answers, free_ports
from skontro_base.errors import UserError
from skontro_base.folders import private_folder, write_private

VERSION = "4.4.0"
ARTIFACTS = (
    f"org.apache.kafka:kafka_2.13:{VERSION}",
    f"org.apache.kafka:kafka-tools:{VERSION}",
    "org.slf4j:slf4j-simple:1.7.36",
)
MECHANISM = "SCRAM-SHA-256"
BRIEF_JVM = ("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC")
"""Starts with half the work, and is slower in the long run."""


class LocalKafka:
    """One or three KRaft nodes, numbered from 0.

    With `users` (name to password) clients must log on by SCRAM. The first user may do anything, the others what
    `allow` grants. `tuned` gives the brokers the full optimising compiler, as a benchmark needs.
    """

    def __init__(
        self,
        folder: Path,
        nodes: int = 1,
        users: Mapping[str, str] | None = None,
        *,
        tuned: bool = False,
        properties: Mapping[str, object] | None = None,
    ) -> None:
        self.folder = folder
        self.users = dict(users or {})
        self.servers: dict[int, Server] = {}
        self._nodes = range(nodes)
        self._tuned = tuned
        self._more = dict(properties or {})
        ports = free_ports(3 * nodes)
        self.ports, self._inner_ports, self._controller_ports = ports[::3], ports[1::3], ports[2::3]

    @property
    def address(self) -> str:
        return ",".join(f"127.0.0.1:{port}" for port in self.ports)

    def start(self) -> Self:
        self._class_path = class_path(*ARTIFACTS)
        cluster = "A" + base64.urlsafe_b64encode(uuid.uuid4().bytes).decode()[1:22]  # a leading dash would be a flag
        try:
            with ThreadPoolExecutor() as pool:
                list(pool.map(lambda node: self._format(node, cluster), self._nodes))
            for node in self._nodes:
                self._launch(node)
            for node in self._nodes:
                self._await(node)
        except BaseException:
            self.stop()
            raise
        return self

    def kill(self, node: int = 0) -> None:
        self.servers[node].kill()

    def restart(self, node: int = 0, *, wait: bool = True) -> None:
        self.kill(node)
        self._launch(node)
        if wait:
            self._await(node)

    def freeze(self, node: int = 0) -> None:
        self.servers[node].signal(signal.SIGSTOP)

    def thaw(self, node: int = 0) -> None:
        self.servers[node].signal(signal.SIGCONT)

    def allow(self, user: str, topic: str, *operations: str) -> None:
        """Grant operations such as Read or Write on a topic."""
        grants = [word for operation in operations for word in ("--operation", operation)]
        self.acl("--add", "--allow-principal", f"User:{user}", "--topic", topic, *grants)

    def acl(self, *arguments: str) -> str:
        """Run `kafka-acls` with full rights."""
        inside = f"127.0.0.1:{self._inner_ports[0]}"
        return self._tool("org.apache.kafka.tools.AclCommand", "--bootstrap-server", inside, *arguments)

    def stop(self) -> None:
        for server in self.servers.values():
            server.kill()

    def __enter__(self) -> Self:
        return self.start()

    def __exit__(self, *error: object) -> None:
        self.stop()

    def _file(self, node: int) -> Path:
        return self.folder / f"node-{node}.properties"

    def _format(self, node: int, cluster: str) -> None:
        private_folder(self.folder)
        write_private(self._file(node), "".join(f"{key}={value}\n" for key, value in self._properties(node).items()))
        users = [f"--add-scram={MECHANISM}=[name={name},password={word}]" for name, word in self.users.items()]
        self._tool("kafka.tools.StorageTool", "format", "-t", cluster, "-c", str(self._file(node)), *users)

    def _tool(self, *arguments: str) -> str:
        done = subprocess.run(["java", *BRIEF_JVM, "-cp", self._class_path, *arguments], capture_output=True, text=True)
        if done.returncode:
            raise UserError(f"Kafka's {arguments[0]} failed: {(done.stdout + done.stderr).strip()[-600:]}")
        return done.stdout

    def _launch(self, node: int) -> None:
        jvm = ["-Xmx512m", "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn", *(() if self._tuned else BRIEF_JVM)]
        command = ["java", *jvm, "-cp", self._class_path, "kafka.Kafka", str(self._file(node))]
        self.servers[node] = Server(f"Kafka node {node}", command, self.folder / f"node-{node}.log", signal.SIGKILL)

    def _await(self, node: int) -> None:
        self.servers[node].wait_until(lambda: answers(self.ports[node]), 180)

    def _properties(self, node: int) -> dict[str, object]:
        clients = f"CLIENTS://127.0.0.1:{self.ports[node]},BROKERS://127.0.0.1:{self._inner_ports[node]}"
        protocol = "SASL_PLAINTEXT" if self.users else "PLAINTEXT"
        properties: dict[str, object] = {
            "process.roles": "broker,controller",
            "node.id": node,
            "log.dirs": (self.folder / f"node-{node}").absolute(),
            "controller.quorum.voters": ",".join(f"{n}@127.0.0.1:{p}" for n, p in enumerate(self._controller_ports)),
            "listeners": f"{clients},CONTROLLER://127.0.0.1:{self._controller_ports[node]}",
            "advertised.listeners": clients,
            "listener.security.protocol.map": f"CLIENTS:{protocol},BROKERS:PLAINTEXT,CONTROLLER:PLAINTEXT",
            "inter.broker.listener.name": "BROKERS",
            "controller.listener.names": "CONTROLLER",
            "auto.create.topics.enable": "false",
            "offsets.topic.num.partitions": 1,
            "offsets.topic.replication.factor": len(self._nodes),
            "transaction.state.log.num.partitions": 1,
            "transaction.state.log.replication.factor": len(self._nodes),
            "transaction.state.log.min.isr": 1,
            "group.initial.rebalance.delay.ms": 0,
            "group.min.session.timeout.ms": 500,
            "broker.heartbeat.interval.ms": 500,
            "broker.session.timeout.ms": 4000,
            "log.cleaner.dedupe.buffer.size": 8 * 2**20,
        }
        return properties | (self._security() if self.users else {}) | self._more

    def _security(self) -> dict[str, object]:
        """The listeners between the nodes stay open, as anonymous: this is for trying things on one's own machine."""
        return {
            "sasl.enabled.mechanisms": MECHANISM,
            f"listener.name.clients.{MECHANISM.lower()}.sasl.jaas.config": (
                "org.apache.kafka.common.security.scram.ScramLoginModule required;"
            ),
            "authorizer.class.name": "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
            "super.users": f"User:ANONYMOUS;User:{next(iter(self.users))}",
        }
