package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// choice is the value of a flag that takes one of a few names.
type choice struct {
	value *string
	names []string
}

// choiceFlag declares a flag that takes one of names. Its default is the present *value.
func choiceFlag(cmd *cobra.Command, value *string, flag string, names []string, usage string) {
	declareNames(cmd, choice{value, names}, flag, names, usage+": "+strings.Join(names, ", "))
}

func declareNames(cmd *cobra.Command, value pflag.Value, flag string, names []string, usage string) {
	cmd.Flags().Var(value, flag, usage)
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(names, cobra.ShellCompDirectiveNoFileComp)))
}

func (c choice) String() string { return *c.value }
func (c choice) Type() string   { return "NAME" }

func (c choice) Set(name string) error {
	*c.value = name
	return checkName(name, c.names)
}

// choices is the value of a flag that takes several names, repeated or with commas.
type choices struct {
	values *[]string
	names  []string
}

func (c choices) String() string { return strings.Join(*c.values, ",") }
func (c choices) Type() string   { return "NAMES" }

func (c choices) Set(list string) error {
	for name := range strings.SplitSeq(list, ",") {
		if err := checkName(name, c.names); err != nil {
			return err
		}
		*c.values = append(*c.values, name)
	}
	return nil
}

func namesOf[T fmt.Stringer](values []T) []string {
	names := make([]string, len(values))
	for i, value := range values {
		names[i] = value.String()
	}
	return names
}

func checkName(name string, names []string) error {
	if slices.Contains(names, name) {
		return nil
	}
	all := "it is one of " + strings.Join(names, ", ")
	if near := nearest(name, names); near != "" {
		return fmt.Errorf("did you mean %q? (%s)", near, all)
	}
	return errors.New(all)
}

// nearest returns the name that typed is most likely a slip for, or "".
func nearest(typed string, names []string) (best string) {
	typed = strings.ToLower(typed)
	least := max(2, len(typed)/3) + 1
	for _, name := range names {
		distance := levenshtein.ComputeDistance(typed, name)
		if len(typed) > 2 && strings.Contains(name, typed) {
			distance = min(distance, 2)
		}
		if distance < least {
			best, least = name, distance
		}
	}
	return best
}

// suggestFlag adds a suggestion to the error for a flag that does not exist.
func suggestFlag(cmd *cobra.Command, err error) error {
	var unknown *pflag.NotExistError
	if !errors.As(err, &unknown) || unknown.GetSpecifiedShortnames() != "" {
		return err
	}
	var names []string
	cmd.Flags().VisitAll(func(flag *pflag.Flag) { names = append(names, flag.Name) })
	if near := nearest(unknown.GetSpecifiedName(), names); near != "" {
		return fmt.Errorf("%w: did you mean --%s?", err, near)
	}
	return err
}
