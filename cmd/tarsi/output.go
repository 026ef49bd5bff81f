package main

import (
	"bufio"
	"cmp"
	"errors"
	"io"
	"os"
	"path/filepath"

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

// checkNotAnInput refuses to write over results: a file that is read, or a run folder's own.
func checkNotAnInput(output string, inputs []string) error {
	target, err := os.Stat(output)
	if err != nil {
		return nil //nolint:nilerr // a file that does not exist cannot be lost
	}
	dir := filepath.Dir(output)
	for _, input := range append([]string{filepath.Join(dir, "run.json"), filepath.Join(dir, "results.jsonl.zst")}, inputs...) {
		if info, err := os.Stat(input); err == nil && os.SameFile(info, target) {
			return usageErrorf("-o %s would overwrite results", output)
		}
	}
	return nil
}
