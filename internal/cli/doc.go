// Package cli is the atoll command. It turns flags into a run.Spec, hands that to launch, measure or
// view, and prints what comes back. Each command has a file of its name. spec.go has the flags of a
// Spec, and run.go and result.go have what solve and coordinator share.
//
// This is the top layer, and may import every other. Nothing but cmd/atoll imports it.
package cli
