package formats_test

import (
	"fmt"
	"strings"

	"github.com/tarsi-graphs/tarsi/formats"
	"github.com/tarsi-graphs/tarsi/formats/record"
)

func ExampleReader() {
	opts := formats.Options{Sizes: "deg"}
	reader, _ := formats.NewReader(strings.NewReader(">>graph6<<Bw\n:An\n"), opts)
	parser, _ := formats.NewParser(opts)
	var r record.Record
	var raw formats.Raw
	for reader.Next(&raw, true) == nil {
		if raw.Fault == nil && parser.Parse(raw.Text, &r) == nil {
			fmt.Println(r.Graph.Edges(), r.Sizes)
		}
	}
	// Output:
	// [[0 1] [0 2] [1 2]] [2 2 2]
	// [[0 1]] [1 1]
}
