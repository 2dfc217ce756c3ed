# Has Grafana load the dashboard that deploy/compose.yaml mounts.
apiVersion: 1
providers:
  - name: negpath
    type: file
    options:
      path: /etc/grafana/dashboards
