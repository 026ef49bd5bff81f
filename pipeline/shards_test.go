package pipeline_test

import (
	"fmt"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/tarsi-graphs/tarsi/pipeline"
)

func shardOf(lines []string, shard string) pipeline.Config {
	config := configFor(lines)
	config.Shard = shard
	return config
}

func TestShardsAddUpToTheWholeRun(t *testing.T) {
	for _, lines := range [][]string{mixedLines(), mixedLines()[:1]} {
		job := t.TempDir()
		for res := range 3 {
			dir, shard := filepath.Join(job, fmt.Sprint(res)), fmt.Sprint(res, "/3")
			cutShort(t, dir, shardOf(lines[:(len(lines)+1)/2], shard))
			mustRunInto(t, dir, shardOf(lines, shard))
		}
		if text, notes, err := readResults(job); text != streamed(t, configFor(lines)) || notes != "" || err != nil {
			t.Errorf("%d lines: the records differ: %q, %v", len(lines), notes, err)
		}
	}
}

func TestAJobThatIsNotWholeSaysWhy(t *testing.T) {
	lines, home := mixedLines()[:30], t.TempDir()
	folder := func(name string, config pipeline.Config) string {
		mustRunInto(t, filepath.Join(home, name), config)
		return filepath.Join(home, name)
	}
	first, unfinished := folder("first", shardOf(lines, "0/3")), filepath.Join(home, "unfinished")
	cutShort(t, unfinished, shardOf(lines[:9], "2/3"))
	if _, notes, err := readResults(first, unfinished); err != nil || !strings.Contains(notes, "missing shards: 1/3") || !strings.Contains(notes, "shard 2/3 in") {
		t.Errorf("got %q, %v", notes, err)
	}
	otherOptions := shardOf(lines, "1/3")
	otherOptions.Stages.MaxAssignments = 5
	for cause, other := range map[string]string{
		"shard 0/3 is repeated": folder("again", shardOf(lines, "0/3")),
		"other input":           folder("input", shardOf(mixedLines()[1:31], "1/3")),
		"--max-assignments":     folder("options", otherOptions),
		"it is shard 1/4":       folder("mod", shardOf(lines, "1/4")),
	} {
		_, _, err := readResults(first, other)
		wantError(t, err, cause)
	}
}

func TestAGeneratorThatSplitsItself(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the commands are for sh")
	}
	job := t.TempDir()
	t.Setenv("STATUS", "1")
	config := configFor(nil)
	config.Generator = `case RES/MOD in 0/2) echo '@ 1'; echo '@ 2';; 1/2) echo '@ 3';; esac; exit $STATUS`
	config.Shard = "0/2"
	_, err := runInto(t, filepath.Join(job, "0"), config)
	wantError(t, err, "the generator failed")

	t.Setenv("STATUS", "0")
	mustRunInto(t, filepath.Join(job, "0"), config)
	config.Shard = "1/2"
	mustRunInto(t, filepath.Join(job, "1"), config)
	if text, notes, err := readResults(job); text != streamed(t, configFor([]string{"@ 1\n@ 2\n@ 3"})) || notes != "" || err != nil {
		t.Errorf("got %s%q, %v", text, notes, err)
	}
}
