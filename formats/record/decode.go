package record

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/tarsi-graphs/tarsi/formats/graph"
)

// ParseJSON sets r from one line of results. It checks the form of the fields, not their truth.
// Fields that it does not know are passed over.
func (r *Record) ParseJSON(line []byte) error {
	r.Reset()
	if s := (scanner{rest: line}); s.scan(r) {
		return nil
	}
	r.Reset()
	return r.parseAnyJSON(line)
}

// scanner reads exactly what AppendJSON writes for a record without an error, several times as
// fast as encoding/json. It gives up on anything else.
type scanner struct {
	rest   []byte
	failed bool
}

func (s *scanner) scan(r *Record) bool {
	s.expect(`{"index":`)
	r.Index = s.number()
	s.expect(`,"graph":"`)
	text := s.text()
	if bytes.IndexByte(text, '\\') >= 0 {
		if bytes.Count(text, []byte(`\`)) != 2*bytes.Count(text, []byte(`\\`)) {
			return false
		}
		text = bytes.ReplaceAll(text, []byte(`\\`), []byte(`\`))
	}
	s.check(r.Graph.SetGraph6(text))
	s.expect(`,"sizes":`)
	r.Sizes = s.numbers(r.Sizes)
	s.expect(`,"verdict":"`)
	r.Verdict = scanName(s, allVerdicts)
	s.expect(`,"stage":"`)
	r.Stage = scanName(s, allStages)
	s.expect(`,"outcome":"`)
	r.Outcome = scanName(s, allOutcomes)
	if s.accept(`,"paper_outcome":"`) {
		r.PaperOutcome = scanName(s, allOutcomes)
	}
	s.count(`,"rank":`, &r.Rank)
	s.count(`,"feasible":`, &r.Feasible)
	for more := s.accept(`,"deletable":[[`); more; more = s.next(",[") {
		u := s.number()
		s.expect(",")
		r.Deletable = append(r.Deletable, graph.Edge{int(u), int(s.number())})
		s.expect("]")
	}
	s.count(`,"assignments":`, &r.Assignments)
	if s.accept(`,"monomial":`) {
		r.Monomial = s.numbers(r.Monomial)
	}
	for more := s.accept(`,"lists":[`); more; more = s.next(",") {
		v := len(r.Lists)
		r.Lists = slices.Grow(r.Lists, 1)[:v+1]
		r.Lists[v] = s.numbers(r.Lists[v][:0])
	}
	return !s.failed && string(s.rest) == "}"
}

func (s *scanner) check(err error) { s.failed = s.failed || err != nil }

func (s *scanner) accept(text string) bool {
	if s.failed || len(s.rest) < len(text) || string(s.rest[:len(text)]) != text {
		return false
	}
	s.rest = s.rest[len(text):]
	return true
}

func (s *scanner) expect(text string) { s.failed = !s.accept(text) }

// next moves on to the next element of an array, or past its end.
func (s *scanner) next(separator string) bool {
	if s.accept(separator) {
		return true
	}
	s.expect("]")
	return false
}

// text reads the rest of a string.
func (s *scanner) text() []byte {
	text, rest, found := bytes.Cut(s.rest, []byte(`"`))
	s.rest, s.failed = rest, s.failed || !found
	return text
}

func (s *scanner) number() (value int64) {
	digits := 0
	for ; digits < len(s.rest) && s.rest[digits]-'0' <= 9; digits++ {
		value = value*10 + int64(s.rest[digits]-'0')
	}
	s.failed = s.failed || digits == 0 || digits > 18 || digits > 1 && s.rest[0] == '0'
	s.rest = s.rest[digits:]
	return value
}

func (s *scanner) numbers(dst []int) []int {
	s.expect("[")
	for more := !s.accept("]"); more; more = s.next(",") {
		dst = append(dst, int(s.number()))
	}
	return dst
}

func (s *scanner) count(key string, dst *int) {
	if s.accept(key) {
		*dst = int(s.number())
	}
}

func scanName[T fmt.Stringer](s *scanner, all []T) (found T) {
	text := s.text()
	for _, x := range all {
		if x.String() == string(text) {
			return x
		}
	}
	s.failed = true
	return found
}

// parseAnyJSON reads a record in any layout, as other programs write it.
func (r *Record) parseAnyJSON(line []byte) error {
	in := struct {
		Index                       *int64
		Graph                       *string
		Verdict, Stage, Outcome     string
		PaperOutcome                string `json:"paper_outcome"`
		Rank, Feasible, Assignments int
		Sizes, Monomial             []int
		Deletable, Lists            [][]int
		Error                       string
	}{Rank: Absent, Feasible: Absent, Assignments: Absent}
	if err := json.Unmarshal(line, &in); err != nil {
		return fmt.Errorf("not a result in JSON: %w", err)
	}
	if in.Index == nil || in.Verdict == "" {
		return errors.New(`not a result: it lacks "index" or "verdict"`)
	}
	r.Index, r.Rank, r.Feasible, r.Assignments = *in.Index, in.Rank, in.Feasible, in.Assignments
	r.Sizes, r.Monomial, r.Lists, r.Error = in.Sizes, in.Monomial, in.Lists, in.Error
	for _, e := range in.Deletable {
		if len(e) != 2 {
			return errors.New("a deletable edge is not a pair of vertices")
		}
		r.Deletable = append(r.Deletable, graph.Edge(e))
	}
	var errs [5]error
	r.Verdict, errs[0] = ParseVerdict(in.Verdict)
	r.Stage, errs[1] = ParseStage(in.Stage)
	r.Outcome, errs[2] = ParseOutcome(in.Outcome)
	if in.PaperOutcome != "" {
		r.PaperOutcome, errs[3] = ParseOutcome(in.PaperOutcome)
	}
	if in.Graph != nil {
		errs[4] = r.Graph.SetGraph6([]byte(*in.Graph))
	} else if r.Verdict != Invalid {
		errs[4] = errors.New(`the result lacks "graph"`)
	}
	return cmp.Or(errs[:]...)
}
