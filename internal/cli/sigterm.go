package cli

import "github.com/spf13/pflag"

// sigtermStatus is the exit status of a process that SIGTERM has taken out of a run that
// goes on. A scheduler that takes 0 for the end of the work needs another, to replace it.
type sigtermStatus uint8

func (s *sigtermStatus) add(flags *pflag.FlagSet) {
	flags.Uint8Var((*uint8)(s), "sigterm-status", 0, "exit with status `N` after SIGTERM, so that a scheduler can tell it from the end of the run")
}

// outcome returns what a command ends with. A failure keeps its own status.
func (s sigtermStatus) outcome(err error, terminated bool) error {
	if err == nil && terminated && s != 0 {
		return exitStatus(s)
	}
	return err
}
