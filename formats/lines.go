package formats

import (
	"bytes"
	"errors"
	"fmt"
	"io"
)

const (
	maxLine     = 1 << 20
	endlessLine = 16 << 20 // past this, a long line is not skipped but ends the input
	lineBuffer  = 1 << 18
)

var errLongLine = errors.New("the line is past the limit of 1 MiB a line")

// lineScanner cuts text into lines that end in LF, CRLF or CR.
type lineScanner struct {
	src     io.Reader
	err     error
	buffer  []byte
	rest    []byte // the unread part of buffer
	dropped int    // bytes of a line that is too long
	afterCR bool
	line    int64
	filled  int64
}

// next returns a line that is valid until the next call. Without wait, it reads nothing from the
// source. A line that a failing source cuts short is not returned.
func (s *lineScanner) next(wait bool) ([]byte, error) {
	for searched := 0; ; {
		end := bytes.IndexByte(s.rest[searched:], '\n')
		switch {
		case end >= 0:
			return s.take(searched+end, 1)
		case s.err == io.EOF && len(s.rest)+s.dropped > 0:
			return s.take(len(s.rest), 0)
		case s.err != nil:
			return nil, s.err
		case !wait:
			return nil, ErrWouldWait
		}
		if len(s.rest) > maxLine {
			s.dropped, s.rest = s.dropped+len(s.rest), nil
		}
		if searched = len(s.rest); s.dropped > endlessLine {
			s.err = fmt.Errorf("line %d has no end: %s", s.line+1, errLongLine.Error())
		} else {
			s.fill()
		}
	}
}

func (s *lineScanner) take(length, ending int) ([]byte, error) {
	line := s.rest[:length]
	s.rest = s.rest[length+ending:]
	if s.line++; s.dropped+length > maxLine {
		s.dropped = 0
		return nil, errLongLine
	}
	return line, nil
}

func (s *lineScanner) fill() {
	if need := len(s.rest) + lineBuffer/2; len(s.buffer) < need {
		s.buffer = make([]byte, 2*need)
	}
	kept := copy(s.buffer, s.rest)
	n, err := s.src.Read(s.buffer[kept:])
	n = s.unifyEndings(s.buffer[kept : kept+n])
	s.rest, s.err, s.filled = s.buffer[:kept+n], err, s.filled+int64(n)
}

// unifyEndings turns CRLF and CR into LF in place, and returns the new length.
func (s *lineScanner) unifyEndings(text []byte) int {
	if !s.afterCR && bytes.IndexByte(text, '\r') < 0 {
		return len(text)
	}
	n := 0
	for _, b := range text {
		if b != '\n' || !s.afterCR {
			if text[n] = b; b == '\r' {
				text[n] = '\n'
			}
			n++
		}
		s.afterCR = b == '\r'
	}
	return n
}
