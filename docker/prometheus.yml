rule_files: [/etc/prometheus/alerts.yml]
scrape_configs:
  - job_name: ringside
    scrape_interval: 5s
    basic_auth: {username: operator, password_file: /run/secrets/operator-password}
    static_configs:
      - targets: ['origin:8080', 'edge1:8080', 'edge2:8080']
