// Package results reads what runs have written: run folders, the shards of one job, JSON Lines.
package results

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/tarsi-graphs/tarsi/formats/record"
	"github.com/tarsi-graphs/tarsi/pipeline/internal/rundir"
)

// Run describes the job behind some run folders.
type Run struct {
	Version string             // of the program that started it
	Command string             // repeats it
	Shards  int                // how many the job has
	Seconds map[string]float64 // added up over the shards, by the keys in run.json
}

// Set is results that are read as one, in index order.
type Set struct {
	Run *Run // nil unless the results are run folders

	notes    []string
	queue    queue     // merged by index
	later    []*stream // the parts of a generator that splits itself, which follow one another
	renumber bool
	count    int64
	next     int64 // the index that should come next
	missing  int64
	unsorted bool
}

// Open opens run folders, folders of run folders, files of JSON Lines, and "-" for stdin.
// It refuses folders that are not distinct shards of one job.
func Open(paths []string, stdin io.Reader) (*Set, error) {
	s := new(Set)
	var folders []folder
	var files []*stream
	for _, path := range paths {
		info, err := os.Stat(path)
		switch {
		case path == "-":
			files = append(files, &stream{name: "stdin", open: func() (io.ReadCloser, error) { return io.NopCloser(stdin), nil }})
		case err != nil:
			return nil, fmt.Errorf("cannot read %s: %w", path, errors.Unwrap(err))
		case info.IsDir():
			found, err := findFolders(path)
			if err != nil {
				return nil, err
			}
			folders = append(folders, found...)
		default:
			files = append(files, &stream{name: path, open: func() (io.ReadCloser, error) { return os.Open(path) }})
		}
	}
	if len(folders) > 0 && len(files) > 0 {
		return nil, fmt.Errorf("%s is a run folder and %s is not, so they cannot be shards of one job", folders[0].dir, files[0].name)
	}
	if len(folders) > 0 {
		var err error
		if files, err = s.joinShards(folders); err != nil {
			return nil, err
		}
	}
	if s.renumber {
		files, s.later = files[:1], files[1:]
	}
	for _, file := range files {
		if err := s.queue.add(file); err != nil {
			s.Close()
			return nil, err
		}
	}
	return s, nil
}

// findFolders returns the run in dir, or else the runs directly below it.
func findFolders(dir string) ([]folder, error) {
	state, noRun := rundir.Load(dir)
	if !errors.Is(noRun, rundir.ErrNoRun) {
		return []folder{{dir: dir, State: state}}, noRun
	}
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	var folders []folder
	for _, entry := range entries {
		child := filepath.Join(dir, entry.Name())
		if info, err := os.Stat(child); err != nil || !info.IsDir() {
			continue
		}
		if state, err := rundir.Load(child); err == nil {
			folders = append(folders, folder{dir: child, State: state})
		} else if !errors.Is(err, rundir.ErrNoRun) {
			return nil, err
		}
	}
	if len(folders) == 0 {
		return nil, fmt.Errorf("%w, and holds no run folders", noRun)
	}
	return folders, nil
}

// Each calls visit with every record, which is valid only during the call.
func (s *Set) Each(visit func(*record.Record) error) error {
	for {
		for len(s.queue) == 0 && len(s.later) > 0 {
			if err := s.queue.add(s.later[0]); err != nil {
				return err
			}
			s.later = s.later[1:]
		}
		if len(s.queue) == 0 {
			return nil
		}
		r := &s.queue[0].record
		if s.renumber {
			r.Index = s.count
		}
		s.follow(r.Index)
		if err := visit(r); err != nil {
			return err
		}
		if err := s.queue.advance(); err != nil {
			return err
		}
	}
}

func (s *Set) follow(index int64) {
	s.count++
	s.unsorted = s.unsorted || index < s.next
	s.missing, s.next = s.missing+max(index-s.next, 0), max(s.next, index+1)
}

// Notes says in what ways the records are less than one whole job; there is none if they are one.
// For files that shows only in the indices, so ask after Each.
func (s *Set) Notes() []string {
	switch {
	case s.unsorted:
		return append(s.notes, "indices are repeated or out of order, so these are not the results of one job")
	case s.missing > 0 && len(s.notes) == 0:
		return []string{fmt.Sprintf("%d of the indices below %d are missing, as in a selection or some shards of a job", s.missing, s.next)}
	}
	return s.notes
}

// LacksShards reports whether a shard of the job is missing or unfinished.
func (s *Set) LacksShards() bool { return s.Run != nil && s.Run.Shards > 1 && len(s.notes) > 0 }

// Close closes the files that are still open.
func (s *Set) Close() {
	for _, stream := range s.queue {
		stream.file.Close()
	}
}
