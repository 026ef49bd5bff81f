package report_test

import (
	"encoding/csv"
	"encoding/json"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/tarsi-graphs/tarsi/bench/families"
	"github.com/tarsi-graphs/tarsi/pipeline"
	"github.com/tarsi-graphs/tarsi/pipeline/report"
	"github.com/tarsi-graphs/tarsi/pipeline/results"
	"github.com/tarsi-graphs/tarsi/stages"
)

const hostile = `<script>\input{x}_$%&#é`

// written reports on an unfinished run of the paper's examples and an invalid record, with hostile
// text in that record and in the name of the folder.
func written(t *testing.T, format, by string) string {
	t.Helper()
	var input []byte
	for _, r := range families.Examples() {
		input = r.AppendInput(input)
	}
	dir := filepath.Join(t.TempDir(), "run_"+hostile[8:])
	stdin := io.MultiReader(strings.NewReader(string(input)+"@ "+hostile+"\n"), iotest.ErrReader(errors.New(hostile)))
	_, _ = pipeline.Run(t.Context(), pipeline.Config{Stdin: stdin, Stages: stages.DefaultOptions(), Folder: dir, Version: "v0.test"})
	set, err := results.Open([]string{dir}, nil)
	if err != nil {
		t.Fatal(err)
	}
	defer set.Close()
	var out strings.Builder
	rep, err := report.Gather(set, by)
	if err != nil || rep.Write(&out, format) != nil {
		t.Fatal(err)
	}
	return out.String()
}

func wantAll(t *testing.T, text string, wants ...string) {
	t.Helper()
	for _, want := range wants {
		if !strings.Contains(strings.Join(strings.Fields(text), " "), want) {
			t.Errorf("%q is not in:\n%s", want, text)
		}
	}
}

func TestText(t *testing.T) {
	wantAll(t, written(t, "text", "edges"), "6 records (incomplete)", "not-choosable 3 50.0% 2 33.3%",
		"no-constraints 0 0.0% 1 16.7% the polynomial", "core seconds", "unknown (paper) 5 1 0 1 0 0")
}

func TestJSON(t *testing.T) {
	var got struct {
		Complete           bool
		Records            int
		Verdicts, Outcomes map[string]int
		Paper              map[string]int `json:"paper_outcomes"`
		Groups             []struct{ Value, Records int }
	}
	if err := json.Unmarshal([]byte(written(t, "json", "vertices")), &got); err != nil {
		t.Fatal(err)
	}
	if got.Complete || got.Records != 6 || got.Verdicts["choosable"] != 2 || got.Outcomes["search-bad-assignment"] != 1 ||
		got.Paper["no-constraints"] != 1 || len(got.Groups) != 3 || got.Groups[0].Value != 5 || got.Groups[0].Records != 3 {
		t.Errorf("got %+v", got)
	}
}

func TestCSV(t *testing.T) {
	text := written(t, "csv", "")
	if rows, err := csv.NewReader(strings.NewReader(text)).ReadAll(); err != nil || len(rows) != 6 {
		t.Errorf("%d rows, %v", len(rows), err)
	}
	wantAll(t, text, "edge-deletion,choosable,2,0.333333,2,0.333333,", ",false")
	wantAll(t, written(t, "csv", "vertices"), "vertices,outcome", "8,edge-deletion,choosable,1,1.000000", " ,invalid-input,invalid,1")
}

func TestHTMLIsOneFileAndKeepsTextAsText(t *testing.T) {
	page := written(t, "html", "")
	wantAll(t, page, "&lt;script&gt;", "<svg", "Incomplete", "v0.test", "--max-assignments 100", "D|c 4,2,2,2,2")
	for _, unwanted := range []string{"<script", "src=", "href=", "ZgotmplZ"} {
		if strings.Contains(page, unwanted) {
			t.Errorf("the page has %q", unwanted)
		}
	}
}

func TestLaTeXCompilesAsItIs(t *testing.T) {
	text := written(t, "latex", "vertices")
	wantAll(t, text, `\textbackslash{}input\{x\}\_\$\%\&\#`, `edge-deletion & 2 & 33.3\%`)
	if _, err := exec.LookPath("pdflatex"); err != nil {
		t.Skip("pdflatex is not installed")
	}
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "report.tex"), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command("pdflatex", "-halt-on-error", "report.tex")
	cmd.Dir = dir
	if log, err := cmd.CombinedOutput(); err != nil {
		t.Errorf("%v: %s", err, log)
	}
}
