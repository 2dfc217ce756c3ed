{{/* Short enough for the longest suffix, -headless. */}}
{{- define "negpath.fullname" -}}
{{- $name := ternary .Release.Name (print .Release.Name "-negpath") (contains "negpath" .Release.Name) -}}
{{- default $name .Values.fullnameOverride | trunc 54 | trimSuffix "-" -}}
{{- end }}

{{- define "negpath.selector" -}}
app.kubernetes.io/name: negpath
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end }}

{{- define "negpath.labels" -}}
{{ include "negpath.selector" . }}
app.kubernetes.io/version: {{ .Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ .Release.Service }}
helm.sh/chart: {{ print .Chart.Name "-" .Chart.Version | replace "+" "_" }}
{{- end }}

{{/* Takes (list $ SUFFIX [LABELS]). */}}
{{- define "negpath.metadata" -}}
{{- $root := first . -}}
name: {{ include "negpath.fullname" $root }}{{ index . 1 }}
namespace: {{ $root.Release.Namespace | quote }}
labels:
  {{- $labels := include "negpath.labels" $root | fromYaml }}
  {{- range slice . 2 }}{{ $labels = merge $labels . }}{{ end }}
  {{- toYaml $labels | nindent 2 }}
{{- end }}

{{/* Not empty if replicas share a store. */}}
{{- define "negpath.shared" -}}
{{- if eq .Values.store.kind "postgresql" }}true{{ end -}}
{{- end }}

{{- define "negpath.image" -}}
{{- $tag := default .Chart.AppVersion .Values.image.tag -}}
{{- if regexMatch "^@?sha256:" $tag -}}
{{ .Values.image.repository }}@{{ trimPrefix "@" $tag }}
{{- else -}}
{{ .Values.image.repository }}:{{ $tag }}
{{- end -}}
{{- end }}

{{- define "negpath.tlsSecret" -}}
{{- default (print (include "negpath.fullname" .) "-tls") .Values.tls.secret -}}
{{- end }}

{{- define "negpath.tokenSecret" -}}
{{- default (print (include "negpath.fullname" .) "-tokens") .Values.tokens.secret -}}
{{- end }}

{{/* The `job` label of this release's series, which no other release has. */}}
{{- define "negpath.job" -}}
{{ .Release.Namespace }}/{{ include "negpath.fullname" . }}
{{- end }}
