global:
  scrape_interval: 5s
scrape_configs:
  - job_name: lineclear
    metrics_path: /actuator/prometheus
    static_configs:
      - targets:
          @targets@
