//go:build unix

package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/tarsi-graphs/tarsi/formats"
)

// plainCorpus returns a file with the corpus as the yardstick reads it.
func (s *settings) plainCorpus() (string, error) {
	path := filepath.Join(s.scratch, "corpus.txt")
	if s.corpus == "" {
		s.corpus = path
		_, err := execute("", path, s.tarsi, "gen", "candidates", "--count", "300000")
		return path, err
	}
	src, err := os.Open(s.corpus)
	if err != nil {
		return "", err
	}
	defer src.Close()
	text, err := formats.Decode(src)
	if err != nil {
		return "", err
	}
	dst, err := os.Create(path)
	if err != nil {
		return "", err
	}
	_, err = text.WriteTo(dst)
	return path, errors.Join(err, dst.Close())
}

// series holds the rounds of one command.
type series struct {
	name      string
	seconds   []float64
	megabytes float64
}

func (r *series) add(u usage) {
	r.seconds, r.megabytes = append(r.seconds, u.seconds), max(r.megabytes, u.megabytes)
}

// timesFaster is the median over the rounds of the ratio within a round.
func (r *series) timesFaster(other *series) string {
	if len(other.seconds) == 0 {
		return ""
	}
	var ratios []float64
	for i, seconds := range r.seconds {
		ratios = append(ratios, other.seconds[i]/seconds)
	}
	return fmt.Sprintf("%.2f", median(ratios))
}

func (s *settings) measureRuns() error {
	plain, err := s.plainCorpus()
	if err != nil {
		return err
	}
	yardstick := &series{name: "yardstick"}
	runs := []*series{{name: "--until coloring -j 1"}, {name: "-j 1"}, {name: "-j 2"}}
	skipping := &series{name: "--shard 0/1000000"} // leaves only the reader's work
	var writer, parseAndEncode []float64           // seconds, by the clocks of a run
	for range s.rounds {
		if s.yardstick != "" {
			u, err := execute(plain, filepath.Join(s.scratch, "outcomes"), s.yardstick, "full")
			if yardstick.add(u); err != nil {
				return err
			}
		}
		for _, run := range append(runs, skipping) {
			seconds, err := s.runOnce(run)
			if err != nil {
				return err
			}
			if run.name == "-j 2" {
				writer, parseAndEncode = append(writer, seconds["writer"]), append(parseAndEncode, seconds["read"]+seconds["write"])
			}
		}
	}
	printHeader("run", "wall time", "peak memory", "times faster than the yardstick")
	for _, run := range append([]*series{yardstick}, runs...) {
		if len(run.seconds) > 0 {
			printRow(run.name, duration(median(run.seconds)), fmt.Sprintf("%.0f MB", run.megabytes), run.timesFaster(yardstick))
		}
	}
	reader, whole := median(skipping.seconds), median(runs[1].seconds)
	fmt.Printf("\n-j 2 against -j 1: %s times faster\n", runs[2].timesFaster(runs[1]))
	fmt.Printf("floor, only reading and writing on one core: %s\n", duration(reader+median(parseAndEncode)+median(writer)))
	fmt.Printf("serial share of -j 1: reader %.1f%%, writer %.1f%%\n\n", 100*reader/whole, 100*median(writer)/whole)
	return nil
}

// runOnce adds a round to the series, and returns the seconds from the run's own clocks.
func (s *settings) runOnce(run *series) (map[string]float64, error) {
	dir := filepath.Join(s.scratch, "run")
	defer os.RemoveAll(dir)
	u, err := execute("", "", s.tarsi, append([]string{"run", "-q", s.corpus, "-o", dir}, strings.Fields(run.name)...)...)
	if run.add(u); err != nil {
		return nil, err
	}
	text, err := os.ReadFile(filepath.Join(dir, "run.json"))
	if err != nil {
		return nil, err
	}
	var state struct{ Seconds map[string]float64 }
	err = json.Unmarshal(text, &state)
	return state.Seconds, err
}
