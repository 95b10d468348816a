"""A small blocking FIX client that sends exactly what it is told to, right or wrong."""

import re
import socket
from datetime import UTC, datetime

from skontro_fix import Dictionary, Parser

TIMEOUT = 30
_HEAD = re.compile(rb"8=FIX\.4\.4\x019=(\d+)\x01")
_STOCK = Parser(Dictionary())


def now():
    return datetime.now(UTC).strftime("%Y%m%d-%H:%M:%S.%f")[:-3]


def pairs_of(fields):
    return [
        (tag, value) for tag, value in (fields.items() if isinstance(fields, dict) else fields) if value is not None
    ]


def frame(fields):
    """A whole message from its fields, MsgType first. A value may be bytes."""
    body = b"".join(
        f"{tag}=".encode() + (value if isinstance(value, bytes) else str(value).encode("latin-1")) + b"\x01"
        for tag, value in pairs_of(fields)
    )
    data = b"8=FIX.4.4\x019=%d\x01%s" % (len(body), body)
    return data + b"10=%03d\x01" % (sum(data) % 256)


class Received(dict):
    """The first value of each tag. `pairs` has them all, in order."""

    def __init__(self, raw):
        self.raw = raw
        fields = (field.partition("=") for field in raw.decode("latin-1").split("\x01"))
        self.pairs = [(int(tag), value) for tag, _, value in fields if tag.isdecimal()]
        super().__init__(reversed(self.pairs))
        self.type = self[35]

    @property
    def seq(self):
        return int(self[34])

    def all(self, tag):
        return [value for found, value in self.pairs if found == tag]

    def pick(self, *tags):
        return tuple(self.get(tag) for tag in tags)

    def __repr__(self):
        return self.raw.decode("latin-1").replace("\x01", "|")


class Expecting:
    def expect(self, msg_type, skip=()):
        """The next message, which must have this type. Those of the types in `skip` are passed over."""
        while (message := self.receive()).type in skip and message.type != msg_type:
            pass
        assert message.type == msg_type, f"expected 35={msg_type}, got {message!r}"
        return message

    def until(self, msg_type, fields=None):
        """The next message with this type and these values, passing over all others."""
        while True:
            message = self.receive()
            if message.type == msg_type and all(message.get(tag) == value for tag, value in (fields or {}).items()):
                return message


class FixClient(Expecting):
    parser = _STOCK

    def __init__(self, port, comp_id, *, username=None, password=None, target="SKONTRO", validate=True, tls=None):
        self.comp_id, self.target, self.username, self.password = comp_id, target, username, password
        self.validate, self.tls = validate, tls
        self.next_out = 1
        self.socket = None
        self.reconnect(port)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.close()

    def reconnect(self, port=None):
        """A new connection, with the numbers as they stand. Log on next."""
        self.close()
        self.port = port or self.port
        self._buffer = bytearray()
        self.socket = socket.create_connection(("127.0.0.1", self.port), TIMEOUT)
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        if self.tls:
            self.socket = self.tls.wrap_socket(self.socket, server_hostname="localhost")
        return self

    def close(self):
        if self.socket:
            self.socket.close()

    def encode(self, msg_type, fields=(), seq=None, header=()):
        """Without `seq`, the message takes the next number."""
        if seq is None:
            seq, self.next_out = self.next_out, self.next_out + 1
        route = [(35, msg_type), (49, self.comp_id), (56, self.target), (34, seq), (52, now())]
        return frame([*route, *pairs_of(header), *pairs_of(fields)])

    def send(self, msg_type, fields=(), seq=None, header=()):
        self.send_raw(self.encode(msg_type, fields, seq, header))
        return seq or self.next_out - 1

    def resend(self, msg_type, fields, seq):
        self.send(msg_type, fields, seq, header={43: "Y", 122: "20200101-00:00:00"})

    def send_raw(self, data):
        self.socket.sendall(data)

    def send_logon(self, reset=False, heartbeat=30, extra=()):
        if reset:
            self.next_out = 1
        fields = {98: 0, 108: heartbeat, 141: "Y" if reset else None, 553: self.username, 554: self.password}
        self.send("A", [*fields.items(), *pairs_of(extra)])

    def logon(self, reset=False, heartbeat=30, extra=()):
        self.send_logon(reset, heartbeat, extra)
        return self.expect("A")

    def logout(self):
        self.send("5")
        self.until("5")
        self.expect_disconnect()

    def sync(self):
        """All that comes before the answer to a TestRequest."""
        mark, before = str(self.next_out), []
        self.send("1", {112: mark})
        while (message := self.receive_any()).pick(35, 112) != ("0", mark):
            before.append(message)
        return before

    def receive(self):
        """The next message but heartbeats and test requests, which it answers."""
        while (message := self.receive_any()).type in ("0", "1"):
            if message.type == "1":
                self.send("0", {112: message[112]})
        return message

    def receive_any(self):
        while (message := self._cut()) is None:
            if not (data := self.socket.recv(1 << 16)):
                raise ConnectionError("the acceptor closed the connection")
            self._buffer += data
        return message

    def expect_disconnect(self):
        """The messages that came before the close."""
        last = []
        try:
            while True:
                last.append(self.receive_any())
        except ConnectionError:
            self.close()
            return last

    def _cut(self):
        head = _HEAD.match(self._buffer)
        if head is None or len(self._buffer) < (end := head.end() + int(head[1])) + 7:
            return None
        start, raw = head.end(), bytes(self._buffer[: end + 7])
        del self._buffer[: end + 7]
        assert raw[end:] == b"10=%03d\x01" % (sum(raw[:end]) % 256), raw
        if self.validate and (fault := self.parser.parse(raw[start:end]).fault):
            raise AssertionError(f"{fault.text}: {Received(raw)!r}")
        return Received(raw)
