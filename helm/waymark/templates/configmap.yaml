apiVersion: v1
kind: ConfigMap
metadata: {{- include "waymark.metadata" (dict "root" .) | nindent 2 }}
data:
  waymark.yaml: | {{- include "waymark.config" . | nindent 4 }}
  {{- with .Values.overlay }}
  overlay.yaml: {{ toJson . }}
  {{- end }}
