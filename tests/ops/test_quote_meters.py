from skontro_mm_adapter.metrics import AdapterMetrics
from skontro_runtime import Metrics
from skontro_schemas.events import QuoteGiven, QuoteRequested, QuoteRequestEnded


def test_a_batch_gives_one_time_to_a_quote_and_counts_each_unanswered_request():
    metrics = Metrics()
    asked = {name: QuoteRequested.model_construct(quote_id=name, at=1_000_000) for name in "ab"}
    batch = [
        QuoteGiven.model_construct(quote_id="asked in this batch", at=1_100_000),
        QuoteRequestEnded.model_construct(cause="lapsed"),
        QuoteGiven.model_construct(quote_id="a", at=1_250_000),
        QuoteGiven.model_construct(quote_id="b", at=1_900_000),
        QuoteRequestEnded.model_construct(cause="lapsed"),
    ]
    AdapterMetrics(metrics).count(batch, asked)
    value = metrics.registry.get_sample_value
    assert (value("skontro_mm_answer_seconds_count"), value("skontro_mm_answer_seconds_sum")) == (1, 0.25)
    assert [value("skontro_mm_unanswered_total", {"cause": cause}) for cause in ("lapsed", "declined")] == [2, 0]
