package types

import (
	"cmp"
	"slices"
	"strings"

	"edif/lang/unit"
)

// Kind is the broad sort of a Type.
type Kind uint8

// Unknown fits anything. It is the type of an expression already in error, of
// the items of an empty list, and of a parameter without a type.
const (
	Unknown Kind = iota
	Number
	Text
	Bool
	List
	Record
	Names // a module, passed as a value so that one element can serve several standards
)

// A Type is the static type of a value.
type Type struct {
	Kind   Kind
	Dim    unit.Dim
	Unit   *unit.Unit // how a parameter declared with it prints
	Item   *Type
	Fields []Field
	// Maker names what alone makes this record, such as a clause. Such a type fits only its maker's.
	Maker string

	maker      any
	undeclared *Type // the same without its Unit, made once for all the mentions of a parameter
	zero       bool  // the literal 0, which fits any dimension
	hasChecks  bool
	isCheck    bool
	vars       []*Var // that the Fields stand for, if a block made them
}

// A Field is one name of a record type.
type Field struct {
	Name string
	Type *Type
}

var (
	unknownType = &Type{}
	plainType   = &Type{Kind: Number}
	zeroType    = &Type{Kind: Number, zero: true}
	textType    = &Type{Kind: Text}
	boolType    = &Type{Kind: Bool}
	lengthType  = quantity(unit.Length)
	angleType   = quantity(unit.Angle)

	barsType = &Type{Kind: Record, Maker: "bars", maker: "bars", Fields: []Field{
		{"count", plainType}, {"diameter", lengthType}, {"area", quantity(unit.Length.Times(unit.Length))},
	}}
	meshType = &Type{Kind: Record, Maker: "mesh", maker: "mesh", Fields: []Field{
		{"count", plainType}, {"diameter", lengthType}, {"spacing", lengthType}, {"area", lengthType},
	}}

	namedTypes = map[string]*Type{
		"number": {Kind: Number, Unit: unit.Plain}, "text": textType, "bool": boolType, "bars": barsType, "mesh": meshType,
	}
)

func quantity(d unit.Dim) *Type {
	if d.IsPlain() {
		return plainType
	}
	return &Type{Kind: Number, Dim: d}
}

func listOf(item *Type) *Type { return &Type{Kind: List, Item: item} }

// Field returns the type of a record's field, or nil.
func (t *Type) Field(name string) *Type {
	for _, f := range t.Fields {
		if f.Name == name {
			return f.Type
		}
	}
	return nil
}

// HasChecks reports whether the type is the result of a clause that holds checks.
func (t *Type) HasChecks() bool { return t.hasChecks }

// weight counts the parts of a type, stopping soon after limit.
func (t *Type) weight(limit int) int {
	weight := 1
	if t.Item != nil {
		weight += t.Item.weight(limit - 1)
	}
	for _, f := range t.Fields {
		if weight > limit || t.maker != nil {
			break
		}
		weight += f.Type.weight(limit - weight)
	}
	return weight
}

func (t *Type) fieldNames() []string {
	names := make([]string, len(t.Fields))
	for i, f := range t.Fields {
		names[i] = f.Name
	}
	return names
}

// String names the type in words, with its article.
func (t *Type) String() string {
	switch {
	case t.Kind == Number:
		return t.Dim.String()
	case t.Kind == Text:
		return "a text"
	case t.Kind == Bool:
		return "a condition"
	case t.Kind == List && t.Item.Kind == Unknown:
		return "a list"
	case t.Kind == List:
		return "a list (each item " + t.Item.String() + ")"
	case t == barsType:
		return "a group of bars, like 4Ø20"
	case t == meshType:
		return "bars at a spacing, like Ø16/150 mm"
	case t.Kind == Names:
		return "the module `" + t.Maker + "`"
	case t.isCheck:
		return "a check"
	case t.Maker != "":
		return "the result of `" + t.Maker + "`"
	case t.Kind == Record:
		return "a record of " + strings.Join(t.fieldNames(), ", ")
	}
	return "a value"
}

// fits reports whether a value of type t may stand where want is declared. A record may have spare fields.
func (t *Type) fits(want *Type) bool {
	switch {
	case t == want || t.Kind == Unknown || want.Kind == Unknown:
		return true
	case t.Kind != want.Kind:
		return false
	case t.Kind == Number:
		return t.zero || t.Dim == want.Dim
	case t.Kind == List:
		return t.Item.fits(want.Item)
	case want.maker != nil && t.maker != want.maker:
		return false
	}
	for _, f := range want.Fields {
		if have := t.Field(f.Name); have == nil || !have.fits(f.Type) {
			return false
		}
	}
	return true
}

// merge returns the one type that a and b both have, or nil.
func merge(a, b *Type) *Type {
	switch {
	case a == b || b.Kind == Unknown || b.zero && a.Kind == Number:
		return a
	case a.Kind == Unknown || a.zero && b.Kind == Number:
		return b
	case a.Kind != b.Kind || a.Kind == Names || a.Dim != b.Dim || len(a.Fields) != len(b.Fields):
		return nil
	case a.Kind == List:
		if item := merge(a.Item, b.Item); item != nil {
			return listOf(item)
		}
		return nil
	case a.Kind != Record:
		return a
	}
	merged := *a
	if a.maker != b.maker {
		merged.Maker, merged.maker = "", nil
	}
	merged.isCheck, merged.hasChecks = a.isCheck && b.isCheck, a.hasChecks && b.hasChecks
	merged.Fields = slices.Clone(a.Fields)
	for i, f := range a.Fields {
		other := b.Field(f.Name)
		if other == nil {
			return nil
		}
		if merged.Fields[i].Type = merge(f.Type, other); merged.Fields[i].Type == nil {
			return nil
		}
	}
	return &merged
}

// firm returns the type that a value keeps once it has a name: its zeros are
// plain numbers, and it has lost the units of any declaration that it came from.
func (t *Type) firm() *Type {
	switch {
	case t.undeclared != nil:
		return t.undeclared
	case t.zero || t.Unit != nil:
		return quantity(t.Dim)
	case t.Kind == List:
		if item := t.Item.firm(); item != t.Item {
			return listOf(item)
		}
	case t.Kind == Record && t.maker == nil:
		firm := t
		for i, f := range t.Fields {
			if fieldType := f.Type.firm(); fieldType != f.Type {
				if firm == t {
					firm = &Type{Kind: Record, Fields: slices.Clone(t.Fields), isCheck: t.isCheck, hasChecks: t.hasChecks, vars: t.vars}
				}
				firm.Fields[i].Type = fieldType
			}
		}
		return firm
	}
	return t
}

// settle gives the literal zeros in e the dimensions that its place asks for.
func settle(e *Expr, want *Type) {
	switch {
	case want == nil || e.Type.Kind != want.Kind:
		return
	case e.Op == OpIf:
		settle(e.Args[1], want)
		settle(e.Args[2], want)
	case e.Op == OpEach:
		settle(e.Args[0], want.Item)
	case e.Op == OpList:
		for _, item := range e.Args {
			settle(item, want.Item)
		}
	case e.Op == OpRecord:
		for i, name := range e.Names {
			settle(e.Args[i], want.Field(name))
		}
	}
	if e.Type.zero && !want.zero {
		e.Type = quantity(want.Dim)
		if e.Op == OpNumber {
			e.Unit = cmp.Or(want.Unit, unit.Usual(want.Dim))
		}
	}
}
