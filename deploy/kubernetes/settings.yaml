# Any flag of "atoll coordinator" or "atoll island": ATOLL_STOP_AT is --stop-at.
#
# The run goes on until "atoll stop", unless ATOLL_TIME or ATOLL_STOP_AT ends it.
apiVersion: v1
kind: ConfigMap
metadata:
  name: atoll-settings
data:
  ATOLL_CERTS: /certs
  ATOLL_LOG_JSON: "true"
  # Islands give their cores back after this long without a coordinator. It covers the
  # half hour that a coordinator may take to start.
  ATOLL_WAIT: 1h
  ATOLL_SEARCH_ALONE: 6h
  # The name of the graph's file in the volume at /graph.
  GRAPH: graph.col
  # Not ATOLL_ETCD, which would send the probes to etcd instead of the local socket.
  ENDPOINTS: https://atoll-etcd-0.atoll-etcd:2379,https://atoll-etcd-1.atoll-etcd:2379,https://atoll-etcd-2.atoll-etcd:2379
