// Package flat reads a model from the run of numbers that a method gets for a clause: its fields in order, with each
// list after its length.
package flat

import "math"

// A Reader gives harmless values once it is broken, so that it is enough to ask at the end.
type Reader struct {
	numbers []float64
	at      int
	broken  bool
}

func NewReader(numbers []float64) *Reader { return &Reader{numbers: numbers} }

// Broken reports whether the numbers ran out, or one of them made no sense.
func (r *Reader) Broken() bool { return r.broken }

// Require breaks the reader unless what was read is sound.
func (r *Reader) Require(sound bool) { r.broken = r.broken || !sound }

// Taken returns the numbers read so far.
func (r *Reader) Taken() []float64 { return r.numbers[:r.at] }

func (r *Reader) Number() float64 {
	if r.at == len(r.numbers) {
		r.broken = true
		return 0
	}
	r.at++
	return r.numbers[r.at-1]
}

func (r *Reader) Pair() [2]float64 { return [2]float64{r.Number(), r.Number()} }

func (r *Reader) Flag() bool { return r.Number() != 0 }

// Within reads a whole number from least to greatest.
func (r *Reader) Within(least, greatest int) int {
	x := r.Number()
	if x != math.Round(x) || x < float64(least) || x > float64(greatest) {
		r.broken = true
		return least
	}
	return int(x)
}

// Whole reads a whole number that is not negative.
func (r *Reader) Whole() int { return r.Within(0, math.MaxInt32) }

// List reads a length, and then that many items.
func List[T any](r *Reader, item func() T) (items []T) {
	for n := r.Within(0, len(r.numbers)); len(items) < n && !r.broken; {
		items = append(items, item())
	}
	return items
}
