apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  name: scanfarm
  # kube-prometheus-stack only takes monitors that carry the name of its Helm release. Put yours here.
  labels: {release: kube-prometheus-stack}
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: scanfarm}
  endpoints:
    - {port: http, path: /metrics, interval: 15s}
