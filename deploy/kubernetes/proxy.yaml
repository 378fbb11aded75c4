apiVersion: apps/v1
kind: Deployment
metadata:
  name: streaming-parser-proxy
spec:
  # One, because it remembers which replica has each feed. If you use no feeds, run as many as you like.
  replicas: 1
  selector:
    matchLabels: { app: streaming-parser-proxy }
  template:
    metadata:
      labels: { app: streaming-parser-proxy }
    spec:
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 99
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: haproxy
          image: haproxy:2.8
          env:
            - name: NAMESPACE
              valueFrom:
                fieldRef: { fieldPath: metadata.namespace }
            - name: REPLICA_DNS
              value: streaming-parser-replicas.$(NAMESPACE).svc.cluster.local:50051
          ports:
            - { name: grpc, containerPort: 50051 }
            - { name: http, containerPort: 8080 }
          readinessProbe:
            tcpSocket: { port: grpc }
          resources:
            requests: { cpu: 500m, memory: 512Mi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: config, mountPath: /usr/local/etc/haproxy, readOnly: true }
      volumes:
        - name: config
          configMap: { name: streaming-parser-proxy }
---
apiVersion: v1
kind: Service
metadata:
  name: streaming-parser
spec:
  selector: { app: streaming-parser-proxy }
  ports:
    - { name: grpc, port: 50051, appProtocol: kubernetes.io/h2c }
    - { name: http, port: 8080 }
