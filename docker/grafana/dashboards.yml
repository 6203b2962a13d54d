apiVersion: 1
providers:
  - {name: ringside, type: file, options: {path: /etc/grafana/dashboards}}
