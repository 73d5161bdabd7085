package compat

import (
	"fmt"
	"regexp"
	"strings"
	"testing"
)

var (
	commandLine = regexp.MustCompile(`(?m)^  ([a-z][a-z-]*) +\S`)
	flagLine    = regexp.MustCompile(`(?m)^  (?:(-\w), |    )(--[a-z-]+)( \S.*?)?  +(.*)$`)
	// Words such as "(default: one for each core)" describe a default and are not one.
	flagDefault = regexp.MustCompile(`\(default (\S+)\)$`)
)

// describeCommand reads a command's help, and that of all below it.
func describeCommand(m machine, r release, command string) (facts []string) {
	_, help, _ := strings.Cut(m.run(r, 0, "%s --help", strings.TrimPrefix(command, "atoll")).stdout(), "Usage:\n")
	facts = append(facts, command)
	for _, flag := range flagLine.FindAllStringSubmatch(help, -1) {
		shorthand, fact := flag[1], command+" "+flag[2]
		if shorthand != "" {
			facts = append(facts, fmt.Sprintf("%s is %s", fact, shorthand))
		}
		if flag[3] != "" {
			fact += " VALUE"
		}
		// That one default is the machine's number of cores.
		if value := flagDefault.FindStringSubmatch(flag[4]); value != nil && fact != "atoll island --workers VALUE" {
			fact += ", default " + value[1]
		}
		facts = append(facts, fact)
	}
	for _, sub := range commandLine.FindAllStringSubmatch(help, -1) {
		if sub[1] != "atoll" { // which begins a usage or an example
			facts = append(facts, describeCommand(m, r, command+" "+sub[1])...)
		}
	}
	return facts
}

func TestCommandsAndFlags(t *testing.T) {
	stillHas(t, "commands-v1.txt", func(m machine, r release) []string { return describeCommand(m, r, "atoll") })
}
