# Scrapes the negpathd of deploy/compose.yaml.
global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files: [alerts.yml]

scrape_configs:
  - job_name: negpathd
    static_configs:
      - targets: ["negpathd:9464"]
