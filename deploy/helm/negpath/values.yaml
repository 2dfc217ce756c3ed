# The defaults give one replica on a volume, guarded by TLS and a token that the chart makes.
# examples/postgresql.yaml is the other shape, and docs/deployment.md explains both.

image:
  # Where you pushed the image that deploy/Dockerfile builds.
  repository: negpath
  # The chart's appVersion if empty. It may be sha256:DIGEST, or TAG@sha256:DIGEST.
  tag: ""
  pullPolicy: IfNotPresent
  # Names of Secrets.
  pullSecrets: []

store:
  # volume: one replica. postgresql: any number.
  kind: volume
  volume:
    size: 20Gi
    # The cluster's default if empty.
    storageClass: ""
    # Used in place of a new claim.
    existingClaim: ""
  postgresql:
    # A Secret that holds a postgresql:// URL under `key`.
    secret: ""
    key: uri
    # A Secret whose ca.crt must have signed the database's certificate.
    caSecret: ""

# Ignored while autoscaling is enabled.
replicas: 1

autoscaling:
  enabled: false
  minReplicas: 2
  maxReplicas: 10
  # Of resources.requests.cpu.
  cpuPercent: 70

# Only with store.kind=postgresql: a lone replica has no other to wait for.
disruptionBudget:
  enabled: true
  maxUnavailable: 1

# The server reads the limits from its cgroup. A solve gets that many threads, work under way half
# of the memory, and the cache a quarter.
resources:
  requests: {cpu: 1, memory: 4Gi}
  limits: {cpu: 2, memory: 4Gi}

tls:
  enabled: true
  # A Secret with tls.crt and tls.key. If empty, the chart makes one and keeps it over upgrades.
  # That one names only the Services and localhost, so an outside address needs your own.
  secret: ""
  # A Secret whose ca.crt must have signed each client's certificate: mutual TLS.
  clientCaSecret: ""

tokens:
  enabled: true
  # A Secret with lines of TENANT TOKEN under `key`. If empty, the chart makes one, as above.
  secret: ""
  key: tokens

# Needed to serve without TLS, or with neither tokens nor client certificates.
allowInsecure: false

# How long running work may go on when a pod is told to stop.
drainSeconds: 25

# Further flags of negpathd, without their dashes: {max-queue: 5000, result-ttl: 24h}.
flags: {}

service:
  type: ClusterIP
  port: 50051
  annotations: {}
  # With store.kind=postgresql, clients connect anew this often, and so find new replicas.
  maxConnectionAge: 5m

networkPolicy:
  enabled: false
  # Each is a list of NetworkPolicy peers, and an empty list admits nobody.
  clients: [{podSelector: {}}]
  scrapers: [{namespaceSelector: {}}]
  database: []
  databasePort: 5432

monitoring:
  # These two need the Prometheus Operator.
  serviceMonitor: false
  alerts: false
  # A ConfigMap with the label grafana_dashboard, for Grafana's sidecar.
  dashboard: false
  interval: 15s
  # Put on all three, for the selectors of your Prometheus and Grafana.
  labels: {}

fullnameOverride: ""
clusterDomain: cluster.local
podAnnotations: {}
podLabels: {}
podSecurityContext:
  runAsNonRoot: true
  runAsUser: 10001
  runAsGroup: 10001
  fsGroup: 10001
  fsGroupChangePolicy: OnRootMismatch
  seccompProfile: {type: RuntimeDefault}
priorityClassName: ""
nodeSelector: {}
tolerations: []
affinity: {}
# If empty, replicas prefer different nodes and zones.
topologySpreadConstraints: []
