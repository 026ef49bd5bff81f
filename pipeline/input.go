package pipeline

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"time"
)

// Ctrl-C ends a generator and this process together. Its last bytes must not be taken for the end
// of the input, so at the end of a pipe the signal gets this long to arrive.
const signalGrace = 50 * time.Millisecond

// input is one file, pipe or generator.
type input struct {
	src   io.Reader
	bytes int64
	atEnd func() error // tells a true end from a failure
	shut  func() error
}

func (in *input) Read(p []byte) (int, error) {
	n, err := in.src.Read(p)
	if in.bytes += int64(n); errors.Is(err, io.EOF) && in.atEnd != nil {
		if failure := in.atEnd(); failure != nil {
			err = failure
		}
	}
	return n, err
}

func (in *input) close() {
	if in != nil && in.shut != nil {
		_ = in.shut()
	}
}

func (s *source) openInput() (*input, error) {
	if s.command != "" {
		return s.startGenerator()
	}
	in := &input{src: s.config.Stdin}
	if path := s.paths[s.at]; path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return nil, errors.Unwrap(err)
		}
		in.src, in.shut = file, file.Close
	} else if in.src == nil {
		in.src = os.Stdin
	}
	if file, ok := in.src.(*os.File); ok && s.config.Folder != "" {
		if info, err := file.Stat(); err == nil && !info.Mode().IsRegular() {
			in.atEnd = s.awaitSignal
		}
	}
	return in, nil
}

func (s *source) awaitSignal() error {
	select {
	case <-s.ctx.Done():
	case <-time.After(signalGrace):
	}
	return context.Cause(s.ctx)
}

// startGenerator runs the command. Unlike with a pipe, its failure is seen, and cuts the input.
func (s *source) startGenerator() (*input, error) {
	shell, flag := "sh", "-c"
	if runtime.GOOS == "windows" {
		shell, flag = "cmd", "/c"
	}
	cmd := exec.CommandContext(s.ctx, shell, flag, s.command)
	cmd.Stderr = os.Stderr
	out, err := cmd.StdoutPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		return nil, err
	}
	return &input{src: out, shut: out.Close, atEnd: func() error {
		if err := cmd.Wait(); err != nil {
			_ = s.awaitSignal()
			return fmt.Errorf("the generator failed: %w", err)
		}
		return nil
	}}, nil
}
