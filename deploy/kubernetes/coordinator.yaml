apiVersion: v1
kind: Service
metadata:
  name: atoll-coordinator
spec:
  clusterIP: None
  # etcd says who leads. Islands must not wait for a probe to agree.
  publishNotReadyAddresses: true
  selector: {app.kubernetes.io/name: atoll, app.kubernetes.io/component: coordinator}
  ports:
    - {name: grpc, port: 7420, targetPort: grpc}
---
# Both coordinators exit when the run is over, which completes the Job.
apiVersion: batch/v1
kind: Job
metadata:
  name: atoll-coordinator
spec:
  completionMode: Indexed
  completions: 2
  parallelism: 2
  # Each pod fails for itself, and never takes the others with it.
  backoffLimitPerIndex: 6
  podFailurePolicy:
    rules:
      # A pod that is evicted, drained or deleted is replaced, however often.
      - action: Ignore
        onPodConditions: [{type: DisruptionTarget, status: "True"}]
      - action: Ignore
        onExitCodes: {operator: In, values: [75, 143]}
      # Status 1 ends a run that missed its target, and no restart mends the bad input of 2.
      - action: FailIndex
        onExitCodes: {operator: In, values: [1, 2]}
  template:
    metadata:
      labels: {app.kubernetes.io/name: atoll, app.kubernetes.io/component: coordinator}
    spec:
      restartPolicy: Never
      automountServiceAccountToken: false
      # A Service's variables would start with the same prefix as atoll's flags.
      enableServiceLinks: false
      # SIGTERM kills a coordinator that is still reading its graph, which is status 143. A Go
      # program that is process 1 of its container would exit with 2, as for bad input.
      shareProcessNamespace: true
      terminationGracePeriodSeconds: 60
      securityContext:
        runAsNonRoot: true
        runAsUser: 65532
        runAsGroup: 65532
        fsGroup: 65532
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/name: atoll, app.kubernetes.io/component: coordinator}
      containers:
        - name: coordinator
          image: atoll
          args:
            - coordinator
            - /graph/$(GRAPH)
            - --etcd=$(ENDPOINTS)
            - --listen=:7420
            # An address, since a cached name can point at a pod that is gone.
            - --advertise=$(POD_IP)
            - --state=/data/state-$(INDEX)
            - --out=/data/best.txt
            - --rescue-dir=/data/rescued
            # A Job would take the usual 0 after SIGTERM for the end of the run.
            - --sigterm-status=75
          envFrom:
            - configMapRef: {name: atoll-settings}
          env:
            - name: POD_IP
              valueFrom: {fieldRef: {fieldPath: status.podIP}}
            - name: INDEX
              valueFrom: {fieldRef: {fieldPath: "metadata.annotations['batch.kubernetes.io/job-completion-index']"}}
          ports:
            - {name: grpc, containerPort: 7420}
          # The kubelet's own gRPC probe cannot do mutual TLS. "atoll status" asks over
          # the socket in /tmp, which opens once the graph is read and colored.
          startupProbe:
            exec: {command: [/usr/local/bin/atoll, status]}
            periodSeconds: 5
            timeoutSeconds: 15
            failureThreshold: 360
          readinessProbe:
            exec: {command: [/usr/local/bin/atoll, status]}
            periodSeconds: 15
            timeoutSeconds: 15
          # A standby's status asks the leader, so this must outlast a failover.
          livenessProbe:
            exec: {command: [/usr/local/bin/atoll, status]}
            periodSeconds: 30
            timeoutSeconds: 15
            failureThreshold: 4
          resources:
            requests: {cpu: 500m, memory: 512Mi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: data, mountPath: /data}
            - {name: tmp, mountPath: /tmp}
            - {name: graph, mountPath: /graph, readOnly: true}
            - {name: certs, mountPath: /certs, readOnly: true}
      volumes:
        - name: data
          persistentVolumeClaim: {claimName: atoll-data}
        - name: tmp
          emptyDir: {}
        # A ConfigMap holds 1 MiB. For a larger graph, put any other volume here.
        - name: graph
          configMap: {name: atoll-graph}
        - name: certs
          secret:
            secretName: atoll-certs
            defaultMode: 288 # 0440: the files belong to root and to fsGroup
            items:
              - {key: ca.pem, path: ca.pem}
              - {key: coordinator.pem, path: coordinator.pem}
              - {key: coordinator-key.pem, path: coordinator-key.pem}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: atoll-coordinator
spec:
  # For the pods of a Job, a budget can only be a number under minAvailable.
  minAvailable: 1
  # A coordinator that never becomes ready must not block a drain.
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/name: atoll, app.kubernetes.io/component: coordinator}
