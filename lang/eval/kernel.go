package eval

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/expr-lang/expr"
	"github.com/expr-lang/expr/compiler"
	"github.com/expr-lang/expr/conf"
	"github.com/expr-lang/expr/parser"
	"github.com/expr-lang/expr/vm"

	"edif/lang/arith"
	"edif/lang/record"
	"edif/lang/tape"
	"edif/lang/types"
	"edif/lang/unit"
)

// Kernels lowers arithmetic terms to expr programs. Every operand, written
// numbers too, is a slot of the environment, so formulas of one shape share a
// program and each shape is compiled once, on first use.
type Kernels struct {
	config   *conf.Config
	programs map[string]tape.Func
	machine  vm.VM

	// The lowering in progress, kept to spare allocations.
	code      []byte
	operands  []float64
	registers []tape.Register
	units     []*unit.Unit
	known     bool
}

// NewKernels returns an empty store of programs.
func NewKernels() *Kernels {
	k := &Kernels{config: conf.CreateNew(), programs: map[string]tape.Func{}}
	k.config.MaxNodes = 0 // the language has limits of its own
	var floats []float64
	for _, name := range arith.Names() {
		expr.Function("_"+name, func(args ...any) (any, error) {
			floats = floats[:0]
			for _, arg := range args {
				floats = append(floats, arg.(float64))
			}
			return arith.Apply(name, floats...), nil
		})(k.config)
	}
	return k
}

// program lowers a term, and leaves its operands in k. It is nil if one of them is unknown.
func (k *Kernels) program(t *record.Term) tape.Func {
	k.code, k.operands, k.registers, k.units, k.known = k.code[:0], k.operands[:0], k.registers[:0], k.units[:0], true
	if k.lower(t); !k.known {
		return nil
	}
	work := k.programs[string(k.code)]
	if work == nil {
		// The checker has typed the formula, so expr's own checker and optimiser have nothing to add.
		program := must(compiler.Compile(must(parser.ParseWithConfig(string(k.code), k.config)), k.config))
		work = func(operands []float64) float64 { return must(k.machine.Run(program, operands)).(float64) }
		k.programs[string(k.code)] = work
	}
	return work
}

// run computes a term, as a plain number. That is NaN or infinite on a fault, and Unknown if an operand is.
func (ev *evaluator) run(t *record.Term) record.Value {
	work := ev.Kernels.program(t)
	if work == nil {
		return unknown
	}
	v := plain(0)
	v.SI, v.Register = ev.Tape.Compute(work, ev.Kernels.operands, ev.Kernels.registers)
	return v
}

// must is for expr's errors, which only a slip in lower can cause.
func must[T any](value T, err error) T {
	if err != nil {
		panic(fmt.Errorf("lowering a formula: %w", err))
	}
	return value
}

func isOperand(t *record.Term) bool { return t.Value.Kind != record.None }

func (k *Kernels) write(code string) { k.code = append(k.code, code...) }

func (k *Kernels) lower(t *record.Term) {
	if isOperand(t) {
		k.write("$env[")
		k.code = strconv.AppendInt(k.code, int64(len(k.operands)), 10)
		k.write("]")
		k.operands, k.units = append(k.operands, t.Value.SI), append(k.units, t.Value.Unit)
		k.registers = append(k.registers, t.Value.Register)
		k.known = k.known && t.Value.Kind == record.Number
		return
	}
	switch t.Name {
	case "*":
		k.list("(", t.Args, "*")
	case "neg":
		k.list("(-", t.Args, "")
	case "+", "-":
		k.write("_add(")
		k.addends(t)
		k.write(")")
	default:
		k.write("_")
		k.write(arith.Primitive(t.Name))
		k.list("(", t.Args, ",")
	}
}

func (k *Kernels) list(open string, args []*record.Term, separator string) {
	k.write(open)
	for i, arg := range args {
		if i > 0 {
			k.write(separator)
		}
		k.lower(arg)
	}
	k.write(")")
}

// addends flattens a + b − c into one sum, which then knows its largest term when it judges a remainder to be noise.
func (k *Kernels) addends(t *record.Term) {
	if first := t.Args[0]; !isOperand(first) && (first.Name == "+" || first.Name == "-") {
		k.addends(first)
	} else {
		k.lower(first)
	}
	for _, arg := range t.Args[1:] {
		if k.write(","); t.Name == "-" {
			k.write("-")
		}
		k.lower(arg)
	}
}

// compute gives an arithmetic term its value and its unit. x is the expression that it came from.
func (ev *evaluator) compute(t *record.Term, x *types.Expr) *record.Term {
	return ev.computeIn(t, x, x.Type.Dim)
}

func (ev *evaluator) computeIn(t *record.Term, x *types.Expr, dim unit.Dim) *record.Term {
	v := ev.run(t)
	ev.spend(len(ev.Kernels.operands))
	switch {
	case v.Kind == record.Unknown:
	case !arith.Sound(v.SI):
		ev.arithmeticFault(t, x)
		v = unknown
	case dim.IsPlain():
		v = v.In(sharedRatio(t, ev.Kernels.units))
	default:
		v.Unit = ev.display.Units.Convert(unit.Suggest(dim, v.SI, ev.Kernels.units))
	}
	t.Value = v
	return t
}

// sharedRatio returns % or ‰ for a sum or an extreme of values that are all in it, and nil otherwise.
func sharedRatio(t *record.Term, units []*unit.Unit) *unit.Unit {
	switch t.Name {
	case "+", "-", "neg", "abs", "min", "max", "round", "round_up", "round_down":
		if units[0].Dim.IsPlain() && !slices.ContainsFunc(units, func(u *unit.Unit) bool { return !u.Same(units[0]) }) {
			return units[0]
		}
	}
	return nil
}
