{{- $needs := include "waymark.needs" . | fromJson -}}
# Gives each replica its name, and lets Prometheus find those that are not ready too.
apiVersion: v1
kind: Service
metadata: {{- include "waymark.metadata" (dict "root" . "suffix" "-replicas" "labels" (dict "app.kubernetes.io/component" "replicas")) | nindent 2 }}
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector: {{- include "waymark.selector" . | nindent 4 }}
  ports:
    - {name: http, port: {{ int .Values.ports.http }}, targetPort: http}
    - {name: grpc, port: {{ int .Values.ports.grpc }}, targetPort: grpc}

{{- range $port, $suffix := dict "http" "" "grpc" "-grpc" }}
{{- $service := get $.Values.service $port }}
---
apiVersion: v1
kind: Service
metadata: {{- include "waymark.metadata" (dict "root" $ "suffix" $suffix "annotations" $service.annotations) | nindent 2 }}
spec:
  type: {{ $service.type }}
  {{- with $service.sourceRanges }}
  loadBalancerSourceRanges: {{ toJson . }}
  {{- end }}
  selector: {{- include "waymark.selector" $ | nindent 4 }}
  ports:
    - name: {{ $port }}
      port: {{ int $service.port }}
      targetPort: {{ $port }}
      appProtocol: {{ ternary "https" (ternary "http" "kubernetes.io/h2c" (eq $port "http")) $.Values.tls.enabled }}
{{- end }}

{{- $routers := .Values.service.routers }}
{{- $ports := merge (ternary (dict "grpc" .Values.service.grpc.port) dict $routers.agents) $needs.ports }}
{{- if and $routers.enabled $ports }}
{{- range $index := until (int .Values.replicas) }}
{{- $own := dict }}
{{- if lt $index (len $routers.replicas) }}{{ $own = index $routers.replicas $index }}{{ end }}
---
# Only the leader opens these ports. A Service over all replicas could lead a router to a follower for ever.
apiVersion: v1
kind: Service
metadata: {{- include "waymark.metadata" (dict "root" $ "suffix" (printf "-routers-%d" $index)
    "annotations" (merge dict ($own.annotations | default dict) $routers.annotations)) | nindent 2 }}
spec:
  type: {{ $routers.type }}
  {{- if ne $routers.type "ClusterIP" }}
  # A peer is known by its source address, which only this policy keeps.
  externalTrafficPolicy: Local
  {{- end }}
  {{- with $own.loadBalancerIP }}
  loadBalancerIP: {{ quote . }}
  {{- end }}
  {{- with $routers.sourceRanges }}
  loadBalancerSourceRanges: {{ toJson . }}
  {{- end }}
  selector: {{- include "waymark.selector" $ | nindent 4 }}
    statefulset.kubernetes.io/pod-name: {{ printf "%s-%d" (include "waymark.name" $) $index | quote }}
  ports:
    {{- range $name, $port := $ports }}
    - {name: {{ $name }}, port: {{ int $port }}, targetPort: {{ $name }}}
    {{- end }}
{{- end }}
{{- end }}
