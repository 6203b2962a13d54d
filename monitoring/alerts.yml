# Prometheus alert rules. Scrape every 5 s or sooner, and name the job `ringside`.
groups:
  - name: ringside
    rules:
      - alert: RingsideUnreachable
        expr: up{job="ringside"} == 0
        for: 15s
        labels:
          severity: critical
        annotations:
          summary: '{{ $labels.instance }} does not answer.'
          description: 'Check that the server is running, and read its log.'
      - alert: RingsideStreamStalled
        expr: sum by (instance, stream) (rate(ringside_track_bytes_total[20s])) == 0
        for: 5s
        labels:
          severity: critical
        annotations:
          summary: '{{ $labels.stream }} has no pictures.'
          description: 'Every camera is down, or the stream has stopped. /status and the log say which.'
      - alert: RingsideCameraDown
        expr: ringside_ingest_connected == 0
        for: 10s
        labels:
          severity: warning
        annotations:
          summary: 'Camera {{ $labels.camera }} of {{ $labels.stream }} is down.'
          description: 'The show goes on without it. /status has its last error.'
      - alert: RingsideCameraFlapping
        expr: increase(ringside_ingest_outages_total[5m]) > 3
        for: 0s
        labels:
          severity: warning
        annotations:
          summary: 'Camera {{ $labels.camera }} of {{ $labels.stream }} keeps going down.'
          description: 'Check its cable, power and network.'
      - alert: RingsideCameraKnocked
        expr: ringside_camera_knocked == 1
        for: 0s
        labels:
          severity: warning
        annotations:
          summary: 'Camera {{ $labels.camera }} of {{ $labels.stream }} no longer agrees with its neighbours.'
          description: 'Turn it back, or calibrate it again.'
      - alert: RingsideCameraOutOfStep
        expr: avg_over_time(ringside_ingest_skew_seconds[30s]) ^ 2 > 0.1 ^ 2 and ringside_ingest_connected == 1
        for: 30s
        labels:
          severity: warning
        annotations:
          summary: 'Camera {{ $labels.camera }} of {{ $labels.stream }} is over 100 ms from the others.'
          description: 'Check its frame rate and its network.'
      - alert: RingsideOverloaded
        expr: rate(ringside_instants_dropped_total[1m]) > 0.01 * rate(ringside_instants_total[1m])
        for: 30s
        labels:
          severity: warning
        annotations:
          summary: '{{ $labels.stream }} drops more than 1% of its instants.'
          description: 'Lower the size or frame rate of the rig, or free some processor time.'
      - alert: RingsideRigEditRefused
        expr: ringside_rig_edit_refused == 1
        for: 30s
        labels:
          severity: warning
        annotations:
          summary: 'The rig file of {{ $labels.stream }} has a fault.'
          description: 'The earlier rig is in effect, but a restart would fail. /status names the fault.'
      - alert: RingsideViewersLosingGroups
        expr: rate(ringside_viewer_dropped_groups_total[1m]) > 0.2 * ringside_viewers and ringside_viewers > 0
        for: 1m
        labels:
          severity: warning
        annotations:
          summary: 'Viewers of {{ $labels.stream }} lose more than a fifth of their groups.'
          description: 'Check the uplink of the server, or set --max-bitrate.'
      - alert: RingsideRecordingFailing
        expr: ringside_recording_failing == 1
        for: 0s
        labels:
          severity: critical
        annotations:
          summary: '{{ $labels.stream }} is not being recorded in full.'
          description: 'The disk is full or too slow; /status says which. The live stream goes on.'
      - alert: RingsideRelayLost
        expr: ringside_relay_connected == 0
        for: 5s
        labels:
          severity: critical
        annotations:
          summary: '{{ $labels.instance }} has lost the relay.'
          description: 'Viewers of edges have no pictures. Check NATS, and read the log for a refused login.'
      - alert: RingsideTurningViewersAway
        expr: increase(ringside_connections_refused_total[1m]) > 0
        for: 1m
        labels:
          severity: warning
        annotations:
          summary: '{{ $labels.instance }} is turning connections away.'
          description: 'Add an edge, or raise --max-connections or --max-connections-per-address.'
