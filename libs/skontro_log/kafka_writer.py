"""Idempotent writing to Kafka, with acks from all replicas.

aiokafka's own producer fails a batch whose partition has had no leader for `request_timeout_ms`. The batch has used up
its sequence numbers by then, so the broker refuses all later ones, and a new producer could write a record twice.
This producer keeps a batch's sequence number, and sends the batch until it is answered.
"""

import asyncio
import time
from collections import defaultdict

from aiokafka import errors
from aiokafka.protocol.produce import ProduceRequest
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

    async def write(self, parcels: list[ProducerBatch]) -> None:
        await self._cluster.refresh()
        producer = self._producer or await self._register()
        by_leader: dict[int, list[ProducerBatch]] = defaultdict(list)
        for parcel in parcels:
            by_leader[self._cluster.leader((parcel.topic, parcel.partition))].append(parcel)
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

    async def _produce(self, producer: tuple[int, int], node: int, parcels: list[ProducerBatch]) -> None:
        prefix = self._cluster.prefix
        topics = defaultdict(list)
        for parcel in parcels:
            topics[prefix + parcel.topic].append((parcel.partition, self._encode(producer, parcel)))
        request = ProduceRequest(None, ALL_REPLICAS, REQUEST_TIMEOUT_MS // 2, list(topics.items()))
        response = await self._cluster.send(node, request)
        answers = {(name, answer[0]): answer[1:3] for name, some in response.topics for answer in some}
        refusals = []
        for parcel in parcels:
            code, offset = answers[prefix + parcel.topic, parcel.partition]
            if code in (0, errors.DuplicateSequenceNumber.errno):
                self._landed(parcel, None if code else offset)
            else:
                refusals.append((code, (parcel.topic, parcel.partition)))
        for code, place in refusals:
            self._refused(code, place)

    def _encode(self, producer: tuple[int, int], parcel: ProducerBatch) -> bytes:
        sequence = self._sequences[parcel.topic, parcel.partition]
        builder = DefaultRecordBatchBuilder(2, 0, 0, *producer, sequence, SEQUENCES - 1)
        append, now = builder.append, time.time_ns() // 1_000_000
        headers: list[tuple[str, bytes]] = []
        for index, (key, value) in enumerate(parcel.entries):
            append(index, now, key, value, headers)
        return bytes(builder.build())

    def _landed(self, parcel: ProducerBatch, offset: int | None) -> None:
        place = parcel.topic, parcel.partition
        self._sequences[place] = (self._sequences[place] + len(parcel.entries)) % SEQUENCES
        parcel.landed, parcel.offset = True, offset

    def _refused(self, code: int, place: TopicPartition) -> None:
        if code == errors.OutOfOrderSequenceNumber.errno:
            raise UserError(
                f"Kafka has lost records of {place[0]} (partition {place[1]}) that it had acknowledged. "
                "Check its replication and that unclean leader election is off, then run `skontro audit`."
            )
        if code == errors.UnknownProducerId.errno and self._sequences[place]:
            # The broker has expired our idle producer on this partition. It wrote nothing, and takes a fresh count.
            self._sequences[place] = 0
            raise Unavailable(f"Kafka had forgotten this producer on {place[0]}")
        self._cluster.check(code, place)
