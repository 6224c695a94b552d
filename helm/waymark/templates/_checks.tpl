{{/* Refuses values that pass the schema, and together would make pods that cannot work. */}}
{{- define "waymark.check" -}}
{{- $needs := include "waymark.needs" . | fromJson -}}
{{- $own := .Values.config.waymark | default dict -}}
{{- $routers := .Values.service.routers -}}

{{- if not (regexMatch "^[a-z]([-a-z0-9]{0,48}[a-z0-9])?$" (include "waymark.name" .)) -}}
  {{- fail (printf "%q cannot name a Service and its pods: set fullnameOverride to at most 50 small letters, digits and hyphens, the first a letter" (include "waymark.name" .)) -}}
{{- end -}}

{{- if and .Values.access.unauthenticated (or .Values.tls.agents.secret (dig "access" "oidc" "" $own)) -}}
  {{- fail "access.unauthenticated cannot be combined with OIDC or tls.agents, which turn authentication on" -}}
{{- end -}}
{{- if and .Values.tls.agents.secret (not .Values.tls.enabled) -}}
  {{- fail "tls.agents needs tls.enabled" -}}
{{- end -}}
{{- if and .Values.tls.agents.crlKey (not .Values.tls.agents.secret) -}}
  {{- fail "tls.agents.crlKey needs tls.agents.secret" -}}
{{- end -}}
{{- if and .Values.overlay (not $own.sources) -}}
  {{- fail "overlay needs config.waymark.sources; load a whole topology with `waymark import`" -}}
{{- end -}}

{{- $used := dict -}}
{{- range $name, $port := merge (dict "http" .Values.ports.http "grpc" .Values.ports.grpc) $needs.ports -}}
  {{- $number := toString (int $port) -}}
  {{- with get $used $number }}{{ fail (printf "%s and %s cannot share port %s" . $name $number) }}{{ end -}}
  {{- $_ := set $used $number $name -}}
{{- end -}}

{{- range $name, $service := .Values.service -}}
  {{- if and $service.sourceRanges (ne $service.type "LoadBalancer") -}}
    {{- fail (printf "service.%s.sourceRanges needs the type LoadBalancer" $name) -}}
  {{- end -}}
{{- end -}}
{{- if $routers.enabled -}}
  {{- range $needs.inbound -}}
    {{- if .signed -}}
      {{- fail (printf "config.waymark.%s has a TCP MD5 password, which cannot pass a Service, since that rewrites the signed address: set service.routers.enabled to false, and let routers connect to the replicas' own addresses" .setting) -}}
    {{- end -}}
    {{- if not (has .address (list "0.0.0.0" "::")) -}}
      {{- fail (printf "config.waymark.%s must listen on 0.0.0.0 or \"::\" behind a Service, since each replica has an address of its own" .setting) -}}
    {{- end -}}
  {{- end -}}
  {{- if and $routers.replicas (lt (len $routers.replicas) (int .Values.replicas)) -}}
    {{- fail (printf "service.routers.replicas needs an entry for each of the %d replicas" (int .Values.replicas)) -}}
  {{- end -}}
{{- end -}}

{{- if and .Values.disruptionBudget.enabled (gt (int .Values.replicas) 1) (ge (int .Values.disruptionBudget.maxUnavailable) (int .Values.replicas)) -}}
  {{- fail "disruptionBudget.maxUnavailable must be less than replicas, or it protects none" -}}
{{- end -}}
{{- range .Values.env -}}
  {{- if regexMatch "^(POD_NAME|POD_IP|WAYMARK_OPTS|SPRING_DATASOURCE_(URL|USERNAME|PASSWORD))$" .name -}}
    {{- fail (printf "env cannot set %s, which the chart sets; see database and javaOptions" .name) -}}
  {{- end -}}
{{- end -}}
{{- end }}
