"""What the routes and pages work on."""

from skontro_console import activity
from skontro_console.answers import QueryRunner
from skontro_console.database import StoreReader
from skontro_console.options import ConsoleOptions
from skontro_console.processor import CommandProcessor
from skontro_console.tokens import LINK_LIFE_MICROS, SESSION_LIFE_MICROS, TokenStore
from skontro_runtime import Context


class Backend:
    def __init__(self, context: Context) -> None:
        self.context = context
        self.options = context.options(ConsoleOptions)
        self.processor = CommandProcessor(context)
        self.reference_data = self.processor.reference_data
        self.sessions = TokenStore(context.clock, SESSION_LIFE_MICROS)
        self.links = TokenStore(context.clock, LINK_LIFE_MICROS)
        self.database = StoreReader(context.settings.postgres)
        self.activity = activity.Activity()
        self.activity_consumer = context.follow(*activity.TOPICS, from_end=True, control=False)
        self.queries = QueryRunner(self.reference_data, self.database, self.activity, context.clock)
        self.ready = False
        """False while the console starts or stops. Every route then answers 503."""

    def sign_in_path(self, operator: str) -> str:
        """A path that signs its holder in as this operator: once, within an hour from now."""
        return f"/console/sign-in?code={self.links.issue(self.reference_data.operators[operator])}"
