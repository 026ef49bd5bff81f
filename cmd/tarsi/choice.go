package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

// choice is the value of a flag that takes one of a few names.
type choice struct {
	value *string
	names []string
}

// choiceFlag declares a flag that takes one of names. Its default is the present *value.
func choiceFlag(cmd *cobra.Command, value *string, flag string, names []string, usage string) {
	cmd.Flags().Var(choice{value, names}, flag, usage+": "+strings.Join(names, ", "))
}

func (c choice) String() string { return *c.value }
func (c choice) Type() string   { return "name" }

func (c choice) Set(name string) error {
	if !slices.Contains(c.names, name) {
		return fmt.Errorf("it is one of %s", strings.Join(c.names, ", "))
	}
	*c.value = name
	return nil
}
