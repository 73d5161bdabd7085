# Islands have no probes and no disruption budget. They serve nothing, the leader drops
# one that stops renewing its lease, and an evicted one hands in its population.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: atoll-island
spec:
  replicas: 4
  selector:
    matchLabels: {app.kubernetes.io/name: atoll, app.kubernetes.io/component: island}
  template:
    metadata:
      labels: {app.kubernetes.io/name: atoll, app.kubernetes.io/component: island}
    spec:
      automountServiceAccountToken: false
      # A Service's variables would start with the same prefix as atoll's flags.
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 65532
        runAsGroup: 65532
        fsGroup: 65532
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: island
          image: atoll
          args:
            - island
            - --etcd=$(ENDPOINTS)
            - --name=$(POD)
            - --workers=$(CORES)
          envFrom:
            - configMapRef: {name: atoll-settings}
          env:
            - name: POD
              valueFrom: {fieldRef: {fieldPath: metadata.name}}
            - name: CORES
              valueFrom: {resourceFieldRef: {resource: requests.cpu}}
          resources:
            requests: {cpu: "2", memory: 256Mi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
            - {name: certs, mountPath: /certs, readOnly: true}
      volumes:
        - name: tmp
          emptyDir: {}
        - name: certs
          secret:
            secretName: atoll-certs
            defaultMode: 288 # 0440: the files belong to root and to fsGroup
            items:
              - {key: ca.pem, path: ca.pem}
              - {key: island.pem, path: island.pem}
              - {key: island-key.pem, path: island-key.pem}
