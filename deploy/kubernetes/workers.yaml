# The workers. Scale them at any time: the station spreads the regions anew.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: rollcall-worker
spec:
  replicas: 2
  selector:
    matchLabels: &labels
      app.kubernetes.io/name: rollcall
      app.kubernetes.io/component: worker
  template:
    metadata:
      labels: *labels
    spec:
      automountServiceAccountToken: false
      securityContext: {runAsNonRoot: true, fsGroup: 10001}
      containers:
        - name: worker
          image: rollcall
          imagePullPolicy: IfNotPresent
          args:
            - worker
            - --join=rollcall-station
            - --bind=$(POD_IP):7355
            - --tls=keys
          env:
            - name: POD_IP
              valueFrom: {fieldRef: {fieldPath: status.podIP}}
          ports:
            - {name: cluster, containerPort: 7355}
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
