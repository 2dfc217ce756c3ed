{{- /* Credentials for a release that was given none. An upgrade keeps those that it finds. */ -}}
{{- $name := include "negpath.fullname" . -}}
{{- $namespace := .Release.Namespace -}}
{{- if and .Values.tls.enabled (not .Values.tls.secret) }}
---
apiVersion: v1
kind: Secret
type: kubernetes.io/tls
metadata:
  {{- include "negpath.metadata" (list . "-tls") | nindent 2 }}
data:
  {{- with (lookup "v1" "Secret" $namespace (include "negpath.tlsSecret" .)).data }}
  {{- toYaml . | nindent 2 }}
  {{- else }}
  {{- $hosts := list "localhost" }}
  {{- range list $name (print $name "-headless") }}
  {{- $local := print . "." $namespace }}
  {{- $hosts = concat $hosts (list . $local (print $local ".svc") (print $local ".svc." $.Values.clusterDomain)) }}
  {{- end }}
  {{- $authority := genCA (print $name "-ca") 1825 }}
  {{- $server := genSignedCert $name (list "127.0.0.1") $hosts 1825 $authority }}
  ca.crt: {{ b64enc $authority.Cert }}
  tls.crt: {{ b64enc $server.Cert }}
  tls.key: {{ b64enc $server.Key }}
  {{- end }}
{{- end }}
{{- if and .Values.tokens.enabled (not .Values.tokens.secret) }}
---
apiVersion: v1
kind: Secret
metadata:
  {{- include "negpath.metadata" (list . "-tokens") | nindent 2 }}
data:
  {{- $found := default dict (lookup "v1" "Secret" $namespace (include "negpath.tokenSecret" .)).data }}
  {{- $token := default (randAlphaNum 43 | b64enc) (get $found "client-token") }}
  client-token: {{ quote $token }}
  {{ quote .Values.tokens.key }}: {{ default (printf "default %s\n" (b64dec $token) | b64enc) (get $found .Values.tokens.key) | quote }}
{{- end }}
