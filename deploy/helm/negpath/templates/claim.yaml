{{- if not (or (include "negpath.shared" .) .Values.store.volume.existingClaim) -}}
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  {{- include "negpath.metadata" (list . "") | nindent 2 }}
  annotations:
    {{- /* Uninstalling must not delete the graphs. */}}
    helm.sh/resource-policy: keep
spec:
  accessModes: [ReadWriteOnce]
  {{- with .Values.store.volume.storageClass }}
  storageClassName: {{ quote . }}
  {{- end }}
  resources:
    requests:
      storage: {{ quote .Values.store.volume.size }}
{{- end }}
