{{/*
What the configuration asks of the pod's network, as JSON:
  inbound       each PCEP or BGP socket that routers connect to: its setting, name, address, port, and whether it has TCP MD5
  ports         their ports by name
  hostNetwork, capabilities
  lowestPort    if a port below 1024 is opened in the pod's own network
  signedDials   the BGP sources that Waymark dials with TCP MD5
*/}}
{{- define "waymark.needs" -}}
{{- $own := .Values.config.waymark | default dict -}}
{{- $listener := false -}}
{{- $inbound := list -}}
{{- $signedDials := list -}}
{{- range $name, $source := $own.sources -}}
  {{- if ne $source.protocol "bgp-ls" -}}
    {{- $listener = true -}}
  {{- else if $source.passive -}}
    {{- $port := int ($source.port | default 179) -}}
    {{- $inbound = append $inbound (dict "setting" (printf "sources.%s" $name) "name" (printf "bgp-%d" $port) "port" $port
          "address" (get $source "local-address") "signed" (not (empty $source.password))) -}}
  {{- else if $source.password -}}
    {{- $signedDials = append $signedDials $name -}}
  {{- end -}}
{{- end -}}
{{- with $own.pcep -}}
  {{- $signed := false -}}
  {{- range append (values .peers) (.defaults | default dict) -}}
    {{- $signed = or $signed (not (empty .password)) -}}
  {{- end -}}
  {{- $inbound = append $inbound (dict "setting" "pcep" "name" "pcep" "port" (int (.port | default 4189)) "address" .listen "signed" $signed) -}}
{{- end -}}

{{- $ports := dict -}}
{{- $lowest := min (int .Values.ports.http) (int .Values.ports.grpc) -}}
{{- range $inbound -}}
  {{- $_ := set $ports .name .port -}}
  {{- $lowest = min $lowest .port -}}
{{- end -}}

{{- $host := and $listener .Values.listeners.hostNetwork -}}
{{- $needs := dict "inbound" $inbound "ports" $ports "hostNetwork" $host "signedDials" $signedDials -}}
{{- $capabilities := ternary (list "NET_RAW") list $listener -}}
{{- if and (lt $lowest 1024) $host -}}
  {{- $capabilities = append $capabilities "NET_BIND_SERVICE" -}}
{{- else if lt $lowest 1024 -}}
  {{- $_ := set $needs "lowestPort" $lowest -}}
{{- end -}}
{{- set $needs "capabilities" $capabilities | toJson -}}
{{- end }}

{{/* Not empty if Prometheus must show a token. */}}
{{- define "waymark.scrapesWithToken" -}}
{{- if and .Values.monitoring.serviceMonitor.enabled (not .Values.access.unauthenticated)
      (not (dig "waymark" "access" "open-metrics" false .Values.config)) }}true{{ end -}}
{{- end }}

{{/* The tokens that come from access.secret, by name, as JSON. */}}
{{- define "waymark.tokens" -}}
{{- $tokens := dict -}}
{{- if include "waymark.scrapesWithToken" . -}}
  {{- $_ := set $tokens "prometheus" (dict "role" "viewer") -}}
{{- end -}}
{{- if not .Values.access.unauthenticated -}}
  {{- range $name, $token := .Values.access.tokens -}}
    {{- $_ := set $tokens $name $token -}}
  {{- end -}}
{{- end -}}
{{- toJson $tokens -}}
{{- end }}

{{/* The controller's configuration file: the operator's, with the chart's settings for access. */}}
{{- define "waymark.config" -}}
{{- $config := deepCopy .Values.config -}}
{{- $access := dig "waymark" "access" dict $config -}}
{{- if not .Values.access.unauthenticated -}}
  {{- $_ := set $access "required" true -}}
  {{- $_ := set $access "plain-text" (not .Values.tls.enabled) -}}
{{- end -}}
{{- with include "waymark.tokens" . | fromJson -}}
  {{- range $name, $token := . -}}
    {{- $_ := set $token "file" (printf "/etc/waymark/tokens/%s" $name) -}}
  {{- end -}}
  {{- $_ := set $access "tokens" . -}}
{{- end -}}
{{- if .Values.tls.enabled -}}
  {{- $tls := dict "certificate" "/etc/waymark/tls/tls.crt" "key" "/etc/waymark/tls/tls.key" -}}
  {{- if .Values.tls.agents.secret -}}
    {{- $_ := set $tls "client-ca" "/etc/waymark/agents/ca.pem" -}}
    {{- if .Values.tls.agents.crlKey }}{{ $_ := set $tls "crl" "/etc/waymark/agents/crl.pem" }}{{ end -}}
  {{- end -}}
  {{- $_ := set $access "tls" $tls -}}
{{- end -}}
{{- $_ := set $config "waymark" (set ($config.waymark | default dict) "access" $access) -}}
{{- toYaml $config -}}
{{- end }}
