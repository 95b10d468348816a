# Each rule has a test in alerts.test.yml and an entry in ../runbook.md.
groups:
  - name: skontro
    rules:
      - alert: ProcessDown
        expr: up{job="skontro"} == 0
        for: 30s
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} does not answer Prometheus"
          runbook: ops/runbook.md#processdown

      - alert: ServiceUnwell
        expr: min by (service) (skontro_service_healthy) == 0
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.service }} reports a problem"
          runbook: ops/runbook.md#serviceunwell

      - alert: LogUnavailable
        expr: min(skontro_log_available) == 0
        for: 15s
        labels: {severity: critical}
        annotations:
          summary: The log takes no writes, so nothing is acknowledged
          runbook: ops/runbook.md#logunavailable

      - alert: PartitionStopped
        expr: sum(skontro_lom_stopped_partitions) > 0
        labels: {severity: critical}
        annotations:
          summary: The LOM has stopped a partition on a fault; set the input aside on the console's overview
          runbook: ops/runbook.md#partitionstopped

      - alert: PartitionUnattended
        expr: max(skontro_partitions) - (sum(skontro_lom_partitions) or vector(0)) > 0
        for: 30s
        labels: {severity: critical}
        annotations:
          summary: No LOM works on {{ $value }} of the partitions
          runbook: ops/runbook.md#partitionunattended

      - alert: StoreUnavailable
        expr: min(skontro_store_available) == 0
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: Postgres takes no writes; trading goes on
          runbook: ops/runbook.md#storeunavailable

      - alert: ClockStepped
        expr: max by (instance) (abs(skontro_clock_step_seconds)) > 0
        labels: {severity: critical}
        annotations:
          summary: The clock of {{ $labels.instance }} has made a step that the venue does not follow
          runbook: ops/runbook.md#clockstepped

      - alert: DiskFilling
        expr: min by (instance) (skontro_data_free_bytes) < 2 * 1024 ^ 3
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: Less than 2 GiB are free on the disk of {{ $labels.instance }}
          runbook: ops/runbook.md#diskfilling

      - alert: ConsumerLagging
        expr: max by (service) (skontro_consumer_lag_records) > 50000
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.service }} is far behind the log"
          runbook: ops/runbook.md#consumerlagging

      - alert: AnswersSlow
        expr: histogram_quantile(0.99, sum by (le) (rate(skontro_gateway_answer_seconds_bucket[1m]))) > 1
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: One answer in a hundred takes over a second
          runbook: ops/runbook.md#answersslow

      - alert: PublicationLate
        expr: histogram_quantile(0.99, sum by (le) (rate(skontro_publication_latency_seconds_bucket[1m]))) > 5
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: Prices and trades are published over five seconds late
          runbook: ops/runbook.md#publicationlate

      - alert: DeadLetters
        # A process can count some while it recovers, before Prometheus first sees its counter.
        expr: >-
          sum(increase(skontro_dead_letters_total[15m])) > 0
          or sum(skontro_dead_letters_total unless skontro_dead_letters_total offset 15m) > 0
        labels: {severity: warning}
        annotations:
          summary: Records of the log could not be decoded
          runbook: ops/runbook.md#deadletters

      - alert: VenueThrottled
        expr: max by (instance) (skontro_gateway_venue_tier) > 0
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} throttles everyone at tier {{ $value }}"
          runbook: ops/runbook.md#venuethrottled

      - alert: ParticipantCutOff
        expr: sum(skontro_gateway_throttled_participants{tier="4"}) > 0
        labels: {severity: warning}
        annotations:
          summary: The throttle has cut a participant off
          runbook: ops/runbook.md#participantcutoff

      - alert: LogonsRefused
        expr: >-
          sum(increase(skontro_gateway_logons_total{outcome="refused"}[5m])) > 20
          or sum(increase(skontro_mm_logons_total{outcome="refused"}[5m])) > 20
        labels: {severity: warning}
        annotations:
          summary: Over 20 logons were refused in five minutes
          runbook: ops/runbook.md#logonsrefused

      - alert: MarketMakerLost
        expr: sum(increase(skontro_mm_makers_lost_total[10m])) > 0
        labels: {severity: warning}
        annotations:
          summary: A market maker's last connection has ended
          runbook: ops/runbook.md#marketmakerlost

      - alert: QuoteRequestsLapsing
        expr: >-
          sum(rate(skontro_mm_unanswered_total{cause="lapsed"}[2m]))
          / sum(rate(skontro_lom_events_total{type="quote_requested"}[2m])) > 0.05
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: Over 5 % of quote requests get no answer in time
          runbook: ops/runbook.md#quoterequestslapsing

      - alert: DutyMissed
        expr: >-
          min by (maker) (skontro_duty_ratio) < scalar(max(skontro_duty_required_ratio))
          and max by (maker) (skontro_duty_owed_requests) >= 100
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.maker }} is below its duty to quote this month"
          runbook: ops/runbook.md#dutymissed
