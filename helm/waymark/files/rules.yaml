# An installation is told apart by those of the labels cluster, namespace, service and job that its targets have, and a replica by instance.
# The network's state is read from the leader, since a standby may be behind. Each alert has an entry in docs/monitoring.md.
groups:
  - name: waymark.replicas
    rules:
      - alert: WaymarkNoLeader
        expr: |
          max by (cluster, namespace, service, job) (present_over_time(waymark_leader[1d]))
          unless max by (cluster, namespace, service, job) (waymark_leader == 1)
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "No replica leads, so no failure in the network is repaired."
          runbook: docs/monitoring.md#waymarknoleader
      - alert: WaymarkSeveralLeaders
        expr: |
          sum by (cluster, namespace, service, job) (waymark_leader) > 1
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "{{ $value }} replicas lead at once."
          runbook: docs/monitoring.md#waymarkseveralleaders
      - alert: WaymarkReplicaDown
        expr: |
          max by (cluster, namespace, service, job, instance) (up == 0)
          and on (cluster, namespace, service, job, instance) present_over_time(waymark_leader[1d])
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} cannot be scraped."
          runbook: docs/monitoring.md#waymarkreplicadown
      - alert: WaymarkLeaderFlapping
        expr: |
          max by (cluster, namespace, service, job) (changes(waymark_leader_epoch[30m])) > 4
        labels: {severity: warning}
        annotations:
          summary: "The leader has changed {{ $value }} times in 30 minutes."
          runbook: docs/monitoring.md#waymarkleaderflapping
      - alert: WaymarkDatabaseDown
        expr: |
          max by (cluster, namespace, service, job, instance) (waymark_database_up) == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} cannot reach PostgreSQL."
          runbook: docs/monitoring.md#waymarkdatabasedown
      - alert: WaymarkReplicaBehind
        expr: |
          max by (cluster, namespace, service, job, instance) (waymark_replica_sync_age_seconds) > 60
          and max by (cluster, namespace, service, job, instance) (waymark_database_up) == 1
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} answers from what it read {{ $value | humanizeDuration }} ago."
          runbook: docs/monitoring.md#waymarkreplicabehind

  - name: waymark.topology
    rules:
      - alert: WaymarkSourceDown
        expr: |
          max by (cluster, namespace, service, job, source) (
            waymark_source_up
            and on (cluster, namespace, service, job, instance) waymark_leader == 1
          ) == 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "The source {{ $labels.source }} is not synchronised."
          runbook: docs/monitoring.md#waymarksourcedown
      - alert: WaymarkSourceErrors
        expr: |
          sum by (cluster, namespace, service, job, source, event) (increase(waymark_source_events_total{event=~"malformed|authentication_failed"}[10m])) > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "The source {{ $labels.source }} keeps counting {{ $labels.event }}."
          runbook: docs/monitoring.md#waymarksourceerrors
      - alert: WaymarkTopologyStale
        expr: |
          max by (cluster, namespace, service, job) (
            waymark_topology_stale_age_seconds
            and on (cluster, namespace, service, job, instance) waymark_leader == 1
          ) > 120
        labels: {severity: critical}
        annotations:
          summary: "Part of the topology has been out of sight for {{ $value | humanizeDuration }}."
          runbook: docs/monitoring.md#waymarktopologystale
      - alert: WaymarkTopologyShrank
        expr: |
          max by (cluster, namespace, service, job) (
            waymark_topology_nodes
            and on (cluster, namespace, service, job, instance) waymark_leader == 1
          )
          < 0.8 * max by (cluster, namespace, service, job) (max_over_time(waymark_topology_nodes[1h]))
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: "The topology is down to {{ $value }} routers, a fifth fewer than within the last hour."
          runbook: docs/monitoring.md#waymarktopologyshrank
      - alert: WaymarkTopologyChurn
        expr: |
          max by (cluster, namespace, service, job) (rate(waymark_topology_changes_total{element="link"}[5m])) * 60 > 20
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "Links change {{ $value | humanize }} times a minute."
          runbook: docs/monitoring.md#waymarktopologychurn
      - alert: WaymarkFindings
        expr: |
          max by (cluster, namespace, service, job, code) (
            waymark_findings{severity="ERROR"}
            and on (cluster, namespace, service, job, instance) waymark_leader == 1
          ) > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "The network has {{ $value }} findings of the kind {{ $labels.code }}."
          runbook: docs/monitoring.md#waymarkfindings

  - name: waymark.policies
    rules:
      - alert: WaymarkPoliciesWithoutPath
        expr: |
          max by (cluster, namespace, service, job) (
            waymark_policies{state="NO_PATH"}
            and on (cluster, namespace, service, job, instance) waymark_leader == 1
          ) > 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "{{ $value }} policies have no path."
          runbook: docs/monitoring.md#waymarkpolicieswithoutpath
      - alert: WaymarkPoliciesFailed
        expr: |
          max by (cluster, namespace, service, job, state) (
            waymark_policies{state=~"FAILED|REFUSED"}
            and on (cluster, namespace, service, job, instance) waymark_leader == 1
          ) > 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "{{ $value }} policies are {{ $labels.state }}."
          runbook: docs/monitoring.md#waymarkpoliciesfailed
      - alert: WaymarkPoliciesPending
        expr: |
          max by (cluster, namespace, service, job) (
            waymark_policies{state="PENDING"}
            and on (cluster, namespace, service, job, instance) waymark_leader == 1
          ) > 0
          unless max by (cluster, namespace, service, job) (
            waymark_paused
            and on (cluster, namespace, service, job, instance) waymark_leader == 1
          ) == 1
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value }} policies wait for their headends."
          runbook: docs/monitoring.md#waymarkpoliciespending
      - alert: WaymarkPaused
        expr: |
          max by (cluster, namespace, service, job) (
            waymark_paused
            and on (cluster, namespace, service, job, instance) waymark_leader == 1
          ) == 1
        for: 30m
        labels: {severity: warning}
        annotations:
          summary: "Pushing is paused, so no failure in the network is repaired."
          runbook: docs/monitoring.md#waymarkpaused
      - alert: WaymarkHeadendsDisconnected
        expr: |
          max by (cluster, namespace, service, job, protocol) (
            waymark_headends{state="disconnected"}
            and on (cluster, namespace, service, job, instance) waymark_leader == 1
          ) > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value }} routers are not connected over {{ $labels.protocol }}."
          runbook: docs/monitoring.md#waymarkheadendsdisconnected
      - alert: WaymarkSlowConvergence
        expr: |
          histogram_quantile(0.9,
            sum by (cluster, namespace, service, job, le) (rate(waymark_convergence_seconds_bucket{cause="repair"}[10m]))
          ) > 5
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "A tenth of the repairs take over {{ $value | humanizeDuration }} to be acknowledged."
          runbook: docs/monitoring.md#waymarkslowconvergence
      - alert: WaymarkBacklogStuck
        expr: |
          max by (cluster, namespace, service, job) (
            min_over_time(waymark_policies_backlog[30m])
            and on (cluster, namespace, service, job, instance) waymark_leader == 1
          ) > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "The policies have not all been checked against the topology for 30 minutes."
          runbook: docs/monitoring.md#waymarkbacklogstuck
      - alert: WaymarkPoliciesUnprotected
        expr: |
          max by (cluster, namespace, service, job) (
            waymark_policies_unprotected
            and on (cluster, namespace, service, job, instance) waymark_leader == 1
          ) > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value }} policies ask for egress protection and run without."
          runbook: docs/monitoring.md#waymarkpoliciesunprotected
      - alert: WaymarkProtectionGaps
        expr: |
          max by (cluster, namespace, service, job) (
            waymark_protection_plrs{state="unprotected"}
            and on (cluster, namespace, service, job, instance) waymark_leader == 1
          ) > 0
        for: 30m
        labels: {severity: info}
        annotations:
          summary: "{{ $value }} points of local repair have no repair."
          runbook: docs/monitoring.md#waymarkprotectiongaps

  - name: waymark.load
    rules:
      - alert: WaymarkShedding
        expr: |
          sum by (cluster, namespace, service, job, instance, kind) (rate(waymark_requests_shed_total[5m])) > 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} turns away {{ $value | humanize }} {{ $labels.kind }} a second."
          runbook: docs/monitoring.md#waymarkshedding
      - alert: WaymarkSearchesTimeOut
        expr: |
          sum by (cluster, namespace, service, job) (rate(waymark_path_computation_seconds_count{outcome="TIMEOUT"}[10m]))
          / sum by (cluster, namespace, service, job) (rate(waymark_path_computation_seconds_count[10m])) > 0.01
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value | humanizePercentage }} of the searches run out of time."
          runbook: docs/monitoring.md#waymarksearchestimeout
      - alert: WaymarkInternalErrors
        expr: |
          sum by (cluster, namespace, service, job, instance) (increase(waymark_path_computation_seconds_count{outcome="INTERNAL"}[15m])) > 0
        labels: {severity: warning}
        annotations:
          summary: "A computation on {{ $labels.instance }} met a fault in Waymark."
          runbook: docs/monitoring.md#waymarkinternalerrors
      - alert: WaymarkHeapNearlyFull
        expr: |
          (max by (cluster, namespace, service, job, instance) (jvm_gc_live_data_size_bytes)
            / max by (cluster, namespace, service, job, instance) (jvm_gc_max_data_size_bytes > 0)) > 0.85
          and on (cluster, namespace, service, job, instance) waymark_leader
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} keeps {{ $value | humanizePercentage }} of its heap after a collection."
          runbook: docs/monitoring.md#waymarkheapnearlyfull
