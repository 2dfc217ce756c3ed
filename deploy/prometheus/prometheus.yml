# Scrapes one negpathd at its default --metrics-listen address.
#
#   prometheus --config.file deploy/prometheus/prometheus.yml
global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files: [alerts.yml]

scrape_configs:
  - job_name: negpathd
    static_configs:
      - targets: ["127.0.0.1:9464"]
