# Cases for `promtool test rules`. A series has a sample a minute: '0+60x30' starts at 0 and grows
# by 60 for 30 minutes. A case without exp_alerts expects silence.
rule_files: [../../deploy/prometheus/alerts.yml]
evaluation_interval: 1m

tests:
  - name: One replica goes, then the other loses its store, then it goes too
    interval: 1m
    input_series:
      - series: up{job="negpathd", instance="a"}
        values: 1x4 0x40
      - series: negpath_ready{job="negpathd", instance="a"}
        values: 1x4 stale
      - series: up{job="negpathd", instance="b"}
        values: 1x30 0x14
      - series: negpath_ready{job="negpathd", instance="b"}
        values: 1x19 0x10 stale
    alert_rule_test:
      - {eval_time: 14m, alertname: NegpathReplicaDown}
      - {eval_time: 16m, alertname: NegpathUnavailable}
      - eval_time: 16m
        alertname: NegpathReplicaDown
        exp_alerts:
          - exp_labels: {job: negpathd, instance: a, severity: warning}
            exp_annotations:
              summary: a is not ready, while other replicas are.
              runbook: docs/runbook.md#negpathreplicadown
      - {eval_time: 21m, alertname: NegpathUnavailable}
      - {eval_time: 25m, alertname: NegpathReplicaDown}
      - eval_time: 25m
        alertname: NegpathUnavailable
        exp_alerts:
          - exp_labels: {job: negpathd, severity: critical}
            exp_annotations:
              summary: No replica of negpathd is ready.
              runbook: docs/runbook.md#negpathunavailable
      - eval_time: 32m
        alertname: NegpathUnavailable
        exp_alerts:
          - exp_labels: {job: negpathd, severity: critical}
            exp_annotations:
              summary: No replica of negpathd is ready.
              runbook: docs/runbook.md#negpathunavailable

  - name: Two restarts pass, and a third does not
    interval: 1m
    input_series:
      - series: process_start_time_seconds{job="negpathd", instance="a"}
        values: 0x4 300x4 600x4 900x40
    alert_rule_test:
      - {eval_time: 14m, alertname: NegpathRestarting}
      - eval_time: 16m
        alertname: NegpathRestarting
        exp_alerts:
          - exp_labels: {job: negpathd, instance: a, severity: warning}
            exp_annotations:
              summary: a has restarted 3 times in 30 minutes.
              runbook: docs/runbook.md#negpathrestarting
      - {eval_time: 50m, alertname: NegpathRestarting}

  - name: A certificate comes within 14 days of its end
    interval: 1m
    input_series:
      - series: negpath_certificate_expiry_time_seconds{job="negpathd", instance="a"}
        values: 1210200x20
    alert_rule_test:
      - {eval_time: 9m, alertname: NegpathCertificateExpiring}
      - eval_time: 11m
        alertname: NegpathCertificateExpiring
        exp_alerts:
          - exp_labels: {job: negpathd, instance: a, severity: warning}
            exp_annotations:
              summary: The certificate that a uses has less than 14 days left.
              runbook: docs/runbook.md#negpathcertificateexpiring

  - name: The callers' mistakes are no server errors, and health checks do not dilute those that are
    interval: 1m
    input_series:
      - series: grpc_server_handled_total{job="negpathd", grpc_service="negpath.v1.NegpathService", grpc_code="InvalidArgument"}
        values: 0+90x40
      - series: grpc_server_handled_total{job="negpathd", grpc_service="negpath.v1.NegpathService", grpc_code="Internal"}
        values: 0x19 10+10x20
      - series: grpc_server_handled_total{job="negpathd", grpc_service="grpc.health.v1.Health", grpc_code="OK"}
        values: 0+6000x40
    alert_rule_test:
      - {eval_time: 19m, alertname: NegpathServerErrors}
      - {eval_time: 28m, alertname: NegpathServerErrors}
      - eval_time: 40m
        alertname: NegpathServerErrors
        exp_alerts:
          - exp_labels: {job: negpathd, severity: critical}
            exp_annotations:
              summary: 10% of calls fail through the server's fault.
              runbook: docs/runbook.md#negpathservererrors

  - name: Refusals count if the server is busy, and not if the request is too large
    interval: 1m
    input_series:
      - series: grpc_server_handled_total{job="negpathd", grpc_service="negpath.v1.NegpathService", grpc_code="ResourceExhausted"}
        values: 0+100x30
      - series: negpath_refusals_total{job="negpathd", reason="QUEUE_FULL"}
        values: 0+20x30
      - series: negpath_refusals_total{job="negpathd", reason="MEMORY_BUSY"}
        values: 0+4x30
      - series: negpath_refusals_total{job="negpathd", reason="TOO_LARGE"}
        values: 0+76x30
    alert_rule_test:
      - {eval_time: 14m, alertname: NegpathRefusingCalls}
      - eval_time: 20m
        alertname: NegpathRefusingCalls
        exp_alerts:
          - exp_labels: {job: negpathd, reason: QUEUE_FULL, severity: warning}
            exp_annotations:
              summary: 20% of calls are refused with QUEUE_FULL.
              runbook: docs/runbook.md#negpathrefusingcalls
      - {eval_time: 20m, alertname: NegpathStoreFull}

  - name: Solves may be slow, but not reads of the catalogue
    interval: 1m
    input_series:
      - series: grpc_server_handling_seconds_bucket{job="negpathd", grpc_method="Solve", le="1"}
        values: 0x50
      - series: grpc_server_handling_seconds_bucket{job="negpathd", grpc_method="Solve", le="5"}
        values: 0+100x50
      - series: grpc_server_handling_seconds_bucket{job="negpathd", grpc_method="Solve", le="+Inf"}
        values: 0+100x50
      - series: grpc_server_handling_seconds_bucket{job="negpathd", grpc_method="GetJob", le="1"}
        values: 0+10x20 200x29
      - series: grpc_server_handling_seconds_bucket{job="negpathd", grpc_method="GetJob", le="5"}
        values: 0+10x50
      - series: grpc_server_handling_seconds_bucket{job="negpathd", grpc_method="GetJob", le="+Inf"}
        values: 0+10x50
    alert_rule_test:
      - {eval_time: 20m, alertname: NegpathSlowCalls}
      - eval_time: 45m
        alertname: NegpathSlowCalls
        exp_alerts:
          - exp_labels: {job: negpathd, severity: warning}
            exp_annotations:
              summary: One in 20 calls that only touch the catalogue takes over a second.
              runbook: docs/runbook.md#negpathslowcalls

  - name: A shared queue counts once, however many replicas report it
    interval: 1m
    input_series:
      - series: negpath_queued_jobs{job="negpathd", instance="a"}
        values: 50x19 90x20
      - series: negpath_queued_jobs{job="negpathd", instance="b"}
        values: 50x19 90x20
      - series: negpath_max_queued_jobs{job="negpathd", instance="a"}
        values: 100x40
      - series: negpath_max_queued_jobs{job="negpathd", instance="b"}
        values: 100x40
    alert_rule_test:
      - {eval_time: 19m, alertname: NegpathQueueNearlyFull}
      - eval_time: 35m
        alertname: NegpathQueueNearlyFull
        exp_alerts:
          - exp_labels: {job: negpathd, severity: warning}
            exp_annotations:
              summary: The queue of jobs is 90% full.
              runbook: docs/runbook.md#negpathqueuenearlyfull

  - name: The queue is not stalled behind a long job or short ones, but it is with neither
    interval: 1m
    input_series:
      - series: negpath_queued_jobs{job="negpathd", instance="a"}
        values: 3x60
      - series: negpath_running_jobs{job="negpathd", instance="a"}
        values: 1x19 0x40
      - series: negpath_jobs_total{job="negpathd", outcome="succeeded"}
        values: 0x19 1+1x19 20x20
    alert_rule_test:
      - {eval_time: 19m, alertname: NegpathQueueStalled}
      - {eval_time: 39m, alertname: NegpathQueueStalled}
      - eval_time: 55m
        alertname: NegpathQueueStalled
        exp_alerts:
          - exp_labels: {job: negpathd, severity: critical}
            exp_annotations:
              summary: 3 jobs wait, and none runs.
              runbook: docs/runbook.md#negpathqueuestalled

  - name: A rollout requeues a few jobs, and lost leases interrupt many
    interval: 1m
    input_series:
      - series: negpath_jobs_total{job="negpathd", outcome="requeued"}
        values: 0x9 2x50
      - series: negpath_jobs_total{job="negpathd", outcome="interrupted"}
        values: 0x39 1+1x20
    alert_rule_test:
      - {eval_time: 30m, alertname: NegpathJobsInterrupted}
      - eval_time: 55m
        alertname: NegpathJobsInterrupted
        exp_alerts:
          - exp_labels: {job: negpathd, severity: warning}
            exp_annotations:
              summary: Jobs keep losing their work and starting again.
              runbook: docs/runbook.md#negpathjobsinterrupted

  - name: A peak of memory passes, and a plateau does not
    interval: 1m
    input_series:
      - series: process_resident_memory_bytes{job="negpathd", instance="a"}
        values: 95x2 50x6 95x10
      - series: negpath_machine_memory_bytes{job="negpathd", instance="a"}
        values: 100x20
    alert_rule_test:
      - {eval_time: 2m, alertname: NegpathMemoryNearLimit}
      - eval_time: 16m
        alertname: NegpathMemoryNearLimit
        exp_alerts:
          - exp_labels: {job: negpathd, instance: a, severity: warning}
            exp_annotations:
              summary: a uses 95% of its memory.
              runbook: docs/runbook.md#negpathmemorynearlimit

  - name: A disk that is nearly full or fast filling warns, and a steady or roomy one does not
    interval: 1m
    input_series:
      - series: negpath_disk_free_bytes{job="negpathd", instance="low"}
        values: 50x60
      - series: negpath_disk_size_bytes{job="negpathd", instance="low"}
        values: 1000x60
      - series: negpath_disk_free_bytes{job="negpathd", instance="filling"}
        values: 390-2x60
      - series: negpath_disk_size_bytes{job="negpathd", instance="filling"}
        values: 1000x60
      - series: negpath_disk_free_bytes{job="negpathd", instance="steady"}
        values: 300x60
      - series: negpath_disk_size_bytes{job="negpathd", instance="steady"}
        values: 1000x60
      - series: negpath_disk_free_bytes{job="negpathd", instance="roomy"}
        values: 900-2x60
      - series: negpath_disk_size_bytes{job="negpathd", instance="roomy"}
        values: 1000x60
    alert_rule_test:
      - {eval_time: 29m, alertname: NegpathDiskFilling}
      - eval_time: 45m
        alertname: NegpathDiskFilling
        exp_alerts:
          - exp_labels: {job: negpathd, instance: low, severity: warning}
            exp_annotations:
              summary: The data directory's disk has 5% left.
              runbook: docs/runbook.md#negpathdiskfilling
          - exp_labels: {job: negpathd, instance: filling, severity: warning}
            exp_annotations:
              summary: The data directory's disk has 30% left.
              runbook: docs/runbook.md#negpathdiskfilling

  - name: A single full disk or damaged record is enough
    interval: 1m
    input_series:
      - series: negpath_refusals_total{job="negpathd", reason="RESOURCE_EXHAUSTED"}
        values: 0x9 1x70
      - series: grpc_server_handled_total{job="negpathd", grpc_service="negpath.v1.NegpathService", grpc_code="DataLoss"}
        values: 0x9 1x70
    alert_rule_test:
      - {eval_time: 9m, alertname: NegpathDataLoss}
      - eval_time: 10m
        alertname: NegpathStoreFull
        exp_alerts:
          - exp_labels: {job: negpathd, severity: critical}
            exp_annotations:
              summary: Calls are refused because the store's disk is full.
              runbook: docs/runbook.md#negpathstorefull
      - eval_time: 10m
        alertname: NegpathDataLoss
        exp_alerts:
          - exp_labels: {job: negpathd, severity: critical}
            exp_annotations:
              summary: A call found stored data damaged.
              runbook: docs/runbook.md#negpathdataloss
      - {eval_time: 30m, alertname: NegpathStoreFull}
      - {eval_time: 75m, alertname: NegpathDataLoss}
