from skontro_mm_adapter.metrics import AdapterMetrics
from skontro_records.structs.events import QuoteGiven, QuoteRequested, QuoteRequestEnded
from skontro_runtime import Metrics

COMMON = {"partition": 0, "seq": 1, "isin": "DE0007164600", "maker": "MM"}


def test_a_batch_gives_one_time_to_a_quote_and_counts_each_unanswered_request():
    metrics = Metrics()
    asked = {name: QuoteRequested(quote_id=name, at=1_000_000, qty=1, timeout=1, **COMMON) for name in "ab"}
    batch = [
        QuoteGiven(quote_id="asked in this batch", at=1_100_000, qty=1, **COMMON),
        QuoteRequestEnded(quote_id="c", at=1_200_000, cause="lapsed", **COMMON),
        QuoteGiven(quote_id="a", at=1_250_000, qty=1, **COMMON),
        QuoteGiven(quote_id="b", at=1_900_000, qty=1, **COMMON),
        QuoteRequestEnded(quote_id="d", at=1_950_000, cause="lapsed", **COMMON),
    ]
    AdapterMetrics(metrics).count(batch, asked)
    value = metrics.registry.get_sample_value
    assert (value("skontro_mm_answer_seconds_count"), value("skontro_mm_answer_seconds_sum")) == (1, 0.25)
    assert [value("skontro_mm_unanswered_total", {"cause": cause}) for cause in ("lapsed", "declined")] == [2, 0]
