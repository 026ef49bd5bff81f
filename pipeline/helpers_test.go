package pipeline_test

import (
	"bytes"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/tarsi-graphs/tarsi/bench/families"
	"github.com/tarsi-graphs/tarsi/formats/record"
	"github.com/tarsi-graphs/tarsi/pipeline"
	"github.com/tarsi-graphs/tarsi/pipeline/results"
	"github.com/tarsi-graphs/tarsi/stages"
)

// mixedLines has candidates, and among them invalid records and graphs that leave their batch.
var mixedLines = sync.OnceValue(func() (lines []string) {
	for r := range families.Candidates(rand.New(rand.NewPCG(1, 0))) {
		switch len(lines) % 500 {
		case 100:
			lines = append(lines, "Dhc 2,2\n")
		case 200, 201, 499:
			r = families.Cliques(25, 4, true)
		case 300:
			r = families.Multipartite([]int{4, 4, 4}, 4)
		}
		if lines = append(lines, string(r.AppendInput(nil))); len(lines) == 2000 {
			break
		}
	}
	return lines
})

func configFor(lines []string) pipeline.Config {
	return pipeline.Config{Stdin: strings.NewReader(strings.Join(lines, "")), Stages: stages.DefaultOptions(), Workers: 3}
}

func streamed(t *testing.T, config pipeline.Config) string {
	t.Helper()
	var out bytes.Buffer
	config.Output = &out
	if _, err := pipeline.Run(t.Context(), config); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func runInto(t *testing.T, dir string, config pipeline.Config) (pipeline.Summary, error) {
	config.Folder = dir
	return pipeline.Run(t.Context(), config)
}

func mustRunInto(t *testing.T, dir string, config pipeline.Config) pipeline.Summary {
	t.Helper()
	summary, err := runInto(t, dir, config)
	if err != nil {
		t.Fatal(err)
	}
	return summary
}

func readResults(paths ...string) (text, notes string, err error) {
	set, err := results.Open(paths, nil)
	if err != nil {
		return "", "", err
	}
	defer set.Close()
	var all []byte
	err = set.Each(func(r *record.Record) error { all = r.AppendJSON(all); return nil })
	return string(all), strings.Join(set.Notes(), "; "), err
}

func snapshot(t *testing.T, dir string) map[string]string {
	t.Helper()
	files := map[string]string{}
	err := filepath.WalkDir(dir, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			var text []byte
			text, err = os.ReadFile(path)
			files[path] = string(text)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func edit(t *testing.T, path string, change func(string) string) {
	t.Helper()
	text, _ := os.ReadFile(path)
	if err := os.WriteFile(path, []byte(change(string(text))), 0o600); err != nil {
		t.Fatal(err)
	}
}

func wantError(t *testing.T, err error, cause string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), cause) {
		t.Errorf("got the error %v, want one with %q", err, cause)
	}
}
