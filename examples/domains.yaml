# Two IGP domains, an RSVP core without SR, a BGP peer and a Flex-Algo. Try:
#   ./waymark path pe1 pe4 -f examples/domains.yaml
#
#      OSPF   |   IS-IS
#         - abr1 --- p1 -       - lsr1 -
#   pe1 -<    |           >- asbr        >- pe3 --- pe4
#         - abr2 --- p2 -   ||  - lsr2 -
#                        AS 64500

nodes:
  - &router
    name: pe1
    routerId: 192.0.2.1
    srgb: [{start: 16000, size: 8000}]
    msd: 6
    algorithms: [0, 1, 128]
    prefixSids: [{prefix: 192.0.2.1/32, index: 1}]
  # The border routers share an anycast SID.
  - <<: *router
    name: abr1
    routerId: 192.0.2.11
    # The least delay, without links of admin group 5.
    flexAlgos: [{algorithm: 128, metricType: 1, excludeAny: [5]}]
    prefixSids:
      - {prefix: 192.0.2.11/32, index: 11}
      - {prefix: 192.0.2.100/32, index: 100}
  - <<: *router
    name: abr2
    routerId: 192.0.2.12
    prefixSids:
      - {prefix: 192.0.2.12/32, index: 12}
      - {prefix: 192.0.2.12/32, index: 812, algorithm: 128}
      - {prefix: 192.0.2.100/32, index: 100}
  - {<<: *router, name: p1, routerId: 192.0.2.21, prefixSids: [{prefix: 192.0.2.21/32, index: 21}]}
  - {<<: *router, name: p2, routerId: 192.0.2.22, prefixSids: [{prefix: 192.0.2.22/32, index: 22}]}
  - <<: *router
    name: asbr
    routerId: 192.0.2.30
    prefixSids:
      - {prefix: 192.0.2.30/32, index: 30}
      - {prefix: 192.0.2.30/32, index: 130, algorithm: 1}
      - {prefix: 192.0.2.30/32, index: 830, algorithm: 128}
      - {prefix: "2001:db8::30/128", index: 630}
    bindings:
      - label: 2099
        fec: 192.0.2.3/32
        ero: [{address: 192.0.2.41}, {address: 192.0.2.3}]
        backupEro: [{address: 192.0.2.42}, {address: 192.0.2.3}]
    interAsLinks:
      - {remoteAs: 64500, remoteRouterId: 203.0.113.9, remoteAddress: 198.51.100.1, metric: 10, adjSids: [{label: 24001}]}
      - {remoteAs: 64500, remoteRouterId: 203.0.113.9, remoteAddress: 198.51.100.5, metric: 50, adjSids: [{label: 24002}]}
  - {name: lsr1, routerId: 192.0.2.41}
  - {name: lsr2, routerId: 192.0.2.42}
  - {name: pe3, routerId: 192.0.2.3, srgb: [{start: 30000, size: 1000}], prefixSids: [{prefix: 192.0.2.3/32, index: 3}]}
  - {name: pe4, routerId: 192.0.2.4, srgb: [{start: 30000, size: 1000}], prefixSids: [{prefix: 192.0.2.4/32, index: 4}]}

links:
  - &access
    from: pe1
    to: abr1
    areas: ["ospf:0"]
    metric: 10
    delayUs: 200
    minDelayUs: 200
    bandwidthMbps: 100000
    adminGroups: [1, 2]
    bidirectional: true
  - {<<: *access, to: abr2}
  - &core {<<: *access, from: abr1, to: abr2, areas: ["isis:l2"]}
  - {<<: *core, from: abr1, to: p1}
  - {<<: *core, from: p1, to: asbr, delayUs: 3000, minDelayUs: 3000, bandwidthMbps: 10000, adminGroups: [1]}
  - {<<: *core, from: abr2, to: p2}
  - {<<: *core, from: asbr, to: p2, metric: 60, bidirectional: false}
  - {<<: *core, from: p2, to: asbr, metric: 60, bidirectional: false, adjSids: [{label: 15001}, {label: 15002, backup: true}]}
  - {<<: *core, from: asbr, to: lsr1}
  - {<<: *core, from: asbr, to: lsr2}
  - {<<: *core, from: lsr1, to: pe3}
  - {<<: *core, from: lsr2, to: pe3}
  - {<<: *core, from: pe3, to: pe4}
