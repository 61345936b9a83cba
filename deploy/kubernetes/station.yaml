# The station. Put the image where the cluster can pull it, and then:
#   rollcall certs keys
#   kubectl create secret generic rollcall-keys --from-file=keys
#   kubectl apply -f kubernetes/
#   kubectl port-forward service/rollcall-station 7356
apiVersion: v1
kind: Service
metadata:
  name: rollcall-station
spec:
  # The name must lead straight to the pod, and before it is ready, since it waits for its workers.
  clusterIP: None
  publishNotReadyAddresses: true
  selector:
    app.kubernetes.io/name: rollcall
    app.kubernetes.io/component: station
  ports:
    - {name: cluster, port: 7355}
    - {name: https, port: 7356}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: rollcall-station
spec:
  replicas: 1
  strategy:
    type: Recreate # Two stations would be two clusters.
  selector:
    matchLabels: &labels
      app.kubernetes.io/name: rollcall
      app.kubernetes.io/component: station
  template:
    metadata:
      labels: *labels
    spec:
      automountServiceAccountToken: false
      securityContext: {runAsNonRoot: true, fsGroup: 10001}
      containers:
        - name: station
          image: rollcall
          imagePullPolicy: IfNotPresent
          args:
            - station
            - --random=2000
            - --workers=2
            - --bind=$(POD_IP)
            - --advertise=rollcall-station
            - --http=$(HTTP_HOST)
            - --tls=keys
          env:
            - name: POD_IP
              valueFrom: {fieldRef: {fieldPath: status.podIP}}
            # Probes come to the pod's address, and port-forward to its loopback.
            - name: HTTP_HOST
              value: 0.0.0.0
          ports:
            - {name: cluster, containerPort: 7355}
            - {name: https, containerPort: 7356}
          readinessProbe:
            httpGet: {scheme: HTTPS, port: 7356, path: /health}
            timeoutSeconds: 5
          resources:
            requests: {cpu: 500m, memory: 1Gi}
            limits: {memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: keys, mountPath: /etc/rollcall/keys, readOnly: true}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: keys
          secret: {secretName: rollcall-keys, defaultMode: 288} # 0440
        - name: tmp
          emptyDir: {}
