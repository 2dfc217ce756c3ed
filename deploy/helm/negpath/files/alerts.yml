# Alerts for negpathd. docs/runbook.md has an entry for each.
#
# Every selector names job="negpathd", for which the Helm chart puts in its release's own job.
groups:
  - name: negpath.availability
    rules:
      - alert: NegpathUnavailable
        expr: max by (job) (negpath_ready{job="negpathd"}) == 0 or absent(negpath_ready{job="negpathd"})
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: No replica of {{ $labels.job }} is ready.
          runbook: docs/runbook.md#negpathunavailable

      - alert: NegpathReplicaDown
        expr: |
          (up{job="negpathd"} == 0 or negpath_ready{job="negpathd"} == 0)
            and on (job) negpath_ready{job="negpathd"} == 1
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} is not ready, while other replicas are."
          runbook: docs/runbook.md#negpathreplicadown

      - alert: NegpathRestarting
        expr: changes(process_start_time_seconds{job="negpathd"}[30m]) >= 3
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} has restarted {{ $value }} times in 30 minutes."
          runbook: docs/runbook.md#negpathrestarting

      - alert: NegpathCertificateExpiring
        expr: negpath_certificate_expiry_time_seconds{job="negpathd"} - time() < 14 * 86400
        labels: {severity: warning}
        annotations:
          summary: The certificate that {{ $labels.instance }} uses has less than 14 days left.
          runbook: docs/runbook.md#negpathcertificateexpiring

  - name: negpath.calls
    rules:
      # Health checks are left out of the totals, or frequent probes would hide failing calls.
      - alert: NegpathServerErrors
        expr: |
          sum by (job) (rate(grpc_server_handled_total{job="negpathd", grpc_service="negpath.v1.NegpathService", grpc_code=~"Internal|Unknown|Unavailable|DataLoss"}[5m]))
            / sum by (job) (rate(grpc_server_handled_total{job="negpathd", grpc_service="negpath.v1.NegpathService"}[5m]))
            > 0.05
        for: 10m
        labels: {severity: critical}
        annotations:
          summary: "{{ $value | humanizePercentage }} of calls fail through the server's fault."
          runbook: docs/runbook.md#negpathservererrors

      - alert: NegpathRefusingCalls
        expr: |
          sum by (job, reason) (rate(negpath_refusals_total{job="negpathd", reason=~"QUEUE_FULL|MEMORY_BUSY|TOO_MANY_CALLS"}[5m]))
            / on (job) group_left
            sum by (job) (rate(grpc_server_handled_total{job="negpathd", grpc_service="negpath.v1.NegpathService"}[5m]))
            > 0.05
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value | humanizePercentage }} of calls are refused with {{ $labels.reason }}."
          runbook: docs/runbook.md#negpathrefusingcalls

      # Only these methods take a time that does not depend on the size of a graph.
      - alert: NegpathSlowCalls
        expr: |
          histogram_quantile(0.95, sum by (job, le) (rate(grpc_server_handling_seconds_bucket{job="negpathd", grpc_method=~"GetJob|ListJobs|CancelJob|CreateUpload|ListGraphs"}[5m])))
            > 1
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: One in 20 calls that only touch the catalogue takes over a second.
          runbook: docs/runbook.md#negpathslowcalls

  - name: negpath.work
    rules:
      # Every replica reports the one shared queue, hence max.
      - alert: NegpathQueueNearlyFull
        expr: max by (job) (negpath_queued_jobs{job="negpathd"} / negpath_max_queued_jobs{job="negpathd"}) > 0.8
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: The queue of jobs is {{ $value | humanizePercentage }} full.
          runbook: docs/runbook.md#negpathqueuenearlyfull

      # A scrape can fall between short jobs, so none must have ended either.
      - alert: NegpathQueueStalled
        expr: |
          max by (job) (negpath_queued_jobs{job="negpathd"}) > 0
            and max by (job) (negpath_running_jobs{job="negpathd"}) == 0
            and sum by (job) (rate(negpath_jobs_total{job="negpathd", outcome=~"succeeded|failed"}[5m])) == 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "{{ $value }} jobs wait, and none runs."
          runbook: docs/runbook.md#negpathqueuestalled

      - alert: NegpathJobsInterrupted
        expr: sum by (job) (increase(negpath_jobs_total{job="negpathd", outcome=~"interrupted|requeued"}[30m])) > 5
        labels: {severity: warning}
        annotations:
          summary: Jobs keep losing their work and starting again.
          runbook: docs/runbook.md#negpathjobsinterrupted

      - alert: NegpathMemoryNearLimit
        expr: process_resident_memory_bytes{job="negpathd"} / negpath_machine_memory_bytes{job="negpathd"} > 0.9
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} uses {{ $value | humanizePercentage }} of its memory."
          runbook: docs/runbook.md#negpathmemorynearlimit

  - name: negpath.storage
    rules:
      - alert: NegpathDiskFilling
        expr: |
          negpath_disk_free_bytes{job="negpathd"} / negpath_disk_size_bytes{job="negpathd"} < 0.4
            and predict_linear(negpath_disk_free_bytes{job="negpathd"}[6h], 86400) < 0
          or negpath_disk_free_bytes{job="negpathd"} / negpath_disk_size_bytes{job="negpathd"} < 0.1
        for: 30m
        labels: {severity: warning}
        annotations:
          summary: The data directory's disk has {{ $value | humanizePercentage }} left.
          runbook: docs/runbook.md#negpathdiskfilling

      - alert: NegpathStoreFull
        expr: sum by (job) (increase(negpath_refusals_total{job="negpathd", reason="RESOURCE_EXHAUSTED"}[15m])) > 0
        labels: {severity: critical}
        annotations:
          summary: Calls are refused because the store's disk is full.
          runbook: docs/runbook.md#negpathstorefull

      - alert: NegpathDataLoss
        expr: sum by (job) (increase(grpc_server_handled_total{job="negpathd", grpc_code="DataLoss"}[1h])) > 0
        labels: {severity: critical}
        annotations:
          summary: A call found stored data damaged.
          runbook: docs/runbook.md#negpathdataloss
