// Command tarsi decides list-coloring choosability for streams of graphs.
package main

import (
	"errors"
	"fmt"
	"os"
)

// Exit codes. An interrupted run exits with 128 plus the signal's number.
const (
	exitFailed  = 1
	exitUsage   = 2
	exitInvalid = 3
)

// exitError is an error with an exit code other than exitFailed. With a nil err nothing is printed.
type exitError struct {
	code int
	err  error
}

func (e exitError) Error() string { return fmt.Sprint(e.err) }
func (e exitError) Unwrap() error { return e.err }

// usageErrorf reports a wrong command line.
func usageErrorf(format string, args ...any) error {
	return exitError{exitUsage, fmt.Errorf(format, args...)}
}

func main() {
	err := newRootCommand().Execute()
	if err == nil {
		return
	}
	exit := exitError{exitFailed, err}
	errors.As(err, &exit)
	if exit.err != nil {
		fmt.Fprintln(os.Stderr, "tarsi:", err)
	}
	os.Exit(exit.code)
}
