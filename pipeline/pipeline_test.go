package pipeline_test

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/tarsi-graphs/tarsi/bench/families"
	"github.com/tarsi-graphs/tarsi/formats"
	"github.com/tarsi-graphs/tarsi/formats/record"
	"github.com/tarsi-graphs/tarsi/pipeline"
	"github.com/tarsi-graphs/tarsi/stages"
)

func TestRecordsAreThoseOfOneGraphAtATime(t *testing.T) {
	parser, _ := formats.NewParser(formats.Options{})
	var want []byte
	for i, line := range mixedLines() {
		r := new(record.Record)
		if err := parser.Parse([]byte(strings.TrimSpace(line)), r); err != nil {
			r.Conclude(record.InvalidInput)
			r.Error = fmt.Sprintf("stdin: line %d: %v", i+1, err)
		} else if r, err = stages.Classify(t.Context(), &r.Graph, r.Sizes, stages.DefaultOptions()); err != nil {
			t.Fatal(err)
		}
		r.Index = int64(i)
		want = r.AppendJSON(want)
	}
	for _, workers := range []int{1, 2, 9} {
		config := configFor(mixedLines())
		if config.Workers = workers; streamed(t, config) != string(want) {
			t.Errorf("the records differ with %d workers", workers)
		}
	}
}

func TestGophersatOnManyWorkers(t *testing.T) {
	config := configFor(mixedLines())
	if config.Stages.Colorer = "sat"; streamed(t, config) != streamed(t, configFor(mixedLines())) {
		t.Error("the records differ from the backtracker's")
	}
}

func TestATrickleIsAnsweredAtOnce(t *testing.T) {
	source, feed := io.Pipe()
	answers, sink := io.Pipe()
	defer feed.Close()
	config := pipeline.Config{Stdin: source, Output: sink, Read: formats.Options{Sizes: "2"}, Stages: stages.DefaultOptions()}
	go func() { _, _ = pipeline.Run(t.Context(), config) }()
	lines := bufio.NewScanner(answers)
	for _, graph := range []string{"?", "Dhc", ":An"} {
		if fmt.Fprintln(feed, graph); !lines.Scan() || !strings.Contains(lines.Text(), "choosable") {
			t.Fatalf("%s: got %q", graph, lines.Text())
		}
	}
}

// repeater serves a line without end, and counts how often.
type repeater struct {
	line  string
	count atomic.Int64
}

func (r *repeater) Read(p []byte) (n int, _ error) {
	for ; n+len(r.line) <= len(p); r.count.Add(1) {
		n += copy(p[n:], r.line)
	}
	return n, nil
}

func TestOneSlowGraphNeitherIdlesTheOthersNorFillsTheMemory(t *testing.T) {
	easy := &repeater{line: "@ 1\n"}
	endless := families.Multipartite([]int{12, 12}, 4).AppendInput(nil)
	var out strings.Builder
	config := pipeline.Config{Stdin: io.MultiReader(strings.NewReader("@ 1\n"+string(endless)), easy), Output: &out, Workers: 2}
	config.Stages = stages.DefaultOptions()
	config.Stages.Effort, config.Stages.Memory = 1e6, 128<<20
	ctx, cancel := context.WithCancel(t.Context())
	go func() {
		defer cancel()
		for before := int64(-1); easy.count.Load() != before && before < 1e6 || before < 50_000; time.Sleep(time.Second) {
			before = easy.count.Load()
		}
	}()
	summary, err := pipeline.Run(ctx, config)
	if !errors.Is(err, context.Canceled) || summary.Records != 1 || easy.count.Load() >= 1e6 {
		t.Errorf("%d records written and %d read, error %v", summary.Records, easy.count.Load(), err)
	}
}

func TestStrictStopsBeforeTheFirstInvalidRecord(t *testing.T) {
	dir, config := t.TempDir(), configFor(mixedLines())
	config.Strict = true
	summary, err := runInto(t, dir, config)
	if wantError(t, err, "line 101: wrong number of sizes"); summary.Records != 100 {
		t.Errorf("%d records", summary.Records)
	}
}
