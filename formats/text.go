package formats

import (
	"errors"
	"fmt"
	"io"

	"github.com/tarsi-graphs/tarsi/formats/graph"
)

// textReader cuts text into records. It resolves what spans lines: sizes on the line after their
// graph, and incremental sparse6.
type textReader struct {
	lines      lineScanner
	needsSizes bool // no option gives them

	previous []byte // the latest record, which an increment builds on
	graph    graph.Graph
	expanded []byte

	waiting     []byte // a bare graph whose sizes may follow
	waitingLine int64  // its line, or 0 if there is none
	after       Raw    // a record that was read while looking for them
	records     int64
}

func (t *textReader) next(raw *Raw, wait bool) (err error) {
	for {
		if t.after.Line != 0 {
			*raw, t.after = t.after, Raw{}
		} else {
			err = t.nextLine(raw, wait)
		}
		if t.waitingLine != 0 && (err == nil || err == io.EOF) {
			if err == nil && isNumbers(raw.Text) {
				t.waiting = append(append(t.waiting, ' '), raw.Text...)
			} else if err == nil {
				t.after = *raw
			}
			*raw, t.waitingLine = Raw{Text: t.waiting, Line: t.waitingLine}, 0
			return nil
		}
		if err != nil || !t.needsSizes || !isBare(raw.Text) {
			return err
		}
		t.waiting, t.waitingLine = append(t.waiting[:0], raw.Text...), raw.Line
	}
}

// nextLine reads the next line that is not filler, with an increment expanded.
func (t *textReader) nextLine(raw *Raw, wait bool) error {
	for {
		line, err := t.lines.next(wait)
		if err != nil && !errors.Is(err, errLongLine) {
			return err
		}
		raw.Text, raw.Line, raw.Fault = line, t.lines.line, err
		if err == nil && !isPlain(line) {
			line = clean(line)
			// A lone semicolon is an increment that changes nothing, or an empty row of a table.
			if isFiller(line) && (string(line) != ";" || !isBare(t.previous)) {
				continue
			}
			if raw.Text = line; isBare(t.previous) && isNumbers(line) {
				return t.checkSizesLine()
			}
			if text, rest := splitGraph(line); len(text) > 0 && text[0] == ';' {
				raw.Text, raw.Fault = t.expand(text, rest)
			}
		}
		t.previous = append(t.previous[:0], raw.Text...)
		t.records++
		return nil
	}
}

// checkSizesLine refuses a file that gives sizes on lines of their own when an option does too.
// Looking ahead for them would hold up every graph of a slow generator.
func (t *textReader) checkSizesLine() error {
	if !t.needsSizes && t.records == 1 {
		return fmt.Errorf("line %d: %w", t.lines.line, errTwiceSized)
	}
	return nil
}

func (t *textReader) expand(increment, rest []byte) ([]byte, error) {
	if text, _ := splitGraph(t.previous); parseGraph(text, &t.graph) != nil {
		return nil, errNoPrevious
	}
	if err := applyIncrement(increment[1:], &t.graph); err != nil {
		return nil, err
	}
	t.expanded = append(t.graph.AppendGraph6(t.expanded[:0]), rest...)
	return t.expanded, nil
}

// isPlain is a quick test for the usual records: graph6 with sizes, and bare graph6.
func isPlain(line []byte) bool {
	if len(line) < 2 || !isSixBit(line[0]) || line[0] == '[' {
		return false
	}
	last := line[len(line)-1]
	return isDigit(last) && line[len(line)-2] == ',' || isSixBit(last) && hasGraph6Length(line)
}

// isBare holds for graph6 or sparse6 that needs sizes and has none.
func isBare(line []byte) bool {
	if len(line) == 0 || isDigit(line[len(line)-1]) || formOf(line) != formGraph6 {
		return false
	}
	text, rest := splitGraph(line)
	for _, b := range rest {
		if !isSeparator(b) {
			return false
		}
	}
	return string(text) != "?" && string(text) != ":?"
}
