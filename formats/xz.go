package formats

import (
	"bytes"
	"errors"
	"io"

	"github.com/ulikunitz/xz"
)

// xzReader makes sure that the stream ends in a footer. The library takes a cut in or before the
// header of a block for the end.
type xzReader struct {
	content io.Reader
	source  *tailReader
}

func newXZReader(src io.Reader) (io.Reader, error) {
	source := &tailReader{src: src}
	content, err := xz.NewReader(buffered(source))
	return &xzReader{content, source}, err
}

func (x *xzReader) Read(p []byte) (int, error) {
	n, err := x.content.Read(p)
	if errors.Is(err, io.EOF) && string(x.source.tail[:]) != "YZ" {
		err = io.ErrUnexpectedEOF
	}
	return n, err
}

// tailReader remembers the last two bytes before any padding of zeros.
type tailReader struct {
	src  io.Reader
	tail [2]byte
}

func (t *tailReader) Read(p []byte) (int, error) {
	n, err := t.src.Read(p)
	data := bytes.TrimRight(p[:n], "\x00")
	for _, b := range data[max(len(data)-2, 0):] {
		t.tail = [2]byte{t.tail[1], b}
	}
	return n, err
}
