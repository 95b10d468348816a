from prometheus_client.parser import text_string_to_metric_families

from skontro_runtime import Metrics


def process(topics, available):
    metrics = Metrics()
    for topic, count in topics.items():
        metrics.counter("log_records_total", "Records", ["topic"]).labels(topic).inc(count)
    metrics.gauge("log_available", "Whether it is").set(available)
    return metrics


def test_two_processes_show_as_one():
    first, second = process({"input": 5, "events": 7}, 1), process({"input": 2, "findings": 3}, 0)
    second.histogram("store_write_seconds", "Time").observe(0.2)
    families = list(text_string_to_metric_families(first.render(second.collect()).decode()))
    values = {(it.name, *it.labels.values()): it.value for family in families for it in family.samples}
    assert [values["skontro_log_records_total", topic] for topic in ("input", "events", "findings")] == [7, 7, 3]
    assert (values["skontro_log_available",], values["skontro_store_write_seconds_count",]) == (0, 1)
    assert len(families) == len({family.name for family in families})
