package pipeline

import (
	"fmt"
	"io"
	"os"
	"sync/atomic"
	"time"

	"github.com/dustin/go-humanize"
	"github.com/vbauerster/mpb/v8"
	"github.com/vbauerster/mpb/v8/decor"
	"go.uber.org/zap"
	"go.uber.org/zap/zapcore"
	"golang.org/x/term"

	"github.com/tarsi-graphs/tarsi/formats/record"
	"github.com/tarsi-graphs/tarsi/pipeline/internal/rundir"
)

const (
	barUnits    = 1000
	firstLineAt = 5 * time.Second // progress lines then come at doubling intervals
	lineEvery   = time.Minute     // at most
)

// console shows messages and progress: a bar on a terminal, and log lines everywhere else.
type console struct {
	out          io.Writer
	isTerminal   bool
	progress     atomic.Pointer[mpb.Progress] // once the bar is up
	bar          *mpb.Bar
	sides, below atomic.Value // the text around the bar

	// Rates count from the first call of show.
	started      time.Time
	firstRecords int64
	firstShare   float64
	nextLine     time.Duration
}

func newConsole(out io.Writer) *console {
	c := &console{out: out, nextLine: firstLineAt}
	if file, ok := out.(*os.File); ok {
		c.isTerminal = term.IsTerminal(int(file.Fd()))
	} else if out == nil {
		c.out = io.Discard
	}
	return c
}

// Write prints above the bar, if there is one.
func (c *console) Write(line []byte) (int, error) {
	if progress := c.progress.Load(); progress != nil {
		if n, err := progress.Write(line); err == nil {
			return n, nil
		}
	}
	return c.out.Write(line)
}

func (c *console) logger() *zap.Logger {
	layout := zapcore.EncoderConfig{
		TimeKey: "time", LevelKey: "level", MessageKey: "message", ConsoleSeparator: " ",
		EncodeTime: zapcore.TimeEncoderOfLayout(time.TimeOnly), EncodeLevel: zapcore.LowercaseLevelEncoder,
	}
	return zap.New(zapcore.NewCore(zapcore.NewConsoleEncoder(layout), zapcore.Lock(zapcore.AddSync(c)), zap.InfoLevel),
		zap.ErrorOutput(zapcore.AddSync(io.Discard))) // a log that cannot be written is no reason to stop
}

// withLogFile adds a JSON log that takes all levels.
func withLogFile(log *zap.Logger, file *os.File) *zap.Logger {
	layout := zap.NewProductionEncoderConfig()
	layout.EncodeTime = zapcore.ISO8601TimeEncoder
	return log.WithOptions(zap.WrapCore(func(core zapcore.Core) zapcore.Core {
		return zapcore.NewTee(core, zapcore.NewCore(zapcore.NewJSONEncoder(layout), file, zap.DebugLevel))
	}))
}

// show reports the progress. Share is 0 if the length of the input is not known.
func (c *console) show(log *zap.Logger, at *rundir.Checkpoint, share float64) {
	if c.started.IsZero() {
		c.started, c.firstRecords = time.Now(), at.Records
	}
	if c.firstShare == 0 {
		c.firstShare = share
	}
	elapsed, verdicts := time.Since(c.started), at.Verdicts()
	rate := int64(float64(at.Records-c.firstRecords) / max(elapsed.Seconds(), 0.001))
	fields := []zap.Field{zap.Int64("records", at.Records), zap.Int64("per_second", rate)}
	head, tail := humanize.Comma(at.Records), humanize.SIWithDigits(float64(rate), 0, "")+"/s"
	if share > 0 {
		head = fmt.Sprintf("%3.0f%%", 100*share)
		fields = append(fields, zap.Int("percent", int(100*share)))
	}
	if share > c.firstShare {
		left := time.Duration(float64(elapsed) * min((1-share)/(share-c.firstShare), 1e6)).Round(time.Second)
		tail, fields = tail+", "+left.String()+" left", append(fields, zap.Stringer("left", left))
	}
	counts := ""
	for _, verdict := range record.Verdicts() {
		fields = append(fields, zap.Int64(verdict.String(), verdicts[verdict]))
		if verdicts[verdict] > 0 || verdict != record.Invalid {
			counts += fmt.Sprintf("  %s %s", humanize.Comma(verdicts[verdict]), verdict)
		}
	}
	level := zap.InfoLevel
	if c.isTerminal {
		level = zap.DebugLevel
		c.sides.Store([2]string{head + " ", " " + tail})
		c.below.Store(counts[2:])
		c.draw(share)
	}
	if elapsed >= c.nextLine {
		c.nextLine += min(c.nextLine, lineEvery)
		log.Log(level, "progress", fields...)
	}
}

func (c *console) draw(share float64) {
	if c.bar == nil {
		var filler mpb.BarFillerBuilder = mpb.BarStyle()
		if share == 0 {
			filler = mpb.SpinnerStyle().PositionLeft()
		}
		side := func(i int) decor.Decorator {
			return decor.Any(func(decor.Statistics) string { return c.sides.Load().([2]string)[i] })
		}
		below := mpb.BarFillerFunc(func(w io.Writer, s decor.Statistics) error {
			_, err := fmt.Fprintf(w, "%.*s\n", max(s.AvailableWidth-1, 0), c.below.Load())
			return err
		})
		progress := mpb.New(mpb.WithOutput(c.out), mpb.WithWidth(40))
		c.bar = progress.New(barUnits+1, filler, mpb.PrependDecorators(side(0)), mpb.AppendDecorators(side(1)),
			mpb.BarExtender(below, false))
		c.progress.Store(progress)
	}
	c.bar.SetCurrent(int64(share * barUnits))
}

// close removes the bar. It is aborted, because Wait hangs on a bar that is not full.
func (c *console) close() {
	if progress := c.progress.Swap(nil); progress != nil {
		c.bar.Abort(true)
		progress.Wait()
	}
}
