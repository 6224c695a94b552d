# Live sources, for `waymark serve --config`. docs/ingest.md has the routers' side.
waymark:
  sources:
    core:
      protocol: isis
      interface: eth1
      network: point-to-point
      system-id: 1920.0000.2250
      areas: 49.0001
      hello-keys: [{algorithm: md5, env: ISIS_KEY}]
      domain-keys: [{algorithm: md5, env: ISIS_KEY}]
    metro:
      protocol: ospfv2
      interface: eth2
      network: point-to-point
      router-id: 192.0.2.250
      area: 0.0.0.0
      keys: [{id: 1, algorithm: md5, env: OSPF_KEY}]
    metro6:
      protocol: ospfv3
      interface: eth2
      network: point-to-point
      router-id: 192.0.2.250
      keys: [{id: 1, algorithm: hmac-sha-256, env: OSPF_KEY}]
    reflector:
      protocol: bgp-ls
      peer: 127.0.0.1
      port: 1790
      local-as: 64500
      router-id: 192.0.2.250
