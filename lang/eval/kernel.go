package eval

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/expr-lang/expr"
	"github.com/expr-lang/expr/ast"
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
	shapes    []shape
	key       []byte // the shapes, spelled
	operands  []float64
	registers []tape.Register
	units     []*unit.Unit
	known     bool
}

// NewKernels returns an empty store of programs.
func NewKernels() *Kernels {
	k := &Kernels{config: conf.CreateNew(), programs: map[string]tape.Func{}}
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
	k.shapes, k.key = k.shapes[:0], k.key[:0]
	k.operands, k.registers, k.units, k.known = k.operands[:0], k.registers[:0], k.units[:0], true
	if k.lower(t); !k.known {
		return nil
	}
	work := k.programs[string(k.key)]
	if work == nil {
		// The checker has typed the formula, so expr's own checker and optimiser have nothing to add.
		program := must(compiler.Compile(treeOf(k.shapes), k.config))
		work = func(operands []float64) float64 { return must(k.machine.Run(program, operands)).(float64) }
		k.programs[string(k.key)] = work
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

// A shape is what an operation does and to how many of the values before it, or the zero value for an operand.
type shape struct {
	name  string
	count int
}

func (k *Kernels) write(s shape) {
	k.shapes, k.key = append(k.shapes, s), binary.AppendUvarint(append(append(k.key, s.name...), 0), uint64(s.count))
}

// lower lists a term's operations, each after its operands.
func (k *Kernels) lower(t *record.Term) {
	switch {
	case isOperand(t):
		k.write(shape{})
		k.operands, k.units = append(k.operands, t.Value.SI), append(k.units, t.Value.Unit)
		k.registers = append(k.registers, t.Value.Register)
		k.known = k.known && t.Value.Kind == record.Number
	case t.Name == "+" || t.Name == "-":
		k.write(shape{"add", k.addends(t)})
	default:
		for _, arg := range t.Args {
			k.lower(arg)
		}
		k.write(shape{t.Name, len(t.Args)})
	}
}

// addends flattens a + b − c into one sum, which then knows its largest term when it judges a remainder to be noise.
func (k *Kernels) addends(t *record.Term) (count int) {
	if first := t.Args[0]; !isOperand(first) && (first.Name == "+" || first.Name == "-") {
		count = k.addends(first) - 1
	} else {
		k.lower(first)
	}
	for _, arg := range t.Args[1:] {
		if k.lower(arg); t.Name == "-" {
			k.write(shape{"neg", 1})
		}
	}
	return count + len(t.Args)
}

// treeOf builds expr's tree of the operations that lower listed.
func treeOf(shapes []shape) *parser.Tree {
	var stack []ast.Node
	operands := 0
	for _, s := range shapes {
		first := len(stack) - s.count
		var node ast.Node
		switch args := stack[first:]; s.name {
		case "":
			node = &ast.MemberNode{Node: &ast.IdentifierNode{Value: "$env"}, Property: &ast.IntegerNode{Value: operands}}
			operands++
		case "neg":
			node = &ast.UnaryNode{Operator: "-", Node: args[0]}
		case "*":
			node = &ast.BinaryNode{Operator: "*", Left: args[0], Right: args[1]}
		default:
			node = &ast.CallNode{Callee: &ast.IdentifierNode{Value: "_" + arith.Primitive(s.name)}, Arguments: slices.Clone(args)}
		}
		stack = append(stack[:first], node)
	}
	return &parser.Tree{Node: stack[0]}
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
