package shard

import "testing"

func TestShardsAreDisjointAndEvenOnRunsAndPeriods(t *testing.T) {
	for _, mod := range []int64{1, 2, 4, 7} {
		inRun, inPeriod := make([]int64, mod), make([]int64, mod)
		for index := range 1000 * mod {
			owners := 0
			for res := range mod {
				if (Shard{res, mod}).Owns(index) {
					owners++
					if index < 3*mod {
						inRun[res]++
					}
					if index%mod == 0 {
						inPeriod[res]++
					}
				}
			}
			if owners != 1 {
				t.Fatalf("record %d has %d of %d shards", index, owners, mod)
			}
		}
		for res := range mod {
			if inRun[res] != 3 || inPeriod[res] < 700/mod {
				t.Errorf("%d shards get %v of a run and %v of a period", mod, inRun, inPeriod)
			}
		}
	}
}

func TestParseRefusesWhatIsNoShard(t *testing.T) {
	for _, text := range []string{"4/4", "-1/4", "0/0", "3", "a/b", "1/2/3"} {
		if _, err := Parse(text); err == nil {
			t.Errorf("%q passed", text)
		}
	}
}
