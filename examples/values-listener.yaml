# Helm values for replicas on nodes that are cabled to routers: an IS-IS listener, and BGP-LS with TCP MD5. See docs/deployment.md.
nodeSelector:
  waymark/attached: "true"
secrets: [router-keys]
config:
  waymark:
    sources:
      core:
        protocol: isis
        interface: eth1
        network: point-to-point
        system-id: 1920.0000.2250
        areas: "49.0001"
        hello-interval: 1s
        hold-time: 30s
        hello-keys: [{algorithm: md5, file: /etc/waymark/secrets/router-keys/isis}]
      reflector:
        protocol: bgp-ls
        peer: 192.0.2.10
        passive: true
        local-address: 0.0.0.0
        local-as: 64500
        router-id: 192.0.2.250
        password: {file: /etc/waymark/secrets/router-keys/bgp}
service:
  routers:
    enabled: false
