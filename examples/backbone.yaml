# A backbone of six routers, on SR-MPLS and on SRv6 with NEXT-CSID SIDs. Try:
#   ./waymark pair lon mil --disjoint node -f examples/backbone.yaml
#
#   lon --- ams --- fra --- mil
#    |       |       |       |
#    +----- par --- zrh -----+

nodes:
  - &router
    name: lon
    routerId: 192.0.2.1
    srgb: [{start: 16000, size: 8000}]
    msd: 4
    srv6Msd: 1
    prefixSids: [{prefix: 192.0.2.1/32, index: 1}]
    locators:
      - prefix: "fc00:0:1::/48"
        # Behaviour 48 is End with NEXT-CSID, PSP and USD.
        endSids: [&end {sid: "fc00:0:1::", behavior: 48, structure: {block: 32, node: 16, argument: 80}}]
  - <<: *router
    name: ams
    routerId: 192.0.2.2
    prefixSids: [{prefix: 192.0.2.2/32, index: 2}]
    locators: [{prefix: "fc00:0:2::/48", endSids: [{<<: *end, sid: "fc00:0:2::"}]}]
  - <<: *router
    name: fra
    routerId: 192.0.2.3
    prefixSids: [{prefix: 192.0.2.3/32, index: 3}]
    locators: [{prefix: "fc00:0:3::/48", endSids: [{<<: *end, sid: "fc00:0:3::"}]}]
  - <<: *router
    name: par
    routerId: 192.0.2.4
    prefixSids: [{prefix: 192.0.2.4/32, index: 4}]
    locators: [{prefix: "fc00:0:4::/48", endSids: [{<<: *end, sid: "fc00:0:4::"}]}]
  - <<: *router
    name: zrh
    routerId: 192.0.2.5
    prefixSids: [{prefix: 192.0.2.5/32, index: 5}]
    locators: [{prefix: "fc00:0:5::/48", endSids: [{<<: *end, sid: "fc00:0:5::"}]}]
  - <<: *router
    name: mil
    routerId: 192.0.2.6
    prefixSids: [{prefix: 192.0.2.6/32, index: 6}]
    locators: [{prefix: "fc00:0:6::/48", endSids: [{<<: *end, sid: "fc00:0:6::"}]}]

links:
  - {from: lon, to: ams, metric: 10, delayUs: 3500, bidirectional: true}
  - {from: lon, to: par, metric: 10, delayUs: 3000, bidirectional: true}
  - {from: ams, to: par, metric: 10, delayUs: 3500, bidirectional: true}
  - {from: ams, to: fra, metric: 10, delayUs: 3000, bidirectional: true}
  - {from: par, to: zrh, metric: 10, delayUs: 4000, bidirectional: true}
  - {from: fra, to: zrh, metric: 10, delayUs: 2500, bidirectional: true}
  # Both ways to Milan pass through one tunnel.
  - {from: fra, to: mil, metric: 10, delayUs: 4500, srlgs: [7], bidirectional: true}
  - {from: zrh, to: mil, metric: 10, delayUs: 2000, srlgs: [7], bidirectional: true}
