//go:build unix

package main

import (
	"bufio"
	"bytes"
	"flag"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

var kills = flag.Int("kills", 6, "how often TestSIGKILL kills the program")

// trickle serves the start of its text at once, and the rest slowly enough that a run sees several
// checkpoints on any machine.
type trickle struct {
	rest []byte
	fast int
}

func (s *trickle) Read(p []byte) (int, error) {
	if len(s.rest) == 0 {
		return 0, io.EOF
	}
	if s.fast <= 0 {
		time.Sleep(10 * time.Millisecond)
		p = p[:min(len(p), 777)]
	}
	n := copy(p, s.rest)
	s.rest, s.fast = s.rest[n:], s.fast-n
	return n, nil
}

func TestSIGKILL(t *testing.T) {
	input := output(t, "", "gen", "candidates", "--count", "30000")
	want, rng := output(t, input, "run"), rand.New(rand.NewPCG(1, 1))
	resumed := 0
	for killed := 0; killed < *kills; {
		dir, saved := t.TempDir(), 0
		for attempts := 0; attempts < 6 && killed < *kills; attempts++ {
			cmd := exec.Command(binary, "run", "-o", dir, "-j", fmt.Sprint(1+rng.IntN(4)))
			cmd.Stdin = &trickle{[]byte(input), len(input) * saved / 30000}
			if err := cmd.Start(); err != nil {
				t.Fatal(err)
			}
			// At the start, around the first checkpoint, and after it.
			moments := []time.Duration{0, 1990 * time.Millisecond, 2400 * time.Millisecond}
			timer := time.AfterFunc(moments[(killed+2)%3]+time.Duration(rng.IntN(40_000))*time.Microsecond, func() { _ = cmd.Process.Kill() })
			err := cmd.Wait()
			if timer.Stop(); err == nil {
				break
			} else if cmd.ProcessState.Exited() {
				t.Fatal(err)
			}
			partial := tarsi(t, "", "pick", dir, "--format", "jsonl").out
			if killed, saved = killed+1, strings.Count(partial, "\n"); !strings.HasPrefix(want, partial) {
				t.Fatalf("after kill %d the saved records are wrong", killed)
			}
			resumed += min(saved, 1)
		}
		output(t, input, "run", "-o", dir)
		if decompressed(t, filepath.Join(dir, "results.jsonl.zst")) != want {
			t.Fatalf("after kill %d the records differ from an unbroken run's", killed)
		}
	}
	if resumed == 0 {
		t.Error("no kill came after a checkpoint")
	}
}

func TestInterruptInsideAHardGraph(t *testing.T) {
	input := "@ 1\n@ 2\n" + output(t, "", "gen", "multipartite", "--parts", "12,12", "-k", "4")
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM} {
		var messages bytes.Buffer
		dir := t.TempDir()
		cmd := exec.Command(binary, "run", "-o", dir, "-j", "1", "--effort", "1e6")
		cmd.Stdin, cmd.Stderr = strings.NewReader(input), &messages
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		for info, err := os.Stat(filepath.Join(dir, "results.jsonl.zst")); err != nil || info.Size() == 0; time.Sleep(10 * time.Millisecond) {
			info, err = os.Stat(filepath.Join(dir, "results.jsonl.zst"))
		}
		if r := tarsi(t, input, "run", "-o", dir, "--effort", "1e6"); r.code != 1 || !strings.Contains(r.messages, "another tarsi process") {
			t.Errorf("a second process: %+v", r)
		}
		_ = cmd.Process.Signal(signal)
		if _ = cmd.Wait(); cmd.ProcessState.ExitCode() != 128+int(signal) || !strings.Contains(messages.String(), "the same command resumes") {
			t.Errorf("%v: %v, %s", signal, cmd.ProcessState, &messages)
		}
		if report := output(t, "", "report", dir); !strings.HasPrefix(report, "2 records (incomplete)") {
			t.Error(report)
		}
	}
}

func TestAFullDiskFailsAndCanBeResumed(t *testing.T) {
	input, dir := output(t, "", "gen", "candidates", "--count", "10000"), t.TempDir()
	limited := exec.Command("sh", "-c", `ulimit -f 150 && exec "$0" run -o "$1"`, binary, dir)
	limited.Stdin = strings.NewReader(input)
	if out, _ := limited.CombinedOutput(); limited.ProcessState.ExitCode() != 1 || !bytes.Contains(out, []byte("cannot write the results")) {
		t.Fatalf("%v: %s", limited.ProcessState, out)
	}
	if r := tarsi(t, input, "run", "-o", dir); !strings.Contains(r.messages, "resumed after") {
		t.Errorf("got %+v", r)
	}
	if decompressed(t, filepath.Join(dir, "results.jsonl.zst")) != output(t, input, "run") {
		t.Error("the records differ from an unbroken run's")
	}
}

func TestAClosedPipeEndsQuietly(t *testing.T) {
	var messages bytes.Buffer
	cmd := exec.Command(binary, "run")
	cmd.Stdin, cmd.Stderr = strings.NewReader(strings.Repeat("Dhc 2,2,2,2,2\n", 100_000)), &messages
	out, _ := cmd.StdoutPipe()
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	_, _ = bufio.NewReader(out).ReadString('\n')
	out.Close()
	if err := cmd.Wait(); err != nil || messages.Len() > 0 {
		t.Errorf("%v: %s", err, &messages)
	}
}
