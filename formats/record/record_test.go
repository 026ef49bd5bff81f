package record

import (
	"bytes"
	"encoding/json"
	"testing"
)

var samples = []string{
	`{"index":1,"graph":"D|c","sizes":[4,2,2,2,2],"verdict":"not-choosable","stage":"coloring","outcome":"bad-assignment","rank":3,"feasible":2,"deletable":[[2,3]],"assignments":1,"lists":[[0,1,2,3],[0,1],[0,1],[2,3],[2,3]]}`,
	`{"index":0,"graph":"?","sizes":[],"verdict":"choosable","stage":"alon-tarsi","outcome":"alon-tarsi","monomial":[]}`,
	`{"index":20,"graph":"E\\\\?","sizes":[-1,0,12,1,1,1],"verdict":"not-choosable","stage":"read","outcome":"empty-list","lists":[[],[],[10]]}`,
	`{"index":3,"graph":"C\\","sizes":[2,2,2,2],"verdict":"choosable","stage":"search","outcome":"search-exhausted","paper_outcome":"no-constraints","rank":0}`,
	`{"index":4,"verdict":"invalid","stage":"read","outcome":"invalid-input","error":"a\"b.txt: line 2: \u0001"}`,
}

func TestRecordsSurviveARoundTripInAnyLayout(t *testing.T) {
	var r Record
	for _, line := range samples {
		var spaced bytes.Buffer
		_ = json.Indent(&spaced, []byte(line), "", " ")
		for _, text := range [][]byte{[]byte(line), spaced.Bytes()} {
			if err := r.ParseJSON(text); err != nil || string(r.Clone().AppendJSON(nil)) != line+"\n" {
				t.Errorf("%s became %s, %v", text, r.AppendJSON(nil), err)
			}
		}
	}
}

// The quick scanner must accept nothing that encoding/json reads otherwise.
func FuzzResult(f *testing.F) {
	for _, line := range samples {
		f.Add([]byte(line))
	}
	f.Fuzz(func(t *testing.T, line []byte) {
		var quick, plain Record
		quick.Reset()
		plain.Reset()
		err := plain.parseAnyJSON(line)
		if s := (scanner{rest: line}); s.scan(&quick) && (err != nil || !bytes.Equal(quick.AppendJSON(nil), plain.AppendJSON(nil))) {
			t.Fatalf("%s: the scanner reads %s, and encoding/json %s, %v", line, quick.AppendJSON(nil), plain.AppendJSON(nil), err)
		}
		if err == nil && !json.Valid(plain.AppendJSON(nil)) {
			t.Fatalf("%s is written as %s", line, plain.AppendJSON(nil))
		}
	})
}
