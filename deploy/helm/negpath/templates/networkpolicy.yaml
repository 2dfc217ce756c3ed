{{- with .Values.networkPolicy }}
{{- if .enabled -}}
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "negpath.metadata" (list $ "") | nindent 2 }}
spec:
  podSelector:
    matchLabels:
      {{- include "negpath.selector" $ | nindent 6 }}
  policyTypes: [Ingress, Egress]
  {{- /* To Kubernetes a rule with no peers admits everybody, so such a rule is left out. */}}
  {{- if or .clients .scrapers }}
  ingress:
    {{- range $port, $peers := dict "grpc" .clients "metrics" .scrapers }}
    {{- if $peers }}
    - ports: [{port: {{ $port }}}]
      from:
        {{- toYaml $peers | nindent 8 }}
    {{- end }}
    {{- end }}
  {{- end }}
  {{- if include "negpath.shared" $ }}
  egress:
    - ports: [{port: 53, protocol: UDP}, {port: 53, protocol: TCP}]
    - ports: [{port: {{ int .databasePort }}}]
      to:
        {{- toYaml .database | nindent 8 }}
  {{- end }}
{{- end }}
{{- end }}
