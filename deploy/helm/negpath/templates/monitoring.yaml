{{- $labels := .Values.monitoring.labels -}}
{{- $job := include "negpath.job" . -}}
{{- if .Values.monitoring.serviceMonitor }}
---
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  {{- include "negpath.metadata" (list . "" $labels) | nindent 2 }}
spec:
  selector:
    matchLabels:
      {{- include "negpath.selector" . | nindent 6 }}
      app.kubernetes.io/component: headless
  endpoints:
    - port: metrics
      interval: {{ .Values.monitoring.interval }}
      relabelings:
        - {action: replace, targetLabel: job, replacement: {{ quote $job }}}
{{- end }}
{{- if .Values.monitoring.alerts }}
---
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  {{- include "negpath.metadata" (list . "" $labels) | nindent 2 }}
spec:
  {{- $rules := .Files.Get "files/alerts.yml" | replace `job="negpathd"` (printf "job=%q" $job) }}
  {{- fromYaml $rules | toYaml | nindent 2 }}
{{- end }}
{{- if .Values.monitoring.dashboard }}
---
apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "negpath.metadata" (list . "-dashboard" $labels (dict "grafana_dashboard" "1")) | nindent 2 }}
data:
  negpath.json: {{ .Files.Get "files/dashboard.json" | fromJson | toJson | quote }}
{{- end }}
