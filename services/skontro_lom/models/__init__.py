"""The trading models, by the name that an instrument or a profile gives."""

from skontro_lom.models.base import ModelBase
from skontro_lom.models.floor import Floor
from skontro_lom.models.market_maker import MarketMaker
from skontro_lom.models.order_book import OrderBook
from skontro_lom.models.specialist import QuotingMaker, Specialist

MODELS: dict[str, type[ModelBase]] = {
    "market_maker": MarketMaker,
    "order_book": OrderBook,
    "continuous_auction": Specialist,
    "market_maker_auction": QuotingMaker,
    "floor": Floor,
}
