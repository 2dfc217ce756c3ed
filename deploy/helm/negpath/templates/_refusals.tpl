{{/* Fails on values that are each valid, but together would not do what they seem to. */}}
{{- define "negpath.refusals" -}}
{{- $shared := include "negpath.shared" . -}}
{{- if not (regexMatch "^[a-z][a-z0-9-]*$" (include "negpath.fullname" .)) -}}
  {{- fail "a Service's name must start with a letter and have no dot: rename the release, or set fullnameOverride" -}}
{{- end -}}
{{- with .Values -}}

{{- if $shared -}}
  {{- if not .store.postgresql.secret -}}
    {{- fail "store.kind=postgresql needs store.postgresql.secret: a Secret that holds the database's URL" -}}
  {{- end -}}
  {{- if and .networkPolicy.enabled (not .networkPolicy.database) -}}
    {{- fail "the NetworkPolicy would cut the replicas off from PostgreSQL: set networkPolicy.database" -}}
  {{- end -}}
{{- else -}}
  {{- if or (gt (int .replicas) 1) .autoscaling.enabled -}}
    {{- fail "a volume serves one replica: for more, or for autoscaling, set store.kind=postgresql" -}}
  {{- end -}}
  {{- if .store.postgresql.secret -}}
    {{- fail "store.postgresql.secret would be ignored: set store.kind=postgresql" -}}
  {{- end -}}
{{- end -}}
{{- if gt (int .autoscaling.minReplicas) (int .autoscaling.maxReplicas) -}}
  {{- fail "autoscaling.minReplicas is above autoscaling.maxReplicas" -}}
{{- end -}}

{{- if and (not .tls.enabled) (or .tls.secret .tls.clientCaSecret) -}}
  {{- fail "tls.secret and tls.clientCaSecret need tls.enabled=true" -}}
{{- end -}}
{{- if and (not .tokens.enabled) .tokens.secret -}}
  {{- fail "tokens.secret needs tokens.enabled=true" -}}
{{- end -}}
{{- if not (or .allowInsecure (and .tls.enabled (or .tokens.enabled .tls.clientCaSecret))) -}}
  {{- fail "the server needs TLS with tokens or with tls.clientCaSecret; to go without, set allowInsecure=true" -}}
{{- end -}}

{{- $limits := default dict (default dict .resources).limits -}}
{{- if not (or $limits.memory (and (hasKey .flags "max-memory") (hasKey .flags "cache-size"))) -}}
  {{- fail "the server would plan on its node's memory: set resources.limits.memory, or flags.max-memory and flags.cache-size" -}}
{{- end -}}
{{- if not (or $limits.cpu (and .flags.threads .flags.workers)) -}}
  {{- fail "the server would plan on its node's cores: set resources.limits.cpu, or flags.threads and flags.workers" -}}
{{- end -}}
{{- if and .autoscaling.enabled (not (or $limits.cpu (default dict (default dict .resources).requests).cpu)) -}}
  {{- fail "autoscaling measures against resources.requests.cpu, which is not set" -}}
{{- end -}}

{{- if and .monitoring.alerts (not .monitoring.serviceMonitor) -}}
  {{- fail "monitoring.alerts watches what the ServiceMonitor scrapes: set monitoring.serviceMonitor=true" -}}
{{- end -}}

{{- $owners := dict
      "listen" "service.port" "metrics-listen" "monitoring" "data-dir" "store" "store" "store"
      "tls-cert" "tls.secret" "tls-key" "tls.secret" "tls-client-ca" "tls.clientCaSecret"
      "token-file" "tokens.secret" "allow-insecure" "allowInsecure" "drain-timeout" "drainSeconds"
      "max-connection-age" "service.maxConnectionAge" -}}
{{- range $flag, $_ := .flags -}}
  {{- with get $owners $flag -}}
    {{- fail (printf "flags.%s is the chart's to set: use %s" $flag .) -}}
  {{- end -}}
{{- end -}}

{{- end -}}
{{- end }}
