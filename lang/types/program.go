// Package types checks names, types and dimensions before anything is computed.
//
// It walks the syntax tree once, in order, since a name is defined before it is
// used, and builds a Program in which every name is a slot and every expression
// has its type. Both branches of a condition are checked, and every clause,
// called or not. After an error an expression takes a type that fits anything,
// so that one slip gives one message and the rest of the file is still checked.
//
// A parameter without a type makes its clause generic: the body is checked once
// with that parameter unknown, and again for each set of argument types.
// Library declarations are parsed and checked only when a design reaches them,
// and the generic ones only for the types that it gives them.
package types

import (
	"edif/lang/project"
	"edif/lang/source"
	"edif/lang/unit"
)

// A Program is a checked design, with its texts in the memo's language.
type Program struct {
	Project     project.Info
	Setup       []*Module // library values that the design reaches, in order of need
	Body        []Stmt
	Slots       int // no clause is recursive, so each Var needs one slot for the whole run
	Sources     []*source.File
	ReadAsUnits []string // quantities as typed whose unit is also a name of the same dimension
	Images      []*project.Image
	Overrides   []Override
	Mentions    []Mention
}

// An Override is an input replaced from the command line.
type Override struct{ Name, Old, New string }

// A Var is a named value.
type Var struct {
	Name string
	Type *Type
	Span source.Span
	Slot int
	// Familiar marks a material or a parameter, whose fields a memo prints without naming their holder.
	Familiar bool
	// Load is the name by which combinations know a load that has a kind, and "" for any other value.
	Load string

	unfactored bool     // it follows from loads, and no combination has been applied to it
	kinds      []string // of those loads, or its own
}

// Hidden reports whether the name is private: out of the memo, and out of reach of other blocks.
func (v *Var) Hidden() bool { return v.Name[0] == '_' }

// Op is the operation of an Expr.
type Op uint8

// The operations. Each comment gives the fields in use.
const (
	OpInvalid Op = iota
	OpNumber     // SI, Unit, Text (the digits as written)
	OpText       // Text
	OpBool       // SI is 1 or 0
	OpPi
	OpVar     // Var, and Name if it is reached through an import of that name
	OpField   // Args[0].Name
	OpIndex   // Args[0][Args[1]]
	OpList    // Args
	OpRecord  // Args, Names
	OpEach    // Args[0] for Var in Args[1], if Args[2] when there is one
	OpIf      // if Args[0] then Args[1] else Args[2]
	OpCompare // Args related by Names
	OpAnd
	OpOr
	OpNot
	OpArith   // Name, an operator, "neg" or a numerical function, of Args
	OpBuiltin // Name, any other built-in, of Args; Names are a table's key columns
	OpCall    // Callee of Args, one for each parameter and nil for a default
	OpBare    // Args[0] as a bare number of Unit
	OpMeasure // the bare number Args[0] as so many of Unit
)

// An Expr is a checked expression.
type Expr struct {
	Op     Op
	Type   *Type
	Span   source.Span
	Args   []*Expr
	Name   string
	Names  []string
	Text   string
	SI     float64
	Unit   *unit.Unit
	Var    *Var
	Callee *Clause
	Loads  []*Var // that `combinations` combines
}

// A Clause is a checked clause, or a one-line function when it has a Formula.
type Clause struct {
	Name    string // with its module, as in "ehe08.bending"
	Title   string
	Span    source.Span
	Params  []*Param
	Body    []Stmt
	Fields  []*Var
	Formula *Expr
	To      *unit.Unit
	Result  *Type
	// Unlisted marks a function whose definition no memo shows, so that each call spells it out.
	Unlisted bool
	// Method marks a numerical method, which the evaluator is handed under Name.
	Method bool

	loadsRead []*Expr
}

// A Param is a parameter of a clause or function.
type Param struct {
	Var     *Var
	Default *Expr
	About   string
}

// A Stmt is a checked statement: a pointer to one of the types below, or a *Clause that is a function.
type Stmt any

// Define gives a name its value.
type Define struct {
	Var      *Var
	Value    *Expr
	To       *unit.Unit
	About    string
	Load     string  // the kind of load, if it is one
	LoadOf   []*Expr // the kind's arguments
	Input    bool    // a top-level value that follows from no other
	Replaced bool    // by --set
	Columns  []*Param
}

// Solve gives a name the root of an equation in Unknown.
type Solve struct {
	Var, Unknown     *Var
	From, To, Equals *Expr
	Unit             *unit.Unit
	About            string
	Span             source.Span
}

// Verify is a condition that a check needs in order to pass.
type Verify struct {
	Condition *Expr
	About     string
}

// Require is the range of validity of its block.
type Require Verify

// Expect compares a value with a claimed figure.
type Expect struct {
	Actual, Claimed, Within *Expr
	About                   string
	Span                    source.Span
}

// Cite names a block's source. Standard is nil for a method or an undeclared document.
type Cite struct {
	Source, Article string
	Standard        *project.Standard
}

// Caveat is a warning for the signer.
type Caveat struct {
	Message     []Part
	Unconfirmed bool
	Span        source.Span
}

// Refuse stops the run with an error.
type Refuse struct {
	Message []Part
	Span    source.Span
}

// Display changes how the rest of its block is printed.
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
	Value         *Expr
	To            *unit.Unit
	Refers        bool // to Value, or if that is nil, to the heading labelled Text
	Image         *project.Image
	Span          source.Span
}

// Figure is a block of things to draw.
type Figure struct {
	Var   *Var
	Title string
	Body  []Stmt
}

// Draw puts a shape in the figure around it.
type Draw struct {
	Shape string
	Names []string // of the arguments given
	Args  []*Expr
	Span  source.Span
}

// Group is a `materials`, `geometry` or `loads` block.
type Group struct {
	Kind, Title string
	Body        []Stmt
}

// Check is a block with a verdict. Afterwards Var is the record of its Fields.
type Check struct {
	Var    *Var
	Title  string
	Body   []Stmt
	Fields []*Var
}

// For repeats a block. Afterwards each name of the block is the list of its values.
type For struct {
	Var       *Var
	Over      *Expr
	Title     string
	HasChecks bool
	Body      []Stmt
	Exports   []Export
}

// Over is a For over combinations. In each pass, Loads stand for their factored values and Var for the combination's name.
type Over struct {
	For
	Loads []*Var
}

// Choose runs its block for the first candidate, in the order of By if there is one, that passes the block's checks.
type Choose struct {
	Var            *Var
	Candidates, By *Expr
	Title          string
	Body           []Stmt
	Names          []*Var // of the block
}

// Quantity adds to the memo's total of a material.
type Quantity struct {
	Material, About string
	Amount          *Expr
	To              *unit.Unit
}

// An Export makes a name of an inner block known after it. Inner is nil in the branch that lacks the name.
type Export struct{ Inner, Outer *Var }

// If runs one of two branches.
type If struct {
	Condition  *Expr
	Then, Else Branch
}

// A Branch is one side of an If.
type Branch struct {
	Body    []Stmt
	Exports []Export
}

// Module is the statements of an imported file or a library module, whose names take its Name as a prefix.
type Module struct {
	Name string
	Body []Stmt
}
