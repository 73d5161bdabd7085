# Apply volume.yaml, and make the Secret atoll-certs and the ConfigMap atoll-graph first;
# see docs/cluster.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - settings.yaml
  - etcd.yaml
  - coordinator.yaml
  - island.yaml
  - files.yaml
# Set each newName to an image that your nodes can pull.
images:
  - {name: atoll, newName: atoll, newTag: latest}
  - {name: etcd, newName: etcd, newTag: v3.7.4}
  - {name: busybox, newName: busybox, newTag: stable}
