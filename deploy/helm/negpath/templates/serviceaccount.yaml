{{- /* The server never calls Kubernetes. The account is its identity to a service mesh. */ -}}
apiVersion: v1
kind: ServiceAccount
metadata:
  {{- include "negpath.metadata" (list . "") | nindent 2 }}
automountServiceAccountToken: false
