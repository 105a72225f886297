// Package syntax reads .edif text into a tree.
//
// A hand-written lexer decides where units stand and where statements end.
// participle parses each statement's head from the grammar in this file's
// struct tags, and hands expressions to a precedence climber and definitions to
// define.go. Blocks are nested one statement at a time, so that a fault costs only
// its own statement.
package syntax

import (
	"edif/lang/source"
	"edif/lang/unit"
)

// A Range is a range of bytes in the file being parsed.
type Range struct{ Start, End int }

// Where returns the range itself, for the nodes that embed one.
func (r Range) Where() Range { return r }

func (r *Range) place(at Range) { *r = at }

// A File is a parsed design or library file.
type File struct {
	Source *source.File
	Body   []Stmt
}

// A Stmt is a statement. Its range covers its head, without any block.
type Stmt interface {
	Where() Range
	place(Range)
}

// Define is `name = expr`, or a one-line function when it has a signature.
type Define struct {
	Range
	Name      *Name
	Signature *Signature
	Value     Expr
	To        *Unit
	Using     []*Using
	Load      *Load
	About     *Text
}

// Using names the values that enter a formula as bare numbers of a unit.
type Using struct {
	Names []Expr
	Unit  *Unit
}

// Load is the kind of a load, such as `imposed("A1")`.
type Load struct {
	Kind      *Name // one of LoadKinds
	Arguments []Expr
}

// Signature lists the parameters of a clause or function, or the columns of a table.
type Signature struct {
	Params []*Param
}

// Param is one parameter or column.
type Param struct {
	Name    *Name
	Type    *Type
	Default Expr
	About   *Text
}

// Solve is `solve x in lo .. hi where lhs == rhs`. A name before it names the root.
type Solve struct {
	Range
	Name     *Name `parser:"((?! 'solve') @@ '=')?"`
	Unknown  *Name `parser:"'solve' @@"`
	Bounds   Expr  `parser:"'in' @@"`
	Equation Expr  `parser:"'where' @@"`
	To       *Unit `parser:"('->' @@)?"`
	About    *Text `parser:"@@?"`
}

// Assert is a `verify` or a `require`.
type Assert struct {
	Range
	Keyword   string `parser:"@('verify' | 'require')"`
	Condition Expr   `parser:"@@"`
	About     *Text  `parser:"@@?"`
}

// Expect is a claimed figure.
type Expect struct {
	Range
	Claim  Expr  `parser:"'expect' @@"`
	Within Expr  `parser:"('within' @@)?"`
	About  *Text `parser:"@@?"`
}

// Use brings in a library module.
type Use struct {
	Range
	Module *Name `parser:"'use' @@"`
	Name   *Name `parser:"('as' @@)?"`
}

// Import brings in another of the user's files.
type Import struct {
	Range
	Path *Text `parser:"'import' @@"`
	Name *Name `parser:"'as' @@"`
}

// Cite names the standard and article, or the method, that a block follows.
type Cite struct {
	Range
	Source  *Text `parser:"'cite' @@"`
	Article *Text `parser:"(',' @@)?"`
}

// Caveat is a `warn` or an `unconfirmed`, which the signer must see, or a `refuse`, which stops the run.
type Caveat struct {
	Range
	Keyword string `parser:"@('warn' | 'unconfirmed' | 'refuse')"`
	Message *Text  `parser:"@@"`
}

// Settings is a `project`, `display` or `standard` block.
type Settings struct {
	Range
	Keyword string `parser:"@('project' | 'display' | 'standard')"`
	Name    *Text  `parser:"@@?"`
	Fields  Expr   `parser:"(?= '{') @@"`
}

// Group is a `materials`, `geometry` or `loads` block.
type Group struct {
	Range
	Keyword string `parser:"@('materials' | 'geometry' | 'loads')"`
	Title   *Text  `parser:"@@? '{'"`
	Body    []Stmt
}

// Check is a block of steps and verifications.
type Check struct {
	Range
	Name      *Name `parser:"'check' @@"`
	Title     *Text `parser:"@@?"`
	Over      Expr  `parser:"('over' @@)?"` // combinations
	LateTitle *Text `parser:"@@? '{'"`
	Body      []Stmt
}

// Clause is a block with parameters.
type Clause struct {
	Range
	Name      *Name      `parser:"'clause' @@"`
	Signature *Signature `parser:"@@"`
	Title     *Text      `parser:"@@? '{'"`
	Body      []Stmt
}

// Table is a list of records, written a row to a line or read From a file.
type Table struct {
	Range
	Name      *Name      `parser:"'table' @@"`
	Columns   *Signature `parser:"@@"`
	Title     *Text      `parser:"@@?"`
	From      *Text      `parser:"('from' @@"`
	Sheet     *Text      `parser:"('sheet' @@)?"`
	Decimal   *Text      `parser:"('decimal' @@)?"`
	LateTitle *Text      `parser:"@@? | '{')"`
	Rows      []*List
}

// For is a block repeated over a list.
type For struct {
	Range
	Name  *Name `parser:"'for' @@"`
	Over  Expr  `parser:"'in' @@"`
	Title *Text `parser:"@@? '{'"`
	Body  []Stmt
}

// Over is a block repeated over combinations of the loads.
type Over struct {
	Range
	Combinations Expr  `parser:"'over' @@"`
	Title        *Text `parser:"@@? '{'"`
	Body         []Stmt
}

// Choose is a block run for the first candidate that passes its checks.
type Choose struct {
	Range
	Name       *Name `parser:"'choose' @@"`
	Candidates Expr  `parser:"'in' @@"`
	By         Expr  `parser:"('by' @@)?"`
	Title      *Text `parser:"@@? '{'"`
	Body       []Stmt
}

// Quantity adds to the memo's total of a material.
type Quantity struct {
	Range
	Material *Name `parser:"'quantity' @@"`
	Amount   Expr  `parser:"'=' @@"`
	To       *Unit `parser:"('->' @@)?"`
	About    *Text `parser:"@@?"`
}

// Method declares one of the library's numerical methods, which are written in Go.
type Method struct {
	Range
	Name      *Name      `parser:"'method' @@"`
	Signature *Signature `parser:"@@"`
	Results   *Type      `parser:"'gives' @@"`
}

// If is a block under a condition.
type If struct {
	Range
	Condition  Expr `parser:"'if' @@ '{'"`
	Then, Else []Stmt
}

// Figure is a block of things to draw.
type Figure struct {
	Range
	Name  *Name `parser:"'figure' @@"`
	Title *Text `parser:"@@? '{'"`
	Body  []Stmt
}

// Draw puts a shape in a figure.
type Draw struct {
	Range
	Shape Expr `parser:"'draw' @@"`
}

// Markdown is a heading, or a run of prose lines when Level is 0.
type Markdown struct {
	Range
	Level int
	Lang  string
	Label string // of a heading that ends in {#label}
	Parts []Part
}

// A Part of a heading or of prose is a value to insert, a cross-reference, an image, TeX maths, or else Markdown text.
type Part struct {
	Range
	Text    string
	Math    bool
	Display bool // maths on a line of its own
	Value   Expr
	To      *Unit
	Refers  bool   // to Value, in place of showing it
	Image   string // a path; Text is then the caption
}

// Broken stands for a statement that did not parse, so that its name raises no further errors.
type Broken struct {
	Range
	Name string
}

// An Expr is an expression.
type Expr interface{ Where() Range }

// Name is a name, in its canonical spelling.
type Name struct {
	Range
	Text string
}

// Unit is a unit as it was typed.
type Unit struct {
	Range
	Unit  *unit.Unit
	Words []unit.Word
}

// Number is a number with its unit, if it has one.
type Number struct {
	Range
	Digits string
	Value  float64
	Unit   *Unit
}

// Bars is bar notation: 4Ø20, or Ø16/150 mm when it has a spacing. Diameters are in millimetres.
type Bars struct {
	Range
	Count, Diameter string
	Spacing         *Number
}

// Text is a string, in one or more languages.
type Text struct {
	Range
	versions []version
}

type version struct{ lang, text string }

// In returns the text in a language, or as first written if it has no such version.
func (t *Text) In(lang string) string {
	if t == nil {
		return ""
	}
	for _, v := range t.versions {
		if v.lang == lang {
			return v.text
		}
	}
	return t.versions[0].text
}

// Bool is `true` or `false`.
type Bool struct {
	Range
	Value bool
}

// Unary is `-x` or `not x`.
type Unary struct {
	Range
	Op string
	X  Expr
}

// Binary is arithmetic, `and`, `or`, or the range `a .. b`.
type Binary struct {
	Range
	Op   string
	X, Y Expr
}

// Comparison is a chain of one or more relations.
type Comparison struct {
	Range
	Relations []string
	Sides     []Expr
}

// Paren is an expression in round brackets.
type Paren struct {
	Range
	X Expr
}

// Conditional is `if c then a else b`.
type Conditional struct {
	Range
	Condition, Then, Else Expr
}

// Call is a call of a function or a clause.
type Call struct {
	Range
	Callee Expr
	Args   []Field
}

// A Field is an entry of a record or an argument of a call. A positional argument has no name.
type Field struct {
	Name  *Name
	Value Expr
}

// Selector is `x.name`.
type Selector struct {
	Range
	X    Expr
	Name *Name
}

// Index is `xs[i]`.
type Index struct {
	Range
	X, At Expr
}

// List is `[a, b]`, or a row of a table.
type List struct {
	Range
	Items []Expr
}

// Comprehension is `[f(x) for x in xs if c]`.
type Comprehension struct {
	Range
	Item         Expr
	Name         *Name
	Over, Filter Expr
}

// Record is `{a = 1, b = 2}`.
type Record struct {
	Range
	Fields []Field
}

// Type is what follows a parameter's colon: a unit, a name, a list of Item, or else a record of Fields.
type Type struct {
	Range
	Unit   *Unit
	Name   Expr
	Item   *Type
	Fields []*Param
}

// A container is a statement with one block of statements.
type container interface{ statements() *[]Stmt }

func (s *Group) statements() *[]Stmt  { return &s.Body }
func (s *Check) statements() *[]Stmt  { return &s.Body }
func (s *Clause) statements() *[]Stmt { return &s.Body }
func (s *For) statements() *[]Stmt    { return &s.Body }
func (s *Over) statements() *[]Stmt   { return &s.Body }
func (s *Choose) statements() *[]Stmt { return &s.Body }
func (s *Figure) statements() *[]Stmt { return &s.Body }
