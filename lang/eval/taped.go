package eval

import (
	"cmp"
	"strings"

	"edif/lang/arith"
	"edif/lang/record"
	"edif/lang/tape"
)

// Whatever can change a value or a verdict reads a number's magnitude through this file, or through a kernel, so that
// the tape notes it. Only the choice of units and the wording of messages may read it directly.

// spread lays numbers out for the tape, in room that the next call reuses.
func (ev *evaluator) spread(numbers []record.Value) ([]float64, []tape.Register) {
	ev.operands, ev.registers = ev.operands[:0], ev.registers[:0]
	for _, v := range numbers {
		ev.operands, ev.registers = append(ev.operands, v.SI), append(ev.registers, v.Register)
	}
	return ev.operands, ev.registers
}

// derive works a number from others.
func (ev *evaluator) derive(work tape.Func, from ...record.Value) (float64, tape.Register) {
	operands, registers := ev.spread(from)
	return ev.Tape.Compute(work, operands, registers)
}

// decide works one of a few whole numbers, on which the run may then branch.
func (ev *evaluator) decide(work tape.Func, on ...record.Value) int {
	operands, registers := ev.spread(on)
	return int(ev.Tape.Decide(work, operands, registers))
}

// pinned returns a magnitude that may be used in any way.
func (ev *evaluator) pinned(v record.Value) float64 {
	ev.Tape.Pin(v.SI, v.Register)
	return v.SI
}

// order compares two numbers but for rounding, or two texts or conditions. Texts are only equal or not.
func (ev *evaluator) order(a, b record.Value) int {
	if a.Kind == record.Text {
		return strings.Compare(a.Text, b.Text)
	}
	return ev.decide(func(x []float64) float64 { return float64(arith.Compare(x[0], x[1])) }, a, b)
}

// exactOrder compares two numbers to the bit.
func (ev *evaluator) exactOrder(a, b record.Value) int {
	return ev.decide(func(x []float64) float64 { return float64(cmp.Compare(x[0], x[1])) }, a, b)
}

func (ev *evaluator) sign(v record.Value) int { return ev.exactOrder(v, plain(0)) }
