{{- include "waymark.check" . -}}
{{- $needs := include "waymark.needs" . | fromJson -}}
{{- $tokens := include "waymark.tokens" . | fromJson -}}
# The replicas keep nothing on disk. They are a StatefulSet for its names: routers and agents are given each one's address.
apiVersion: apps/v1
kind: StatefulSet
metadata: {{- include "waymark.metadata" (dict "root" .) | nindent 2 }}
spec:
  replicas: {{ int .Values.replicas }}
  serviceName: {{ printf "%s-replicas" (include "waymark.name" .) | quote }}
  podManagementPolicy: Parallel
  minReadySeconds: 10
  selector:
    matchLabels: {{- include "waymark.selector" . | nindent 6 }}
  template:
    metadata:
      labels: {{- merge (include "waymark.selector" . | fromYaml) .Values.podLabels | toYaml | nindent 8 }}
      {{- $checksum := list (include "waymark.config" .) .Values.overlay | toJson | sha256sum }}
      annotations: {{- merge (dict "checksum/config" $checksum) .Values.podAnnotations | toYaml | nindent 8 }}
    spec:
      automountServiceAccountToken: false
      # A Service's variables, such as WAYMARK_PCEP_PORT, would be read as settings.
      enableServiceLinks: false
      terminationGracePeriodSeconds: 45
      {{- if $needs.hostNetwork }}
      hostNetwork: true
      dnsPolicy: ClusterFirstWithHostNet
      {{- end }}
      {{- range $key, $value := pick .Values "serviceAccountName" "priorityClassName" "nodeSelector" "tolerations" "affinity" }}
      {{- with $value }}
      {{- dict $key . | toYaml | nindent 6 }}
      {{- end }}
      {{- end }}
      {{- with .Values.image.pullSecrets }}
      imagePullSecrets:
        {{- range . }}
        - name: {{ quote . }}
        {{- end }}
      {{- end }}
      topologySpreadConstraints:
        {{- range $key, $wish := dict "kubernetes.io/hostname" .Values.spread.nodes "topology.kubernetes.io/zone" .Values.spread.zones }}
        {{- if ne $wish "none" }}
        - topologyKey: {{ $key }}
          maxSkew: 1
          whenUnsatisfiable: {{ ternary "DoNotSchedule" "ScheduleAnyway" (eq $wish "required") }}
          nodeTaintsPolicy: Honor
          labelSelector:
            matchLabels: {{- include "waymark.selector" $ | nindent 14 }}
        {{- end }}
        {{- end }}
      securityContext:
        runAsNonRoot: true
        {{- with .Values.userId }}
        runAsUser: {{ int . }}
        runAsGroup: {{ int . }}
        fsGroup: {{ int . }}
        {{- end }}
        seccompProfile:
          type: RuntimeDefault
        {{- with $needs.lowestPort }}
        sysctls:
          - name: net.ipv4.ip_unprivileged_port_start
            value: {{ int . | quote }}
        {{- end }}
      containers:
        - name: waymark {{- include "waymark.container" . | nindent 10 }}
      volumes:
        - name: tmp
          emptyDir:
            sizeLimit: {{ quote .Values.tmpSize }}
        - name: config
          configMap:
            name: {{ include "waymark.name" . | quote }}
        {{- with $tokens }}
        - name: tokens
          secret:
            secretName: {{ quote $.Values.access.secret }}
            defaultMode: 288 # 0440
            items:
              {{- range keys . | sortAlpha }}
              - {key: {{ quote . }}, path: {{ quote . }}}
              {{- end }}
        {{- end }}
        {{- if .Values.tls.enabled }}
        - name: tls
          secret:
            secretName: {{ quote .Values.tls.secret }}
            defaultMode: 288
            items:
              - {key: tls.crt, path: tls.crt}
              - {key: tls.key, path: tls.key}
        {{- end }}
        {{- if .Values.tls.agents.secret }}
        - name: agents
          secret:
            secretName: {{ quote .Values.tls.agents.secret }}
            defaultMode: 288
            items:
              - {key: {{ quote .Values.tls.agents.caKey }}, path: ca.pem}
              {{- with .Values.tls.agents.crlKey }}
              - {key: {{ quote . }}, path: crl.pem}
              {{- end }}
        {{- end }}
        {{- range $index, $name := .Values.secrets }}
        - name: secret-{{ $index }}
          secret:
            secretName: {{ quote $name }}
            defaultMode: 288
        {{- end }}
