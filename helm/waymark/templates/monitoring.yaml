{{- $monitor := .Values.monitoring.serviceMonitor -}}
{{- if $monitor.enabled }}
---
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata: {{- include "waymark.metadata" (dict "root" . "labels" $monitor.labels) | nindent 2 }}
spec:
  jobLabel: app.kubernetes.io/name
  selector:
    matchLabels: {{- include "waymark.selector" . | nindent 6 }}
      app.kubernetes.io/component: replicas
  endpoints:
    - port: http
      path: /actuator/prometheus
      scheme: {{ include "waymark.scheme" . }}
      interval: {{ quote $monitor.interval }}
      relabelings:
        # A replica keeps its name when it gets a new address.
        - {action: replace, sourceLabels: [__meta_kubernetes_pod_name], targetLabel: instance}
      {{- if include "waymark.scrapesWithToken" . }}
      authorization:
        type: Bearer
        credentials: {name: {{ quote .Values.access.secret }}, key: prometheus}
      {{- end }}
      {{- if .Values.tls.enabled }}
      tlsConfig:
        serverName: {{ $monitor.serverName | default (printf "%s.%s.svc" (include "waymark.name" .) .Release.Namespace) | quote }}
        {{- with $monitor.caKey }}
        ca:
          secret: {name: {{ quote $.Values.tls.secret }}, key: {{ quote . }}}
        {{- end }}
      {{- end }}
{{- end }}

{{- if .Values.monitoring.rules.enabled }}
---
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata: {{- include "waymark.metadata" (dict "root" . "labels" .Values.monitoring.rules.labels) | nindent 2 }}
spec: {{- .Files.Get "files/rules.yaml" | trim | nindent 2 }}
{{- end }}

{{- with .Values.monitoring.dashboard }}
{{- if .enabled }}
---
apiVersion: v1
kind: ConfigMap
metadata: {{- include "waymark.metadata" (dict "root" $ "suffix" "-dashboard" "labels" .labels "annotations" .annotations) | nindent 2 }}
data:
  waymark.json: | {{- $.Files.Get "files/dashboard.json" | trim | nindent 4 }}
{{- end }}
{{- end }}
