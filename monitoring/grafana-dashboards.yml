apiVersion: 1
providers:
  - {name: Lineclear, type: file, options: {path: /etc/grafana/dashboards}}
