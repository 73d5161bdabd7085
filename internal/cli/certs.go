package cli

import (
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/atoll-solver/atoll/internal/cluster/secure"
	"github.com/atoll-solver/atoll/internal/run"
)

func certsCommand() *cobra.Command {
	var hosts []string
	var days int
	var renew bool
	cmd := &cobra.Command{
		Use: "certs [DIR]", Short: "Make a CA and certificates for a cluster", Args: cobra.MaximumNArgs(1),
		Long: `Make a CA, and certificates for coordinators, islands and etcd, in DIR (default "certs").

Pass the directory to the other commands as --certs DIR. An island needs only ca.pem,
island.pem and island-key.pem. No machine needs ca-key.pem, but keep it for --renew.
Running processes take up renewed files by themselves.`,
		Example: "  atoll certs\n  atoll certs secrets --host etcd1,etcd2,etcd3\n  atoll certs secrets --renew",
		RunE: func(_ *cobra.Command, args []string) error {
			if days < 1 || days > 36500 {
				return run.Misusef("--days must be from 1 to 36500")
			}
			dir := append(args, "certs")[0]
			issue := secure.Issue
			if renew {
				issue = secure.Renew
			}
			paths, err := issue(dir, hosts, time.Duration(days)*24*time.Hour)
			if err != nil {
				return misuse(err)
			}
			return printf("%s\n", strings.Join(paths, "\n"))
		},
	}
	cmd.Flags().StringSliceVar(&hosts, "host", nil, "`NAMES` or addresses of an external etcd's members, or of a machine that serves --ui; coordinators need none otherwise")
	cmd.Flags().IntVar(&days, "days", 3650, "how long the certificates are valid")
	cmd.Flags().BoolVar(&renew, "renew", false, "sign the certificates in DIR again, from today; their keys and hosts stay")
	return cmd
}
