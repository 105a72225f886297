package tape

import "math"

// maxKept bounds the operands in a tree. A full tree starts afresh, since the latest runs are the most like the next.
const maxKept = 500_000

// branchCost is what a branch and its ending count for, in operands.
const branchCost = 100

// A Tree holds the tapes of runs of one calculation. An Ending is what its user keeps of a run: results, with their registers.
type Tree[Ending any] struct {
	span
	root      *branch[Ending]
	kept      int
	registers []float64 // of the last replay, from base
	read      int       // how many operands that took
}

// A branch is a tape from where it left an earlier one, to its end.
type branch[Ending any] struct {
	operations []operation
	expected   []float64
	forks      map[fork]*branch[Ending]
	ending     Ending
}

// A fork is another outcome of one of a branch's operations.
type fork struct {
	at      int
	outcome float64
}

// NewTree returns an empty tree for runs with so many inputs. outer is the tape of the run that they are part of, or nil.
func NewTree[Ending any](inputs int, outer *Tape) *Tree[Ending] {
	t := &Tree[Ending]{span: span{outer: outer, inputs: inputs}}
	if outer != nil {
		t.base = outer.last()
	}
	return t
}

// Blank returns a tape for a run that Replay could not stand in for.
func (t *Tree[Ending]) Blank() *Tape { return &Tape{span: t.span, pinned: map[Register]bool{}} }

// Keep adds a run's tape.
func (t *Tree[Ending]) Keep(tape *Tape, ending Ending) {
	if t.kept > maxKept {
		t.root, t.kept = nil, 0
	}
	rest := tape.operations
	if t.root == nil {
		t.root = t.grow(rest, ending)
		return
	}
	for b, i := t.root, 0; i < len(b.operations) && len(rest) > 0; i++ {
		at := fork{i, rest[0].outcome()}
		if rest = rest[1:]; at.outcome == b.expected[i] {
			continue
		}
		if b.forks[at] == nil {
			b.forks[at] = t.grow(rest, ending)
			return
		}
		b, i = b.forks[at], -1
	}
}

func (t *Tree[Ending]) grow(operations []operation, ending Ending) *branch[Ending] {
	b := &branch[Ending]{forks: map[fork]*branch[Ending]{}, ending: ending}
	for _, op := range operations {
		b.operations, b.expected = append(b.operations, op), append(b.expected, op.outcome())
		t.kept += len(op.operands)
	}
	t.kept += branchCost
	return b
}

// Replay works the operations that these inputs lead to. If an earlier run took the same decisions, it returns that
// run's ending, whose numbers Value then brings up to date.
func (t *Tree[Ending]) Replay(inputs ...float64) (ending Ending, found bool) {
	t.registers, t.read = append(t.registers[:0], inputs...), 0
	b := t.root
	for i := 0; b != nil && i < len(b.operations); i++ {
		op := &b.operations[i]
		t.refresh(op)
		t.registers, t.read = append(t.registers, op.result), t.read+len(op.operands)
		if outcome := op.outcome(); outcome != b.expected[i] {
			b, i = b.forks[fork{i, outcome}], -1
		}
	}
	if b == nil {
		return ending, false
	}
	return b.ending, true
}

// refresh works an operation again, unless its operands are as they were.
func (t *Tree[Ending]) refresh(op *operation) {
	changed := false
	for i, r := range op.from {
		if x := t.Value(op.operands[i], r); math.Float64bits(x) != math.Float64bits(op.operands[i]) {
			op.operands[i], changed = x, true
		}
	}
	if changed {
		op.result = op.work(op.operands)
	}
}

// Value returns what a number of an ending is after the last replay.
func (t *Tree[Ending]) Value(was float64, r Register) float64 {
	if r == 0 {
		return was
	}
	return t.registers[r-t.base-1]
}

// Cost returns how many operands the last replay read.
func (t *Tree[Ending]) Cost() int { return t.read }
