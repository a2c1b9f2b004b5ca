# Written by `lineclear deploy`. Set LINECLEAR_SECRET and LINECLEAR_DATABASE_PASSWORD, and see docs/operating/deploying.md.
x-program: &program
  build: ${LINECLEAR_SOURCE:-.}
  user: "10001"
  restart: unless-stopped
  @volumes@
  healthcheck:
    test: [CMD, curl, -fsS, "http://localhost:8080/actuator/health"]
    interval: 5s
    start_period: 3m

x-railway: &railway
  @common@

services:
  kafka:
    image: apache/kafka:4.4.0
    user: "1000"
    restart: unless-stopped
    environment:
      @kafka@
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
      @postgres@
      POSTGRES_PASSWORD: "${LINECLEAR_DATABASE_PASSWORD:?}"
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, -h, localhost, -U, lineclear]
      interval: 5s
      start_period: 1m
@programs@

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
