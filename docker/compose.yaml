# An origin with the demo, NATS, two edges, Prometheus and Grafana. See docs/deployment.md.
# Only this machine reaches the ports: put a proxy with TLS in front of the edges.
name: ringside

x-ringside: &ringside
  image: ringside
  pull_policy: never
  restart: unless-stopped
  stop_grace_period: 40s
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']
  ulimits: {nofile: 65536}
  secrets: [operator-password]
  environment:
    RINGSIDE_RELAY: nats://ringside:${RELAY_PASSWORD:?put it in docker/.env}@nats:4222
    RINGSIDE_PLAIN_HTTP: 'true'
    RINGSIDE_OPERATOR_PASSWORD_FILE: /run/secrets/operator-password
    RINGSIDE_ALLOW_HOST: origin,edge1,edge2

services:
  nats:
    image: nats:2.10-alpine
    restart: unless-stopped
    command: [--config, /etc/nats/nats.conf, --user, ringside, --pass, '${RELAY_PASSWORD}']
    volumes: ['./nats.conf:/etc/nats/nats.conf:ro']

  origin:
    <<: *ringside
    build: {context: .., dockerfile: docker/Dockerfile}
    command: [demo]
    ports: ['127.0.0.1:8080:8080']
    volumes: ['origin:/home/ringside']

  edge1:
    <<: *ringside
    command: [edge]
    ports: ['127.0.0.1:8081:8080']

  edge2:
    <<: *ringside
    command: [edge]
    ports: ['127.0.0.1:8082:8080']

  prometheus:
    image: prom/prometheus:v2.53.4
    restart: unless-stopped
    secrets: [operator-password]
    ports: ['127.0.0.1:9090:9090']
    volumes:
      - ./prometheus.yml:/etc/prometheus/prometheus.yml:ro
      - ../monitoring/alerts.yml:/etc/prometheus/alerts.yml:ro

  grafana:
    image: grafana/grafana:11.6.0
    restart: unless-stopped
    secrets: [operator-password]
    environment:
      GF_SECURITY_ADMIN_PASSWORD__FILE: /run/secrets/operator-password
    ports: ['127.0.0.1:3000:3000']
    volumes:
      - ./grafana/datasource.yml:/etc/grafana/provisioning/datasources/ringside.yml:ro
      - ./grafana/dashboards.yml:/etc/grafana/provisioning/dashboards/ringside.yml:ro
      - ../monitoring/grafana-dashboard.json:/etc/grafana/dashboards/ringside.json:ro

volumes:
  origin: {}

secrets:
  operator-password:
    file: ./secrets/operator-password
