"""Our acceptor on a thread of its own, with the application that QuickFIX's acceptance scripts expect."""

import asyncio
import threading

from skontro_connectivity.fix import Acceptor, Application, LogonRefused, SessionStore
from skontro_fix import BusinessReason, encode_fields
from skontro_runtime import ports

HEADER = {35, 34, 43, 49, 52, 56, 122}


def flat(fields):
    for tag, value in fields.items():
        yield tag, value
        for entry in fields.group(tag):
            yield from flat(entry)


class Echo(Application):
    """Sends orders and security definitions back. Those whose 11 is in `unsettled` never become durable."""

    def __init__(self, logins=None):
        self.logins = logins
        self.taken = []
        self.unsettled = set()
        self._seen = set()

    async def authenticate(self, logon):
        if self.logins is not None and logon.comp_id not in self.logins:
            raise LogonRefused("")

    def on_logout(self, session, now):
        self._seen.clear()

    def on_message(self, session, message, now):
        if message.type not in ("D", "d"):
            session.business_reject(message, BusinessReason.UNSUPPORTED_MESSAGE_TYPE, "Unsupported", now)
            return
        self.taken.append((message.get(11), session.retry_id(message)))
        if message.get(11) in self.unsettled:
            return
        if not (message.poss_resend and message.get(11) in self._seen):
            session.send(message.type, encode_fields(pair for pair in flat(message) if pair[0] not in HEADER), now)
        self._seen.add(message.get(11))
        session.settle(message)


class Server:
    """Leaving `with` is a crash: nothing more is saved or sent."""

    def __init__(self, application, path=":memory:", comp_id="SKONTRO", **options):
        self.application = application
        self.loop = asyncio.new_event_loop()
        self._thread = threading.Thread(target=self.loop.run_forever, daemon=True)
        self._thread.start()
        self.wait_for(self._start(path, comp_id, options))

    async def _start(self, path, comp_id, options):
        self.store = SessionStore(path, comp_id)
        self.acceptor = Acceptor(self.store, self.application, **options)
        listener = ports.listen("127.0.0.1", 0, "fix")
        self.port = listener.getsockname()[1]
        await self.acceptor.start(listener)
        self.running = asyncio.create_task(self.acceptor.run())

    async def _crash(self):
        self.acceptor.abort()
        self.running.cancel()
        await asyncio.gather(self.running, asyncio.sleep(0), return_exceptions=True)
        self.store.close()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.wait_for(self._crash())
        self.loop.call_soon_threadsafe(self.loop.stop)
        self._thread.join()
        self.loop.close()

    def wait_for(self, work):
        return asyncio.run_coroutine_threadsafe(work, self.loop).result(60)

    def call(self, function, *arguments):
        async def call():
            return function(*arguments)

        return self.wait_for(call())

    def report(self, login, *texts):
        """Send a News for each text, and commit."""

        def send():
            for text in texts:
                body = encode_fields([(148, text), (33, 1), (58, "news")])
                self.store.session(login).send("B", body, self.acceptor.clock())
            self.acceptor.flush()

        self.call(send)
