package cli

import (
	"errors"
	"fmt"

	"github.com/hashicorp/go-hclog"
	"github.com/spf13/pflag"

	"github.com/atoll-solver/atoll/internal/cluster/secure"
	"github.com/atoll-solver/atoll/internal/launch"
	"github.com/atoll-solver/atoll/internal/view/metrics"
)

func addJoin(flags *pflag.FlagSet, n *launch.Network) {
	flags.SortFlags = false
	flags.StringSliceVar(&n.Join, "join", nil, "a coordinator's `HOST:PORT`, or several with commas")
}

func addNetwork(flags *pflag.FlagSet, n *launch.Network) {
	flags.StringVar(&n.Certs, "certs", "", "use mutual TLS, with the `DIR` that 'atoll certs' made")
	flags.StringVar(&n.Files.CA, "tls-ca", "", "or with your own CA's certificate, in `FILE`")
	flags.StringVar(&n.Files.Cert, "tls-cert", "", "your own certificate, in `FILE`")
	flags.StringVar(&n.Files.Key, "tls-key", "", "its key, in `FILE`")
	flags.StringVar(&n.ServerName, "tls-server-name", secure.CoordinatorName, "the `NAME` that a coordinator's certificate must hold")
	flags.BoolVar(&n.Insecure, "insecure", false, "allow plain text beyond this machine")
	flags.StringSliceVar(&n.Etcd, "etcd", nil, "`URLS` of an external etcd, with commas")
	flags.StringVar(&n.EtcdFiles.CA, "etcd-ca", "", "the certificate of etcd's CA, in `FILE` (default: as for atoll)")
	flags.StringVar(&n.EtcdFiles.Cert, "etcd-cert", "", "a client certificate for etcd, in `FILE`")
	flags.StringVar(&n.EtcdFiles.Key, "etcd-key", "", "its key, in `FILE`")
	flags.StringVar(&n.User, "etcd-user", "", "a user `NAME` for etcd, or NAME:PASSWORD")
	flags.StringVar(&n.Password, "etcd-password", "", "its password; better set ATOLL_ETCD_PASSWORD")
}

func addRescueDir(flags *pflag.FlagSet, dir *string) {
	flags.StringVar(dir, "rescue-dir", "", "where a coloring that could not be stored or delivered goes, a `DIR` that lasts (default ~/.local/state/atoll)")
}

// metricsFlags open a process to Prometheus and pprof.
type metricsFlags struct {
	address  string
	profiles bool
}

func (m *metricsFlags) add(flags *pflag.FlagSet) {
	flags.StringVar(&m.address, "metrics", "", "serve /metrics and /healthz at `HOST:PORT`")
	flags.BoolVar(&m.profiles, "pprof", false, "also serve /debug/pprof/ there")
}

// listen returns a nil server if the user asked for none.
func (m metricsFlags) listen(security secure.Policy, log hclog.Logger) (*metrics.Server, error) {
	switch {
	case m.address == "" && m.profiles:
		return nil, errors.New("--pprof needs --metrics HOST:PORT, which is where it is served")
	case m.address == "":
		return nil, nil
	}
	server, err := metrics.Listen(m.address, m.profiles, security, log)
	if err != nil {
		return nil, fmt.Errorf("--metrics: %w", err)
	}
	return server, nil
}
