// Package metrics serves a process's Prometheus metrics, and its profiles on request.
package metrics

import (
	"net/http"
	"net/http/pprof"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// handler serves /metrics, /healthz and perhaps /debug/pprof/.
func handler(status func() *atollv1.StatusResponse, profiles bool) http.Handler {
	registry := prometheus.NewRegistry()
	registry.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	if status != nil {
		registry.MustRegister(collector(status))
	}
	mux := http.NewServeMux()
	mux.Handle("GET /metrics", promhttp.HandlerFor(registry, promhttp.HandlerOpts{}))
	mux.HandleFunc("GET /healthz", func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write([]byte("ok\n")) })
	if profiles {
		// pprof's cmdline is left out, since the command line may hold etcd's password.
		mux.HandleFunc("GET /debug/pprof/", pprof.Index)
		mux.HandleFunc("GET /debug/pprof/profile", pprof.Profile)
		mux.HandleFunc("GET /debug/pprof/trace", pprof.Trace)
	}
	return mux
}

// collector reads the status at each scrape, so an island that has left leaves no series.
type collector func() *atollv1.StatusResponse

func (collector) Describe(chan<- *prometheus.Desc) {}

func (c collector) Collect(out chan<- prometheus.Metric) {
	s := c()
	emit := func(kind prometheus.ValueType, name, help string, value float64, labels prometheus.Labels) {
		labels["run"] = s.GetRun()
		out <- prometheus.MustNewConstMetric(prometheus.NewDesc("atoll_"+name, help, nil, labels), kind, value)
	}
	const gauge, counter = prometheus.GaugeValue, prometheus.CounterValue
	for _, m := range []struct {
		kind       prometheus.ValueType
		name, help string
		value      int64
	}{
		{gauge, "colors", "Colors in the best stored coloring.", int64(s.GetColors())},
		{gauge, "lower_bound", "Colors that the graph is proved to need.", int64(s.GetLowerBound())},
		{gauge, "epoch", "This coordinator's term as leader; 0 on standby.", s.GetEpoch()},
		{gauge, "islands", "Islands attached to this coordinator.", int64(len(s.GetIslands()))},
		{gauge, "storage_failing", "1 while the last write to the files or etcd failed.", int64(min(len(s.GetStorageError()), 1))},
		{counter, "iterations_total", "Work reported by the islands.", s.GetIterations()},
		{counter, "migrations_total", "Groups of migrants passed on.", s.GetMigrations()},
		{counter, "shares_total", "Shares that hubs have passed on to islands.", s.GetShares()},
		{counter, "refusals_total", "Islands turned away for what they sent.", s.GetRefusals()},
	} {
		emit(m.kind, m.name, m.help, float64(m.value), prometheus.Labels{})
	}
	seen := map[string]bool{} // users may give two islands one name, and a series must be unique
	for _, island := range s.GetIslands() {
		if name := island.GetName(); !seen[name] {
			seen[name] = true
			emit(gauge, "island_k", "Colors that the island tries; 0 when suspended.", float64(island.GetK()), prometheus.Labels{"island": name})
			emit(gauge, "island_conflicts", "Its fewest conflicts there; -1 if unknown.", float64(island.GetConflicts()), prometheus.Labels{"island": name})
			emit(gauge, "island_iterations_per_second", "Its speed.", island.GetIterationsPerSecond(), prometheus.Labels{"island": name})
			if p := island.GetProgress(); p != nil {
				emit(gauge, "island_phase", "1 for what its search is doing.", 1, prometheus.Labels{"island": name, "phase": p.GetPhase()})
				emit(gauge, "island_pool_sets", "Independent sets that it has collected.", float64(p.GetPool()), prometheus.Labels{"island": name})
				emit(gauge, "island_packing_colors", "Colors that its best packing is estimated to lead to; 0 before the first.", p.GetPacking(), prometheus.Labels{"island": name})
			}
		}
	}
}
