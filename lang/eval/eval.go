// Package eval runs a checked program and records each step.
//
// Go walks the structure of a design: blocks, lists, calls and conditions.
// Each stretch of arithmetic becomes a term whose leaves have values, and an
// expr program computes it over SI floats (see kernel.go).
//
// A fault, such as a division by zero, leaves an Unknown value that later
// steps pass along in silence, so one run reports every independent fault.
package eval

import (
	"strconv"

	"edif/lang/project"
	"edif/lang/record"
	"edif/lang/source"
	"edif/lang/tape"
	"edif/lang/types"
)

// The limits that make every run end within seconds.
const (
	maxListLength = 100_000
	maxWork       = 120_000_000
	// An operation that stays in the record is charged for its memory too. A step costs stepCost operations.
	trialCost, keptCost, stepCost = 3, 4, 10
)

// Options are what a run needs besides its program.
type Options struct {
	Methods Methods
	// Origins asks for the formulas and prose as the user wrote them, which a comparison needs.
	Origins bool
	// Adjust may replace each named value as it is worked, to see what follows.
	Adjust func(name string, v record.Value) record.Value
	// Brief leaves out the library's figures and prose, for a run that makes no memo.
	// The user's are still worked, since they may call a clause that fails, or break a range.
	Brief bool
	// Kernels, if not nil, are the compiled formulas of earlier runs. One goroutine may use them at a time.
	Kernels *Kernels
	// Tape notes what becomes of the numbers to which Adjust gives a register.
	Tape *tape.Tape
}

type evaluator struct {
	Options
	frame
	record    *record.Record
	diags     source.List
	functions map[source.Span]*record.Step // stands for the formula of each function of the user's
	covered   bool                         // the step being computed has an origin that includes its parts
	slots     []*record.Step
	steps     []*record.Step // all but a solver's trials, named or not
	needs     []*record.Step // read so far by the steps being computed
	reading   int            // where the needs of the innermost step start
	about     string         // the description of the definition being run
	names     map[string]int
	judged    map[*record.Step]record.Verdict
	ranges    *validity
	calls     []*activeCall
	prose     []func()
	trials    int // above zero while a solver tries a value: nothing is recorded
	muted     int // above zero where a fault is expected and harmless
	work      int
	operands  []float64
	registers []tape.Register
	at        source.Span // the expression being evaluated
}

// A frame is where entries and names go. It is swapped on entering a block.
type frame struct {
	block          *record.Block
	check          *record.Check
	figure         *record.Figure
	characteristic map[*types.Var]*record.Step // the loads as defined, while their slots hold them factored
	unfactored     bool                        // inside `unfactored(…)`
	repeated       bool                        // a combination after the first, whose quantities are counted already
	prefix, suffix string                      // around a local name, to make its path
	target         string                      // the path of the value being computed
	control        *record.Step                // the condition or list that decided that this block runs
	context        []string
	display        project.Display
	hidden         bool // inside a call whose name is private
}

// halt is the panic that ends a run at an error after which nothing makes sense.
type halt struct{ cause *source.Diagnostic }

// Run evaluates a program. The record is nil if there are errors.
func Run(p *types.Program, options Options) (r *record.Record, diags source.List) {
	ev := &evaluator{
		record:  &record.Record{Project: p.Project, Sources: p.Sources, Images: p.Images},
		Options: options, functions: map[source.Span]*record.Step{}, slots: make([]*record.Step, p.Slots), names: map[string]int{}, judged: map[*record.Step]record.Verdict{},
	}
	if ev.Kernels == nil {
		ev.Kernels = NewKernels()
	}
	for _, o := range p.Overrides {
		ev.record.Overrides = append(ev.record.Overrides, record.Override(o))
	}
	for _, typed := range p.ReadAsUnits {
		ev.note(&record.Caveat{Kind: record.ReadAsUnit, Message: typed})
	}
	defer func() {
		if stop := recover(); stop != nil {
			h, ok := stop.(halt)
			if !ok {
				panic(stop)
			}
			r, diags = nil, append(ev.diags, h.cause)
		}
	}()
	ev.frame = frame{block: &record.Block{}, display: p.Project.Display}
	ev.withinRange(func() {
		for _, m := range p.Setup {
			ev.module(m)
		}
		ev.block = &record.Block{}
		ev.statements(p.Body)
	})
	if ev.diags.HasErrors() {
		return nil, ev.diags
	}
	ev.totalQuantities()
	ev.record.Body = ev.block.Body
	return ev.record, ev.diags
}

func (ev *evaluator) spend(operations int) {
	cost := keptCost
	if ev.trials > 0 {
		cost = trialCost
	}
	if ev.work += operations * cost; ev.work > maxWork {
		var diags source.List
		panic(halt{diags.Errorf(ev.userSpan(ev.at), "the calculation is too long: it reaches edif's limit here, after %d steps", len(ev.steps)).
			Hintf("shorten the lists that it repeats over, or split the design")})
	}
}

func (ev *evaluator) emit(entry record.Entry) { ev.block.Body = append(ev.block.Body, entry) }

// path returns the full name of a local one.
func (ev *evaluator) path(name string) string { return ev.prefix + name + ev.suffix }

// unique tells apart the paths that repeat, such as two calls of a clause in one formula.
func (ev *evaluator) unique(path string) string {
	if ev.trials > 0 {
		return path
	}
	ev.names[path]++
	if n := ev.names[path]; n > 1 {
		return path + "#" + strconv.Itoa(n)
	}
	return path
}

// within runs body with its entries going to block, and then restores the frame.
func (ev *evaluator) within(block *record.Block, body func()) {
	outer := ev.frame
	checks, breaches := len(ev.record.Checks), len(ev.record.Breaches)
	ev.block = block
	body()
	ev.frame = outer
	block.Checks = ev.record.Checks[checks:len(ev.record.Checks):len(ev.record.Checks)]
	block.Invalid = len(ev.record.Breaches) > breaches
}

func (ev *evaluator) module(m *types.Module) {
	outer := ev.frame
	ev.prefix = m.Name + "."
	ev.statements(m.Body)
	ev.frame = outer
}

// statements runs a block, and then fills in its prose, which may show values defined below it.
func (ev *evaluator) statements(body []types.Stmt) {
	// What a block reads is its own affair, not that of a formula that called its clause.
	outerProse, outerReading, covered := ev.prose, ev.reading, ev.covered
	ev.prose, ev.reading, ev.covered = nil, len(ev.needs), false
	for _, stmt := range body {
		ev.statement(stmt)
		ev.needs = ev.needs[:ev.reading]
	}
	ev.covered = true // prose is compared as text
	for _, fill := range ev.prose {
		fill()
	}
	ev.prose, ev.reading, ev.covered = outerProse, outerReading, covered
}

func (ev *evaluator) statement(stmt types.Stmt) {
	switch s := stmt.(type) {
	case *types.Define:
		ev.define(s)
	case *types.Solve:
		ev.solve(s)
	case *types.Verify:
		ev.verify(s)
	case *types.Require:
		ev.require(s)
	case *types.Expect:
		ev.expect(s)
	case *types.Check:
		ev.runCheck(s)
	case *types.For:
		ev.forBlock(s)
	case *types.If:
		ev.ifBlock(s)
	case *types.Group:
		ev.group(s)
	case *types.Module:
		ev.module(s)
	case *types.Markdown:
		ev.markdown(s)
	case *types.Clause:
		ev.listFunction(s)
	case *types.Figure:
		ev.runFigure(s)
	case *types.Draw:
		ev.draw(s)
	case *types.Over:
		ev.over(s)
	case *types.Choose:
		ev.choose(s)
	case *types.Quantity:
		ev.quantity(s)
	case *types.Cite:
		ev.cite(s)
	case *types.Caveat:
		ev.caveat(s)
	case *types.Refuse:
		ev.refuse(s)
	case *types.Display:
		ev.display = ev.display.With(project.Display(*s))
		ev.emit((*record.Display)(s))
	}
}
