package launch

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

	"github.com/atoll-solver/atoll/internal/cluster/etcd"
	"github.com/atoll-solver/atoll/internal/cluster/secure"
	"github.com/atoll-solver/atoll/internal/cluster/wire"
	"github.com/atoll-solver/atoll/internal/run"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// What a cluster uses unless the user says otherwise.
const (
	DefaultPort     = "7420"
	DefaultRun      = "default"
	defaultEtcdPort = "2379"
)

const callTimeout = 5 * time.Second

// Network is how a process reaches the others of its run. Fill in the exported fields, and then
// call Check before anything else.
type Network struct {
	Join []string // the addresses of coordinators
	Etcd []string // the URLs of an external etcd

	Certs      string       // a directory that secure.Issue wrote
	Files      secure.Files // each of these wins over the one in Certs
	ServerName string       // what a coordinator's certificate must hold
	Insecure   bool

	EtcdFiles      secure.Files // zero to use the same as between Atoll's processes
	User, Password string       // for etcd; User may be NAME:PASSWORD

	security    secure.Policy
	etcdKeyring *secure.Keyring // nil until etcd is reached under TLS
	log         hclog.Logger
}

// Security returns the rules for this process's connections.
func (n *Network) Security() secure.Policy { return n.security }

// Check loads the certificates of the first role that has some, and refuses addresses that the rules do not allow.
func (n *Network) Check(log hclog.Logger, roles ...secure.Role) (err error) {
	n.log, n.Files = log, n.Files.In(n.Certs, roles...)
	if n.security, err = secure.NewPolicy(n.Files, n.ServerName, n.Insecure, log); err != nil {
		return err
	}
	if n.Password == "" {
		n.User, n.Password, _ = strings.Cut(n.User, ":")
	}
	switch {
	case len(n.Join) > 0 && len(n.Etcd) > 0:
		return errors.New("--join and --etcd are two ways to the same run: give one")
	case (n.User == "") != (n.Password == ""):
		return errors.New("--etcd-user and --etcd-password go together")
	}
	for i := range n.Join {
		if n.Join[i], err = HostPort(n.Join[i], DefaultPort); err != nil {
			return fmt.Errorf("--join: %w", err)
		}
		if _, err := n.security.For(n.Join[i]); err != nil {
			return err
		}
	}
	if len(n.Etcd) > 0 {
		_, err = n.externalEtcd(n.Etcd)
	}
	return err
}

// HostPort checks an address and gives it a port if it has none.
func HostPort(address, port string) (string, error) {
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
func (n *Network) externalEtcd(endpoints []string) (config etcd.Config, err error) {
	files := n.EtcdFiles
	if files == (secure.Files{}) {
		files = n.Files
	}
	config = etcd.Config{User: n.User, Password: n.Password, Log: n.log}
	var common string
	for _, endpoint := range endpoints {
		scheme, address, ok := strings.Cut(strings.TrimSpace(endpoint), "://")
		if !ok {
			scheme, address = "https", scheme
			if files == (secure.Files{}) {
				scheme = "http"
			}
		}
		if address, err = HostPort(strings.TrimSuffix(address, "/"), defaultEtcdPort); err != nil || scheme != "http" && scheme != "https" {
			return config, fmt.Errorf("%q is not an etcd URL such as https://HOST:2379", endpoint)
		}
		// etcd's client chooses TLS or plain text by the first endpoint, and uses that for all.
		if common != "" && scheme != common {
			return config, errors.New("etcd's URLs must be all http or all https")
		}
		common = scheme
		if scheme == "http" && n.security.AllowPlain(address) != nil {
			return config, fmt.Errorf("etcd at %s is not on a loopback address, so it needs TLS (https://), or --insecure on a network that you trust", address)
		}
		config.Endpoints = append(config.Endpoints, scheme+"://"+address)
	}
	if common == "https" {
		config.TLS, err = n.etcdTLS(files)
	}
	return config, err
}

// etcdTLS returns the TLS settings for etcd. A keyring watches its files and warns of their faults,
// so one is shared where the files are the same, and no warning is logged twice.
func (n *Network) etcdTLS(files secure.Files) (_ *tls.Config, err error) {
	if n.etcdKeyring == nil && files == n.Files {
		n.etcdKeyring = n.security.Keyring()
	}
	if n.etcdKeyring == nil {
		if n.etcdKeyring, err = files.Follow(n.log); err != nil {
			return nil, err
		}
	}
	return n.etcdKeyring.Config(), nil
}

func (n *Network) dial(address string) (atollv1.CoordinatorServiceClient, func(), error) {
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

// discover asks a coordinator which run it has, and who leads that.
func (n *Network) discover(ctx context.Context, address string) (contact, error) {
	client, hangUp, err := n.dial(address)
	if err != nil {
		return contact{}, run.Misuse{Err: err}
	}
	defer hangUp()
	ctx, cancel := context.WithTimeout(ctx, callTimeout)
	defer cancel()
	answer, err := client.Discover(ctx, &atollv1.DiscoverRequest{})
	switch {
	case err == nil:
		return contact{address, answer}, nil
	case wire.Untrusted(err):
		return contact{}, run.Misusef("%s and this process do not trust each other's certificates: %s", address, wire.Describe(err))
	case strings.Contains(err.Error(), "does not look like a TLS handshake"):
		return contact{}, run.Misusef("%s does not use TLS, and this process does", address)
	case n.Files == secure.Files{} && !strings.HasPrefix(address, "unix:") && !strings.Contains(err.Error(), "dial"):
		return contact{}, fmt.Errorf("%s: %s (if it uses TLS, pass --certs)", address, wire.Describe(err))
	}
	return contact{}, errors.New(wire.Describe(err))
}

// discoverAny asks the addresses of Join in turn, until one answers or refuses this process.
func (n *Network) discoverAny(ctx context.Context, runName string) (found contact, err error) {
	for _, address := range n.Join {
		found, err = n.discover(ctx, address)
		if err == nil && runName != "" && found.GetRun() != runName {
			err = run.Misusef("the coordinator at %s has the run %q, not %q", address, found.GetRun(), runName)
		}
		if _, refused := errors.AsType[run.Misuse](err); refused || err == nil {
			break
		}
	}
	return found, err
}
