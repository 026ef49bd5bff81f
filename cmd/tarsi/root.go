package main

import "github.com/spf13/cobra"

// commands holds a constructor per subcommand; each command's file adds its own.
var commands []func() *cobra.Command

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:           "tarsi",
		Short:         "Decide list-coloring choosability for millions of graphs",
		Version:       programVersion(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetFlagErrorFunc(func(_ *cobra.Command, err error) error { return exitError{exitUsage, err} })
	for _, newCommand := range commands {
		root.AddCommand(newCommand())
	}
	return root
}
