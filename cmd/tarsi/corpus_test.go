package main

// Tests on reference data that is not part of the project. TARSI_TEST_DATA names its folder.

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tarsi-graphs/tarsi/formats"
	"github.com/tarsi-graphs/tarsi/formats/record"
)

func decompressed(t *testing.T, path string) string {
	t.Helper()
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	in, err := formats.Decode(file)
	if err != nil {
		t.Fatal(err)
	}
	text, err := io.ReadAll(in)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func referenceRows(t *testing.T, name string) (rows [][]string) {
	t.Helper()
	path := filepath.Join(os.Getenv("TARSI_TEST_DATA"), name)
	if _, err := os.Stat(path); err != nil {
		t.Skipf("TARSI_TEST_DATA does not name a folder with the reference file %s", name)
	}
	for line := range strings.Lines(decompressed(t, path)) {
		rows = append(rows, strings.Split(strings.TrimSpace(line), "\t"))
	}
	return rows
}

// eachResult runs the records in the first column, and visits the results.
func eachResult(t *testing.T, rows [][]string, visit func(i int, r *record.Record), flags ...string) {
	t.Helper()
	var input strings.Builder
	for _, row := range rows {
		input.WriteString(row[0] + "\n")
	}
	var r record.Record
	count := 0
	for line := range strings.Lines(output(t, input.String(), append([]string{"run"}, flags...)...)) {
		if err := r.ParseJSON([]byte(line[:len(line)-1])); err != nil {
			t.Fatal(err)
		}
		visit(count, &r)
		count++
	}
	if count != len(rows) {
		t.Errorf("%d results for %d records", count, len(rows))
	}
}

func TestTorusCorpus(t *testing.T) {
	expected := referenceRows(t, "torus.expected.tsv.zst")
	eachResult(t, referenceRows(t, "torus.txt.zst"), func(i int, r *record.Record) {
		got := fmt.Sprint(r.Verdict, " ", cmp.Or(r.PaperOutcome, r.Outcome), " ", r.Rank)
		if r.Rank > 0 {
			got += fmt.Sprint(" ", r.Feasible, len(r.Deletable))
		}
		if want := strings.Join(expected[i], " "); got != want {
			t.Fatalf("record %d: got %s, want %s", i, got, want)
		}
	})
}

func TestReferenceVerdicts(t *testing.T) {
	for _, name := range []string{"mixed-sizes.tsv", "multipartite.tsv"} {
		rows := referenceRows(t, name)
		eachResult(t, rows, func(i int, r *record.Record) {
			if r.Verdict.String() != rows[i][len(rows[i])-1] {
				t.Errorf("%s: %q is %v", name, rows[i], r.Verdict)
			}
		})
	}
}

func TestLargeReferenceGraphs(t *testing.T) {
	for _, row := range referenceRows(t, "large.tsv") {
		eachResult(t, [][]string{row}, func(_ int, r *record.Record) {
			if r.Outcome.String() != row[3] && r.Verdict.String() != row[3] {
				t.Errorf("%s is %v: %s", row[1], r.Outcome, r.Error)
			}
		}, "--until", row[2], "--effort", "3")
	}
}
