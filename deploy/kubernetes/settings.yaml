# Any flag of "atoll coordinator" or "atoll island": ATOLL_STOP_AT is --stop-at.
#
# Kubernetes restarts a coordinator that has ended its run, and the run then resumes.
# So ATOLL_TIME and "atoll stop" end nothing here: scale to zero, or delete. A run that
# has reached ATOLL_STOP_AT ends again at each restart, without searching.
apiVersion: v1
kind: ConfigMap
metadata:
  name: atoll-settings
data:
  ATOLL_CERTS: /certs
  ATOLL_LOG_JSON: "true"
  # The name of the graph's file in the volume at /graph.
  GRAPH: graph.col
  # Not ATOLL_ETCD, which would send the probes to etcd instead of the local socket.
  ENDPOINTS: https://atoll-etcd-0.atoll-etcd:2379,https://atoll-etcd-1.atoll-etcd:2379,https://atoll-etcd-2.atoll-etcd:2379
