# Alerts about the service itself, for a scrape job named ropetwin. See docs/operations.md.
groups:
  - name: ropetwin
    rules:
      - alert: RopetwinDown
        expr: up{job="ropetwin"} == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: ropetwin does not answer.
      - alert: RopetwinNotScraped
        expr: absent(up{job="ropetwin"})
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: Prometheus has no target in the job ropetwin.
      - alert: RopetwinTwinsStalled
        expr: ropetwin_trouble{kind="twins-stalled"} == 1
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: Twins have stalled, so alerts are not being raised. /health/twins says why.
      - alert: RopetwinTwinFailed
        expr: ropetwin_trouble{kind="twins-failed"} == 1
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: A twin has failed, and its rope is not being watched. See the twin-failed alerts.
      - alert: RopetwinKafkaAway
        expr: ropetwin_trouble{kind="kafka-away"} == 1
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: Kafka does not answer, so readings are turned away.
      - alert: RopetwinReadingsHeld
        expr: ropetwin_trouble{kind="readings-held"} == 1
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: The disk is full, so readings are turned away. Make room.
      - alert: RopetwinArchiveAway
        expr: ropetwin_trouble{kind="archive-away"} == 1
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: The archive cannot be used, so old samples pile up on the service's disk. The log says why.
      - alert: RopetwinBackupFailed
        expr: ropetwin_trouble{kind="backup-failed"} == 1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: The scheduled backup failed, is incomplete or is overdue. The log says why.
      - alert: RopetwinDiskFilling
        expr: predict_linear(ropetwin_disk_free_bytes[6h], 4 * 86400) < 0
        for: 30m
        labels: {severity: warning}
        annotations:
          summary: At this rate the disk is full within four days.
      - alert: RopetwinTwinsFallingBehind
        expr: ropetwin_twin_lag_events > 10000 and deriv(ropetwin_twin_lag_events[10m]) > 0
        for: 30m
        labels: {severity: warning}
        annotations:
          summary: The twins fall further and further behind, and so do the alerts. Add threads or instances.
      - alert: RopetwinFollowerBehind
        expr: ropetwin_follower_lag_records > 1000 and deriv(ropetwin_follower_lag_records[10m]) >= 0
        for: 30m
        labels: {severity: warning}
        annotations:
          summary: The history or a notification target is not catching up. The log says why.
      - alert: RopetwinBridgeDown
        expr: ropetwin_bridge_connected == 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: A bridge is not connected to its broker.
      - alert: RopetwinRefusingMessages
        expr: increase(ropetwin_ingest_refused_total[15m]) > 0
        for: 20m
        labels: {severity: warning}
        annotations:
          summary: Messages keep being refused. See `ropetwin refused`.
      - alert: RopetwinOpenFiles
        expr: process_files_open_files{job="ropetwin"} / process_files_max_files > 0.7
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Open files near their limit. Raise LimitNOFILE.
      - alert: RopetwinHeapFull
        expr: jvm_gc_live_data_size_bytes{job="ropetwin"} / jvm_gc_max_data_size_bytes > 0.9
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: The heap is nearly full. Raise -Xmx in ROPETWIN_JAVA_OPTS.
