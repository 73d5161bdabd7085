# Atoll's image has neither cat nor tar, and its pods end with the run, so kubectl reads
# the coloring here.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: atoll-files
spec:
  replicas: 1
  selector:
    matchLabels: {app.kubernetes.io/name: atoll, app.kubernetes.io/component: files}
  template:
    metadata:
      labels: {app.kubernetes.io/name: atoll, app.kubernetes.io/component: files}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 65532
        runAsGroup: 65532
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: files
          image: busybox
          command: [sh, -c, "trap 'exit 0' TERM; while true; do sleep 3600 & wait; done"]
          resources:
            requests: {cpu: 1m, memory: 8Mi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: data, mountPath: /data, readOnly: true}
      volumes:
        - name: data
          persistentVolumeClaim: {claimName: atoll-data}
