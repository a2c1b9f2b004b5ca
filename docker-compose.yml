# Written by `lineclear deploy`. Set LINECLEAR_SECRET and LINECLEAR_DATABASE_PASSWORD, and see docs/operating/deploying.md.
x-program: &program
  build: ${LINECLEAR_SOURCE:-.}
  user: "10001"
  restart: unless-stopped
  healthcheck:
    test: [CMD, curl, -fsS, "http://localhost:8080/actuator/health"]
    interval: 5s
    start_period: 3m

x-railway: &railway
  LINECLEAR_LAYOUT: "three-boxes"
  SERVER_ADDRESS: "0.0.0.0"
  SERVER_PORT: "8080"
  SPRING_KAFKA_BOOTSTRAP_SERVERS: "kafka:9092"

services:
  kafka:
    image: apache/kafka:4.4.0
    user: "1000"
    restart: unless-stopped
    environment:
      KAFKA_ADD_PARTITIONS_TO_TXN_RETRY_BACKOFF_MS: "1"
      KAFKA_ADVERTISED_LISTENERS: "PLAINTEXT://kafka:9092"
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_CONTROLLER_LISTENER_NAMES: "CONTROLLER"
      KAFKA_CONTROLLER_QUORUM_VOTERS: "1@localhost:9093"
      KAFKA_LISTENERS: "PLAINTEXT://0.0.0.0:9092,CONTROLLER://localhost:9093"
      KAFKA_LOG_DIRS: "/var/lib/kafka/data/logs"
      KAFKA_LOG_FLUSH_INTERVAL_MESSAGES: "1"
      KAFKA_NODE_ID: "1"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_PROCESS_ROLES: "broker,controller"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
      KAFKA_TRANSACTION_STATE_LOG_NUM_PARTITIONS: "4"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
    volumes: ["kafka:/var/lib/kafka/data"]
    healthcheck:
      test: [CMD, nc, -z, localhost, "9092"]
      interval: 5s
      start_period: 1m

  postgres:
    image: postgres:17
    user: postgres
    restart: unless-stopped
    environment:
      PGDATA: "/var/lib/postgresql/data/register"
      POSTGRES_DB: "lineclear"
      POSTGRES_USER: "lineclear"
      POSTGRES_PASSWORD: "${LINECLEAR_DATABASE_PASSWORD:?}"
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, -h, localhost, -U, lineclear]
      interval: 5s
      start_period: 1m

  box-c-block:
    <<: *program
    command: [service, block-section-service]
    mem_limit: 384m
    depends_on:
      kafka: {condition: service_healthy}
    environment:
      <<: *railway
      LINECLEAR_BOXES: "c"

  box-c-interlocking:
    <<: *program
    command: [service, interlocking-service]
    mem_limit: 384m
    depends_on:
      kafka: {condition: service_healthy}
    environment:
      <<: *railway
      LINECLEAR_BOXES: "c"

  box-b-block:
    <<: *program
    command: [service, block-section-service]
    mem_limit: 384m
    depends_on:
      kafka: {condition: service_healthy}
    environment:
      <<: *railway
      LINECLEAR_BOXES: "b"

  box-b-interlocking:
    <<: *program
    command: [service, interlocking-service]
    mem_limit: 384m
    depends_on:
      kafka: {condition: service_healthy}
    environment:
      <<: *railway
      LINECLEAR_BOXES: "b"

  box-a-block:
    <<: *program
    command: [service, block-section-service]
    mem_limit: 384m
    depends_on:
      kafka: {condition: service_healthy}
    environment:
      <<: *railway
      LINECLEAR_BOXES: "a"

  box-a-interlocking:
    <<: *program
    command: [service, interlocking-service]
    mem_limit: 384m
    depends_on:
      kafka: {condition: service_healthy}
    environment:
      <<: *railway
      LINECLEAR_BOXES: "a"

  simulator:
    <<: *program
    command: [service, simulator]
    mem_limit: 768m
    depends_on:
      box-c-block: {condition: service_healthy}
      box-c-interlocking: {condition: service_healthy}
      box-b-block: {condition: service_healthy}
      box-b-interlocking: {condition: service_healthy}
      box-a-block: {condition: service_healthy}
      box-a-interlocking: {condition: service_healthy}
    environment:
      <<: *railway
      LINECLEAR_SECRET: "${LINECLEAR_SECRET:?}"

  register:
    <<: *program
    command: [service, train-register-service]
    mem_limit: 768m
    depends_on:
      kafka: {condition: service_healthy}
      postgres: {condition: service_healthy}
    environment:
      <<: *railway
      LINECLEAR_SECRET: "${LINECLEAR_SECRET:?}"
      SPRING_DATASOURCE_PASSWORD: "${LINECLEAR_DATABASE_PASSWORD:?}"
      SPRING_DATASOURCE_URL: "jdbc:postgresql://postgres:5432/lineclear"
      SPRING_DATASOURCE_USERNAME: "lineclear"

  gateway:
    <<: *program
    command: [service, gateway]
    mem_limit: 768m
    ports: ["127.0.0.1:8080:8080"]
    depends_on:
      kafka: {condition: service_healthy}
    environment:
      <<: *railway
      LINECLEAR_REGISTER_URL: "http://register:8080"
      LINECLEAR_SECRET: "${LINECLEAR_SECRET:?}"
      LINECLEAR_SIMULATOR_URL: "http://simulator:8080"

  prometheus:
    profiles: [monitoring]
    image: prom/prometheus:v3.5.0
    user: nobody
    restart: unless-stopped
    volumes: ["./monitoring/prometheus.yml:/etc/prometheus/prometheus.yml:ro", "prometheus:/prometheus"]
    healthcheck:
      test: [CMD, wget, -qO-, "http://localhost:9090/-/ready"]
      interval: 5s

  grafana:
    profiles: [monitoring]
    image: grafana/grafana:12.1.0
    user: "472"
    restart: unless-stopped
    depends_on:
      prometheus: {condition: service_healthy}
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_SECURITY_DISABLE_INITIAL_ADMIN_CREATION: "true"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/occupancy.json
    ports: ["127.0.0.1:3000:3000"]
    volumes:
      - ./monitoring/grafana-source.yml:/etc/grafana/provisioning/datasources/lineclear.yml:ro
      - ./monitoring/grafana-dashboards.yml:/etc/grafana/provisioning/dashboards/lineclear.yml:ro
      - ./monitoring/occupancy.json:/etc/grafana/dashboards/occupancy.json:ro
    healthcheck:
      test: [CMD, wget, -qO-, "http://localhost:3000/api/health"]
      interval: 5s

volumes:
  kafka: {}
  postgres: {}
  prometheus: {}
