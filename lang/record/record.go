// Package record is the result of running a design, as plain data: every step
// with its operands and what it depends on, the citations and the verdicts.
// The memo, the JSON and every other output read this and nothing else.
package record

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"edif/lang/project"
	"edif/lang/source"
	"edif/lang/tape"
)

// A Record is one run of a design.
type Record struct {
	Project project.Info
	Body    []Entry
	Values  []*Step // every named step, in the order worked
	// Written is every step that has an Origin, and Prose the user's own headings and prose, when origins were asked for.
	Written    []*Step
	Prose      []*Markdown
	Checks     []*Check
	Expects    []*Expect
	Breaches   []*Require // the ranges of validity that were broken
	Caveats    []*Caveat
	Quantities []*Quantity
	Totals     []*Quantity // one for each material and dimension
	Overrides  []Override
	Standards  []*project.Standard
	Sources    []*source.File
	Images     []*project.Image
	Referred   map[*Step]bool // the steps that prose refers to; nil if it has no cross-reference
}

// An Override is an input replaced from the command line, with both values as typed.
type Override struct{ Name, Old, New string }

// OK reports whether every check passes, every claim is met and no range is broken.
func (r *Record) OK() bool {
	for _, c := range r.Checks {
		if c.Status != Pass {
			return false
		}
	}
	for _, e := range r.Expects {
		if !e.Met {
			return false
		}
	}
	return len(r.Breaches) == 0
}

// Governing returns the checks that a summary lists: of those repeated over combinations, only the worst.
func (r *Record) Governing() []*Check {
	return slices.DeleteFunc(slices.Clone(r.Checks), func(c *Check) bool { return c.GovernedBy != nil })
}

// Worst returns the check with the worst verdict, or nil if there are none.
func (r *Record) Worst() *Check {
	if len(r.Checks) == 0 {
		return nil
	}
	return slices.MaxFunc(r.Checks, func(a, b *Check) int { return cmp.Compare(a.Severity(), b.Severity()) })
}

// An Entry is one thing that happened, in order: a *Step, or a pointer to one of the types below.
type Entry any

// A Block is the entries of a call, a check, a branch or one pass of a loop.
type Block struct {
	Body    []Entry
	Cites   []Cite
	Checks  []*Check // at any depth
	Invalid bool     // a range was broken inside it
}

// A Cite names a standard and its article, or a method.
type Cite struct{ Source, Article string }

func (c Cite) String() string {
	if c.Article == "" {
		return c.Source
	}
	return c.Source + ", " + c.Article
}

// Status is a verdict.
type Status string

// A check is Invalid when it rests on a clause used outside its range, or verified nothing.
const (
	Pass    Status = "pass"
	Fail    Status = "fail"
	Invalid Status = "invalid"
)

// A Verdict is a status with its utilisation, where the inequality has one.
type Verdict struct {
	Status      Status
	Utilisation float64
	Rated       bool          // whether Utilisation has a meaning
	Register    tape.Register // of Utilisation, as in a Value
}

// Severity orders verdicts from the safest to the worst.
func (v Verdict) Severity() float64 {
	switch {
	case v.Status == Invalid:
		return math.Inf(1)
	case v.Status == Fail && !v.Rated:
		return math.MaxFloat64
	case v.Status == Fail:
		return v.Utilisation + 1
	}
	return v.Utilisation
}

// Ratio spells the utilisation to two decimals, or to as many as show that it is above 1.
func (v Verdict) Ratio() string {
	x := v.Utilisation
	if x != 0 && x < 0.01 || x >= 1e4 {
		return strconv.FormatFloat(x, 'g', 2, 64)
	}
	decimals := 2
	for x > 1 && strings.Trim(strconv.FormatFloat(x, 'f', decimals, 64), "0") == "1." {
		decimals++
	}
	return strconv.FormatFloat(x, 'f', decimals, 64)
}

// A Check is a block with a verdict.
type Check struct {
	Block
	Verdict
	ID, Title string
	Context   []string // the described calls and the loop passes around it, outermost first
	Empty     bool     // no `verify` ran
	Needs     []*Step
	// GovernedBy is the same check under the combination that is worst for it, or nil if this is that one.
	GovernedBy *Check
	Site       source.Span // Span, or if that is in the library, the user's call
	Family     string      // the ID of its first run over combinations, if it has several
	Conditions []*Verify   // its own, and those of the checks inside it
	Span       source.Span
}

// FullTitle tells a check from the others of its title.
func (c *Check) FullTitle() string { return InContext(cmp.Or(c.Title, c.ID), c.Context) }

// InContext adds to a title the calls and the passes around it, unless it says as much already.
func InContext(title string, context []string) string {
	if len(context) == 0 || len(context) == 1 && strings.Contains(title, "["+context[0]+"]") {
		return title
	}
	return title + " (" + strings.Join(context, " · ") + ")"
}

// Key names a check whichever combination governs it.
func (c *Check) Key() string { return cmp.Or(c.Family, c.ID) }

// A Verify is one condition of a check.
type Verify struct {
	Verdict
	Condition *Term
	Step      *Step // of the condition
	About     string
}

// A Require is a range of validity.
type Require struct {
	Condition *Term
	About     string
	Step      *Step   // of the condition
	Clause    string  // the title or name of the clause that states it, if one does
	Inputs    []*Step // when broken: the user's values that led there
	Span      source.Span
}

// An Expect is a claimed figure beside the computed one.
type Expect struct {
	Actual, Claimed, Within *Term
	About                   string
	Subject                 string // the expression as typed
	Context                 []string
	Met                     bool
	Span                    source.Span
}

// A Call is the working of a clause.
type Call struct {
	Block
	Name         string // the path of its result
	Clause       string
	Title, About string
	Params       []*Step
	Library      bool
	Hidden       bool
}

// A Solve is a root, with the equation worked at it.
type Solve struct {
	Root               *Step
	Unknown            string
	From, To, Equation *Term
}

// A Function is the definition of a one-line function.
type Function struct {
	Name, About string
	Params      []string
	Formula     *Term
}

// A Loop is a block, or a clause, repeated over a list.
type Loop struct {
	Title        string
	Combinations bool // it is an `over`
	Passes       []*LoopPass
}

// A LoopPass is one round of a Loop.
type LoopPass struct {
	Block
	Label string // the item's text, or else its position
	Item  *Step
}

// A Choice is a `choose`: the candidates that failed, and the block as it ran for the one taken.
type Choice struct {
	Block
	Title    string
	Item     *Step
	Label    string
	Found    bool // or else Item is the last candidate, and fails
	Rejected []Rejection
}

// A Rejection is a candidate with its worst check, and the first range that it broke, if any.
type Rejection struct {
	Item   Value
	Label  string
	Check  *Check
	Breach *Require
}

// A Quantity is an amount of a material, in one element or in all.
type Quantity struct {
	Material, About string
	Element         string
	Step            *Step
}

// A Branch is the side of an `if` block that ran.
type Branch struct {
	Block
	Condition *Term
}

// A Group is a `materials`, `geometry` or `loads` block.
type Group struct {
	Kind, Title string
	Body        []Entry
}

// A Caveat is something that the signer must see.
type Caveat struct {
	Kind    CaveatKind
	Message string
}

// CaveatKind says what a Caveat's Message is.
type CaveatKind uint8

// The kinds of caveat.
const (
	Warned      CaveatKind = iota // the text of a `warn`
	Unconfirmed                   // the text of an `unconfirmed`
	ReadAsUnit                    // a quantity as typed, whose unit is also a name
	NonePasses                    // the name that a `choose` was to give a value
	NothingRan                    // a list as typed, over which checks were to run and which is empty
)

// A Display changes how the rest of its block is printed.
type Display project.Display

// Markdown is a heading, or prose when Level is 0.
type Markdown struct {
	Level int
	Label string // by which prose refers to a heading
	Parts []Part
}

// A Part of prose is a Value, a cross-reference, an Image, TeX maths, or else Markdown text.
type Part struct {
	Text          string
	Math, Display bool
	Value         *Value
	Refers        bool // to Step, or if that is nil, to the heading labelled Text
	Step          *Step
	Image         *project.Image
	Span          source.Span
}

// A Figure is a sketch or a plot.
type Figure struct {
	Step   *Step // by which prose refers to it
	Title  string
	Shapes []Shape
}

// A Shape is one `draw`, with the arguments that it was given.
type Shape struct {
	Kind string
	Args map[string]*Term
}
