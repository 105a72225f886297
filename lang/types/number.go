package types

import (
	"math"
	"strconv"
	"strings"

	"edif/lang/arith"
	"edif/lang/syntax"
	"edif/lang/unit"
)

func (c *checker) number(x *syntax.Number) *Expr {
	e := c.node(OpNumber, plainType, x)
	e.Text, e.SI, e.Unit = x.Digits, x.Value, unit.Plain
	if x.Unit == nil {
		if x.Value == 0 {
			e.Type = zeroType
		}
		return e
	}
	e.Unit = x.Unit.Unit
	e.SI, e.Type = e.Unit.ToSI(x.Value), quantity(e.Unit.Dim)
	if !arith.Sound(e.SI) {
		c.errorf(x, "this quantity is too large to work with").Hintf("check its exponent")
	}
	if !c.unambiguous(x) {
		return c.invalid(x)
	}
	return e
}

// unambiguous refuses a unit that ends in a word which is also a defined name, as `3 kN*s` may.
func (c *checker) unambiguous(x *syntax.Number) bool {
	typed := c.span(x.Unit).Text()
	for i, word := range x.Unit.Words {
		name := c.lookup(word.Text, isValue)
		if i == 0 && word.Offset == 0 && name != nil && len(x.Unit.Words) == 1 && !c.file.Source.Library {
			c.warnOfUnit(x, name.value)
		}
		if name == nil || word.Offset == 0 || word.Text == "m" && !word.AfterLine {
			continue
		}
		before := strings.TrimRight(typed[:word.Offset], "*·⋅/(")
		sign, after := typed[len(before):word.Offset], typed[word.Offset+len(word.Text):]
		asUnit := typed[:word.Offset] + word.Text + "1" + after
		if power, ok := strings.CutPrefix(after, "^"); ok {
			asUnit = typed[:word.Offset] + word.Text + power
		}
		if last := word.Text[len(word.Text)-1]; last >= '0' && last <= '9' {
			asUnit = typed[:word.Offset+len(word.Text)-1] + "^" + string(last) + after
		}
		c.errorf(x.Unit, "`%s` is ambiguous: `%s` is a unit and also a name in this file", typed, word.Text).
			Hintf("for the name, add spaces: `%s %s %s %s`; for the unit, add its power: `%s %s`", x.Digits, before, sign, word.Text+after, x.Digits, asUnit)
		return false
	}
	return true
}

// warnOfUnit warns that `1.5 N` is newtons, where the author may have meant the value N.
// Dimensions catch most such slips; the signer is told of those that they cannot.
func (c *checker) warnOfUnit(x *syntax.Number, name *Var) {
	unseen := name.Type.Kind == Number && name.Type.Dim == x.Unit.Unit.Dim
	if !unseen && !strings.Contains("g h d K", name.Name) {
		return
	}
	typed := c.span(x).Text()
	c.diags.Warnf(c.span(x), "`%s` is read as %s, with `%s` as its unit, though `%[3]s` is also a name", typed, x.Unit.Unit.Dim, name.Name).
		Hintf("to multiply, write `%s * %s`; for the unit, with no warning, write `%[1]s %[2]s1`", x.Digits, name.Name)
	if unseen {
		c.program.ReadAsUnits = append(c.program.ReadAsUnits, typed)
	}
}

var millimetre = unit.Named("mm")

func (c *checker) bars(x *syntax.Bars) *Expr {
	literal := func(digits string, u *unit.Unit) *Expr {
		value, _ := strconv.ParseFloat(digits, 64)
		if value == 0 || math.IsInf(value, 0) {
			c.errorf(x, "bars need a count and a diameter above zero").Hintf("write them like `4Ø20` or `Ø16/150 mm`")
		}
		return &Expr{Op: OpNumber, Type: quantity(u.Dim), Span: c.span(x), Text: digits, SI: u.ToSI(value), Unit: u}
	}
	count := x.Count
	if count == "" {
		count = "1"
	}
	e := c.node(OpBuiltin, barsType, x, literal(count, unit.Plain), literal(x.Diameter, millimetre))
	e.Name = "bars"
	if x.Spacing != nil {
		e.Name, e.Type, e.Args = "mesh", meshType, append(e.Args, c.number(x.Spacing))
		c.want(e.Args[2], lengthType, "the spacing of the bars")
	}
	return e
}
