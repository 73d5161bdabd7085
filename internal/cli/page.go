package cli

import (
	"fmt"
	"io"

	"github.com/hashicorp/go-hclog"
	"github.com/spf13/pflag"

	"github.com/atoll-solver/atoll/internal/cluster/secure"
	"github.com/atoll-solver/atoll/internal/run"
	"github.com/atoll-solver/atoll/internal/view/ui"
)

const uiUsage = "serve a page that shows and steers the run at `ADDR`: a port on loopback, 0 for any, or HOST:PORT"

// pageFlags say where the page is served, for a command that needs certificates for nothing else.
type pageFlags struct {
	address, certs string
	insecure       bool
}

func (p *pageFlags) add(flags *pflag.FlagSet, address, alsoAllowed string) {
	flags.StringVar(&p.address, "ui", address, uiUsage)
	flags.StringVar(&p.certs, "certs", "", "serve "+alsoAllowed+" beyond this machine under mutual TLS, with the `DIR` that 'atoll certs' made")
	flags.BoolVar(&p.insecure, "insecure", false, "allow "+alsoAllowed+" beyond this machine in plain text")
}

// security reads no certificate unless something is served: ATOLL_CERTS may be set for a cluster's sake.
func (p *pageFlags) security(serving bool, log hclog.Logger) (secure.Policy, error) {
	if !serving {
		return secure.Policy{}, nil
	}
	return secure.NewPolicy(secure.Files{}.In(p.certs, secure.Coordinator), "", p.insecure, log)
}

// openPage serves the page and prints its link, which no log level hides: there is no other way in.
func (a *app) openPage(address string, security secure.Policy, launcher *ui.Launcher, out io.Writer) (*ui.Server, error) {
	config, err := ui.Listen(address, security)
	if err != nil {
		return nil, run.Misusef("--ui: %w", err)
	}
	config.Log, config.Launcher = a.log, launcher
	server := ui.Serve(config)
	if a.logJSON {
		hclog.New(&hclog.LoggerOptions{Output: out, JSONFormat: true}).Info("serving the page", "link", server.Link())
	} else {
		fmt.Fprintln(out, "The page is at", server.Link())
	}
	return server, nil
}

// openRunPage serves the page of a run that the command line starts. It returns nil without an address.
func (a *app) openRunPage(address string, security secure.Policy) (*ui.Server, error) {
	if address == "" {
		return nil, nil
	}
	return a.openPage(address, security, nil, a.stderr)
}
