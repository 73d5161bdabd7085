apiVersion: v1
kind: Service
metadata:
  name: atoll-etcd
spec:
  clusterIP: None
  # No member is ready before the members have found each other.
  publishNotReadyAddresses: true
  selector: {app.kubernetes.io/name: atoll, app.kubernetes.io/component: etcd}
  ports:
    - {name: client, port: 2379, targetPort: client}
    - {name: peer, port: 2380, targetPort: peer}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: atoll-etcd
spec:
  serviceName: atoll-etcd
  replicas: 3
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app.kubernetes.io/name: atoll, app.kubernetes.io/component: etcd}
  template:
    metadata:
      labels: {app.kubernetes.io/name: atoll, app.kubernetes.io/component: etcd}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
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
            matchLabels: {app.kubernetes.io/name: atoll, app.kubernetes.io/component: etcd}
      containers:
        - name: etcd
          image: etcd
          command: [etcd]
          args:
            - --name=$(POD)
            - --data-dir=/data/etcd
            - --initial-cluster=atoll-etcd-0=https://atoll-etcd-0.atoll-etcd:2380,atoll-etcd-1=https://atoll-etcd-1.atoll-etcd:2380,atoll-etcd-2=https://atoll-etcd-2.atoll-etcd:2380
            - --listen-client-urls=https://0.0.0.0:2379
            - --advertise-client-urls=https://$(POD).atoll-etcd:2379
            - --listen-peer-urls=https://0.0.0.0:2380
            - --initial-advertise-peer-urls=https://$(POD).atoll-etcd:2380
            # The kubelet has no certificate. This port serves only health and metrics.
            - --listen-metrics-urls=http://0.0.0.0:2381
            # By default etcd keeps every revision until it is full.
            - --auto-compaction-retention=10m
            - --client-cert-auth
            - --trusted-ca-file=/certs/ca.pem
            - --cert-file=/certs/etcd.pem
            - --key-file=/certs/etcd-key.pem
            - --peer-client-cert-auth
            - --peer-trusted-ca-file=/certs/ca.pem
            - --peer-cert-file=/certs/etcd.pem
            - --peer-key-file=/certs/etcd-key.pem
            # Islands have certificates from the same CA, and must not pass for members.
            - --peer-cert-allowed-cn=atoll-etcd
            # That name identifies a member, while DNS may lag behind its address.
            - --peer-skip-client-san-verification
          env:
            - name: POD
              valueFrom: {fieldRef: {fieldPath: metadata.name}}
          ports:
            - {name: client, containerPort: 2379}
            - {name: peer, containerPort: 2380}
            - {name: health, containerPort: 2381}
          startupProbe:
            httpGet: {path: /livez, port: health}
            periodSeconds: 5
            timeoutSeconds: 5
            failureThreshold: 120
          livenessProbe:
            httpGet: {path: /livez, port: health}
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /readyz, port: health}
            timeoutSeconds: 5
          resources:
            requests: {cpu: 200m, memory: 256Mi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: data, mountPath: /data}
            - {name: certs, mountPath: /certs, readOnly: true}
      volumes:
        - name: certs
          secret:
            secretName: atoll-certs
            defaultMode: 288 # 0440: the files belong to root and to fsGroup
            items:
              - {key: ca.pem, path: ca.pem}
              - {key: etcd.pem, path: etcd.pem}
              - {key: etcd-key.pem, path: etcd-key.pem}
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 4Gi}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: atoll-etcd
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: atoll, app.kubernetes.io/component: etcd}
