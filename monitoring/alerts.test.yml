# For `promtool test rules`: each alert fires for the stream `bad`, and none for `good`.
rule_files: [alerts.yml]
evaluation_interval: 5s
tests:
  - interval: 5s
    input_series:
      - series: 'ringside_track_bytes_total{instance="a", stream="good"}'
        values: 0+900x40
      - series: 'ringside_track_bytes_total{instance="a", stream="bad"}'
        values: 900+0x40
    promql_expr_test:
      - expr: count by (alertname, stream) (ALERTS{alertstate="firing"})
        eval_time: 3m
        exp_samples: [{labels: '{alertname="RingsideStreamStalled", stream="bad"}', value: 1}]
  - interval: 5s
    input_series:
      - series: 'ringside_ingest_connected{instance="a", stream="good", camera="c"}'
        values: 1+0x40
      - series: 'ringside_ingest_connected{instance="a", stream="bad", camera="c"}'
        values: 0+0x40
    promql_expr_test:
      - expr: count by (alertname, stream) (ALERTS{alertstate="firing"})
        eval_time: 3m
        exp_samples: [{labels: '{alertname="RingsideCameraDown", stream="bad"}', value: 1}]
  - interval: 5s
    input_series:
      - series: 'ringside_ingest_outages_total{instance="a", stream="good", camera="c"}'
        values: 0 1+0x39
      - series: 'ringside_ingest_outages_total{instance="a", stream="bad", camera="c"}'
        values: 0+1x40
    promql_expr_test:
      - expr: count by (alertname, stream) (ALERTS{alertstate="firing"})
        eval_time: 3m
        exp_samples: [{labels: '{alertname="RingsideCameraFlapping", stream="bad"}', value: 1}]
  - interval: 5s
    input_series:
      - series: 'ringside_camera_knocked{instance="a", stream="good", camera="c"}'
        values: 0+0x40
      - series: 'ringside_camera_knocked{instance="a", stream="bad", camera="c"}'
        values: 1+0x40
    promql_expr_test:
      - expr: count by (alertname, stream) (ALERTS{alertstate="firing"})
        eval_time: 3m
        exp_samples: [{labels: '{alertname="RingsideCameraKnocked", stream="bad"}', value: 1}]
  - interval: 5s
    input_series:
      - series: 'ringside_ingest_skew_seconds{instance="a", stream="good", camera="c"}'
        values: -0.02+0x40
      - series: 'ringside_ingest_skew_seconds{instance="a", stream="bad", camera="c"}'
        values: -0.2+0x40
      - series: 'ringside_ingest_connected{instance="a", stream="good", camera="c"}'
        values: 1+0x40
      - series: 'ringside_ingest_connected{instance="a", stream="bad", camera="c"}'
        values: 1+0x40
    promql_expr_test:
      - expr: count by (alertname, stream) (ALERTS{alertstate="firing"})
        eval_time: 3m
        exp_samples: [{labels: '{alertname="RingsideCameraOutOfStep", stream="bad"}', value: 1}]
  - interval: 5s
    input_series:
      - series: 'ringside_instants_total{instance="a", stream="good"}'
        values: 0+150x40
      - series: 'ringside_instants_total{instance="a", stream="bad"}'
        values: 0+140x40
      - series: 'ringside_instants_dropped_total{instance="a", stream="good"}'
        values: 0+1x40
      - series: 'ringside_instants_dropped_total{instance="a", stream="bad"}'
        values: 0+10x40
    promql_expr_test:
      - expr: count by (alertname, stream) (ALERTS{alertstate="firing"})
        eval_time: 3m
        exp_samples: [{labels: '{alertname="RingsideOverloaded", stream="bad"}', value: 1}]
  - interval: 5s
    input_series:
      - series: 'ringside_rig_edit_refused{instance="a", stream="good"}'
        values: 0+0x40
      - series: 'ringside_rig_edit_refused{instance="a", stream="bad"}'
        values: 1+0x40
    promql_expr_test:
      - expr: count by (alertname, stream) (ALERTS{alertstate="firing"})
        eval_time: 3m
        exp_samples: [{labels: '{alertname="RingsideRigEditRefused", stream="bad"}', value: 1}]
  - interval: 5s
    input_series:
      - series: 'ringside_viewers{instance="a", stream="good"}'
        values: 10+0x40
      - series: 'ringside_viewers{instance="a", stream="bad"}'
        values: 10+0x40
      - series: 'ringside_viewer_dropped_groups_total{instance="a", stream="good"}'
        values: 0+1x40
      - series: 'ringside_viewer_dropped_groups_total{instance="a", stream="bad"}'
        values: 0+20x40
    promql_expr_test:
      - expr: count by (alertname, stream) (ALERTS{alertstate="firing"})
        eval_time: 3m
        exp_samples: [{labels: '{alertname="RingsideViewersLosingGroups", stream="bad"}', value: 1}]
  - interval: 5s
    input_series:
      - series: 'ringside_recording_failing{instance="a", stream="good"}'
        values: 0+0x40
      - series: 'ringside_recording_failing{instance="a", stream="bad"}'
        values: 1+0x40
    promql_expr_test:
      - expr: count by (alertname, stream) (ALERTS{alertstate="firing"})
        eval_time: 3m
        exp_samples: [{labels: '{alertname="RingsideRecordingFailing", stream="bad"}', value: 1}]
  - interval: 5s
    input_series:
      - series: 'ringside_relay_connected{instance="a", stream="good"}'
        values: 1+0x40
      - series: 'ringside_relay_connected{instance="a", stream="bad"}'
        values: 0+0x40
    promql_expr_test:
      - expr: count by (alertname, stream) (ALERTS{alertstate="firing"})
        eval_time: 3m
        exp_samples: [{labels: '{alertname="RingsideRelayLost", stream="bad"}', value: 1}]
  - interval: 5s
    input_series:
      - series: 'ringside_connections_refused_total{instance="a", stream="good"}'
        values: 0 1+0x39
      - series: 'ringside_connections_refused_total{instance="a", stream="bad"}'
        values: 0+1x40
    promql_expr_test:
      - expr: count by (alertname, stream) (ALERTS{alertstate="firing"})
        eval_time: 3m
        exp_samples: [{labels: '{alertname="RingsideTurningViewersAway", stream="bad"}', value: 1}]
