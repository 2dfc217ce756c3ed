{{- include "negpath.refusals" . -}}
{{- $name := include "negpath.fullname" . -}}
{{- $shared := include "negpath.shared" . -}}
apiVersion: apps/v1
kind: Deployment
metadata:
  {{- include "negpath.metadata" (list . "") | nindent 2 }}
spec:
  {{- if not .Values.autoscaling.enabled }}
  replicas: {{ int .Values.replicas }}
  {{- end }}
  strategy:
    {{- if $shared }}
    type: RollingUpdate
    rollingUpdate: {maxUnavailable: 0, maxSurge: 25%}
    {{- else }}
    {{- /* A second server on the same directory would be refused. */}}
    type: Recreate
    {{- end }}
  selector:
    matchLabels:
      {{- include "negpath.selector" . | nindent 6 }}
  template:
    metadata:
      labels:
        {{- merge (include "negpath.labels" . | fromYaml) .Values.podLabels | toYaml | nindent 8 }}
      {{- with .Values.podAnnotations }}
      annotations:
        {{- toYaml . | nindent 8 }}
      {{- end }}
    spec:
      serviceAccountName: {{ $name }}
      automountServiceAccountToken: false
      {{- /* They would add variables that start with NEGPATH_, as the server's flags do. */}}
      enableServiceLinks: false
      {{- /* The wait before the drain, the drain, and the three seconds after it. */}}
      terminationGracePeriodSeconds: {{ add .Values.drainSeconds 10 }}
      securityContext:
        {{- toYaml .Values.podSecurityContext | nindent 8 }}
      containers:
        - {{ include "negpath.container" . | indent 10 | trim }}
      volumes:
        - {name: tmp, emptyDir: {}}
        {{- if not $shared }}
        - name: data
          persistentVolumeClaim:
            claimName: {{ default $name .Values.store.volume.existingClaim | quote }}
        {{- end }}
        {{- range $volume, $files := include "negpath.secretFiles" . | fromYaml }}
        - name: {{ $volume }}
          secret:
            secretName: {{ quote $files.secret }}
            defaultMode: 0440
            items:
              {{- range $files.keys }}
              - {key: {{ quote . }}, path: {{ quote . }}}
              {{- end }}
        {{- end }}
      {{- with .Values.image.pullSecrets }}
      imagePullSecrets:
        {{- range . }}
        - name: {{ quote . }}
        {{- end }}
      {{- end }}
      {{- range $key := list "priorityClassName" "nodeSelector" "tolerations" "affinity" "topologySpreadConstraints" }}
      {{- with get $.Values $key }}
      {{- dict $key . | toYaml | nindent 6 }}
      {{- end }}
      {{- end }}
      {{- if and $shared (not .Values.topologySpreadConstraints) }}
      topologySpreadConstraints:
        {{- range list "kubernetes.io/hostname" "topology.kubernetes.io/zone" }}
        - topologyKey: {{ . }}
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              {{- include "negpath.selector" $ | nindent 14 }}
        {{- end }}
      {{- end }}
