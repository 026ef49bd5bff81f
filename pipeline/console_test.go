package pipeline

import (
	"io"
	"strings"
	"testing"
	"time"

	"github.com/tarsi-graphs/tarsi/pipeline/internal/rundir"
)

var someProgress = &rundir.Checkpoint{Records: 7, Outcomes: map[string]int64{"alon-tarsi": 7}}

func TestWithoutATerminalProgressIsLogged(t *testing.T) {
	var out strings.Builder
	c := newConsole(&out)
	c.show(c.logger(), someProgress, 0.25)
	c.started = c.started.Add(-10 * time.Second)
	c.show(c.logger(), someProgress, 0.5)
	c.logger().Warn("a warning")
	c.close()
	for _, want := range []string{`"percent": 50`, `"left": "20s"`, `"choosable": 7`, "a warning"} {
		if strings.Count(out.String(), want) != 1 {
			t.Errorf("%q is not once in %q", want, out.String())
		}
	}
}

func TestClosingDoesNotWaitForTheBarToFill(t *testing.T) {
	for _, share := range []float64{0, 0.5, 1} {
		c := newConsole(io.Discard)
		c.isTerminal = true
		c.show(c.logger(), someProgress, share)
		if c.close(); !c.bar.Aborted() {
			t.Errorf("the bar at %v is still up", share)
		}
	}
}
