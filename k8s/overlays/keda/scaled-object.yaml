apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: worker
spec:
  scaleTargetRef: {name: worker}
  # With 0, submitters need --wait-for-workers.
  minReplicaCount: 1
  maxReplicaCount: 20
  triggers:
    - type: prometheus
      metadata:
        serverAddress: http://prometheus-operated.monitoring:9090
        # Running jobs count too, or busy workers would be stopped as soon as the backlog is empty.
        query: sum(scanfarm_jobs_waiting + scanfarm_jobs_dispatched) + (sum(scanfarm_target_wanted) or vector(0))
        # No data means that the coordinator is not scraped. KEDA would take that for no work, and stop busy workers.
        ignoreNullValues: "false"
        # Unfinished jobs for each worker. A new one takes a minute to pull its image, so it should find that much work.
        threshold: "200"
