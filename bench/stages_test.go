// Package bench holds the Go benchmarks. They run on generated candidates, or on the file that
// TARSI_CORPUS names.
package bench

import (
	"bytes"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"testing"

	"github.com/tarsi-graphs/tarsi/bench/families"
	"github.com/tarsi-graphs/tarsi/formats"
	"github.com/tarsi-graphs/tarsi/formats/record"
	"github.com/tarsi-graphs/tarsi/pipeline"
	"github.com/tarsi-graphs/tarsi/stages"
)

var corpus = sync.OnceValues(func() (text []byte, err error) {
	if path := os.Getenv("TARSI_CORPUS"); path != "" {
		file, err := os.Open(path)
		if err != nil {
			return nil, err
		}
		defer file.Close()
		in, err := formats.Decode(file)
		if err != nil {
			return nil, err
		}
		return io.ReadAll(in)
	}
	count := 0
	for r := range families.Candidates(rand.New(rand.NewPCG(1, 0))) {
		if text, count = r.AppendInput(text), count+1; count == 50_000 {
			break
		}
	}
	return text, nil
})

func must[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

// BenchmarkStages takes the corpus through the stages on one core, and reports the time of each per
// graph of the corpus.
func BenchmarkStages(b *testing.B) {
	lines := slices.Collect(bytes.Lines(must(corpus())))
	parser := must(formats.NewParser(formats.Options{}))
	crew := must(stages.NewCrew(b.Context(), stages.DefaultOptions(), 1))
	worker, jobs := crew.Take(), make([]stages.Job, 512)
	load := func(job *stages.Job, line []byte) {
		if err := parser.Parse(bytes.TrimSpace(line), &job.Record); err != nil {
			b.Fatal(err)
		}
	}
	for b.Loop() {
		for batch := range slices.Chunk(lines, len(jobs)) {
			for i, line := range batch {
				load(&jobs[i], line)
				jobs[i].Admit()
			}
			for _, stage := range record.Stages() {
				worker.Try(stage, jobs[:len(batch)])
			}
			for i, line := range batch {
				if jobs[i].IsHard() {
					load(&jobs[i], line)
					must(0, worker.Finish(&jobs[i]))
				}
			}
		}
	}
	for _, stage := range record.Stages()[1:] {
		b.ReportMetric(float64(crew.Time(stage))/float64(b.N*len(lines)), "ns/"+stage.String())
	}
}

// BenchmarkRun is the whole pipeline, from a file to a run folder.
func BenchmarkRun(b *testing.B) {
	input := filepath.Join(b.TempDir(), "corpus.txt")
	must(0, os.WriteFile(input, must(corpus()), 0o600))
	b.ReportAllocs()
	for b.Loop() {
		must(pipeline.Run(b.Context(), pipeline.Config{Inputs: []string{input}, Stages: stages.DefaultOptions(), Folder: b.TempDir()}))
	}
}

// BenchmarkSkip passes over the records of other shards, which is all that the serial reader does.
func BenchmarkSkip(b *testing.B) {
	text := must(corpus())
	for b.Loop() {
		config := pipeline.Config{Stdin: bytes.NewReader(text), Output: io.Discard, Stages: stages.DefaultOptions(), Shard: "0/1000000"}
		must(pipeline.Run(b.Context(), config))
	}
	b.ReportMetric(float64(b.Elapsed())/float64(b.N*bytes.Count(text, []byte("\n"))), "ns/record")
}
