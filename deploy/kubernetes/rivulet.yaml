# Needs a secret: kubectl create secret generic rivulet --from-literal=token=...
apiVersion: apps/v1
kind: Deployment
metadata:
  name: rivulet
spec:
  selector:
    matchLabels: { app: rivulet }
  strategy:
    rollingUpdate: { maxUnavailable: 0 }
  template:
    metadata:
      labels: { app: rivulet }
    spec:
      # Kubernetes would set RIVULET_PORT to the service's address, and that variable is --port.
      enableServiceLinks: false
      automountServiceAccountToken: false
      # Longer than --drain-seconds.
      terminationGracePeriodSeconds: 30
      securityContext:
        runAsNonRoot: true
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: rivulet
          # Built from deploy/Dockerfile. Put your own registry before the name.
          image: rivulet:0.1.0
          env:
            - name: RIVULET_TOKEN
              valueFrom:
                secretKeyRef: { name: rivulet, key: token }
            # The name in the browser's address bar.
            - { name: RIVULET_ALLOW_HOST, value: speech.example.com }
            # Node counts the machine's cores, not the pod's share of them.
            - { name: RIVULET_THREADS, value: "2" }
          ports:
            - { name: web, containerPort: 8080 }
            - { name: grpc, containerPort: 50051 }
          resources:
            requests: { cpu: "2", memory: 2Gi }
            # Room for --model-memory, --max-queued-bytes and the building of a model.
            limits: { memory: 6Gi }
          securityContext:
            allowPrivilegeEscalation: false
            capabilities: { drop: [ALL] }
          startupProbe:
            grpc: { port: 50051 }
            periodSeconds: 2
            failureThreshold: 300
          readinessProbe:
            grpc: { port: 50051 }
            periodSeconds: 5
            timeoutSeconds: 3
          livenessProbe:
            grpc: { port: 50051 }
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
---
# Headless, so that Envoy sees each replica and can keep a bridge stream on one.
apiVersion: v1
kind: Service
metadata:
  name: rivulet
spec:
  clusterIP: None
  selector: { app: rivulet }
  ports:
    - { name: web, port: 8080 }
    - { name: grpc, port: 50051 }
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: rivulet
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: rivulet }
  minReplicas: 2
  maxReplicas: 10
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: { type: Utilization, averageUtilization: 70 }
  behavior:
    scaleDown: { stabilizationWindowSeconds: 600 }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: rivulet
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app: rivulet }
