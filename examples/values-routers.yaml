# Helm values for replicas that routers reach through load balancers: BGP-LS in, PCEP and agents out. See docs/deployment.md.
config:
  waymark:
    sources:
      reflector:
        protocol: bgp-ls
        peer: 192.0.2.10
        passive: true
        local-address: 0.0.0.0
        local-as: 4200000001
        router-id: 192.0.2.250
    pcep:
      listen: 0.0.0.0
      peers:
        r1: {address: 192.0.2.1, dialect: frr}
overlay: |
  nodes:
    - {name: r1, msd: 5}
service:
  routers:
    agents: true
    replicas:
      - loadBalancerIP: 198.51.100.10
      - loadBalancerIP: 198.51.100.11
tls:
  agents:
    secret: waymark-agents
monitoring:
  serviceMonitor: {enabled: true}
  rules: {enabled: true}
  dashboard: {enabled: true}
