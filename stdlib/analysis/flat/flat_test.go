package flat

import (
	"math"
	"slices"
	"testing"
)

func TestFieldsAndListsAreReadInOrder(t *testing.T) {
	numbers := []float64{1, 2, 0.5, 1.5, 2.5, 3.5, 0, 7, 99}
	r := NewReader(numbers)
	flag, pairs, none, last := r.Flag(), List(r, r.Pair), List(r, r.Number), r.Whole()
	if !flag || !slices.Equal(pairs, [][2]float64{{0.5, 1.5}, {2.5, 3.5}}) || none != nil || last != 7 {
		t.Errorf("read %v, %v, %v and %v", flag, pairs, none, last)
	}
	if r.Broken() || !slices.Equal(r.Taken(), numbers[:8]) {
		t.Errorf("broken is %v after %v", r.Broken(), r.Taken())
	}
}

func TestAMalformedListBreaksTheReader(t *testing.T) {
	for _, numbers := range [][]float64{{}, {2, 1}, {-1, 1}, {1.1, 1}, {1e18, 1}, {math.NaN(), 1}} {
		r := NewReader(numbers)
		List(r, r.Number)
		if r.Require(true); !r.Broken() {
			t.Errorf("%v passes for a list", numbers)
		}
	}
}
