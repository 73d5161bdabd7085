package cluster

import (
	"fmt"
	"maps"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	appsv1 "k8s.io/api/apps/v1"
	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	policyv1 "k8s.io/api/policy/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/labels"
	"k8s.io/apimachinery/pkg/util/intstr"
	"sigs.k8s.io/json"
	"sigs.k8s.io/yaml"
)

// manifests is what the kustomization applies, and the volume.
type manifests struct {
	images     []string
	configMaps map[string]map[string]string
	services   map[string]corev1.ServiceSpec
	budgets    map[string]policyv1.PodDisruptionBudgetSpec
	workloads  map[string]appsv1.StatefulSetSpec // a Deployment or a Job fills only the common fields
	jobs       map[string]batchv1.JobSpec
	claims     map[string]corev1.PersistentVolumeClaimSpec
}

// decode is as strict as the API server: no unknown, repeated or miscapitalized field.
func decode[T any](t *testing.T, document string) (object T) {
	t.Helper()
	data, err := yaml.YAMLToJSONStrict([]byte(document))
	check(t, err)
	faults, err := json.UnmarshalStrict(data, &object)
	check(t, err)
	if len(faults) > 0 {
		t.Fatalf("%T: %v", object, faults)
	}
	return object
}

func readManifests(t *testing.T) manifests {
	dir := deploy + "/kubernetes/"
	kustomization := decode[struct {
		metav1.TypeMeta `json:",inline"`
		Resources       []string            `json:"resources"`
		Images          []map[string]string `json:"images"`
	}](t, readFile(t, dir+"kustomization.yaml"))
	// The volume is applied by itself, or deleting the kustomization would delete the coloring.
	resources := append(slices.Clone(kustomization.Resources), "volume.yaml")
	if files, _ := filepath.Glob(dir + "*.yaml"); len(files) != len(resources)+1 {
		t.Errorf("the kustomization lists %v of %v", kustomization.Resources, files)
	}
	m := manifests{
		configMaps: map[string]map[string]string{}, services: map[string]corev1.ServiceSpec{},
		budgets: map[string]policyv1.PodDisruptionBudgetSpec{}, workloads: map[string]appsv1.StatefulSetSpec{},
		jobs: map[string]batchv1.JobSpec{}, claims: map[string]corev1.PersistentVolumeClaimSpec{},
	}
	for _, image := range kustomization.Images {
		m.images = append(m.images, image["name"])
	}
	for _, file := range resources {
		for document := range strings.SplitSeq(readFile(t, dir+file), "\n---\n") {
			var head metav1.PartialObjectMetadata
			check(t, yaml.Unmarshal([]byte(document), &head))
			switch kind := head.APIVersion + " " + head.Kind; kind {
			case "v1 ConfigMap":
				m.configMaps[head.Name] = decode[corev1.ConfigMap](t, document).Data
			case "v1 Service":
				m.services[head.Name] = decode[corev1.Service](t, document).Spec
			case "policy/v1 PodDisruptionBudget":
				m.budgets[head.Name] = decode[policyv1.PodDisruptionBudget](t, document).Spec
			case "apps/v1 StatefulSet":
				m.workloads[head.Name] = decode[appsv1.StatefulSet](t, document).Spec
			case "apps/v1 Deployment":
				spec := decode[appsv1.Deployment](t, document).Spec
				m.workloads[head.Name] = appsv1.StatefulSetSpec{Replicas: spec.Replicas, Selector: spec.Selector, Template: spec.Template}
			case "batch/v1 Job":
				spec := decode[batchv1.Job](t, document).Spec
				m.jobs[head.Name] = spec
				// Kubernetes makes a Job's selector itself.
				m.workloads[head.Name] = appsv1.StatefulSetSpec{Selector: &metav1.LabelSelector{MatchLabels: spec.Template.Labels}, Template: spec.Template}
			case "v1 PersistentVolumeClaim":
				m.claims[head.Name] = decode[corev1.PersistentVolumeClaim](t, document).Spec
			default:
				t.Fatalf("%s: unexpected %s", file, kind)
			}
		}
	}
	return m
}

// selects wants a selector to match the pods of the workload of that name, and no others.
func (m manifests) selects(t *testing.T, selector map[string]string, name string) {
	t.Helper()
	var matched []string
	for other, w := range m.workloads {
		if labels.SelectorFromSet(selector).Matches(labels.Set(w.Template.Labels)) {
			matched = append(matched, other)
		}
	}
	if !slices.Equal(matched, []string{name}) {
		t.Errorf("%v selects %v, want %s", selector, matched, name)
	}
}

func portOf(c corev1.Container, port intstr.IntOrString) int32 {
	for _, p := range c.Ports {
		if p.Name == port.StrVal {
			return p.ContainerPort
		}
	}
	return 0
}

func TestKubernetesSelectorsAndPorts(t *testing.T) {
	m := readManifests(t)
	for name, w := range m.workloads {
		m.selects(t, w.Selector.MatchLabels, name)
		for _, spread := range w.Template.Spec.TopologySpreadConstraints {
			m.selects(t, spread.LabelSelector.MatchLabels, name)
		}
		if len(w.VolumeClaimTemplates) > 0 && (m.services[w.ServiceName].ClusterIP != corev1.ClusterIPNone || m.budgets[name].Selector == nil) {
			t.Errorf("%s lacks its headless Service or its disruption budget", name)
		}
		c := w.Template.Spec.Containers[0]
		for _, port := range c.Ports {
			if !slices.ContainsFunc(c.Args, func(arg string) bool {
				return strings.HasPrefix(arg, "--listen") && strings.HasSuffix(arg, fmt.Sprint(":", port.ContainerPort))
			}) {
				t.Errorf("%s does not listen on port %d", name, port.ContainerPort)
			}
		}
		for _, probe := range []*corev1.Probe{c.StartupProbe, c.ReadinessProbe, c.LivenessProbe} {
			switch {
			case probe == nil && len(c.Ports) > 0:
				t.Errorf("%s lacks a probe", name)
			case probe == nil:
			case probe.HTTPGet != nil && portOf(c, probe.HTTPGet.Port) == 0:
				t.Errorf("%s probes the unknown port %v", name, probe.HTTPGet.Port)
			// TestFaults runs the health check of the Compose file.
			case probe.Exec != nil && !strings.Contains(readFile(t, deploy+"/compose/compose.yaml"), "[CMD, "+strings.Join(probe.Exec.Command, ", ")+"]"):
				t.Errorf("%s probes with %v, unlike Compose", name, probe.Exec.Command)
			}
		}
	}
	for name, budget := range m.budgets {
		m.selects(t, budget.Selector.MatchLabels, name)
	}
	for name, service := range m.services {
		m.selects(t, service.Selector, name)
		for _, port := range service.Ports {
			// A headless Service maps no ports.
			if portOf(m.workloads[name].Template.Spec.Containers[0], port.TargetPort) != port.Port {
				t.Errorf("the Service %s has port %d, and its pods do not", name, port.Port)
			}
		}
	}
}

func TestKubernetesNamesEveryEtcdMember(t *testing.T) {
	m := readManifests(t)
	etcd := m.workloads["atoll-etcd"]
	var clients, peers []string
	for i := range *etcd.Replicas {
		pod := fmt.Sprint("atoll-etcd-", i)
		clients = append(clients, fmt.Sprintf("https://%s.%s:2379", pod, etcd.ServiceName))
		peers = append(peers, fmt.Sprintf("%s=https://%s.%s:2380", pod, pod, etcd.ServiceName))
	}
	if got, want := m.configMaps["atoll-settings"]["ENDPOINTS"], strings.Join(clients, ","); got != want {
		t.Errorf("the endpoints are %s, want %s", got, want)
	}
	if want := "--initial-cluster=" + strings.Join(peers, ","); !slices.Contains(etcd.Template.Spec.Containers[0].Args, want) {
		t.Errorf("etcd lacks %s", want)
	}
}

// verdict is what a Job does about a pod that exits with a status, and was not disrupted.
func verdict(job batchv1.JobSpec, status int32) batchv1.PodFailurePolicyAction {
	for _, rule := range job.PodFailurePolicy.Rules {
		codes := rule.OnExitCodes
		if codes != nil && slices.Contains(codes.Values, status) == (codes.Operator == batchv1.PodFailurePolicyOnExitCodesOpIn) {
			return rule.Action
		}
	}
	return batchv1.PodFailurePolicyActionCount
}

func flagValue(c corev1.Container, flag string) string {
	for _, arg := range c.Args {
		if value, ok := strings.CutPrefix(arg, flag+"="); ok {
			return value
		}
	}
	return ""
}

func TestKubernetesRunsEndAndEvictedPodsComeBack(t *testing.T) {
	m := readManifests(t)
	for name, finalStatuses := range map[string][]int32{"atoll-coordinator": {1, 2}, "atoll-island": {2, 3}} {
		job, ok := m.jobs[name]
		if !ok {
			t.Fatalf("%s is no Job, so its pods never end", name)
		}
		pod := job.Template.Spec
		// The API server demands the first two for these rules. A sidecar would never exit.
		if pod.RestartPolicy != corev1.RestartPolicyNever || *job.CompletionMode != batchv1.IndexedCompletion || job.BackoffLimitPerIndex == nil ||
			len(pod.Containers) != 1 || *job.Completions != *job.Parallelism {
			t.Errorf("%s does not run each of its pods side by side, once", name)
		}
		status, _ := strconv.ParseInt(flagValue(pod.Containers[0], "--sigterm-status"), 10, 32)
		if status == 0 || verdict(job, int32(status)) != batchv1.PodFailurePolicyActionIgnore {
			t.Errorf("%s is not always replaced after SIGTERM, at which it exits with %d", name, status)
		}
		for _, status := range finalStatuses {
			if got := verdict(job, status); got != batchv1.PodFailurePolicyActionFailIndex {
				t.Errorf("%s answers status %d with %s", name, status, got)
			}
		}
		// A coordinator has no handler for SIGTERM until it has read its graph.
		const killedBySIGTERM = 143
		if shared := pod.ShareProcessNamespace; name == "atoll-coordinator" &&
			(shared == nil || !*shared || verdict(job, killedBySIGTERM) != batchv1.PodFailurePolicyActionIgnore) {
			t.Errorf("%s is not replaced if it is deleted while it starts", name)
		}
		if m.budgets[name].MaxUnavailable != nil {
			t.Errorf("%s has a budget with maxUnavailable, which does not work for a Job", name)
		}
	}
}

func TestKubernetesKeepsColoringsBeyondThePods(t *testing.T) {
	m := readManifests(t)
	for name, flags := range map[string][]string{"atoll-coordinator": {"--out", "--state", "--rescue-dir"}, "atoll-island": {"--rescue-dir"}} {
		pod := m.workloads[name].Template.Spec
		var lasting []string
		for _, volume := range pod.Volumes {
			claim := volume.PersistentVolumeClaim
			for _, mount := range pod.Containers[0].VolumeMounts {
				if claim != nil && mount.Name == volume.Name && !mount.ReadOnly && slices.Contains(m.claims[claim.ClaimName].AccessModes, corev1.ReadWriteMany) {
					lasting = append(lasting, mount.MountPath)
				}
			}
		}
		for _, flag := range flags {
			if value := flagValue(pod.Containers[0], flag); !slices.Contains(lasting, path.Dir(value)) {
				t.Errorf("%s: %s=%s is on none of the volumes that last, %v", name, flag, value, lasting)
			}
		}
	}
}

func TestKubernetesContainers(t *testing.T) {
	m := readManifests(t)
	check(t, build())
	certs := t.TempDir()
	_, err := shell{}.run(interrupted, atollPath(), "certs", certs)
	check(t, err)
	for name, w := range m.workloads {
		t.Run(name, func(t *testing.T) {
			pod, volumes := w.Template.Spec, map[string][]string{}
			for _, claim := range w.VolumeClaimTemplates {
				volumes[claim.Name] = nil
			}
			role := strings.TrimPrefix(name, "atoll-")
			for _, volume := range pod.Volumes {
				if volumes[volume.Name] = nil; volume.Secret != nil {
					for _, item := range volume.Secret.Items {
						readFile(t, filepath.Join(certs, item.Key))
						volumes[volume.Name] = append(volumes[volume.Name], item.Path)
					}
					if got, want := volumes[volume.Name], []string{"ca.pem", role + ".pem", role + "-key.pem"}; !slices.Equal(got, want) {
						t.Errorf("the pod gets %v, want %v", got, want)
					}
				}
			}
			for _, c := range pod.Containers {
				if !slices.Contains(m.images, c.Image) {
					t.Errorf("the kustomization lacks the image %s", c.Image)
				}
				checkMounts(t, c, volumes)
				m.checkArguments(t, c)
			}
		})
	}
}

// checkMounts wants each path in the arguments to lie in a volume, and to be one of
// that volume's files if those are known.
func checkMounts(t *testing.T, c corev1.Container, volumes map[string][]string) {
	mounted := map[string][]string{}
	for _, mount := range c.VolumeMounts {
		files, ok := volumes[mount.Name]
		if mounted[mount.MountPath] = files; !ok {
			t.Errorf("%s mounts the unknown volume %s", c.Name, mount.Name)
		}
	}
	for _, arg := range c.Args {
		if value := arg[strings.Index(arg, "=")+1:]; path.IsAbs(value) {
			_, whole := mounted[value]
			if files, inside := mounted[path.Dir(value)]; !whole && (!inside || files != nil && !slices.Contains(files, path.Base(value))) {
				t.Errorf("%s: no volume holds %s", c.Name, value)
			}
		}
	}
	if _, ok := mounted["/tmp"]; c.Image == "atoll" && !ok {
		t.Errorf("%s cannot write to /tmp", c.Name)
	}
}

var reference = regexp.MustCompile(`\$\((\w+)\)`)

func (m manifests) checkArguments(t *testing.T, c corev1.Container) {
	env := map[string]string{}
	for _, source := range c.EnvFrom {
		maps.Copy(env, m.configMaps[source.ConfigMapRef.Name])
	}
	for _, variable := range c.Env {
		env[variable.Name] = variable.Value
	}
	var flags map[string]bool
	switch c.Image {
	case "atoll":
		flags = flagsOf(t, atollPath(), c.Args[0])
		if !slices.ContainsFunc(c.VolumeMounts, func(v corev1.VolumeMount) bool { return v.Name == "certs" && v.MountPath == env["ATOLL_CERTS"] }) {
			t.Errorf("%s: ATOLL_CERTS is not where the certificates are", c.Name)
		}
	case "etcd":
		flags = flagsOf(t, etcdPath())
	}
	for _, arg := range c.Args {
		name, _, _ := strings.Cut(arg, "=")
		if name, isFlag := strings.CutPrefix(name, "--"); isFlag && !flags[name] {
			t.Errorf("%s has no flag --%s", c.Name, name)
		}
		for _, match := range reference.FindAllStringSubmatch(arg, -1) {
			if _, ok := env[match[1]]; !ok {
				t.Errorf("%s: %s is not set", c.Name, match[0])
			}
		}
	}
}
