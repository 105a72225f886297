// Package tape reruns a calculation for other inputs without walking the design again.
//
// While the evaluator runs, a Tape notes each operation on a number that follows
// from the inputs, and each decision taken on such a number. Other inputs that
// lead to the same decisions lead to the same operations, so replaying those
// gives the same results, to the bit. A Tree holds the tapes of earlier runs,
// joined where their decisions part.
package tape

import (
	"slices"

	"edif/lang/arith"
)

// A Register tells which input or operation a number came from. Inputs count from 1, and 0 is a number that does not vary.
type Register int32

// A Func works a number from others. It must depend on nothing else, and keep no slice.
type Func func(operands []float64) float64

type operation struct {
	work     Func
	operands []float64 // as last worked
	from     []Register
	result   float64
	decides  bool
}

// outcome is what the rest of the run depends on: a decision's result, or whether a number could be computed.
func (op *operation) outcome() float64 {
	switch {
	case op.decides:
		return op.result
	case arith.Sound(op.result):
		return 0
	}
	return 1
}

// A Tape is the operations of one run. Where no number has a register it may be nil, and notes nothing.
type Tape struct {
	span
	operations []operation
	pinned     map[Register]bool
}

// A span is the registers of a tape: its inputs come after base, and its operations after those.
// Those up to base belong to the outer run, inside which this one takes place.
type span struct {
	outer  *Tape
	base   Register
	inputs int
}

func (t *Tape) last() Register { return t.base + Register(t.inputs+len(t.operations)) }

// Input returns the register of the ith input, from 0.
func (t *Tape) Input(i int) Register { return t.base + Register(i+1) }

// Compute works a number, and returns it with its register.
func (t *Tape) Compute(work Func, operands []float64, from []Register) (float64, Register) {
	return t.note(operation{work: work, operands: operands, from: from})
}

// Decide works a number on which the course of the run depends. It must not be NaN.
func (t *Tape) Decide(work Func, operands []float64, from []Register) float64 {
	result, _ := t.note(operation{work: work, operands: operands, from: from, decides: true})
	return result
}

// Pin makes the rest of the tape hold only while a register has this very value. It is always a safe way to read a number.
func (t *Tape) Pin(x float64, r Register) {
	if t.Own(x, r) != 0 {
		t.Decide(first, []float64{x}, []Register{r})
		t.pinned[r] = true
	}
}

func first(operands []float64) float64 { return operands[0] }

// Own returns a number's register if it varies on this tape, and else 0. One that varies in the outer run is pinned there.
func (t *Tape) Own(x float64, r Register) Register {
	switch {
	case r == 0 || t.pinned[r]:
		return 0
	case r <= t.base:
		t.outer.Pin(x, r)
		return 0
	}
	return r
}

func (t *Tape) note(op operation) (float64, Register) {
	op.result = op.work(op.operands)
	if !slices.ContainsFunc(op.from, varies) {
		return op.result, 0
	}
	op.operands, op.from = slices.Clone(op.operands), slices.Clone(op.from)
	for i, r := range op.from {
		op.from[i] = t.Own(op.operands[i], r)
	}
	if !slices.ContainsFunc(op.from, varies) {
		return op.result, 0
	}
	t.operations = append(t.operations, op)
	return op.result, t.last()
}

func varies(r Register) bool { return r != 0 }
