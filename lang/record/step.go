package record

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"edif/lang/source"
	"edif/lang/tape"
	"edif/lang/unit"
)

// Kind is the sort of a Value.
type Kind uint8

// The kinds.
const (
	None    Kind = iota // a term that was not evaluated on its own
	Absent              // a name of a branch that did not run
	Unknown             // a value that could not be computed
	Number
	Text
	Bool
	List
	Fields
	Bars // Fields that print as bar notation
)

// A Value is a result.
type Value struct {
	Kind     Kind
	Register tape.Register // not zero while a sweep or a solver varies this Number
	SI       float64       // a Number's magnitude; 1 or 0 for a Bool
	Unit     *unit.Unit    // in which a Number prints
	Text     string        // a Text, or a Number's digits while it is in the unit that it was written in
	Items    []*Step       // of a List, Fields or Bars
	Block    *Block        // that worked these Fields, if a clause or a check did
}

// True reports whether the value is a condition that holds.
func (v Value) True() bool { return v.Kind == Bool && v.SI != 0 }

// In returns a number as it prints in another unit of its dimension.
func (v Value) In(u *unit.Unit) Value {
	if v.Kind == Number && u != nil && !v.Unit.Same(u) {
		v.Unit, v.Text = u, ""
	}
	return v
}

// Magnitude returns a number in its own unit, cleared of the noise of converting it.
func (v Value) Magnitude() float64 {
	x, _ := strconv.ParseFloat(strconv.FormatFloat(v.Unit.FromSI(v.SI), 'g', 15, 64), 64)
	return unsignedZero(x)
}

// Rounded returns a number in its own unit, to so many significant digits.
func (v Value) Rounded(digits int) float64 {
	x, _ := strconv.ParseFloat(strconv.FormatFloat(v.Magnitude(), 'g', digits, 64), 64)
	return x
}

// Field returns the named field, or nil.
func (v Value) Field(name string) *Step {
	for _, item := range v.Items {
		if item.Symbol == name {
			return item
		}
	}
	return nil
}

// String spells the value as a file would, to six figures, for messages.
func (v Value) String() string {
	var items []string
	switch v.Kind {
	case Number:
		digits := v.Text
		if digits == "" {
			digits = strconv.FormatFloat(v.Magnitude(), 'g', 6, 64)
		}
		return strings.TrimSpace(digits + " " + v.Unit.String())
	case Text:
		return strconv.Quote(v.Text)
	case Bool:
		return strconv.FormatBool(v.True())
	case Bars:
		return v.Notation(func(part Value) string { return part.String() })
	case List:
		for _, item := range v.Items {
			items = append(items, item.Value.String())
		}
		return "[" + strings.Join(items, ", ") + "]"
	case Fields:
		for _, item := range v.Items {
			items = append(items, item.Symbol+" = "+item.Value.String())
		}
		return "{" + strings.Join(items, ", ") + "}"
	}
	return "?"
}

var millimetre = unit.Named("mm")

// Notation writes Bars as 4Ø20 or Ø16/150 mm, with numbers spelled by write.
func (v Value) Notation(write func(Value) string) string {
	count := v.Field("count").Value
	diameter := Value{Kind: Number, SI: v.Field("diameter").Value.In(millimetre).Magnitude(), Unit: unit.Plain}
	spacing := v.Field("spacing")
	switch {
	case spacing == nil:
		return write(count) + "Ø" + write(diameter)
	case count.SI == 1:
		return "Ø" + write(diameter) + "/" + write(spacing.Value)
	}
	return write(count) + "Ø" + write(diameter) + "/" + write(spacing.Value)
}

// A Step is a value with the way it was reached.
type Step struct {
	Name    string // its full path, as in "bending.need.mu" or "xs[2]"; "" if it has none
	Symbol  string // its own name, or its list's
	Index   string // its position, if it is an item of a list: "2", or "2,1"
	About   string
	Term    *Term
	Value   Value
	Needs   []*Step // the steps that it was computed from, or that decided that it ran
	Span    source.Span
	Origin  *Origin     // if the user wrote it, and origins were asked for
	Formula source.Span // where its expression is written
	Order   int         // among all the steps of the run

	Load    string   // the kind of load, if it is one
	LoadOf  []Value  // the kind's arguments: a category or an altitude, and a label
	Columns []Column // if it was written as a table

	Input    bool // a top-level value that follows from no other
	Param    bool // a parameter, or part of one
	Default  bool // a parameter that was not given
	Replaced bool // by --set
	Stated   bool // its unit was chosen with `->`
	Aside    bool // the memo shows it, in a comparison, in prose or in a figure, but the design does not name it
	Invalid  bool // it rests on a clause used outside its range
}

// An Origin is the formula that the user wrote for a step.
type Origin struct {
	Key     string // the step's path; a check's verifications share one
	Meaning string // the same for two formulas that differ only in layout or units
	Formula *Term  // not evaluated
	Span    source.Span
	Kind    string // of a load, as typed
}

// Mention is how a name stands in an Origin's Meaning.
func Mention(name string) string { return "‹" + name + "›" }

// LastName returns the last name of a path, without its positions.
func LastName(path string) string {
	name, _, _ := strings.Cut(path[strings.LastIndexByte(path, '.')+1:], "[")
	return name
}

// NoSuchName is the error for a path that is not among names, with the likeliest one.
func NoSuchName(name string, names []string) error {
	near := source.Nearest(name, names)
	if i := slices.IndexFunc(names, func(path string) bool { return LastName(path) == LastName(name) }); i >= 0 {
		near = names[i]
	}
	if near == "" {
		return fmt.Errorf("there is no value or check `%s`\n  hint: `edif check --json` lists their names", name)
	}
	return fmt.Errorf("there is no value or check `%s`\n  hint: did you mean `%s`?", name, near)
}

// IsNumbered reports whether the step's path repeated another's, and so depends on the order of the statements.
func (s *Step) IsNumbered() bool { return strings.Contains(s.Name, "#") }

// Typed returns the step's formula as the user wrote it, on one line, or "" if there is none.
func (s *Step) Typed() string {
	if s == nil || s.Origin == nil {
		return ""
	}
	return strings.Join(strings.Fields(s.Origin.Span.Text()+" "+s.Origin.Kind), " ")
}

// A Column is a column of a table.
type Column struct{ Name, About string }

// Op is the operation of a Term.
type Op uint8

// The operations. Each comment gives the fields in use besides Value.
const (
	Literal Op = iota
	Pi
	Ref     // Step, shown as Name with Index, and Holder if Qualified or ambiguous
	Arith   // Name (an operator, "neg" or a numerical function) of Args; "+" takes any number
	Func    // Name of Args, for any other function: it stands in a substituted formula as its Value
	Expand  // Args[0] in a formula's symbols, and Args[1] once numbers are substituted
	Compare // Args, related by the space-separated relations of Name
	And     // Args; those after the first false one may be left out
	Or      // Args; those after the first true one are left out
	Not
	If       // the condition Args[0], then the branch taken; both branches if it was not evaluated
	ListOf   // Args
	FieldsOf // Args, each a Ref to a field with the field's term as its one argument
	Each     // Args[0] for each Name in Args[1], if Args[2] when there is one
	Bare     // Args[0] as a bare number of the unit that it has
	Measure  // the bare number Args[0] as so many of the unit spelled in Name
	Worked   // the result of the clause Name for the numbers Args; its Call is an entry of its own
)

// A Term is a formula with the values that entered it.
type Term struct {
	Op        Op
	Qualified bool
	Private   bool // it stands for a private name
	Name      string
	Index     string
	Holder    string
	Args      []*Term
	Value     Value
	Step      *Step
}

func unsignedZero(x float64) float64 {
	if x == 0 {
		return 0
	}
	return x
}
