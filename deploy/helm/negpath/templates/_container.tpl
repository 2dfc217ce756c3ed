{{- define "negpath.arguments" -}}
- --listen=0.0.0.0:50051
- --metrics-listen=0.0.0.0:9464
- --drain-timeout={{ int .Values.drainSeconds }}s
{{- if include "negpath.shared" . }}
- --max-connection-age={{ .Values.service.maxConnectionAge }}
{{- else }}
- --data-dir=/var/lib/negpath
{{- end }}
{{- if .Values.tls.enabled }}
- --tls-cert=/etc/negpath/tls/tls.crt
- --tls-key=/etc/negpath/tls/tls.key
{{- end }}
{{- if .Values.tls.clientCaSecret }}
- --tls-client-ca=/etc/negpath/client-ca/ca.crt
{{- end }}
{{- if .Values.tokens.enabled }}
- --token-file=/etc/negpath/tokens/{{ .Values.tokens.key }}
{{- end }}
{{- if .Values.allowInsecure }}
- --allow-insecure
{{- end }}
{{- range $flag, $value := .Values.flags }}
{{- /* Helm reads a file's numbers as floats, and would print 1000000 as 1e+06. */}}
- {{ printf "--%s=%v" $flag (ternary (int64 $value) $value (kindIs "float64" $value)) | quote }}
{{- end }}
{{- end }}

{{/* The Secrets to mount, by directory under /etc/negpath. An authority's key is left out. */}}
{{- define "negpath.secretFiles" -}}
{{- if .Values.tls.enabled }}
tls: {secret: {{ include "negpath.tlsSecret" . | quote }}, keys: [tls.crt, tls.key]}
{{- end }}
{{- with .Values.tls.clientCaSecret }}
client-ca: {secret: {{ quote . }}, keys: [ca.crt]}
{{- end }}
{{- if .Values.tokens.enabled }}
tokens: {secret: {{ include "negpath.tokenSecret" . | quote }}, keys: [{{ quote .Values.tokens.key }}]}
{{- end }}
{{- if and (include "negpath.shared" .) .Values.store.postgresql.caSecret }}
database-ca: {secret: {{ quote .Values.store.postgresql.caSecret }}, keys: [ca.crt]}
{{- end }}
{{- end }}

{{- define "negpath.container" -}}
name: negpathd
image: {{ include "negpath.image" . | quote }}
imagePullPolicy: {{ .Values.image.pullPolicy }}
args:
  {{- include "negpath.arguments" . | nindent 2 }}
{{- if include "negpath.shared" . }}
env:
  {{- with .Values.store.postgresql }}
  - name: NEGPATH_STORE
    valueFrom:
      secretKeyRef: {name: {{ quote .secret }}, key: {{ quote .key }}}
  {{- if .caSecret }}
  - {name: PGSSLMODE, value: verify-full}
  - {name: PGSSLROOTCERT, value: /etc/negpath/database-ca/ca.crt}
  {{- end }}
  {{- end }}
{{- /* Lets the Service drop the pod before the server starts to refuse calls. */}}
lifecycle:
  preStop:
    exec: {command: [sleep, "5"]}
{{- end }}
ports:
  - {name: grpc, containerPort: 50051}
  - {name: metrics, containerPort: 9464}
{{- /* The kubelet has no client certificate, so it probes the plain HTTP port. The embedded store
       checks its whole catalogue before that port opens. */}}
startupProbe:
  httpGet: {path: /livez, port: metrics}
  periodSeconds: 2
  timeoutSeconds: 2
  failureThreshold: 300
livenessProbe:
  httpGet: {path: /livez, port: metrics}
  periodSeconds: 10
  timeoutSeconds: 5
  failureThreshold: 6
readinessProbe:
  httpGet: {path: /readyz, port: metrics}
  periodSeconds: 5
  timeoutSeconds: 3
  failureThreshold: 2
{{- with .Values.resources }}
resources:
  {{- toYaml . | nindent 2 }}
{{- end }}
securityContext:
  readOnlyRootFilesystem: true
  allowPrivilegeEscalation: false
  capabilities: {drop: [ALL]}
volumeMounts:
  - {name: tmp, mountPath: /tmp}
  {{- if not (include "negpath.shared" .) }}
  - {name: data, mountPath: /var/lib/negpath}
  {{- end }}
  {{- range $name, $_ := include "negpath.secretFiles" . | fromYaml }}
  - {name: {{ $name }}, mountPath: /etc/negpath/{{ $name }}, readOnly: true}
  {{- end }}
{{- end }}
