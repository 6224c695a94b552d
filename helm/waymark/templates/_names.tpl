{{- define "waymark.name" -}}
{{- .Values.fullnameOverride | default (ternary .Release.Name (printf "%s-waymark" .Release.Name) (contains "waymark" .Release.Name)) -}}
{{- end }}

{{- define "waymark.selector" -}}
app.kubernetes.io/name: waymark
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end }}

{{/* An object's name, namespace, labels and annotations. Takes the chart's context as root, and may take the other three. */}}
{{- define "waymark.metadata" -}}
{{- $own := include "waymark.selector" .root | fromYaml -}}
{{- $_ := set $own "app.kubernetes.io/version" .root.Chart.AppVersion -}}
{{- $_ := set $own "app.kubernetes.io/managed-by" .root.Release.Service -}}
{{- $_ := set $own "helm.sh/chart" (printf "%s-%s" .root.Chart.Name .root.Chart.Version) -}}
name: {{ printf "%s%s" (include "waymark.name" .root) (.suffix | default "") | quote }}
namespace: {{ .root.Release.Namespace | quote }}
labels: {{- merge $own (.labels | default dict) | toYaml | nindent 2 }}
{{- with .annotations }}
annotations: {{- toYaml . | nindent 2 }}
{{- end }}
{{- end }}

{{- define "waymark.scheme" -}}
{{- ternary "https" "http" .Values.tls.enabled -}}
{{- end }}

{{/* The domain in which each replica has its name. */}}
{{- define "waymark.domain" -}}
{{- printf "%s-replicas.%s.svc" (include "waymark.name" .) .Release.Namespace -}}
{{- end }}

{{- define "waymark.image" -}}
{{- with .Values.image -}}
{{- .repository }}{{ if .digest }}@{{ .digest }}{{ else }}:{{ .tag | default $.Chart.AppVersion }}{{ end -}}
{{- end -}}
{{- end }}
