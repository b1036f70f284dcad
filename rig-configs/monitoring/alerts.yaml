# Who is told when something happens. Keep the parts that you use; docs/alerts.md describes every key.
#   wearbench test-alert alerts.yaml
#   wearbench run CAMPAIGN --alerts alerts.yaml

mail:
  server: smtp.example.org
  from: bench-1@example.org
  to: [lab@example.org]
  user: bench-1
  password_env: WEARBENCH_SMTP_PASSWORD  # or password_file

# Whoever knows a webhook's address can post to it, so it is kept like a password.
webhooks:
  - format: ntfy  # or slack, teams, json
    url_env: WEARBENCH_NTFY_URL

# A service that raises the alarm when these pings stop.
dead_man:
  url_env: WEARBENCH_PING_URL
  every: 1 min

forecast_within: 12 h
low_disk: 1 GB
summary_at: "07:30"
