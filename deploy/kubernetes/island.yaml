# Islands have no probes and no disruption budget. They serve nothing, the leader drops
# one that stops renewing its lease, and an evicted one hands in its population.
apiVersion: batch/v1
kind: Job
metadata:
  name: atoll-island
spec:
  completionMode: Indexed
  # The number of islands. Change both together, also while the run goes on.
  completions: 4
  parallelism: 4
  # Each pod fails for itself, and never takes the others with it.
  backoffLimitPerIndex: 6
  podFailurePolicy:
    rules:
      # A pod that is evicted, drained or deleted is replaced, however often.
      - action: Ignore
        onPodConditions: [{type: DisruptionTarget, status: "True"}]
      - action: Ignore
        onExitCodes: {operator: In, values: [75]}
      # Status 2 is a refusal. With 3 the island has given up on its coordinators.
      - action: FailIndex
        onExitCodes: {operator: In, values: [2, 3]}
  template:
    metadata:
      labels: {app.kubernetes.io/name: atoll, app.kubernetes.io/component: island}
    spec:
      restartPolicy: Never
      automountServiceAccountToken: false
      # A Service's variables would start with the same prefix as atoll's flags.
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 65532
        runAsGroup: 65532
        fsGroup: 65532
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: island
          image: atoll
          args:
            - island
            - --etcd=$(ENDPOINTS)
            - --name=$(POD)
            - --workers=$(CORES)
            - --rescue-dir=/data/rescued
            # A Job would take the usual 0 after SIGTERM for the end of the run.
            - --sigterm-status=75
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
            - {name: data, mountPath: /data}
            - {name: tmp, mountPath: /tmp}
            - {name: certs, mountPath: /certs, readOnly: true}
      volumes:
        - name: data
          persistentVolumeClaim: {claimName: atoll-data}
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
