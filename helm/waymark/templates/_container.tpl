{{- define "waymark.container" -}}
{{- $needs := include "waymark.needs" . | fromJson -}}
image: {{ include "waymark.image" . | quote }}
imagePullPolicy: {{ .Values.image.pullPolicy }}
command:
  {{- with $needs.capabilities }}
  {{- $wanted := printf "+%s" (join ",+" . | lower) }}
  # Without this as its first program, a user who is not root gets none of the container's capabilities.
  - /usr/local/libexec/waymark/setpriv
  - --inh-caps={{ $wanted }}
  - --ambient-caps={{ $wanted }}
  {{- end }}
  - /opt/waymark/waymark
args:
  - serve
  # On a host's network, every address would include the links to the routers.
  - --address={{ ternary "$(POD_IP)" "0.0.0.0" $needs.hostNetwork }}
  - --http-port={{ int .Values.ports.http }}
  - --grpc-port={{ int .Values.ports.grpc }}
  - --data-dir=/tmp/data
  - --config=/etc/waymark/config/waymark.yaml
  - --set=waymark.replica.name=$(POD_NAME)
  - --set=waymark.replica.url={{ include "waymark.scheme" . }}://$(POD_NAME).{{ include "waymark.domain" . }}:{{ int .Values.ports.http }}
  {{- if .Values.overlay }}
  - --file=/etc/waymark/config/overlay.yaml
  {{- end }}
  {{- if .Values.access.unauthenticated }}
  - --allow-unauthenticated
  {{- end }}
env:
  - name: POD_NAME
    valueFrom: {fieldRef: {fieldPath: metadata.name}}
  - name: POD_IP
    valueFrom: {fieldRef: {fieldPath: status.podIP}}
  - name: WAYMARK_OPTS
    value: {{ prepend .Values.javaOptions "-Djna.tmpdir=/tmp" | join " " | replace "$" "$$" | toJson }}
  {{- range $setting, $key := .Values.database.keys }}
  {{- if $key }}
  - name: SPRING_DATASOURCE_{{ upper $setting }}
    valueFrom: {secretKeyRef: {name: {{ quote $.Values.database.secret }}, key: {{ quote $key }}}}
  {{- end }}
  {{- end }}
  {{- with .Values.env }}
  {{- toYaml . | nindent 2 }}
  {{- end }}
ports:
  {{- range $name, $port := merge (dict "http" .Values.ports.http "grpc" .Values.ports.grpc) $needs.ports }}
  - {name: {{ $name }}, containerPort: {{ int $port }}}
  {{- end }}
{{- range $probe, $group := dict "startup" "liveness" "liveness" "liveness" "readiness" "readiness" }}
{{ $probe }}Probe:
  httpGet:
    path: /actuator/health/{{ $group }}
    port: http
    scheme: {{ include "waymark.scheme" $ | upper }}
  {{- get $.Values.probes $probe | toYaml | nindent 2 }}
{{- end }}
lifecycle:
  # Services still send clients here for a moment after the pod is told to end.
  preStop:
    exec:
      command: [sleep, "5"]
resources: {{- toYaml .Values.resources | nindent 2 }}
securityContext:
  allowPrivilegeEscalation: false
  readOnlyRootFilesystem: true
  capabilities:
    drop: [ALL]
    {{- with $needs.capabilities }}
    add: {{ toJson . }}
    {{- end }}
terminationMessagePolicy: FallbackToLogsOnError
volumeMounts:
  - {name: tmp, mountPath: /tmp}
  - {name: config, mountPath: /etc/waymark/config, readOnly: true}
  {{- if include "waymark.tokens" . | fromJson }}
  - {name: tokens, mountPath: /etc/waymark/tokens, readOnly: true}
  {{- end }}
  {{- if .Values.tls.enabled }}
  - {name: tls, mountPath: /etc/waymark/tls, readOnly: true}
  {{- end }}
  {{- if .Values.tls.agents.secret }}
  - {name: agents, mountPath: /etc/waymark/agents, readOnly: true}
  {{- end }}
  {{- range $index, $name := .Values.secrets }}
  - {name: secret-{{ $index }}, mountPath: {{ printf "/etc/waymark/secrets/%s" $name | quote }}, readOnly: true}
  {{- end }}
{{- end }}
