# Many replicas on PostgreSQL. First:
#
#   kubectl create secret generic negpath-database --from-literal uri=postgresql://...
store:
  kind: postgresql
  postgresql:
    secret: negpath-database
autoscaling:
  enabled: true
