"""What the maker port does with each field of each message that it takes. The guide lists the same."""

from skontro_connectivity.fix.field_use import FieldTable, applied, checked, no_effect, refused
from skontro_fix import Dictionary, UserField

SOFTWARE, REFERENCE_PRICE = 20003, 20004
USER_FIELDS = (
    UserField(SOFTWARE, "SoftwareID", "STRING", ("A",)),
    UserField(REFERENCE_PRICE, "ReferencePrice", "PRICE", ("Q",)),
)
_WITH_TERMS = "S i AE"
"""The messages that set the terms of a trade. On the others, such fields only repeat or describe something."""

_EVERYWHERE = (
    applied("MsgType SenderCompID TargetCompID MsgSeqNum SendingTime PossDupFlag OrigSendingTime"),
    applied("Symbol SecurityID SecurityIDSource"),
    no_effect("Header Trailer Instrument InstrumentExtension UnderlyingInstrument NoUnderlyings Parties"),
    no_effect("Account AcctIDSource AccountType OrderCapacity CustOrderCapacity TradingSessionID TradingSessionSubID"),
    no_effect("Text EncodedTextLen EncodedText TransactTime OrdType Side OrderQtyData ExDestination"),
    no_effect("YieldData SpreadOrBenchmarkCurveData CommType SettlCurrFxRateCalc"),
)
_TERMS = (
    checked("Currency SettlCurrency PriceType SettlType SettlDate", on=_WITH_TERMS),
    refused("NoLegs FinancingDetails Stipulations NoQuoteQualifiers MinBidSize MinOfferSize Commission", _WITH_TERMS),
    refused("BidForwardPoints OfferForwardPoints BidForwardPoints2 OfferForwardPoints2", on=_WITH_TERMS),
    refused("SettlDate2 OrderQty2 SettlCurrBidFxRate SettlCurrOfferFxRate", on=_WITH_TERMS),
    no_effect("Currency PriceType SettlType SettlDate SettlDate2 OrderQty2 SettlCurrBidFxRate SettlCurrOfferFxRate"),
    no_effect("NoLegs FinancingDetails Stipulations NoQuoteQualifiers MinBidSize MinOfferSize Commission"),
    no_effect("BidForwardPoints OfferForwardPoints BidForwardPoints2 OfferForwardPoints2"),
)
_QUOTES = (
    applied("QuoteID QuoteResponseLevel NoQuoteSets QuoteSetID NoQuoteEntries QuoteEntryID QuoteCancelType"),
    applied("QuoteReqID BidPx OfferPx BidSize OfferSize DefBidSize DefOfferSize", on="S i AG"),
    checked("QuoteType ValidUntilTime QuoteSetValidUntilTime", on="S i"),
    refused("QuoteReqID", on="Z"),  # Q3: an answer binds, and cannot be cancelled
    no_effect("QuoteRespID TotNoQuoteEntries LastFragment MktBidPx MktOfferPx MidPx BidYield MidYield OfferYield"),
    no_effect("BidSpotRate OfferSpotRate"),
)
_DECLINES = (
    applied("Text", on="AG Q AI"),
    no_effect("RFQReqID QuoteRequestRejectReason PrevClosePx QuoteRequestType TradeOriginationDate", on="AG"),
    no_effect("QuoteType QtyType QuotePriceType ExpireTime Price Price2", on="AG"),
    checked("NoRelatedSym", on="AG"),
)
_DISPUTES = (
    applied("ExecID DKReason ReferencePrice", on="Q"),
    checked("OrderID Side", on="Q"),
    no_effect("SecondaryOrderID LastQty LastPx", on="Q"),
)
_DECLARATIONS = (
    applied("QuoteStatus ExpireTime", on="AI"),
    refused("ValidUntilTime", on="AI"),
    no_effect("QuoteStatusReqID QuoteReqID QuoteType Price BidPx OfferPx BidSize OfferSize", on="AI"),
)
_DIRECT_TRADES = (
    applied("TradeReportID LastQty LastPx TransactTime NoSides Side NoPartyIDs PartyID PartyRole", on="AE"),
    refused("TradeReportTransType TradeReportType TrdType SecondaryTrdType QtyType", on="AE", unless="0"),
    refused("AvgPxIndicator ProcessCode ClearingInstruction TradeAllocIndicator", on="AE", unless="0"),
    refused("PreviouslyReported CopyMsgIndicator PossResend", on="AE", unless="N"),
    refused("PublishTrdIndicator", on="AE", unless="Y"),
    refused("MultiLegReportingType SideMultiLegReportingType", on="AE", unless="1"),
    refused("ExecType", on="AE", unless="0 F"),
    refused("TradeReportRefID SecondaryTradeReportRefID TradeLinkID TradeLegRefID TransferReason", on="AE"),
    refused("ExecRestatementReason LastForwardPoints Concession TotalTakedown NoMiscFees NoContAmts", on="AE"),
    refused("NoAllocs AllocID PreallocMethod NoPosAmt", on="AE"),
    no_effect("PartyIDSource NoPartySubIDs NoClearingInstructions ClearingBusinessDate", on="AE"),
    checked("TradeDate", on="AE"),
    no_effect("TradeRequestID TrdSubType TotNumTradeReports LastRptRequested UnsolicitedIndicator", on="AE"),
    no_effect("SubscriptionRequestType SecondaryTradeReportID TrdMatchID ExecID SecondaryExecID OrdStatus", on="AE"),
    no_effect("UnderlyingTradingSessionID UnderlyingTradingSessionSubID LastParPx LastSpotRate LastMkt", on="AE"),
    no_effect("AvgPx NoTrdRegTimestamps MatchStatus MatchType ShortSaleReason OddLot ComplianceID", on="AE"),
    no_effect("OrderID SecondaryOrderID ClOrdID SecondaryClOrdID ListID SolicitedFlag OrderRestrictions", on="AE"),
    no_effect("TradeInputSource TradeInputDevice OrderInputDevice ExecInst TransBkdTime TimeBracket", on="AE"),
    no_effect("CommCurrency FundRenewWaiv GrossTradeAmt NetMoney SettlCurrAmt SettlCurrFxRate StartCash", on="AE"),
    no_effect("EndCash NumDaysInterest ExDate AccruedInterestRate AccruedInterestAmt InterestAtMaturity", on="AE"),
    no_effect("EndAccruedInterestAmt PositionEffect ExchangeRule", on="AE"),
)
_INQUIRIES = (
    applied("SecurityReqID SecurityListRequestType", on="x"),
    applied("SecurityStatusReqID SubscriptionRequestType", on="e"),
    no_effect("SubscriptionRequestType", on="x"),
)

FIELDS = FieldTable(
    Dictionary(USER_FIELDS),
    ("S", "i", "Z", "AG", "Q", "AI", "AE", "x", "e"),
    (*_EVERYWHERE, *_TERMS, *_QUOTES, *_DECLINES, *_DISPUTES, *_DECLARATIONS, *_DIRECT_TRADES, *_INQUIRIES),
)
