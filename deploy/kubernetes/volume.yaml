# The coloring, the checkpoints, and any coloring that a pod could not deliver before it
# ended. Every pod of Atoll writes here, as user 65532. On a cluster of one node,
# ReadWriteOnce will do.
#
# It is not in the kustomization, so that "kubectl delete -k" leaves the coloring alone.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: atoll-data
spec:
  accessModes: [ReadWriteMany]
  resources:
    requests: {storage: 4Gi}
