package cli

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"strconv"
	"strings"
	"time"

	"github.com/hashicorp/go-hclog"
	"github.com/spf13/pflag"

	"github.com/atoll-solver/atoll/internal/cluster/etcd"
	"github.com/atoll-solver/atoll/internal/cluster/secure"
	"github.com/atoll-solver/atoll/internal/cluster/wire"
	"github.com/atoll-solver/atoll/internal/run"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

const (
	defaultPort     = "7420"
	defaultEtcdPort = "2379"
	defaultRun      = "default"
	callTimeout     = 5 * time.Second
)

// network is how a process reaches the others of its run.
type network struct {
	join, etcd     []string
	certs          string
	files          secure.Files
	serverName     string
	insecure       bool
	etcdFiles      secure.Files
	user, password string

	security    secure.Policy
	etcdKeyring *secure.Keyring // nil until etcd is reached under TLS
	log         hclog.Logger
}

func (n *network) addJoin(flags *pflag.FlagSet) {
	flags.SortFlags = false
	flags.StringSliceVar(&n.join, "join", nil, "a coordinator's `HOST:PORT`, or several with commas")
}

func (n *network) add(flags *pflag.FlagSet) {
	flags.StringVar(&n.certs, "certs", "", "use mutual TLS, with the `DIR` that 'atoll certs' made")
	flags.StringVar(&n.files.CA, "tls-ca", "", "or with your own CA's certificate, in `FILE`")
	flags.StringVar(&n.files.Cert, "tls-cert", "", "your own certificate, in `FILE`")
	flags.StringVar(&n.files.Key, "tls-key", "", "its key, in `FILE`")
	flags.StringVar(&n.serverName, "tls-server-name", secure.CoordinatorName, "the `NAME` that a coordinator's certificate must hold")
	flags.BoolVar(&n.insecure, "insecure", false, "allow plain text beyond this machine")
	flags.StringSliceVar(&n.etcd, "etcd", nil, "`URLS` of an external etcd, with commas")
	flags.StringVar(&n.etcdFiles.CA, "etcd-ca", "", "the certificate of etcd's CA, in `FILE` (default: as for atoll)")
	flags.StringVar(&n.etcdFiles.Cert, "etcd-cert", "", "a client certificate for etcd, in `FILE`")
	flags.StringVar(&n.etcdFiles.Key, "etcd-key", "", "its key, in `FILE`")
	flags.StringVar(&n.user, "etcd-user", "", "a user `NAME` for etcd, or NAME:PASSWORD")
	flags.StringVar(&n.password, "etcd-password", "", "its password; better set ATOLL_ETCD_PASSWORD")
}

// check loads the certificates, and refuses addresses that the rules do not allow.
func (n *network) check(log hclog.Logger, roles ...secure.Role) (err error) {
	n.log, n.files = log, n.files.In(n.certs, roles...)
	if n.security, err = secure.NewPolicy(n.files, n.serverName, n.insecure, log); err != nil {
		return err
	}
	if n.password == "" {
		n.user, n.password, _ = strings.Cut(n.user, ":")
	}
	switch {
	case len(n.join) > 0 && len(n.etcd) > 0:
		return errors.New("--join and --etcd are two ways to the same run: give one")
	case (n.user == "") != (n.password == ""):
		return errors.New("--etcd-user and --etcd-password go together")
	}
	for i := range n.join {
		if n.join[i], err = hostPort(n.join[i], defaultPort); err != nil {
			return fmt.Errorf("--join: %w", err)
		}
		if _, err := n.security.For(n.join[i]); err != nil {
			return err
		}
	}
	if len(n.etcd) > 0 {
		_, err = n.externalEtcd(n.etcd)
	}
	return err
}

// hostPort checks an address and gives it a port if it has none.
func hostPort(address, port string) (string, error) {
	address = strings.TrimSpace(address)
	if strings.HasPrefix(address, "unix:") {
		return address, nil
	}
	host := strings.Trim(address, "[]")
	if h, p, err := net.SplitHostPort(address); err == nil {
		host, port = h, p
	}
	_, err := strconv.ParseUint(port, 10, 16)
	if err != nil || address == "" || strings.ContainsAny(host, "/ ") || strings.Contains(host, ":") && net.ParseIP(host) == nil {
		return "", fmt.Errorf("%q is not an address of the form HOST:PORT", address)
	}
	return net.JoinHostPort(host, port), nil
}

// externalEtcd returns the way to an etcd cluster. An endpoint without a scheme uses
// TLS if there are certificates.
func (n *network) externalEtcd(endpoints []string) (config etcd.Config, err error) {
	files := n.etcdFiles
	if files == (secure.Files{}) {
		files = n.files
	}
	config = etcd.Config{User: n.user, Password: n.password, Log: n.log}
	var common string
	for _, endpoint := range endpoints {
		scheme, address, ok := strings.Cut(strings.TrimSpace(endpoint), "://")
		if !ok {
			if scheme, address = "https", scheme; files == (secure.Files{}) {
				scheme = "http"
			}
		}
		if address, err = hostPort(strings.TrimSuffix(address, "/"), defaultEtcdPort); err != nil || scheme != "http" && scheme != "https" {
			return config, fmt.Errorf("%q is not an etcd URL such as https://HOST:2379", endpoint)
		}
		// The client protects all endpoints as it does the first.
		if common != "" && scheme != common {
			return config, errors.New("etcd's URLs must be all http or all https")
		}
		if common = scheme; scheme == "http" && n.security.AllowPlain(address) != nil {
			return config, fmt.Errorf("etcd at %s is not on a loopback address, so it needs TLS (https://), or --insecure on a network that you trust", address)
		}
		config.Endpoints = append(config.Endpoints, scheme+"://"+address)
	}
	if common == "https" {
		config.TLS, err = n.etcdTLS(files)
	}
	return config, err
}

// etcdTLS follows each set of files only once, so that no warning is logged twice.
func (n *network) etcdTLS(files secure.Files) (_ *tls.Config, err error) {
	if n.etcdKeyring == nil && files == n.files {
		n.etcdKeyring = n.security.Keyring()
	}
	if n.etcdKeyring == nil {
		if n.etcdKeyring, err = files.Follow(n.log); err != nil {
			return nil, err
		}
	}
	return n.etcdKeyring.Config(), nil
}

func (n *network) dial(address string) (atollv1.CoordinatorServiceClient, func(), error) {
	config, err := n.security.For(address)
	if err != nil {
		return nil, nil, err
	}
	return wire.Dial(address, config)
}

// contact is a coordinator that has answered.
type contact struct {
	address string
	*atollv1.DiscoverResponse
}

func (n *network) discover(ctx context.Context, address string) (contact, error) {
	client, hangUp, err := n.dial(address)
	if err != nil {
		return contact{}, misuse(err)
	}
	defer hangUp()
	ctx, cancel := context.WithTimeout(ctx, callTimeout)
	defer cancel()
	answer, err := client.Discover(ctx, &atollv1.DiscoverRequest{})
	switch {
	case err == nil:
		return contact{address, answer}, nil
	case wire.Untrusted(err):
		return contact{}, misusef("%s and this process do not trust each other's certificates: %s", address, wire.Describe(err))
	case strings.Contains(err.Error(), "does not look like a TLS handshake"):
		return contact{}, misusef("%s does not use TLS, and this process does", address)
	case n.files == secure.Files{} && !strings.HasPrefix(address, "unix:") && !strings.Contains(err.Error(), "dial"):
		return contact{}, fmt.Errorf("%s: %s (if it uses TLS, pass --certs)", address, wire.Describe(err))
	}
	return contact{}, errors.New(wire.Describe(err))
}

// discoverAny asks the --join addresses in turn.
func (n *network) discoverAny(ctx context.Context, runName string) (found contact, err error) {
	for _, address := range n.join {
		found, err = n.discover(ctx, address)
		if err == nil && runName != "" && found.GetRun() != runName {
			err = misusef("the coordinator at %s has the run %q, not %q", address, found.GetRun(), runName)
		}
		if _, refused := errors.AsType[run.Misuse](err); refused || err == nil {
			break
		}
	}
	return found, err
}
