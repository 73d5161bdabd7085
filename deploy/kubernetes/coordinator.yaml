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
# Not a Job: an evicted coordinator checkpoints and exits with 0, which a Job could
# take for the end of the run.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: atoll-coordinator
spec:
  serviceName: atoll-coordinator
  replicas: 2
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app.kubernetes.io/name: atoll, app.kubernetes.io/component: coordinator}
  template:
    metadata:
      labels: {app.kubernetes.io/name: atoll, app.kubernetes.io/component: coordinator}
      annotations: {kubectl.kubernetes.io/default-container: coordinator}
    spec:
      automountServiceAccountToken: false
      # A Service's variables would start with the same prefix as atoll's flags.
      enableServiceLinks: false
      terminationGracePeriodSeconds: 60
      securityContext:
        runAsNonRoot: true
        runAsUser: 65532
        runAsGroup: 65532
        fsGroup: 65532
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
            - --state=/state
            - --out=/state/best.txt
          envFrom:
            - configMapRef: {name: atoll-settings}
          env:
            - name: POD_IP
              valueFrom: {fieldRef: {fieldPath: status.podIP}}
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
            - {name: state, mountPath: /state}
            - {name: tmp, mountPath: /tmp}
            - {name: graph, mountPath: /graph, readOnly: true}
            - {name: certs, mountPath: /certs, readOnly: true}
        # Atoll's image has neither cat nor tar, so kubectl reads the coloring here.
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
            - {name: state, mountPath: /state, readOnly: true}
      volumes:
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
  volumeClaimTemplates:
    - metadata:
        name: state
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 2Gi}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: atoll-coordinator
spec:
  maxUnavailable: 1
  # Coordinators of a finished run are never ready, and must not block a drain.
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/name: atoll, app.kubernetes.io/component: coordinator}
