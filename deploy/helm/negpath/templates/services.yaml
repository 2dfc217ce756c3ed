{{- /* A mesh that is told "grpc" expects HTTP/2 in the clear. */ -}}
{{- $protocol := ternary "tls" "grpc" .Values.tls.enabled -}}
apiVersion: v1
kind: Service
metadata:
  {{- include "negpath.metadata" (list . "") | nindent 2 }}
  {{- with .Values.service.annotations }}
  annotations:
    {{- toYaml . | nindent 4 }}
  {{- end }}
spec:
  type: {{ .Values.service.type }}
  selector:
    {{- include "negpath.selector" . | nindent 4 }}
  ports:
    - {name: grpc, port: {{ int .Values.service.port }}, targetPort: grpc, appProtocol: {{ $protocol }}}
---
{{- /* Its name resolves to every ready replica. The metrics, which need no credentials, are on this
       Service alone, so that no load balancer exposes them. */}}
apiVersion: v1
kind: Service
metadata:
  {{- include "negpath.metadata" (list . "-headless" (dict "app.kubernetes.io/component" "headless")) | nindent 2 }}
spec:
  clusterIP: None
  selector:
    {{- include "negpath.selector" . | nindent 4 }}
  ports:
    - {name: grpc, port: 50051, targetPort: grpc, appProtocol: {{ $protocol }}}
    - {name: metrics, port: 9464, targetPort: metrics}
