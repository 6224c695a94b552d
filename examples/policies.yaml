# Policies for the network of metro.yaml. docs/cli.md shows how to apply them.

policies:
  # The short form: one dynamic path.
  - name: voice
    color: 100
    path: {from: pe1, to: pe3, minimize: DELAY}
    prefixes: [203.0.113.0/25]

  # Over the microwave hop while that works, and else by the IGP. If neither does, pe1 keeps the stack that it has.
  - name: trading
    color: 200
    headend: pe1
    endpoint: pe3
    bindingLabel: 15200
    whenInvalid: KEEP
    candidatePaths:
      - name: microwave
        preference: 200
        segmentLists:
          - labels: [16002, 15001, 16023]
      - name: fibre
        preference: 100
        dynamic: {excludeAny: [3]}
        standby: true

  # Three parts in four through core1, and one through core2.
  - name: bulk
    color: 300
    headend: pe2
    endpoint: pe3
    candidatePaths:
      - name: shared
        segmentLists:
          - {weight: 3, path: {via: [core1]}}
          - {weight: 1, path: {via: [core2]}}

  # Two feeds that share no link.
  - name: feed-a
    color: 400
    headend: pe1
    endpoint: agg3
    candidatePaths:
      - &feed
        name: apart
        dynamic: {minimize: DELAY}
        disjoint: {group: feeds, kind: LINK}
  - name: feed-b
    color: 400
    headend: pe2
    endpoint: agg3
    candidatePaths: [*feed]
