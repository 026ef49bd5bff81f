package formats

// What people and their programs put around records.

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/tarsi-graphs/tarsi/formats/graph"
)

var nautyHeaders = []string{">>graph6<<", ">>sparse6<<", ">>digraph6<<"}

// clean removes surrounding space, byte-order marks and nauty's headers, and turns other spaces,
// minus signs and quotes into those of ASCII.
func clean(line []byte) []byte {
	if slices.ContainsFunc(line, func(b byte) bool { return b >= utf8.RuneSelf }) {
		line = toASCII(line)
	}
	for before := -1; len(line) != before; {
		before = len(line)
		line = bytes.Trim(line, " \t\f\v\x1a")
		for _, header := range nautyHeaders {
			line = bytes.TrimPrefix(line, []byte(header))
		}
	}
	return line
}

func toASCII(line []byte) []byte {
	var out []byte
	for len(line) > 0 {
		r, size := utf8.DecodeRune(line)
		switch {
		case unicode.IsSpace(r), r == '\ufeff', r == '\u200b', size == 1 && line[0] == 0xa0: // the last is Latin-1's no-break space
			out = append(out, ' ')
		case r == '−':
			out = append(out, '-')
		case r == '“', r == '”':
			out = append(out, '"')
		default:
			out = append(out, line[:size]...)
		}
		line = line[size:]
	}
	return out
}

var (
	columnName  = regexp.MustCompile(`(?i)^(graphs?|graph6|sparse6|g6|s6|records?|(list_?)?sizes?|lists?|sep=)$`)
	someSizes   = regexp.MustCompile(`\d[\s,;]+\d+([\s,;]+\d|[\s,;"\])]*$)`)
	lettersWord = regexp.MustCompile(`(^|[\s,;"(])\pL{2,}([\s,;:.")]|$)`)
)

// isFiller holds for a cleaned line that is blank, a comment, an empty row or a header row.
func isFiller(line []byte) bool {
	if len(line) == 0 || line[0] == '>' || line[0] == '#' && formOf(line) != formFgraph6 {
		return true
	}
	named, empty := false, true
	for field := range bytes.FieldsFuncSeq(line, func(r rune) bool { return r < utf8.RuneSelf && isSeparator(byte(r)) }) {
		if first := field[0] | ' '; (first < 'a' || first > 'z') && (empty || field[0] != '(') { // a header has only words
			return false
		}
		named, empty = named || len(field) <= len("list_sizes") && columnName.Match(field), false
	}
	return empty || named && line[0] != ';' && !startsWithGraph(line)
}

// isTitle holds for a cleaned line of words that cannot be a record with a broken graph.
func isTitle(line []byte) bool { return isProse(line) && !someSizes.Match(line) }

func isProse(line []byte) bool {
	_, rest := splitGraph(line)
	return formOf(line) != formJSON && !startsWithGraph(line) && lettersWord.Match(rest)
}

func startsWithGraph(line []byte) bool {
	text, _ := splitGraph(line)
	return parseGraph(text, new(graph.Graph)) == nil
}

// isAlien holds for a cleaned line that does not even look like a broken record.
func isAlien(line []byte) bool {
	odd := 0
	for _, b := range line {
		if b < ' ' && b != '\t' || b > '~' {
			odd++
		}
	}
	return odd > 3 || isProse(line) || strings.IndexByte("<%/", line[0]) >= 0
}

// isNumbers holds for a cleaned line of sizes alone.
func isNumbers(line []byte) bool {
	numbers, err := appendNumbers(nil, line)
	return err == nil && len(numbers) > 0
}
