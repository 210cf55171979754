# promtool test rules ropetwin.rules.test.yaml
# In each case the instance "ill" must fire the rule, and "well" must not.
rule_files: [ropetwin.rules.yaml]
tests:
  - interval: 1m
    input_series:
      - {series: 'up{job="ropetwin", instance="ill"}', values: 0x60}
      - {series: 'up{job="ropetwin", instance="well"}', values: 1x60}
    alert_rule_test:
      - alertname: RopetwinDown
        eval_time: 40m
        exp_alerts:
          - exp_labels: {job: ropetwin, instance: ill, severity: critical}
            exp_annotations:
              summary: ropetwin does not answer.
  - interval: 1m
    input_series:
      - {series: 'up{job="ropetwin", instance="ill"}', values: 1x20 stale}
    alert_rule_test:
      - {alertname: RopetwinNotScraped, eval_time: 20m}
      - alertname: RopetwinNotScraped
        eval_time: 40m
        exp_alerts:
          - exp_labels: {job: ropetwin, severity: critical}
            exp_annotations:
              summary: Prometheus has no target in the job ropetwin.
  - interval: 1m
    input_series:
      - {series: 'ropetwin_trouble{job="ropetwin", instance="ill", kind="twins-stalled"}', values: 0x9 1x50}
      - {series: 'ropetwin_trouble{job="ropetwin", instance="well", kind="twins-stalled"}', values: 0x60}
    alert_rule_test:
      - alertname: RopetwinTwinsStalled
        eval_time: 40m
        exp_alerts:
          - exp_labels: {job: ropetwin, instance: ill, kind: twins-stalled, severity: critical}
            exp_annotations:
              summary: Twins have stalled, so alerts are not being raised. /health/twins says why.
  - interval: 1m
    input_series:
      - {series: 'ropetwin_trouble{job="ropetwin", instance="ill", kind="twins-failed"}', values: 0x9 1x50}
      - {series: 'ropetwin_trouble{job="ropetwin", instance="well", kind="twins-failed"}', values: 0x60}
    alert_rule_test:
      - alertname: RopetwinTwinFailed
        eval_time: 40m
        exp_alerts:
          - exp_labels: {job: ropetwin, instance: ill, kind: twins-failed, severity: critical}
            exp_annotations:
              summary: A twin has failed, and its rope is not being watched. See the twin-failed alerts.
  - interval: 1m
    input_series:
      - {series: 'ropetwin_trouble{job="ropetwin", instance="ill", kind="kafka-away"}', values: 0x9 1x50}
      - {series: 'ropetwin_trouble{job="ropetwin", instance="well", kind="kafka-away"}', values: 0x38 1 0x20}
    alert_rule_test:
      - alertname: RopetwinKafkaAway
        eval_time: 40m
        exp_alerts:
          - exp_labels: {job: ropetwin, instance: ill, kind: kafka-away, severity: critical}
            exp_annotations:
              summary: Kafka does not answer, so readings are turned away.
  - interval: 1m
    input_series:
      - {series: 'ropetwin_trouble{job="ropetwin", instance="ill", kind="readings-held"}', values: 0x9 1x50}
      - {series: 'ropetwin_trouble{job="ropetwin", instance="well", kind="readings-held"}', values: 0x60}
    alert_rule_test:
      - alertname: RopetwinReadingsHeld
        eval_time: 40m
        exp_alerts:
          - exp_labels: {job: ropetwin, instance: ill, kind: readings-held, severity: critical}
            exp_annotations:
              summary: The disk is full, so readings are turned away. Make room.
  - interval: 1m
    input_series:
      - {series: 'ropetwin_trouble{job="ropetwin", instance="ill", kind="archive-away"}', values: 0x9 1x50}
      - {series: 'ropetwin_trouble{job="ropetwin", instance="well", kind="archive-away"}', values: 0x30 1x29}
    alert_rule_test:
      - alertname: RopetwinArchiveAway
        eval_time: 40m
        exp_alerts:
          - exp_labels: {job: ropetwin, instance: ill, kind: archive-away, severity: warning}
            exp_annotations:
              summary: The archive cannot be used, so old samples pile up on the service's disk. The log says why.
  - interval: 1m
    input_series:
      - {series: 'ropetwin_trouble{job="ropetwin", instance="ill", kind="backup-failed"}', values: 0x9 1x50}
      - {series: 'ropetwin_trouble{job="ropetwin", instance="well", kind="backup-failed"}', values: 0x38 1 0x20}
    alert_rule_test:
      - alertname: RopetwinBackupFailed
        eval_time: 40m
        exp_alerts:
          - exp_labels: {job: ropetwin, instance: ill, kind: backup-failed, severity: warning}
            exp_annotations:
              summary: The scheduled backup failed, is incomplete or is overdue. The log says why.
  - interval: 1m
    input_series:
      - {series: 'ropetwin_disk_free_bytes{job="ropetwin", instance="ill"}', values: 1000000000-1000000x60}
      - {series: 'ropetwin_disk_free_bytes{job="ropetwin", instance="well"}', values: 1000000000-1000x60}
    alert_rule_test:
      - alertname: RopetwinDiskFilling
        eval_time: 40m
        exp_alerts:
          - exp_labels: {job: ropetwin, instance: ill, severity: warning}
            exp_annotations:
              summary: At this rate the disk is full within four days.
  - interval: 1m
    input_series:
      - {series: 'ropetwin_twin_lag_events{job="ropetwin", instance="ill"}', values: 20000+1000x60}
      - {series: 'ropetwin_twin_lag_events{job="ropetwin", instance="well"}', values: 900000-1000x60}
    alert_rule_test:
      - alertname: RopetwinTwinsFallingBehind
        eval_time: 40m
        exp_alerts:
          - exp_labels: {job: ropetwin, instance: ill, severity: warning}
            exp_annotations:
              summary: The twins fall further and further behind, and so do the alerts. Add threads or instances.
  - interval: 1m
    input_series:
      - {series: 'ropetwin_follower_lag_records{job="ropetwin", instance="ill", follower="history"}', values: 2000+10x60}
      - {series: 'ropetwin_follower_lag_records{job="ropetwin", instance="well", follower="history"}', values: 900000-1000x60}
    alert_rule_test:
      - alertname: RopetwinFollowerBehind
        eval_time: 40m
        exp_alerts:
          - exp_labels: {job: ropetwin, instance: ill, follower: history, severity: warning}
            exp_annotations:
              summary: The history or a notification target is not catching up. The log says why.
  - interval: 1m
    input_series:
      - {series: 'ropetwin_bridge_connected{job="ropetwin", instance="ill", bridge="site"}', values: 1x9 0x50}
      - {series: 'ropetwin_bridge_connected{job="ropetwin", instance="well", bridge="site"}', values: 1x37 0x2 1x20}
    alert_rule_test:
      - alertname: RopetwinBridgeDown
        eval_time: 40m
        exp_alerts:
          - exp_labels: {job: ropetwin, instance: ill, bridge: site, severity: warning}
            exp_annotations:
              summary: A bridge is not connected to its broker.
  - interval: 1m
    input_series:
      - {series: 'ropetwin_ingest_refused_total{job="ropetwin", instance="ill"}', values: 0+5x60}
      - {series: 'ropetwin_ingest_refused_total{job="ropetwin", instance="well"}', values: 0x4 5x55}
    alert_rule_test:
      - alertname: RopetwinRefusingMessages
        eval_time: 40m
        exp_alerts:
          - exp_labels: {job: ropetwin, instance: ill, severity: warning}
            exp_annotations:
              summary: Messages keep being refused. See `ropetwin refused`.
  - interval: 1m
    input_series:
      - {series: 'process_files_open_files{job="ropetwin", instance="ill"}', values: 50000x60}
      - {series: 'process_files_open_files{job="ropetwin", instance="well"}', values: 900x60}
      - {series: 'process_files_max_files{job="ropetwin", instance="ill"}', values: 65536x60}
      - {series: 'process_files_max_files{job="ropetwin", instance="well"}', values: 65536x60}
    alert_rule_test:
      - alertname: RopetwinOpenFiles
        eval_time: 40m
        exp_alerts:
          - exp_labels: {job: ropetwin, instance: ill, severity: warning}
            exp_annotations:
              summary: Open files near their limit. Raise LimitNOFILE.
  - interval: 1m
    input_series:
      - {series: 'jvm_gc_live_data_size_bytes{job="ropetwin", instance="ill"}', values: 950x60}
      - {series: 'jvm_gc_live_data_size_bytes{job="ropetwin", instance="well"}', values: 500x60}
      - {series: 'jvm_gc_max_data_size_bytes{job="ropetwin", instance="ill"}', values: 1000x60}
      - {series: 'jvm_gc_max_data_size_bytes{job="ropetwin", instance="well"}', values: 1000x60}
    alert_rule_test:
      - alertname: RopetwinHeapFull
        eval_time: 40m
        exp_alerts:
          - exp_labels: {job: ropetwin, instance: ill, severity: warning}
            exp_annotations:
              summary: The heap is nearly full. Raise -Xmx in ROPETWIN_JAVA_OPTS.
