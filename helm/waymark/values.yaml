# docs/deployment.md explains these. The chart makes no Secret: pods wait until those that are named here exist.

image:
  # Where you pushed the image of helm/Dockerfile.
  repository: waymark
  # By default the chart's appVersion. A digest (sha256:...) outranks the tag.
  tag: ""
  digest: ""
  pullPolicy: IfNotPresent
  pullSecrets: []

# One leads, and all answer.
replicas: 2

database:
  secret: waymark-database
  # The Secret's keys. The URL is JDBC's. Leave the other two empty if it has the login.
  keys:
    url: url
    username: username
    password: password

access:
  # Has a key for each token below.
  secret: waymark-tokens
  # Each has a role, and a headend's also a node. `admin: null` removes this one.
  tokens:
    admin:
      role: admin
  # No authentication: anyone who reaches a port can change paths.
  unauthenticated: false

tls:
  # Turn it off only where a mesh or an ingress encrypts.
  enabled: true
  # Of type kubernetes.io/tls.
  secret: waymark-tls
  # Mutual TLS for agents: a Secret with the authorities that sign their certificates.
  agents:
    secret: ""
    caKey: ca.crt
    # The key of their revocation lists, if there are any.
    crlKey: ""

# The file of `waymark serve --config`. Quote what only looks like a number, such as the area "49.0001".
config: {}
#  waymark:
#    sources:
#      reflector: {protocol: bgp-ls, peer: 192.0.2.10, local-as: 64500, router-id: 192.0.2.250}

# The text of a topology document that is laid over what the sources show, as with `serve -f`.
overlay: ""

# Secrets that hold routers' keys. Each is mounted at /etc/waymark/secrets/NAME/, for {file: ...} in the configuration.
secrets: []
# More environment variables, as Kubernetes writes them.
env: []

listeners:
  # Takes effect only with an OSPF or IS-IS source. Turn it off if the pod has an interface of its own to the router.
  hostNetwork: true

ports:
  http: 8080
  grpc: 9090

service:
  http:
    type: ClusterIP
    port: 8080
    annotations: {}
    sourceRanges: []
  grpc:
    type: ClusterIP
    port: 9090
    annotations: {}
    sourceRanges: []
  # A Service for each replica, with PCEP and passive BGP where they are configured.
  routers:
    enabled: true
    type: LoadBalancer
    # Adds the gRPC port, for agents outside the cluster.
    agents: false
    annotations: {}
    sourceRanges: []
    # One entry for each replica, in order: {loadBalancerIP: ..., annotations: {...}}.
    replicas: []

resources:
  # No limit on CPU: a throttled leader would be late with hellos and with its lease.
  requests:
    cpu: "1"
    memory: 2Gi
  limits:
    memory: 2Gi
# In a small container Java would choose a collector whose pauses can outlast the lease.
javaOptions:
  - -XX:MaxRAMPercentage=65
  - -XX:+UseG1GC
  - -XX:+ExitOnOutOfMemoryError
# The only writable folder, /tmp. It takes uploads and native libraries.
tmpSize: 2Gi
# The user and group. null leaves them to a platform that also sets fsGroup, as OpenShift does.
userId: 10001

probes:
  startup: {periodSeconds: 5, timeoutSeconds: 5, failureThreshold: 120}
  liveness: {periodSeconds: 10, timeoutSeconds: 5, failureThreshold: 6}
  readiness: {periodSeconds: 5, timeoutSeconds: 5, failureThreshold: 3}

# Made when there is more than one replica.
disruptionBudget:
  enabled: true
  maxUnavailable: 1
# Each is required, preferred or none.
spread:
  nodes: required
  zones: preferred
nodeSelector: {}
tolerations: []
affinity: {}
priorityClassName: ""
serviceAccountName: ""
podAnnotations: {}
podLabels: {}
fullnameOverride: ""

monitoring:
  # Needs the Prometheus Operator. It adds a viewer's token, whose key in access.secret is `prometheus`.
  serviceMonitor:
    enabled: false
    interval: 15s
    labels: {}
    # A name on the certificate; by default that of the HTTP Service, NAME.NAMESPACE.svc.
    serverName: ""
    # The key of the certificate's authority in tls.secret. Leave it empty if Prometheus trusts that anyway.
    caKey: ca.crt
  rules:
    enabled: false
    labels: {}
  # A ConfigMap, labelled for Grafana's sidecar.
  dashboard:
    enabled: false
    labels:
      grafana_dashboard: "1"
    annotations: {}
