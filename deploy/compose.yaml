# negpathd, Prometheus and Grafana on one machine:
#
#   docker compose --file deploy/compose.yaml up --build
#
# Nothing here asks for credentials, so every port is published on loopback alone.
name: negpath

services:
  negpathd:
    image: negpath
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    pull_policy: build
    environment:
      NEGPATH_ALLOW_INSECURE: "true"
    ports:
      - 127.0.0.1:${GRPC_PORT:-50051}:50051
    volumes:
      - data:/var/lib/negpath
    read_only: true
    tmpfs: [/tmp]
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    # Longer than the server's drain of 25 seconds.
    stop_grace_period: 30s
    restart: unless-stopped

  prometheus:
    image: prom/prometheus:v2.53.4
    ports:
      - 127.0.0.1:${PROMETHEUS_PORT:-9090}:9090
    volumes:
      - ./prometheus/compose.yml:/etc/prometheus/prometheus.yml:ro
      - ./prometheus/alerts.yml:/etc/prometheus/alerts.yml:ro
      - prometheus:/prometheus
    restart: unless-stopped

  grafana:
    image: grafana/grafana:11.6.0
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_AUTH_BASIC_ENABLED: "false"
      GF_AUTH_DISABLE_LOGIN_FORM: "true"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/negpath.json
    ports:
      - 127.0.0.1:${GRAFANA_PORT:-3000}:3000
    volumes:
      - ./grafana/datasources.yml:/etc/grafana/provisioning/datasources/negpath.yml:ro
      - ./grafana/dashboards.yml:/etc/grafana/provisioning/dashboards/negpath.yml:ro
      - ./grafana/dashboard.json:/etc/grafana/dashboards/negpath.json:ro
    depends_on: [prometheus]
    restart: unless-stopped

volumes:
  data:
  prometheus:
