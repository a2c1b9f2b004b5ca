global:
  scrape_interval: 5s
scrape_configs:
  - job_name: lineclear
    metrics_path: /actuator/prometheus
    static_configs:
      - targets:
          - box-c-block:8080
          - box-c-interlocking:8080
          - box-b-block:8080
          - box-b-interlocking:8080
          - box-a-block:8080
          - box-a-interlocking:8080
          - simulator:8080
          - register:8080
