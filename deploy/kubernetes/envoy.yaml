apiVersion: apps/v1
kind: Deployment
metadata:
  name: rivulet-envoy
spec:
  # Each hashes a stream's id in the same way, so it does not matter which one a call reaches.
  replicas: 2
  selector:
    matchLabels: { app: rivulet-envoy }
  template:
    metadata:
      labels: { app: rivulet-envoy }
    spec:
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 101
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: envoy
          # The target "envoy" of deploy/Dockerfile.
          image: rivulet-envoy:0.1.0
          command: [envoy, --config-path, /etc/envoy/envoy.yaml, --concurrency, "2"]
          ports:
            - { name: web, containerPort: 8000 }
          resources:
            requests: { cpu: 100m, memory: 128Mi }
            limits: { memory: 512Mi }
          securityContext:
            allowPrivilegeEscalation: false
            capabilities: { drop: [ALL] }
          readinessProbe:
            httpGet: { path: /healthz, port: web }
            timeoutSeconds: 3
          livenessProbe:
            tcpSocket: { port: web }
---
# Point an ingress with TLS at this. It must pass Host and WebSockets on, and not buffer responses.
apiVersion: v1
kind: Service
metadata:
  name: rivulet-envoy
spec:
  selector: { app: rivulet-envoy }
  ports:
    - { name: web, port: 80, targetPort: web }
