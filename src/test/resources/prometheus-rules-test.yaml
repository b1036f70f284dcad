# For 'promtool test rules': the two rules that are more than a comparison.
rule_files: [../../../rig-configs/monitoring/prometheus-rules.yaml]
tests:
  - interval: 1m
    input_series:
      - {series: 'wearbench_data_age_seconds{instance="a"}', values: 4000+0x20}
      - {series: 'wearbench_state{instance="a",state="running"}', values: 1+0x20}
      - {series: 'wearbench_data_age_seconds{instance="b"}', values: 4000+0x20}
      - {series: 'wearbench_state{instance="b",state="running"}', values: 0+0x20}
      - {series: 'wearbench_device_end_timestamp_seconds{instance="a",device="D1",estimate="median"}', values: 40000+0x20}
      - {series: 'wearbench_device_end_timestamp_seconds{instance="a",device="D2",estimate="median"}', values: 50000+0x20}
    alert_rule_test:
      - eval_time: 15m
        alertname: WearbenchNoData
        exp_alerts:
          - exp_labels: {instance: a, severity: warning}
            exp_annotations: {summary: a has recorded nothing for an hour}
      - eval_time: 15m
        alertname: WearbenchDeviceNearEnd
        exp_alerts:
          - exp_labels: {instance: a, device: D1, estimate: median, severity: info}
            exp_annotations: {summary: D1 on a may end within 12 hours}
