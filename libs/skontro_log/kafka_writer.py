"""Idempotent writing to Kafka, with acks from all replicas.

aiokafka's own producer fails a batch whose partition has had no leader for `request_timeout_ms`. The batch has used up
its sequence numbers by then, so the broker refuses all later ones, and a new producer could write a record twice.
This producer keeps a batch's sequence number, and sends the batch until it is answered.
"""

import asyncio
import time
from collections import defaultdict
from typing import Any

from aiokafka import errors
from aiokafka.protocol.api import Request
from aiokafka.protocol.produce import ProduceRequest_v3, ProduceRequest_v7, ProduceRequest_v8
from aiokafka.protocol.transaction import InitProducerIdRequest
from aiokafka.record.default_records import DefaultRecordBatchBuilder

from skontro_base.errors import UserError
from skontro_log.kafka_client import Cluster
from skontro_log.kafka_errors import check
from skontro_log.kafka_settings import REQUEST_TIMEOUT_MS, KafkaSettings
from skontro_log.records import ProducerBatch, TopicPartition, Unavailable

ALL_REPLICAS = -1
SEQUENCES = 2**31


class KafkaWriter:
    def __init__(self, settings: KafkaSettings) -> None:
        self._cluster = Cluster(settings)
        self._producer: tuple[int, int] | None = None
        self._sequences: dict[TopicPartition, int] = defaultdict(int)

    async def write(self, batches: list[ProducerBatch]) -> None:
        await self._cluster.refresh()
        producer = self._producer or await self._register()
        by_leader: dict[int, list[ProducerBatch]] = defaultdict(list)
        for batch in batches:
            by_leader[self._cluster.leader((batch.topic, batch.partition))].append(batch)
        requests = [self._produce(producer, node, some) for node, some in by_leader.items()]
        if len(requests) == 1:
            await requests[0]
            return
        for outcome in await asyncio.gather(*requests, return_exceptions=True):
            if isinstance(outcome, BaseException):
                raise outcome

    async def close(self) -> None:
        await self._cluster.close()

    async def _register(self) -> tuple[int, int]:
        response = await self._cluster.send(None, InitProducerIdRequest(None, REQUEST_TIMEOUT_MS))
        check(response.error_code, "an idempotent producer")
        self._producer = response.producer_id, response.producer_epoch
        return self._producer

    async def _produce(self, producer: tuple[int, int], node: int, batches: list[ProducerBatch]) -> None:
        prefix = self._cluster.prefix
        topics = defaultdict(list)
        for batch in batches:
            topics[prefix + batch.topic].append((batch.partition, self._encode(producer, batch)))
        request = _Produce(list(topics.items()))
        response = await self._cluster.send(node, request)
        answers = {(name, answer[0]): answer[1:] for name, some in response.topics for answer in some}
        refusals = []
        for batch in batches:
            code, offset, *more = answers[prefix + batch.topic, batch.partition]
            if code in (0, errors.DuplicateSequenceNumber.errno):
                self._landed(batch, None if code else offset)
            else:
                refusals.append((code, (batch.topic, batch.partition), _error_text(*more[2:])))
        for refusal in refusals:
            self._refused(*refusal)

    def _encode(self, producer: tuple[int, int], batch: ProducerBatch) -> bytes:
        sequence = self._sequences[batch.topic, batch.partition]
        builder = DefaultRecordBatchBuilder(2, 0, 0, *producer, sequence, SEQUENCES - 1)
        append, now = builder.append, time.time_ns() // 1_000_000
        headers: list[tuple[str, bytes]] = []
        for index, (key, value) in enumerate(batch.entries):
            append(index, now, key, value, headers)
        return bytes(builder.build())

    def _landed(self, batch: ProducerBatch, offset: int | None) -> None:
        tp = batch.topic, batch.partition
        self._sequences[tp] = (self._sequences[tp] + len(batch.entries)) % SEQUENCES
        batch.landed, batch.offset = True, offset

    def _refused(self, code: int, tp: TopicPartition, text: str | None) -> None:
        if code == errors.OutOfOrderSequenceNumber.errno:
            raise UserError(
                f"Kafka has lost records of {tp[0]} (partition {tp[1]}) that it had acknowledged. "
                "Check its replication and that unclean leader election is off, then run `skontro audit`."
            )
        if code == errors.UnknownProducerId.errno and self._sequences[tp]:
            # The broker has expired our idle producer on this partition. It wrote nothing, and takes a fresh count.
            self._sequences[tp] = 0
            raise Unavailable(f"Kafka had forgotten this producer on {tp[0]}")
        self._cluster.check(code, tp, text)


class _Produce(Request[ProduceRequest_v3 | ProduceRequest_v7 | ProduceRequest_v8]):  # type: ignore[misc]
    """aiokafka's own request stops at version 7, whose answer does not say why a batch was refused."""

    API_KEY = 0

    def __init__(self, topics: list[Any]) -> None:
        self._topics = topics

    def build(self, request_struct_class: Any) -> Any:
        return request_struct_class(None, ALL_REPLICAS, REQUEST_TIMEOUT_MS // 2, self._topics)


def _error_text(record_errors: list[tuple[int, str | None]] | None = None, message: str | None = None) -> str | None:
    """The broker's words on the first record that it refused, or else on the batch."""
    return next((text for _, text in record_errors or () if text), message)
