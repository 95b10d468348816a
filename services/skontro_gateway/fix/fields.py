"""What the gateway does with each field of each message that it takes. `docs/fix.md` lists the same.

A field is refused if it changes what an order or a trade means, and the venue does not honour it. A cancel or an
inquiry is not held up by such a field.
"""

from skontro_connectivity.fix.field_use import FieldTable, applied, checked, no_effect, refused
from skontro_connectivity.fix.securities import SESSION
from skontro_fix import Dictionary, Message
from skontro_gateway.core import Refused
from skontro_gateway.fix.tags import USER_FIELDS

DAY_SESSION = (SESSION, "1")
"""Our name for the one session, and the code that later versions of FIX give it."""

_TRADING = "D G R AJ"
_REQUESTS = f"{_TRADING} F H q AF Q"
_INQUIRIES = "V x e g"
_SESSION = "A 0 1 2 3 4 5 j"

_ENVELOPE = (
    no_effect("Header Trailer Text EncodedTextLen EncodedText TransactTime"),
    applied("MsgType SenderCompID TargetCompID MsgSeqNum PossDupFlag SendingTime OrigSendingTime"),
    applied("PossResend", on="D"),
    refused("SecureDataLen SecureData", on=f"{_REQUESTS} {_INQUIRIES}"),
    applied("EncryptMethod HeartBtInt ResetSeqNumFlag NextExpectedMsgSeqNum Username Password SoftwareID"),
    applied("TestReqID BeginSeqNo EndSeqNo GapFillFlag NewSeqNo"),
    no_effect("RawDataLength RawData MaxMessageSize NoMsgTypes TestMessageIndicator"),
    no_effect("RefSeqNum RefTagID SessionRejectReason BusinessRejectRefID BusinessRejectReason"),
    no_effect("RefMsgType", on="3 j"),
    no_effect("TestReqID", on="0"),
)
_INSTRUMENT = (
    no_effect("Instrument InstrumentExtension UnderlyingInstrument NoUnderlyings FinancingDetails NoLegs"),
    applied("Symbol SecurityID SecurityIDSource NoRelatedSym"),
    checked("Symbol SecurityID SecurityIDSource", on="G F AJ Q"),
    no_effect("Symbol SecurityID SecurityIDSource", on="H"),
    checked(
        "SymbolSfx SecurityType MaturityMonthYear MaturityDate PutOrCall StrikePrice OptAttribute",
        on=f"{_TRADING} q AF V x e",
    ),
    checked("Currency SettlCurrency PriceType QuotePriceType SettlType SettlDate"),
    no_effect("Currency", on="x e"),
    refused("FinancingDetails", on=_TRADING),
    refused("NoLegs", on="R AJ"),
)
_ORDER = (
    applied("ClOrdID OrigClOrdID Side OrderQty OrdType Price StopPx TimeInForce ExpireDate ExecInst Account"),
    applied("MaxFloor NoTradingSessions TradingSessionSubID StrikeLimit OrderConditions QuoteID"),
    checked("Side", on="G F Q"),
    checked("Account MaxFloor OrderConditions TradingSessionSubID", on="G"),
    checked("Price BidPx OfferPx", on="AJ"),
    no_effect("Side", on="H"),
    no_effect("Account", on="F H AF R"),
    no_effect("OrderQty CashOrderQty OrderPercent", on="F Q"),
    no_effect("ClOrdID OrdType Price ExpireTime", on="R"),
    # Ids, parties and notes for the participant's own books
    no_effect("OrderID SecondaryOrderID SecondaryClOrdID ListID OrigOrdModTime IOIID ComplianceID RFQReqID"),
    no_effect("Parties AcctIDSource AccountType OrderCapacity OrderRestrictions CustOrderCapacity SolicitedFlag"),
    no_effect("HandlInst ExDestination TradeOriginationDate TradeDate PrevClosePx RoundingDirection RoundingModulus"),
    no_effect("DayBookingInst BookingUnit PreallocMethod AllocID GTBookingInst ClearingFeeIndicator"),
    no_effect("Commission CommType CommCurrency FundRenewWaiv PositionEffect CoveredOrUncovered"),
    no_effect("CancellationRights MoneyLaunderingStatus RegistID Designation"),
    no_effect("ClOrdLinkID", on="F H"),
    # Other kinds of order, price or settlement
    refused("ClOrdLinkID MinQty MaxShow CashOrderQty OrderPercent EffectiveTime ExpireTime"),
    refused("PegInstructions DiscretionInstructions TargetStrategy TargetStrategyParameters ParticipationRate"),
    refused("SpreadOrBenchmarkCurveData YieldData NoStipulations NoAllocs SettlDate2 OrderQty2 Price2"),
    refused("QtyType ProcessCode BookingType PegMoveType", unless="0"),
    refused("CashMargin", unless="1"),
    refused("ForexReq LocateReqd", unless="N"),
    refused("TradingSessionID", unless=" ".join(DAY_SESSION)),
    checked("TradingSessionID", on="D G"),
    no_effect("PegOffsetType DiscretionOffsetType SettlCurrFxRateCalc"),  # each only qualifies a refused number
    refused("TradingSessionSubID", on="q R AJ"),
)
_QUOTES_AND_TRADES = (
    applied("QuoteReqID QuoteRespID QuoteRespType ExecID ReferencePrice"),
    applied("Text", on="Q"),
    refused("OrdType", on="AJ", unless="1 2 D"),
    refused("DKReason", unless="E Z"),  # M1: engines send the other reasons unasked, and none disputes the price
    refused("NoQuoteQualifiers BidSpotRate OfferSpotRate BidForwardPoints OfferForwardPoints BidForwardPoints2"),
    refused("OfferForwardPoints2 SettlCurrBidFxRate SettlCurrOfferFxRate"),
    no_effect("QuoteRequestType QuoteType ValidUntilTime BidSize OfferSize MinBidSize MinOfferSize"),
    no_effect("MktBidPx MktOfferPx MidPx BidYield MidYield OfferYield LastQty LastPx"),
)
_STATUS_AND_DATA = (
    applied("OrdStatusReqID MassStatusReqID MassStatusReqType MassCancelRequestType"),
    applied("MDReqID SubscriptionRequestType MarketDepth MDUpdateType AggregatedBook NoMDEntryTypes"),
    applied("SecurityReqID SecurityListRequestType SecurityStatusReqID TradSesReqID"),
    checked("TradingSessionID", on="g"),
    no_effect("TradingSessionID", on="AF V x e"),
    no_effect("TradingSessionSubID", on=f"AF {_INQUIRIES}"),
    no_effect("NoTradingSessions", on="V"),
    no_effect("SubscriptionRequestType", on="x"),
    no_effect("OpenCloseSettlFlag Scope MDImplicitDelete ApplQueueAction ApplQueueMax TradSesMethod TradSesMode"),
)

FIELDS = FieldTable(
    Dictionary(USER_FIELDS),
    f"{_REQUESTS} {_INQUIRIES} {_SESSION}".split(),
    (*_ENVELOPE, *_INSTRUMENT, *_ORDER, *_QUOTES_AND_TRADES, *_STATUS_AND_DATA),
)


def check_fields(message: Message) -> None:
    if text := FIELDS.refusal(message.type, message):
        raise Refused("unsupported", text)
