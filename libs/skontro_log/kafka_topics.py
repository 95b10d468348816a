"""The settings that a topic needs on Kafka, and how one that exists already is put right. No correction deletes."""

from collections.abc import Mapping
from dataclasses import dataclass

MOST_REPLICAS = 3
POLICY, IN_SYNC = "cleanup.policy", "min.insync.replicas"
UNLIMITED = {"retention.ms": "-1", "retention.bytes": "-1"}
UNPACKED = {"compression.type": "uncompressed"}
"""The broker unpacks what a participant's producer has compressed, so its size limit holds for the unpacked batch."""
KEPT = {POLICY: "delete"} | UNLIMITED | UNPACKED
COMPACTED = {POLICY: "compact", "segment.bytes": str(64 * 2**20)}


def new_configs(compacted: bool, replicas: int) -> dict[str, str]:
    return (COMPACTED if compacted else KEPT) | {IN_SYNC: str(replicas // 2 + 1)} | _durable(replicas)


def _durable(replicas: int) -> dict[str, str]:
    """A single replica must sync before it acknowledges, since no other broker holds the record after a power cut."""
    return {"unclean.leader.election.enable": "false"} | ({"flush.messages": "1"} if replicas == 1 else {})


@dataclass(frozen=True, slots=True)
class ExistingTopic:
    name: str
    compacted: bool
    """Whether the venue wants it compacted."""
    replicas: int
    configs: Mapping[str, str]
    written: bool = False
    trimmed: bool = False
    """Whether its first records are gone. This and `written` matter only if its policy is wrong."""

    @property
    def policy(self) -> str:
        """The policy that it should have."""
        return "compact" if self.compacted else "delete"

    @property
    def policy_is_wrong(self) -> bool:
        return self.configs.get(POLICY) != self.policy

    @property
    def stays_uncompacted(self) -> bool:
        """Compaction is never switched on over records, which may be another application's."""
        return self.compacted and self.written and "compact" not in self.configs.get(POLICY, "")

    def corrections(self) -> dict[str, str]:
        """The settings to change, for a topic that has no `refusal`."""
        needed = _durable(self.replicas)
        if not self.stays_uncompacted:
            needed[POLICY] = self.policy
        if needed.get(POLICY) != "compact":
            needed |= UNLIMITED
        # Two, not a majority: a topic that is being moved lists its old and its new replicas together.
        least = min(self.replicas, 2)
        if not least <= int(self.configs.get(IN_SYNC, 1)) <= self.replicas:
            needed[IN_SYNC] = str(least)
        return {key: value for key, value in needed.items() if self.configs.get(key) != value}

    def refusal(self, replication: int | None) -> str | None:
        """What is wrong and cannot be put right from here."""
        if replication and self.replicas < replication:
            return (
                f"The topic {self.name} has a replication factor of {self.replicas}, but kafka_replication is "
                f"{replication}. Add replicas with kafka-reassign-partitions.sh, or lower kafka_replication."
            )
        if self.policy_is_wrong and (self.trimmed if self.compacted else self.written):
            return (
                f"The topic {self.name} has {POLICY}={self.configs.get(POLICY)}, so it may have lost records. If it "
                "is another application's, choose another kafka_prefix. If it is this venue's, restore it from a "
                f"backup, or accept what is left by setting {POLICY}={self.policy}."
            )
        return None
