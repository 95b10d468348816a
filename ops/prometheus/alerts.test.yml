# promtool test rules alerts.test.yml
# In each case the trouble begins at 2m30s. What comes before it is normal or too brief, and must raise nothing.
rule_files: [alerts.yml]
evaluation_interval: 15s

tests:
  - interval: 15s
    input_series:
      - {series: 'up{job="skontro", instance="gateway:8082"}', values: 1x9 0x29}
      - {series: 'up{job="skontro", instance="store:8087"}', values: 1x4 0 1x33}
      - {series: 'up{job="other", instance="x"}', values: 0x39}
    alert_rule_test:
      - {alertname: ProcessDown, eval_time: 2m15s, exp_alerts: []}
      - alertname: ProcessDown
        eval_time: 7m
        exp_alerts:
          - exp_labels: {severity: critical, job: skontro, instance: "gateway:8082"}
            exp_annotations:
              summary: gateway:8082 does not answer Prometheus
              runbook: ops/runbook.md#processdown

  - interval: 15s
    input_series:
      - {series: 'skontro_service_healthy{service="surveillance"}', values: 1x9 0x29}
      - {series: 'skontro_service_healthy{service="lom"}', values: 1x39}
    alert_rule_test:
      - {alertname: ServiceUnwell, eval_time: 2m15s, exp_alerts: []}
      - alertname: ServiceUnwell
        eval_time: 7m
        exp_alerts:
          - exp_labels: {severity: warning, service: surveillance}
            exp_annotations:
              summary: surveillance reports a problem
              runbook: ops/runbook.md#serviceunwell

  - interval: 15s
    input_series:
      - {series: 'skontro_log_available{instance="a"}', values: 1x9 0x29}
      - {series: 'skontro_log_available{instance="b"}', values: 1x39}
    alert_rule_test:
      - {alertname: LogUnavailable, eval_time: 2m15s, exp_alerts: []}
      - alertname: LogUnavailable
        eval_time: 7m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: The log takes no writes, so nothing is acknowledged
              runbook: ops/runbook.md#logunavailable

  - interval: 15s
    input_series:
      - {series: 'skontro_lom_stopped_partitions', values: 0x9 1x29}
    alert_rule_test:
      - {alertname: PartitionStopped, eval_time: 2m15s, exp_alerts: []}
      - alertname: PartitionStopped
        eval_time: 7m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: The LOM has stopped a partition on a fault; set the input aside on the console's overview
              runbook: ops/runbook.md#partitionstopped

  - interval: 15s
    input_series:
      - {series: 'skontro_partitions', values: 4x39}
      - {series: 'skontro_lom_partitions{instance="a"}', values: 2x9 stale}
      - {series: 'skontro_lom_partitions{instance="b"}', values: 2x9 stale}
    alert_rule_test:
      - {alertname: PartitionUnattended, eval_time: 2m15s, exp_alerts: []}
      - alertname: PartitionUnattended
        eval_time: 7m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: No LOM works on 4 of the partitions
              runbook: ops/runbook.md#partitionunattended

  - interval: 15s
    input_series:
      - {series: 'skontro_store_available', values: 1x9 0x29}
    alert_rule_test:
      - {alertname: StoreUnavailable, eval_time: 2m15s, exp_alerts: []}
      - alertname: StoreUnavailable
        eval_time: 7m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: Postgres takes no writes; trading goes on
              runbook: ops/runbook.md#storeunavailable

  - interval: 15s
    input_series:
      - {series: 'skontro_clock_step_seconds{instance="gateway:8082"}', values: 0x9 -3600x9 0x9}
    alert_rule_test:
      - {alertname: ClockStepped, eval_time: 2m, exp_alerts: []}
      - alertname: ClockStepped
        eval_time: 4m
        exp_alerts:
          - exp_labels: {severity: critical, instance: "gateway:8082"}
            exp_annotations:
              summary: The clock of gateway:8082 has made a step that the venue does not follow
              runbook: ops/runbook.md#clockstepped
      - {alertname: ClockStepped, eval_time: 7m, exp_alerts: []}

  - interval: 15s
    input_series:
      - {series: 'skontro_data_free_bytes{instance="gateway:8082"}', values: 2200000000x9 2100000000x29}
    alert_rule_test:
      - {alertname: DiskFilling, eval_time: 2m15s, exp_alerts: []}
      - alertname: DiskFilling
        eval_time: 7m
        exp_alerts:
          - exp_labels: {severity: critical, instance: "gateway:8082"}
            exp_annotations:
              summary: Less than 2 GiB are free on the disk of gateway:8082
              runbook: ops/runbook.md#diskfilling

  - interval: 15s
    input_series:
      - {series: 'skontro_consumer_lag_records{service="store"}', values: 50000x9 50001x29}
      - {series: 'skontro_consumer_lag_records{service="lom"}', values: 0x5 90000x4 0x28}
    alert_rule_test:
      - {alertname: ConsumerLagging, eval_time: 2m15s, exp_alerts: []}
      - alertname: ConsumerLagging
        eval_time: 7m
        exp_alerts:
          - exp_labels: {severity: warning, service: store}
            exp_annotations:
              summary: store is far behind the log
              runbook: ops/runbook.md#consumerlagging

  - interval: 15s
    input_series:
      - {series: 'skontro_gateway_answer_seconds_bucket{le="1.0"}', values: 0+100x9 990+90x29}
      - {series: 'skontro_gateway_answer_seconds_bucket{le="2.5"}', values: 0+100x39}
      - {series: 'skontro_gateway_answer_seconds_bucket{le="+Inf"}', values: 0+100x39}
    alert_rule_test:
      - {alertname: AnswersSlow, eval_time: 2m15s, exp_alerts: []}
      - alertname: AnswersSlow
        eval_time: 7m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: One answer in a hundred takes over a second
              runbook: ops/runbook.md#answersslow

  - interval: 15s
    input_series:
      - {series: 'skontro_publication_latency_seconds_bucket{le="5.0"}', values: 0+100x9 990+90x29}
      - {series: 'skontro_publication_latency_seconds_bucket{le="10.0"}', values: 0+100x39}
      - {series: 'skontro_publication_latency_seconds_bucket{le="+Inf"}', values: 0+100x39}
    alert_rule_test:
      - {alertname: PublicationLate, eval_time: 2m15s, exp_alerts: []}
      - alertname: PublicationLate
        eval_time: 7m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: Prices and trades are published over five seconds late
              runbook: ops/runbook.md#publicationlate

  - interval: 15s
    input_series:
      - {series: 'skontro_dead_letters_total', values: 0x9 1x29}
    alert_rule_test:
      - {alertname: DeadLetters, eval_time: 2m15s, exp_alerts: []}
      - alertname: DeadLetters
        eval_time: 7m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: Records of the log could not be decoded
              runbook: ops/runbook.md#deadletters

  - interval: 15s
    input_series:
      - {series: 'skontro_dead_letters_total', values: 3x80}
    alert_rule_test:
      - alertname: DeadLetters
        eval_time: 1m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: Records of the log could not be decoded
              runbook: ops/runbook.md#deadletters
      - {alertname: DeadLetters, eval_time: 16m, exp_alerts: []}

  - interval: 15s
    input_series:
      - {series: 'skontro_gateway_venue_tier{instance="gateway:8082"}', values: 0x2 3 0x5 2x29}
    alert_rule_test:
      - {alertname: VenueThrottled, eval_time: 2m15s, exp_alerts: []}
      - alertname: VenueThrottled
        eval_time: 7m
        exp_alerts:
          - exp_labels: {severity: warning, instance: "gateway:8082"}
            exp_annotations:
              summary: gateway:8082 throttles everyone at tier 2
              runbook: ops/runbook.md#venuethrottled

  - interval: 15s
    input_series:
      - {series: 'skontro_gateway_throttled_participants{tier="4"}', values: 0x9 1x29}
      - {series: 'skontro_gateway_throttled_participants{tier="3"}', values: 1x9 0x29}
    alert_rule_test:
      - {alertname: ParticipantCutOff, eval_time: 2m15s, exp_alerts: []}
      - alertname: ParticipantCutOff
        eval_time: 7m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: The throttle has cut a participant off
              runbook: ops/runbook.md#participantcutoff

  - interval: 15s
    input_series:
      - {series: 'skontro_gateway_logons_total{outcome="refused"}', values: 0+1x9 10+2x29}
      - {series: 'skontro_gateway_logons_total{outcome="accepted"}', values: 0+50x39}
    alert_rule_test:
      - {alertname: LogonsRefused, eval_time: 2m15s, exp_alerts: []}
      - alertname: LogonsRefused
        eval_time: 7m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: Over 20 logons were refused in five minutes
              runbook: ops/runbook.md#logonsrefused

  - interval: 15s
    input_series:
      - {series: 'skontro_mm_makers_lost_total', values: 0x9 1x29}
    alert_rule_test:
      - {alertname: MarketMakerLost, eval_time: 2m15s, exp_alerts: []}
      - alertname: MarketMakerLost
        eval_time: 7m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: A market maker's last connection has ended
              runbook: ops/runbook.md#marketmakerlost

  - interval: 15s
    input_series:
      - {series: 'skontro_mm_unanswered_total{cause="lapsed"}', values: 0+4x9 46+10x29}
      - {series: 'skontro_mm_unanswered_total{cause="halted"}', values: 0+20x39}
      - {series: 'skontro_lom_events_total{type="quote_requested"}', values: 0+100x39}
    alert_rule_test:
      - {alertname: QuoteRequestsLapsing, eval_time: 2m15s, exp_alerts: []}
      - alertname: QuoteRequestsLapsing
        eval_time: 7m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: Over 5 % of quote requests get no answer in time
              runbook: ops/runbook.md#quoterequestslapsing

  - interval: 15s
    input_series:
      - {series: 'skontro_duty_ratio{maker="MM"}', values: 0.95x9 0.94x29}
      - {series: 'skontro_duty_owed_requests{maker="MM"}', values: 100x39}
      - {series: 'skontro_duty_ratio{maker="NEW"}', values: 0.5x39}
      - {series: 'skontro_duty_owed_requests{maker="NEW"}', values: 2x39}
      - {series: 'skontro_duty_required_ratio', values: 0.95x39}
    alert_rule_test:
      - {alertname: DutyMissed, eval_time: 2m15s, exp_alerts: []}
      - alertname: DutyMissed
        eval_time: 7m
        exp_alerts:
          - exp_labels: {severity: warning, maker: MM}
            exp_annotations:
              summary: MM is below its duty to quote this month
              runbook: ops/runbook.md#dutymissed
