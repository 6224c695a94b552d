# For `promtool test rules`. One Prometheus has two installations: the one in namespace a is in trouble, and the one in b only looks so.
rule_files: [../../../../../../../../helm/waymark/files/rules.yaml]
evaluation_interval: 1m
tests:
  - interval: 1m
    input_series:
      - {series: 'waymark_leader{namespace="a", job="w", instance="0"}', values: 1x5 stale}
      - {series: 'waymark_leader{namespace="a", job="w", instance="1"}', values: 0x5 stale}
      - {series: 'waymark_leader{namespace="b", job="w", instance="0"}', values: 1x5 stale}
      - {series: 'waymark_leader{namespace="b", job="w", instance="1"}', values: 0x6 1x54}
    alert_rule_test:
      - {alertname: WaymarkNoLeader, eval_time: 5m}
      - alertname: WaymarkNoLeader
        eval_time: 50m
        exp_alerts:
          - exp_labels: {namespace: a, job: w, severity: critical}
            exp_annotations:
              summary: "No replica leads, so no failure in the network is repaired."
              runbook: docs/monitoring.md#waymarknoleader

  - interval: 1m
    input_series:
      - {series: 'waymark_leader{namespace="a", job="w", instance="0"}', values: 1x60}
      - {series: 'waymark_leader{namespace="a", job="w", instance="1"}', values: 1x60}
      - {series: 'waymark_leader{namespace="b", job="w", instance="0"}', values: 1x60}
      - {series: 'waymark_leader{namespace="b", job="w", instance="1"}', values: 0x60}
    alert_rule_test:
      - {alertname: WaymarkSeveralLeaders, eval_time: 1m}
      - alertname: WaymarkSeveralLeaders
        eval_time: 3m
        exp_alerts:
          - exp_labels: {namespace: a, job: w, severity: critical}
            exp_annotations:
              summary: "2 replicas lead at once."
              runbook: docs/monitoring.md#waymarkseveralleaders

  - interval: 1m
    input_series:
      - {series: 'waymark_leader{namespace="a", job="w", instance="1"}', values: 0x2 stale}
      - {series: 'up{namespace="a", job="w", instance="1"}', values: 1x2 0x57}
      - {series: 'waymark_leader{namespace="b", job="w", instance="0"}', values: 1x60}
      - {series: 'up{namespace="b", job="w", instance="0"}', values: 1x60}
      - {series: 'up{namespace="other", job="w", instance="0"}', values: 0x60}
    alert_rule_test:
      - {alertname: WaymarkReplicaDown, eval_time: 6m}
      - alertname: WaymarkReplicaDown
        eval_time: 50m
        exp_alerts:
          - exp_labels: {namespace: a, job: w, severity: warning, instance: "1"}
            exp_annotations:
              summary: "1 cannot be scraped."
              runbook: docs/monitoring.md#waymarkreplicadown

  - interval: 1m
    input_series:
      - {series: 'waymark_leader_epoch{namespace="a", job="w", instance="0"}', values: 1+1x5 6x30}
      - {series: 'waymark_leader_epoch{namespace="a", job="w", instance="1"}', values: 1+1x5 6x30}
      - {series: 'waymark_leader_epoch{namespace="b", job="w", instance="0"}', values: 1+1x3 4x30}
      - {series: 'waymark_leader_epoch{namespace="b", job="w", instance="1"}', values: 1+1x3 4x30}
    alert_rule_test:
      - {alertname: WaymarkLeaderFlapping, eval_time: 3m}
      - alertname: WaymarkLeaderFlapping
        eval_time: 10m
        exp_alerts:
          - exp_labels: {namespace: a, job: w, severity: warning}
            exp_annotations:
              summary: "The leader has changed 5 times in 30 minutes."
              runbook: docs/monitoring.md#waymarkleaderflapping

  - interval: 1m
    input_series:
      - {series: 'waymark_database_up{namespace="a", job="w", instance="0"}', values: 1x60}
      - {series: 'waymark_database_up{namespace="a", job="w", instance="1"}', values: 0x60}
      - {series: 'waymark_database_up{namespace="b", job="w", instance="1"}', values: 1 1 0 1x30}
    alert_rule_test:
      - {alertname: WaymarkDatabaseDown, eval_time: 0m}
      - alertname: WaymarkDatabaseDown
        eval_time: 2m
        exp_alerts:
          - exp_labels: {namespace: a, job: w, severity: critical, instance: "1"}
            exp_annotations:
              summary: "1 cannot reach PostgreSQL."
              runbook: docs/monitoring.md#waymarkdatabasedown

  - interval: 1m
    input_series:
      - {series: 'waymark_replica_sync_age_seconds{namespace="a", job="w", instance="1"}', values: 90x60}
      - {series: 'waymark_database_up{namespace="a", job="w", instance="1"}', values: 1x60}
      - {series: 'waymark_replica_sync_age_seconds{namespace="b", job="w", instance="1"}', values: 90x60}
      - {series: 'waymark_database_up{namespace="b", job="w", instance="1"}', values: 0x60}
    alert_rule_test:
      - {alertname: WaymarkReplicaBehind, eval_time: 1m}
      - alertname: WaymarkReplicaBehind
        eval_time: 3m
        exp_alerts:
          - exp_labels: {namespace: a, job: w, severity: warning, instance: "1"}
            exp_annotations:
              summary: "1 answers from what it read 1m 30s ago."
              runbook: docs/monitoring.md#waymarkreplicabehind

  - interval: 1m
    input_series:
      - {series: 'waymark_leader{namespace="a", job="w", instance="0"}', values: 1x60}
      - {series: 'waymark_leader{namespace="a", job="w", instance="1"}', values: 0x60}
      - {series: 'waymark_leader{namespace="b", job="w", instance="0"}', values: 1x60}
      - {series: 'waymark_leader{namespace="b", job="w", instance="1"}', values: 0x60}
      - {series: 'waymark_source_up{namespace="a", job="w", instance="0", source="core"}', values: 0x60}
      - {series: 'waymark_source_up{namespace="a", job="w", instance="1", source="core"}', values: 0x60}
      - {series: 'waymark_source_up{namespace="b", job="w", instance="0", source="core"}', values: 1x60}
      - {series: 'waymark_source_up{namespace="b", job="w", instance="1", source="core"}', values: 0x60}
    alert_rule_test:
      - {alertname: WaymarkSourceDown, eval_time: 4m}
      - alertname: WaymarkSourceDown
        eval_time: 6m
        exp_alerts:
          - exp_labels: {namespace: a, job: w, severity: warning, source: "core"}
            exp_annotations:
              summary: "The source core is not synchronised."
              runbook: docs/monitoring.md#waymarksourcedown

  - interval: 1m
    input_series:
      - {series: 'waymark_source_events_total{namespace="a", job="w", instance="0", source="core", event="malformed"}', values: 0+1x60}
      - {series: 'waymark_source_events_total{namespace="b", job="w", instance="0", source="core", event="malformed"}', values: 0 1x60}
      - {series: 'waymark_source_events_total{namespace="b", job="w", instance="0", source="core", event="updates"}', values: 0+1x60}
    alert_rule_test:
      - {alertname: WaymarkSourceErrors, eval_time: 10m}
      - alertname: WaymarkSourceErrors
        eval_time: 17m
        exp_alerts:
          - exp_labels: {namespace: a, job: w, severity: warning, source: "core", event: "malformed"}
            exp_annotations:
              summary: "The source core keeps counting malformed."
              runbook: docs/monitoring.md#waymarksourceerrors

  - interval: 1m
    input_series:
      - {series: 'waymark_leader{namespace="a", job="w", instance="0"}', values: 1x60}
      - {series: 'waymark_leader{namespace="a", job="w", instance="1"}', values: 0x60}
      - {series: 'waymark_leader{namespace="b", job="w", instance="0"}', values: 1x60}
      - {series: 'waymark_leader{namespace="b", job="w", instance="1"}', values: 0x60}
      - {series: 'waymark_topology_stale_age_seconds{namespace="a", job="w", instance="0"}', values: 0+60x60}
      - {series: 'waymark_topology_stale_age_seconds{namespace="b", job="w", instance="0"}', values: 0x60}
      - {series: 'waymark_topology_stale_age_seconds{namespace="b", job="w", instance="1"}', values: 999x60}
    alert_rule_test:
      - {alertname: WaymarkTopologyStale, eval_time: 2m}
      - alertname: WaymarkTopologyStale
        eval_time: 3m
        exp_alerts:
          - exp_labels: {namespace: a, job: w, severity: critical}
            exp_annotations:
              summary: "Part of the topology has been out of sight for 3m 0s."
              runbook: docs/monitoring.md#waymarktopologystale

  - interval: 1m
    input_series:
      - {series: 'waymark_leader{namespace="a", job="w", instance="0"}', values: 1x60}
      - {series: 'waymark_leader{namespace="a", job="w", instance="1"}', values: 0x60}
      - {series: 'waymark_leader{namespace="b", job="w", instance="0"}', values: 1x60}
      - {series: 'waymark_leader{namespace="b", job="w", instance="1"}', values: 0x60}
      - {series: 'waymark_topology_nodes{namespace="a", job="w", instance="0"}', values: 100x5 70x50}
      - {series: 'waymark_topology_nodes{namespace="b", job="w", instance="0"}', values: 50x5 45x50}
    alert_rule_test:
      - {alertname: WaymarkTopologyShrank, eval_time: 7m}
      - alertname: WaymarkTopologyShrank
        eval_time: 10m
        exp_alerts:
          - exp_labels: {namespace: a, job: w, severity: warning}
            exp_annotations:
              summary: "The topology is down to 70 routers, a fifth fewer than within the last hour."
              runbook: docs/monitoring.md#waymarktopologyshrank

  - interval: 1m
    input_series:
      - {series: 'waymark_topology_changes_total{namespace="a", job="w", instance="0", element="link", change="altered"}', values: 0+30x60}
      - {series: 'waymark_topology_changes_total{namespace="a", job="w", instance="1", element="link", change="altered"}', values: 0+30x60}
      - {series: 'waymark_topology_changes_total{namespace="b", job="w", instance="0", element="link", change="altered"}', values: 0+15x60}
      - {series: 'waymark_topology_changes_total{namespace="b", job="w", instance="1", element="link", change="altered"}', values: 0+15x60}
    alert_rule_test:
      - {alertname: WaymarkTopologyChurn, eval_time: 10m}
      - alertname: WaymarkTopologyChurn
        eval_time: 25m
        exp_alerts:
          - exp_labels: {namespace: a, job: w, severity: warning}
            exp_annotations:
              summary: "Links change 30 times a minute."
              runbook: docs/monitoring.md#waymarktopologychurn

  - interval: 1m
    input_series:
      - {series: 'waymark_leader{namespace="a", job="w", instance="0"}', values: 1x60}
      - {series: 'waymark_leader{namespace="a", job="w", instance="1"}', values: 0x60}
      - {series: 'waymark_leader{namespace="b", job="w", instance="0"}', values: 1x60}
      - {series: 'waymark_leader{namespace="b", job="w", instance="1"}', values: 0x60}
      - {series: 'waymark_findings{namespace="a", job="w", instance="0", severity="ERROR", code="BAD_CHECKSUM"}', values: 2x60}
      - {series: 'waymark_findings{namespace="a", job="w", instance="1", severity="ERROR", code="BAD_CHECKSUM"}', values: 2x60}
      - {series: 'waymark_findings{namespace="b", job="w", instance="0", severity="ERROR", code="BAD_CHECKSUM"}', values: 0x60}
      - {series: 'waymark_findings{namespace="b", job="w", instance="1", severity="ERROR", code="BAD_CHECKSUM"}', values: 2x60}
      - {series: 'waymark_findings{namespace="b", job="w", instance="0", severity="WARNING", code="CAPTURE_INCOMPLETE"}', values: 1x60}
    alert_rule_test:
      - {alertname: WaymarkFindings, eval_time: 14m}
      - alertname: WaymarkFindings
        eval_time: 16m
        exp_alerts:
          - exp_labels: {namespace: a, job: w, severity: warning, code: "BAD_CHECKSUM"}
            exp_annotations:
              summary: "The network has 2 findings of the kind BAD_CHECKSUM."
              runbook: docs/monitoring.md#waymarkfindings

  - interval: 1m
    input_series:
      - {series: 'waymark_leader{namespace="a", job="w", instance="0"}', values: 1x2 0x50}
      - {series: 'waymark_leader{namespace="a", job="w", instance="1"}', values: 0x2 1x50}
      - {series: 'waymark_leader{namespace="b", job="w", instance="0"}', values: 1x60}
      - {series: 'waymark_leader{namespace="b", job="w", instance="1"}', values: 0x60}
      - {series: 'waymark_policies{namespace="a", job="w", instance="0", state="NO_PATH"}', values: 3x60}
      - {series: 'waymark_policies{namespace="a", job="w", instance="1", state="NO_PATH"}', values: 3x60}
      - {series: 'waymark_policies{namespace="b", job="w", instance="0", state="NO_PATH"}', values: 0x60}
      - {series: 'waymark_policies{namespace="b", job="w", instance="1", state="NO_PATH"}', values: 3x60}
    alert_rule_test:
      - {alertname: WaymarkPoliciesWithoutPath, eval_time: 4m}
      - alertname: WaymarkPoliciesWithoutPath
        eval_time: 6m
        exp_alerts:
          - exp_labels: {namespace: a, job: w, severity: critical}
            exp_annotations:
              summary: "3 policies have no path."
              runbook: docs/monitoring.md#waymarkpolicieswithoutpath

  - interval: 1m
    input_series:
      - {series: 'waymark_leader{namespace="a", job="w", instance="0"}', values: 1x60}
      - {series: 'waymark_leader{namespace="a", job="w", instance="1"}', values: 0x60}
      - {series: 'waymark_leader{namespace="b", job="w", instance="0"}', values: 1x60}
      - {series: 'waymark_leader{namespace="b", job="w", instance="1"}', values: 0x60}
      - {series: 'waymark_policies{namespace="a", job="w", instance="0", state="REFUSED"}', values: 3x60}
      - {series: 'waymark_policies{namespace="a", job="w", instance="1", state="REFUSED"}', values: 3x60}
      - {series: 'waymark_policies{namespace="b", job="w", instance="0", state="REFUSED"}', values: 0x60}
      - {series: 'waymark_policies{namespace="b", job="w", instance="1", state="REFUSED"}', values: 3x60}
    alert_rule_test:
      - {alertname: WaymarkPoliciesFailed, eval_time: 4m}
      - alertname: WaymarkPoliciesFailed
        eval_time: 6m
        exp_alerts:
          - exp_labels: {namespace: a, job: w, severity: critical, state: "REFUSED"}
            exp_annotations:
              summary: "3 policies are REFUSED."
              runbook: docs/monitoring.md#waymarkpoliciesfailed

  - interval: 1m
    input_series:
      - {series: 'waymark_leader{namespace="a", job="w", instance="0"}', values: 1x60}
      - {series: 'waymark_leader{namespace="a", job="w", instance="1"}', values: 0x60}
      - {series: 'waymark_leader{namespace="b", job="w", instance="0"}', values: 1x60}
      - {series: 'waymark_leader{namespace="b", job="w", instance="1"}', values: 0x60}
      - {series: 'waymark_policies{namespace="a", job="w", instance="0", state="PENDING"}', values: 3x60}
      - {series: 'waymark_policies{namespace="a", job="w", instance="1", state="PENDING"}', values: 3x60}
      - {series: 'waymark_policies{namespace="b", job="w", instance="0", state="PENDING"}', values: 3x60}
      - {series: 'waymark_policies{namespace="b", job="w", instance="1", state="PENDING"}', values: 3x60}
      - {series: 'waymark_paused{namespace="a", job="w", instance="0"}', values: 0x60}
      - {series: 'waymark_paused{namespace="b", job="w", instance="0"}', values: 1x60}
    alert_rule_test:
      - {alertname: WaymarkPoliciesPending, eval_time: 14m}
      - alertname: WaymarkPoliciesPending
        eval_time: 16m
        exp_alerts:
          - exp_labels: {namespace: a, job: w, severity: warning}
            exp_annotations:
              summary: "3 policies wait for their headends."
              runbook: docs/monitoring.md#waymarkpoliciespending

  - interval: 1m
    input_series:
      - {series: 'waymark_leader{namespace="a", job="w", instance="0"}', values: 1x60}
      - {series: 'waymark_leader{namespace="a", job="w", instance="1"}', values: 0x60}
      - {series: 'waymark_leader{namespace="b", job="w", instance="0"}', values: 1x60}
      - {series: 'waymark_leader{namespace="b", job="w", instance="1"}', values: 0x60}
      - {series: 'waymark_paused{namespace="a", job="w", instance="0"}', values: 1x60}
      - {series: 'waymark_paused{namespace="a", job="w", instance="1"}', values: 1x60}
      - {series: 'waymark_paused{namespace="b", job="w", instance="0"}', values: 0x60}
      - {series: 'waymark_paused{namespace="b", job="w", instance="1"}', values: 1x60}
    alert_rule_test:
      - {alertname: WaymarkPaused, eval_time: 29m}
      - alertname: WaymarkPaused
        eval_time: 31m
        exp_alerts:
          - exp_labels: {namespace: a, job: w, severity: warning}
            exp_annotations:
              summary: "Pushing is paused, so no failure in the network is repaired."
              runbook: docs/monitoring.md#waymarkpaused

  - interval: 1m
    input_series:
      - {series: 'waymark_leader{namespace="a", job="w", instance="0"}', values: 1x60}
      - {series: 'waymark_leader{namespace="a", job="w", instance="1"}', values: 0x60}
      - {series: 'waymark_leader{namespace="b", job="w", instance="0"}', values: 1x60}
      - {series: 'waymark_leader{namespace="b", job="w", instance="1"}', values: 0x60}
      - {series: 'waymark_headends{namespace="a", job="w", instance="0", state="disconnected", protocol="PCEP"}', values: 2x60}
      - {series: 'waymark_headends{namespace="a", job="w", instance="1", state="disconnected", protocol="PCEP"}', values: 2x60}
      - {series: 'waymark_headends{namespace="b", job="w", instance="0", state="disconnected", protocol="PCEP"}', values: 0x60}
      - {series: 'waymark_headends{namespace="b", job="w", instance="1", state="disconnected", protocol="PCEP"}', values: 2x60}
    alert_rule_test:
      - {alertname: WaymarkHeadendsDisconnected, eval_time: 4m}
      - alertname: WaymarkHeadendsDisconnected
        eval_time: 6m
        exp_alerts:
          - exp_labels: {namespace: a, job: w, severity: warning, protocol: "PCEP"}
            exp_annotations:
              summary: "2 routers are not connected over PCEP."
              runbook: docs/monitoring.md#waymarkheadendsdisconnected

  - interval: 1m
    input_series:
      - {series: 'waymark_convergence_seconds_bucket{namespace="a", job="w", instance="0", cause="repair", le="5.0"}', values: 0x60}
      - {series: 'waymark_convergence_seconds_bucket{namespace="a", job="w", instance="0", cause="repair", le="10.0"}', values: 0+10x60}
      - {series: 'waymark_convergence_seconds_bucket{namespace="a", job="w", instance="0", cause="repair", le="+Inf"}', values: 0+10x60}
      - {series: 'waymark_convergence_seconds_bucket{namespace="b", job="w", instance="0", cause="repair", le="5.0"}', values: 0+10x60}
      - {series: 'waymark_convergence_seconds_bucket{namespace="b", job="w", instance="0", cause="repair", le="10.0"}', values: 0+10x60}
      - {series: 'waymark_convergence_seconds_bucket{namespace="b", job="w", instance="0", cause="repair", le="+Inf"}', values: 0+10x60}
    alert_rule_test:
      - {alertname: WaymarkSlowConvergence, eval_time: 4m}
      - alertname: WaymarkSlowConvergence
        eval_time: 15m
        exp_alerts:
          - exp_labels: {namespace: a, job: w, severity: warning}
            exp_annotations:
              summary: "A tenth of the repairs take over 9.5s to be acknowledged."
              runbook: docs/monitoring.md#waymarkslowconvergence

  - interval: 1m
    input_series:
      - {series: 'waymark_leader{namespace="a", job="w", instance="0"}', values: 1x60}
      - {series: 'waymark_leader{namespace="a", job="w", instance="1"}', values: 0x60}
      - {series: 'waymark_leader{namespace="b", job="w", instance="0"}', values: 1x60}
      - {series: 'waymark_leader{namespace="b", job="w", instance="1"}', values: 0x60}
      - {series: 'waymark_policies_backlog{namespace="a", job="w", instance="0"}', values: 0 50x60}
      - {series: 'waymark_policies_backlog{namespace="b", job="w", instance="0"}', values: 0 50x19 0 50x40}
    alert_rule_test:
      - {alertname: WaymarkBacklogStuck, eval_time: 30m}
      - alertname: WaymarkBacklogStuck
        eval_time: 40m
        exp_alerts:
          - exp_labels: {namespace: a, job: w, severity: warning}
            exp_annotations:
              summary: "The policies have not all been checked against the topology for 30 minutes."
              runbook: docs/monitoring.md#waymarkbacklogstuck

  - interval: 1m
    input_series:
      - {series: 'waymark_leader{namespace="a", job="w", instance="0"}', values: 1x60}
      - {series: 'waymark_leader{namespace="a", job="w", instance="1"}', values: 0x60}
      - {series: 'waymark_leader{namespace="b", job="w", instance="0"}', values: 1x60}
      - {series: 'waymark_leader{namespace="b", job="w", instance="1"}', values: 0x60}
      - {series: 'waymark_policies_unprotected{namespace="a", job="w", instance="0"}', values: 2x60}
      - {series: 'waymark_policies_unprotected{namespace="a", job="w", instance="1"}', values: 2x60}
      - {series: 'waymark_policies_unprotected{namespace="b", job="w", instance="0"}', values: 0x60}
      - {series: 'waymark_policies_unprotected{namespace="b", job="w", instance="1"}', values: 2x60}
    alert_rule_test:
      - {alertname: WaymarkPoliciesUnprotected, eval_time: 14m}
      - alertname: WaymarkPoliciesUnprotected
        eval_time: 16m
        exp_alerts:
          - exp_labels: {namespace: a, job: w, severity: warning}
            exp_annotations:
              summary: "2 policies ask for egress protection and run without."
              runbook: docs/monitoring.md#waymarkpoliciesunprotected

  - interval: 1m
    input_series:
      - {series: 'waymark_leader{namespace="a", job="w", instance="0"}', values: 1x60}
      - {series: 'waymark_leader{namespace="a", job="w", instance="1"}', values: 0x60}
      - {series: 'waymark_leader{namespace="b", job="w", instance="0"}', values: 1x60}
      - {series: 'waymark_leader{namespace="b", job="w", instance="1"}', values: 0x60}
      - {series: 'waymark_protection_plrs{namespace="a", job="w", instance="0", state="unprotected"}', values: 2x60}
      - {series: 'waymark_protection_plrs{namespace="a", job="w", instance="1", state="unprotected"}', values: 2x60}
      - {series: 'waymark_protection_plrs{namespace="b", job="w", instance="0", state="unprotected"}', values: 0x60}
      - {series: 'waymark_protection_plrs{namespace="b", job="w", instance="1", state="unprotected"}', values: 2x60}
    alert_rule_test:
      - {alertname: WaymarkProtectionGaps, eval_time: 29m}
      - alertname: WaymarkProtectionGaps
        eval_time: 31m
        exp_alerts:
          - exp_labels: {namespace: a, job: w, severity: info}
            exp_annotations:
              summary: "2 points of local repair have no repair."
              runbook: docs/monitoring.md#waymarkprotectiongaps

  - interval: 1m
    input_series:
      - {series: 'waymark_requests_shed_total{namespace="a", job="w", instance="1", kind="searches"}', values: 0+120x60}
      - {series: 'waymark_requests_shed_total{namespace="b", job="w", instance="1", kind="searches"}', values: 0 500x60}
    alert_rule_test:
      - {alertname: WaymarkShedding, eval_time: 8m}
      - alertname: WaymarkShedding
        eval_time: 12m
        exp_alerts:
          - exp_labels: {namespace: a, job: w, severity: warning, instance: "1", kind: "searches"}
            exp_annotations:
              summary: "1 turns away 2 searches a second."
              runbook: docs/monitoring.md#waymarkshedding

  - interval: 1m
    input_series:
      - {series: 'waymark_path_computation_seconds_count{namespace="a", job="w", instance="0", outcome="TIMEOUT"}', values: 0+10x60}
      - {series: 'waymark_path_computation_seconds_count{namespace="a", job="w", instance="1", outcome="FOUND"}', values: 0+90x60}
      - {series: 'waymark_path_computation_seconds_count{namespace="b", job="w", instance="0", outcome="TIMEOUT"}', values: 0+1x60}
      - {series: 'waymark_path_computation_seconds_count{namespace="b", job="w", instance="0", outcome="FOUND"}', values: 0+999x60}
    alert_rule_test:
      - {alertname: WaymarkSearchesTimeOut, eval_time: 8m}
      - alertname: WaymarkSearchesTimeOut
        eval_time: 15m
        exp_alerts:
          - exp_labels: {namespace: a, job: w, severity: warning}
            exp_annotations:
              summary: "10% of the searches run out of time."
              runbook: docs/monitoring.md#waymarksearchestimeout

  - interval: 1m
    input_series:
      - {series: 'waymark_path_computation_seconds_count{namespace="a", job="w", instance="1", outcome="INTERNAL"}', values: 0x5 1x50}
      - {series: 'waymark_path_computation_seconds_count{namespace="b", job="w", instance="1", outcome="INTERNAL"}', values: 0x60}
    alert_rule_test:
      - {alertname: WaymarkInternalErrors, eval_time: 30m}
      - alertname: WaymarkInternalErrors
        eval_time: 7m
        exp_alerts:
          - exp_labels: {namespace: a, job: w, severity: warning, instance: "1"}
            exp_annotations:
              summary: "A computation on 1 met a fault in Waymark."
              runbook: docs/monitoring.md#waymarkinternalerrors

  - interval: 1m
    input_series:
      - {series: 'jvm_gc_live_data_size_bytes{namespace="a", job="w", instance="0"}', values: 90x60}
      - {series: 'jvm_gc_max_data_size_bytes{namespace="a", job="w", instance="0"}', values: 100x60}
      - {series: 'jvm_gc_live_data_size_bytes{namespace="b", job="w", instance="0"}', values: 50x60}
      - {series: 'jvm_gc_max_data_size_bytes{namespace="b", job="w", instance="0"}', values: 100x60}
      - {series: 'jvm_gc_live_data_size_bytes{namespace="other", job="w", instance="0"}', values: 90x60}
      - {series: 'jvm_gc_max_data_size_bytes{namespace="other", job="w", instance="0"}', values: 100x60}
      - {series: 'waymark_leader{namespace="a", job="w", instance="0"}', values: 1x60}
      - {series: 'waymark_leader{namespace="b", job="w", instance="0"}', values: 1x60}
    alert_rule_test:
      - {alertname: WaymarkHeapNearlyFull, eval_time: 9m}
      - alertname: WaymarkHeapNearlyFull
        eval_time: 11m
        exp_alerts:
          - exp_labels: {namespace: a, job: w, severity: warning, instance: "0"}
            exp_annotations:
              summary: "0 keeps 90% of its heap after a collection."
              runbook: docs/monitoring.md#waymarkheapnearlyfull
