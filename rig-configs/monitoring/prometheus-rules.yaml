# Example rules for Prometheus, for benches that are scraped under the job name "wearbench".
groups:
  - name: wearbench
    rules:
      - alert: WearbenchGone
        # A controller also exits when its run is over, so silence this for an idle bench.
        expr: up{job="wearbench"} == 0
        for: 2m
        labels: {severity: critical}
        annotations: {summary: "{{ $labels.instance }} does not answer"}
      - alert: WearbenchUnsafe
        expr: wearbench_unsafe == 1
        for: 30s
        labels: {severity: critical}
        annotations: {summary: "The outputs of {{ $labels.instance }} are not confirmed off"}
      - alert: WearbenchTripped
        expr: wearbench_state{state=~"tripped|failed"} == 1
        labels: {severity: critical}
        annotations: {summary: "{{ $labels.instance }} is {{ $labels.state }}"}
      - alert: WearbenchStalled
        expr: wearbench_controller_silent_seconds > 60
        labels: {severity: critical}
        annotations: {summary: "The controller of {{ $labels.instance }} is stalled"}
      - alert: WearbenchWaiting
        expr: wearbench_state{state=~"hold|paused|interrupted"} == 1
        for: 10m
        labels: {severity: warning}
        annotations: {summary: "{{ $labels.instance }} is in the state {{ $labels.state }}"}
      - alert: WearbenchNoData
        # Set this above your longest cycle or read-out.
        expr: wearbench_data_age_seconds > 3600 and ignoring (state) wearbench_state{state="running"} == 1
        labels: {severity: warning}
        annotations: {summary: "{{ $labels.instance }} has recorded nothing for an hour"}
      - alert: WearbenchLowDisk
        expr: wearbench_disk_free_bytes < 1e9
        for: 5m
        labels: {severity: warning}
        annotations: {summary: "{{ $labels.instance }} has under 1 GB free"}
      - alert: WearbenchAlertsStuck
        expr: wearbench_alerts_waiting > 0
        for: 15m
        labels: {severity: warning}
        annotations: {summary: "{{ $labels.instance }} cannot deliver by {{ $labels.channel }}"}
      - alert: WearbenchDeviceNearEnd
        expr: wearbench_device_end_timestamp_seconds{estimate="median"} - time() < 12 * 3600
        for: 10m
        labels: {severity: info}
        annotations: {summary: "{{ $labels.device }} on {{ $labels.instance }} may end within 12 hours"}
