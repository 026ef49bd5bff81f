package main

import (
	"bufio"
	"cmp"
	"errors"
	"io"
	"os"

	"golang.org/x/term"
)

func isTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

// writeTo gives write a buffer in front of the named file, or of standard output for "" and "-".
func writeTo(path string, write func(io.Writer) error) (err error) {
	file := os.Stdout
	if path != "" && path != "-" {
		if file, err = os.Create(path); err != nil {
			return err
		}
		defer func() { err = errors.Join(err, file.Close()) }()
	}
	out := bufio.NewWriterSize(file, 1<<16)
	return cmp.Or(write(out), out.Flush())
}
