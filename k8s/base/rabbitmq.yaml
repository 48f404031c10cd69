apiVersion: v1
kind: Service
metadata:
  name: rabbitmq
spec:
  selector: {app.kubernetes.io/name: scanfarm, app.kubernetes.io/component: rabbitmq}
  ports:
    - {name: amqp, port: 5672, targetPort: amqp}
---
apiVersion: v1
kind: ConfigMap
metadata:
  name: rabbitmq
data:
  # RabbitMQ would go by the node's memory, and be killed at the container's limit before it slowed anyone down.
  memory.conf: |
    vm_memory_high_watermark.absolute = 600MiB
---
# One node is enough: the coordinator sends again whatever the broker loses.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: rabbitmq
spec:
  serviceName: rabbitmq
  replicas: 1
  selector:
    matchLabels: {app.kubernetes.io/name: scanfarm, app.kubernetes.io/component: rabbitmq}
  template:
    metadata:
      labels: {app.kubernetes.io/name: scanfarm, app.kubernetes.io/component: rabbitmq}
    spec:
      automountServiceAccountToken: false
      # Else the service would set RABBITMQ_ variables of its own.
      enableServiceLinks: false
      containers:
        - name: rabbitmq
          image: rabbitmq:4
          env:
            - {name: RABBITMQ_DEFAULT_USER, value: scanfarm}
            - name: RABBITMQ_DEFAULT_PASS
              valueFrom: {secretKeyRef: {name: scanfarm, key: RABBITMQ_PASSWORD}}
          ports:
            - {name: amqp, containerPort: 5672}
          readinessProbe:
            tcpSocket: {port: amqp}
          resources:
            requests: {cpu: 250m, memory: 1Gi}
            limits: {memory: 1Gi}
          volumeMounts:
            - {name: data, mountPath: /var/lib/rabbitmq}
            - {name: settings, mountPath: /etc/rabbitmq/conf.d/20-memory.conf, subPath: memory.conf}
      volumes:
        - {name: settings, configMap: {name: rabbitmq}}
  volumeClaimTemplates:
    - metadata: {name: data}
      spec:
        accessModes: [ReadWriteOnce]
        resources: {requests: {storage: 5Gi}}
