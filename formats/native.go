package formats

// The native record: graph6 or sparse6, then the sizes.

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/tarsi-graphs/tarsi/formats/graph"
	"github.com/tarsi-graphs/tarsi/formats/record"
)

func isDigit(b byte) bool  { return b-'0' <= 9 }
func isSixBit(b byte) bool { return b-63 <= 63 }

// isSeparator holds for what may stand between the graph and the sizes.
func isSeparator(b byte) bool {
	return b == ' ' || b == '\t' || b == ',' || b == ';' || b == '"' || b == '\''
}

// splitGraph cuts a line after its graph.
func splitGraph(line []byte) (text, rest []byte) {
	for len(line) > 0 && (line[0] == '"' || line[0] == '\'') {
		line = line[1:]
	}
	end := min(1, len(line))
	for end < len(line) && (isSixBit(line[end]) || !isSeparator(line[end])) {
		end++
	}
	return line[:end], line[end:]
}

func parseNative(line []byte, r *record.Record) (hasSizes bool, err error) {
	text, rest := splitGraph(line)
	if err := parseGraph(text, &r.Graph); err != nil {
		return false, err
	}
	r.Sizes, err = appendNumbers(r.Sizes, rest)
	return len(r.Sizes) > 0, err
}

var errNoPrevious = errors.New("incremental sparse6 needs a valid graph on the line before it")

// parseGraph reads graph6 or sparse6.
func parseGraph(text []byte, g *graph.Graph) error {
	if len(text) == 0 {
		return errors.New("the record has no graph")
	}
	switch text[0] {
	case ':':
		return parseSparse6(text[1:], g)
	case ';':
		return errNoPrevious
	case '&':
		return errors.New("this is a digraph (digraph6), and tarsi takes undirected graphs")
	}
	return g.SetGraph6(text)
}

// appendNumbers reads whole numbers between separators, with optional brackets and a comment.
func appendNumbers(dst []int, text []byte) ([]int, error) {
	const tooLarge = 1e9
	depth, commas := 0, 0 // commas counts those since the last number
	for i := 0; i < len(text); i++ {
		switch b := text[i]; {
		case isDigit(b) || (b == '-' || b == '+') && i+1 < len(text) && isDigit(text[i+1]):
			start, value := i, 0
			if !isDigit(b) {
				i++
			}
			for ; i < len(text) && isDigit(text[i]); i++ {
				if value = value*10 + int(text[i]-'0'); value >= tooLarge {
					return dst, fmt.Errorf("%q is past the size limit of %d", word(text[start:]), record.MaxSize)
				}
			}
			if i < len(text) && !isSeparator(text[i]) && text[i] != ']' && text[i] != ')' && text[i] != '}' {
				return dst, notANumber(text[start:])
			}
			if commas > 1 {
				return dst, fmt.Errorf("there is an empty field before number %d", len(dst)+1)
			}
			if b == '-' {
				value = -value
			}
			dst, commas = append(dst, value), 0
			i--
		case b == ',' || b == ';':
			commas++
		case b == '[' || b == '(' || b == '{':
			depth++
		case b == ']' || b == ')' || b == '}':
			depth--
		case b == '#':
			i = len(text)
		case !isSeparator(b):
			return dst, notANumber(text[i:])
		}
	}
	if depth != 0 {
		return dst, errors.New("the brackets around the sizes do not match")
	}
	return dst, nil
}

func notANumber(text []byte) error {
	return fmt.Errorf("%q is not a whole number, as a size must be", word(text))
}

// word returns the start of text up to a separator, short enough for a message.
func word(text []byte) []byte {
	text = text[:min(len(text), 24)]
	if end := bytes.IndexAny(text, " \t,;\"'"); end > 0 {
		return text[:end]
	}
	return text
}
