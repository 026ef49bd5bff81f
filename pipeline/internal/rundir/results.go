package rundir

import (
	"context"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

// vouched reads the prefix of the results that a checkpoint names, and fails at its end unless
// length and checksum are right.
type vouched struct {
	io.Closer
	prefix io.LimitedReader
	crc    uint32
	want   uint32
}

// OpenResults returns the compressed results up to the checkpoint.
func OpenResults(dir string, state *State) (io.ReadCloser, error) {
	c := state.Checkpoint
	file, err := os.Open(filepath.Join(dir, ResultsFile))
	if errors.Is(err, fs.ErrNotExist) && c.Bytes == 0 {
		return io.NopCloser(strings.NewReader("")), nil
	} else if err != nil {
		return nil, fmt.Errorf("the results are missing or unreadable: %w", err)
	}
	info, err := file.Stat()
	if err == nil && (info.Size() < c.Bytes || state.Complete && info.Size() > c.Bytes) {
		err = fmt.Errorf("%s is damaged: it has %d bytes, and the checkpoint names %d", file.Name(), info.Size(), c.Bytes)
	}
	if err != nil {
		file.Close()
		return nil, err
	}
	return &vouched{Closer: file, prefix: io.LimitedReader{R: file, N: c.Bytes}, want: c.CRC}, nil
}

func (v *vouched) Read(p []byte) (int, error) {
	n, err := v.prefix.Read(p)
	v.crc = crc32.Update(v.crc, castagnoli, p[:n])
	if errors.Is(err, io.EOF) && (v.prefix.N > 0 || v.crc != v.want) {
		err = fmt.Errorf("%s is damaged: its checksum is not that of the checkpoint", ResultsFile)
	}
	return n, err
}

func checkResults(ctx context.Context, dir string, state *State) error {
	results, err := OpenResults(dir, state)
	if err != nil {
		return err
	}
	defer results.Close()
	for err == nil {
		if _, err = io.CopyN(io.Discard, results, 1<<24); err == nil {
			err = ctx.Err()
		}
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return fmt.Errorf("%s: %w", dir, err)
}
