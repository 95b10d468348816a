# `docker compose up` builds the image and starts a venue that trades. docs/operating.md explains it.
name: skontro

x-lasting: &lasting
  restart: unless-stopped
  security_opt: [no-new-privileges:true]
  logging:
    driver: json-file
    options: {max-size: 10m, max-file: "3"}

x-checks: &checks
  interval: 10s
  timeout: 10s
  retries: 6
  start_period: 3m

x-settings: &settings
  SKONTRO_KAFKA: kafka:29092
  SKONTRO_DEMO: ${SKONTRO_COMPOSE_DEMO:-1}
  SKONTRO_HOST: 0.0.0.0
  SKONTRO_DATA: /var/lib/skontro
  SKONTRO_CONNECT_TIMEOUT: "60"

x-after-kafka: &after-kafka
  setup: {condition: service_completed_successfully}
  kafka: {condition: service_healthy}

x-after-postgres: &after-postgres
  <<: *after-kafka
  postgres: {condition: service_healthy}
  roles: {condition: service_completed_successfully}

x-skontro: &skontro
  <<: *lasting
  image: skontro:local
  pull_policy: never
  cap_drop: [ALL]
  stop_grace_period: 20s
  networks: [venue, monitoring]
  depends_on: *after-kafka
  healthcheck:
    <<: *checks
    test: [CMD, python, -I, /opt/skontro/healthcheck.py]

services:
  # Builds the one image if it is missing, makes the passwords, copies the files from ops/, and ends.
  setup:
    image: skontro:local
    pull_policy: never
    build: {context: ., dockerfile: deploy/Dockerfile}
    entrypoint: [python, /opt/skontro/set_up.py]
    command: [/opt/skontro/ops, /run/skontro]
    restart: "no"
    network_mode: none
    cap_drop: [ALL]
    volumes:
      - postgres-secret:/run/skontro/postgres
      - reader-secret:/run/skontro/reader
      - grafana-secret:/run/skontro/grafana
      # Bound from the checkout, these would keep its modes, which may shut out the users of Prometheus and Grafana.
      - prometheus-config:/run/skontro/ops/prometheus
      - grafana-provisioning:/run/skontro/ops/grafana/provisioning
      - grafana-dashboards:/run/skontro/ops/grafana/dashboards

  kafka:
    <<: *lasting
    image: apache/kafka:4.4.0
    environment:
      CLUSTER_ID: c2tvbnRyby1jb21wb3NlIQ  # a name, not a secret
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:29093
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_INTER_BROKER_LISTENER_NAME: VENUE
      # VENUE is for our services and is not published. MEMBERS takes only those whom `skontro kafka grant` has let in.
      KAFKA_LISTENERS: VENUE://0.0.0.0:29092,CONTROLLER://0.0.0.0:29093,MEMBERS://0.0.0.0:9092
      KAFKA_ADVERTISED_LISTENERS: VENUE://kafka:29092,CONTROLLER://kafka:29093,MEMBERS://127.0.0.1:${SKONTRO_COMPOSE_KAFKA_PORT:-9092}
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: VENUE:PLAINTEXT,CONTROLLER:PLAINTEXT,MEMBERS:SASL_PLAINTEXT
      KAFKA_SASL_ENABLED_MECHANISMS: SCRAM-SHA-256
      KAFKA_LISTENER_NAME_MEMBERS_SCRAM___SHA___256_SASL_JAAS_CONFIG: org.apache.kafka.common.security.scram.ScramLoginModule required;
      KAFKA_AUTHORIZER_CLASS_NAME: org.apache.kafka.metadata.authorizer.StandardAuthorizer
      KAFKA_SUPER_USERS: User:ANONYMOUS
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_LOG_FLUSH_INTERVAL_MESSAGES: "1"  # no other broker has a copy, so each write is synced
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_TOPIC_NUM_PARTITIONS: "1"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: "0"
      KAFKA_HEAP_OPTS: -Xmx1g
    ports: ["127.0.0.1:${SKONTRO_COMPOSE_KAFKA_PORT:-9092}:9092"]
    volumes: [kafka:/var/lib/kafka/data]
    networks: [venue]
    stop_grace_period: 30s
    healthcheck:
      <<: *checks
      test: [CMD, bash, -c, ": </dev/tcp/127.0.0.1/29092"]

  postgres:
    <<: *lasting
    image: postgres:17.6
    environment:
      POSTGRES_USER: skontro
      POSTGRES_DB: skontro
      POSTGRES_PASSWORD_FILE: /run/skontro/postgres/password
    volumes:
      - postgres:/var/lib/postgresql/data
      - postgres-secret:/run/skontro/postgres:ro
    networks: [venue]
    shm_size: 256m
    depends_on:
      setup: {condition: service_completed_successfully}
    healthcheck:
      <<: *checks
      # By TCP, which the server that the image runs during its first set-up does not offer.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=skontro]

  # Makes the console's role in Postgres, and ends.
  roles:
    image: skontro:local
    pull_policy: never
    entrypoint: [python, /opt/skontro/make_reader.py]
    command: ["postgresql://skontro@postgres:5432/skontro", skontro_reader, /run/skontro/reader/password]
    environment:
      PGPASSFILE: /run/skontro/postgres/pgpass
    restart: "no"
    cap_drop: [ALL]
    volumes:
      - postgres-secret:/run/skontro/postgres:ro
      - reader-secret:/run/skontro/reader:ro
    networks: [venue]
    depends_on:
      setup: {condition: service_completed_successfully}
      postgres: {condition: service_healthy}

  publication:
    <<: *skontro
    command: [run, publication]
    environment:
      <<: *settings
      SKONTRO_HTTP_PORT: "8080"
      SKONTRO_PUBLICATION_GATEWAY_URL: ws://127.0.0.1:${SKONTRO_COMPOSE_GATEWAY_PORT:-8082}/ws
    ports: ["127.0.0.1:${SKONTRO_COMPOSE_HTTP_PORT:-8080}:8080"]
    volumes: [publication:/var/lib/skontro]

  console:
    <<: *skontro
    command: [run, console]
    environment:
      <<: *settings
      SKONTRO_POSTGRES: postgresql://skontro_reader@postgres:5432/skontro
      PGPASSFILE: /run/skontro/reader/pgpass
      SKONTRO_HTTP_PORT: "8081"
      SKONTRO_PROFILE: ${SKONTRO_COMPOSE_PROFILE:-}
      SKONTRO_URL: http://127.0.0.1:8081  # for `skontro admin` in this container
      # The published addresses, for access.json and the log.
      SKONTRO_CONSOLE_URL: http://127.0.0.1:${SKONTRO_COMPOSE_CONSOLE_PORT:-8081}
      SKONTRO_CONSOLE_GATEWAY_URL: http://127.0.0.1:${SKONTRO_COMPOSE_GATEWAY_PORT:-8082}
      SKONTRO_CONSOLE_ADAPTER_URL: http://127.0.0.1:${SKONTRO_COMPOSE_ADAPTER_PORT:-8083}
      SKONTRO_CONSOLE_FIX_ADDRESS: 127.0.0.1:${SKONTRO_COMPOSE_FIX_PORT:-9878}
      SKONTRO_CONSOLE_MAKER_ADDRESS: 127.0.0.1:${SKONTRO_COMPOSE_MAKER_PORT:-9879}
      SKONTRO_CONSOLE_PUBLIC_URL: http://127.0.0.1:${SKONTRO_COMPOSE_HTTP_PORT:-8080}
      SKONTRO_CONSOLE_PEERS: >-
        http://publication:8080, http://gateway:8082, http://mm-adapter:8083, http://lom:8084,
        http://inside-match:8085, http://surveillance:8086, http://store:8087
    ports: ["127.0.0.1:${SKONTRO_COMPOSE_CONSOLE_PORT:-8081}:8081"]
    volumes:
      - console:/var/lib/skontro
      - reader-secret:/run/skontro/reader:ro
    depends_on: *after-postgres
    healthcheck:
      <<: *checks
      # So that `up --wait` ends only when the file can be copied out.
      test: [CMD, python, -I, /opt/skontro/healthcheck.py, /var/lib/skontro/access.json]

  gateway:
    <<: *skontro
    command: [run, gateway]
    environment:
      <<: *settings
      SKONTRO_HTTP_PORT: "8082"
      SKONTRO_FIX_PORT: "9878"
    ports:
      - 127.0.0.1:${SKONTRO_COMPOSE_FIX_PORT:-9878}:9878
      - 127.0.0.1:${SKONTRO_COMPOSE_GATEWAY_PORT:-8082}:8082
    volumes: [gateway:/var/lib/skontro]

  mm-adapter:
    <<: *skontro
    command: [run, mm-adapter]
    environment:
      <<: *settings
      SKONTRO_HTTP_PORT: "8083"
      SKONTRO_MAKER_PORT: "9879"
    ports:
      - 127.0.0.1:${SKONTRO_COMPOSE_MAKER_PORT:-9879}:9879
      - 127.0.0.1:${SKONTRO_COMPOSE_ADAPTER_PORT:-8083}:8083
    volumes: [mm-adapter:/var/lib/skontro]

  lom:
    <<: *skontro
    command: [run, lom]
    environment:
      <<: *settings
      SKONTRO_HTTP_PORT: "8084"

  inside-match:
    <<: *skontro
    command: [run, inside-match]
    environment:
      <<: *settings
      SKONTRO_HTTP_PORT: "8085"

  surveillance:
    <<: *skontro
    command: [run, surveillance]
    environment:
      <<: *settings
      SKONTRO_HTTP_PORT: "8086"
    volumes: [surveillance:/var/lib/skontro]

  store:
    <<: *skontro
    command: [run, store]
    environment:
      <<: *settings
      SKONTRO_POSTGRES: postgresql://skontro@postgres:5432/skontro
      PGPASSFILE: /run/skontro/postgres/pgpass
      SKONTRO_HTTP_PORT: "8087"
    volumes: [postgres-secret:/run/skontro/postgres:ro]
    depends_on: *after-postgres

  demo:
    <<: *skontro
    command: [run, demo]
    environment:
      <<: *settings
      SKONTRO_HTTP_PORT: "8088"
    deploy:
      replicas: ${SKONTRO_COMPOSE_DEMO:-1}

  prometheus:
    <<: *lasting
    image: prom/prometheus:v3.5.0
    command:
      - --config.file=/etc/prometheus/prometheus.yml
      - --storage.tsdb.path=/prometheus
      - --storage.tsdb.retention.time=35d
      - --web.listen-address=0.0.0.0:9090
    ports: ["127.0.0.1:${SKONTRO_COMPOSE_PROMETHEUS_PORT:-9090}:9090"]
    volumes:
      - prometheus-config:/etc/prometheus:ro,nocopy
      - prometheus:/prometheus
    networks: [monitoring]
    depends_on:
      setup: {condition: service_completed_successfully}
    healthcheck:
      <<: *checks
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:9090/-/ready"]

  grafana:
    <<: *lasting
    image: grafana/grafana:12.3.1
    environment:
      GF_SECURITY_ADMIN_PASSWORD__FILE: /run/skontro/grafana/password
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_AUTH_ANONYMOUS_ORG_ROLE: Viewer
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/overview.json
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_ANALYTICS_CHECK_FOR_UPDATES: "false"
      GF_ANALYTICS_CHECK_FOR_PLUGIN_UPDATES: "false"
      GF_PLUGINS_PREINSTALL_DISABLED: "true"
      GF_NEWS_NEWS_FEED_ENABLED: "false"
    ports: ["127.0.0.1:${SKONTRO_COMPOSE_GRAFANA_PORT:-3000}:3000"]
    volumes:
      - grafana-provisioning:/etc/grafana/provisioning:ro,nocopy
      - grafana-dashboards:/etc/grafana/dashboards:ro,nocopy
      - grafana:/var/lib/grafana
      - grafana-secret:/run/skontro/grafana:ro
    networks: [monitoring]
    depends_on:
      setup: {condition: service_completed_successfully}
      prometheus: {condition: service_started}
    healthcheck:
      <<: *checks
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:3000/api/health"]

networks:
  venue:
  monitoring:

volumes:
  kafka:
  postgres:
  postgres-secret:
  reader-secret:
  publication:
  console:
  gateway:
  mm-adapter:
  surveillance:
  prometheus:
  prometheus-config:
  grafana:
  grafana-provisioning:
  grafana-dashboards:
  grafana-secret:
