package memo

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"edif/lang/record"
	"edif/render/formula"
)

// maxDigits is all that a float holds.
const maxDigits = 17

// noisyDigits is how many digits it takes for the noise of converting a unit to show.
const noisyDigits = 13

// A rounded is a number as the memo prints it.
type rounded struct {
	digits   string // with a decimal point, and no sign
	exponent int    // of ten, or 0
	negative bool
	value    float64 // what a reader takes it for, in its unit
	step     float64 // one in the last significant place
}

// round prints a number to so many significant digits. One that was written out
// keeps its digits, and one that is exact in fewer drops the zeros after them.
func round(v record.Value, significant int) rounded {
	x := v.Unit.FromSI(v.SI)
	if significant >= noisyDigits {
		x = v.Magnitude()
	}
	if x == 0 {
		return rounded{digits: "0", step: math.Pow10(1 - significant)}
	}
	f := rounded{negative: x < 0}
	size := math.Abs(x)
	if significant < noisyDigits {
		size *= 1 + 1e-14 // a half rounds up, as by hand, whichever side of it the float fell on
	}
	mantissa, power, _ := strings.Cut(strconv.FormatFloat(size, 'e', significant-1, 64), "e")
	magnitude, _ := strconv.Atoi(power)
	f.step = math.Pow10(magnitude - significant + 1)
	switch {
	case v.Text != "" && len(v.Text) <= maxDigits+3:
		f.digits, power, _ = strings.Cut(strings.ToLower(strings.TrimPrefix(v.Text, "-")), "e")
		f.exponent, _ = strconv.Atoi(cmp.Or(power, "0"))
		f.value = x
		return f
	case magnitude < -5 || magnitude >= max(7, significant):
		f.digits, f.exponent = mantissa, magnitude
	default:
		f.digits = strconv.FormatFloat(size, 'f', max(0, significant-1-magnitude), 64)
		f.step = min(f.step, 1)
	}
	f.value, _ = strconv.ParseFloat(f.digits+"e"+strconv.Itoa(f.exponent), 64)
	if math.Abs(f.value-math.Abs(x)) <= 1e-13*f.value && strings.Contains(f.digits, ".") {
		f.digits = strings.TrimSuffix(strings.TrimRight(f.digits, "0"), ".")
	}
	f.value = math.Copysign(f.value, x)
	return f
}

// A style is how a memo spells numbers.
type style struct {
	*wording
	digits     int
	translates bool // the library's words
}

func (s style) decimal(digits string) string { return strings.Replace(digits, ".", s.decimalMark, 1) }

var (
	minusSign = formula.Op(formula.Prefix, "−")
	unitGap   = formula.Gap(0.17)
)

// numeral typesets a number without its unit.
func (s style) numeral(f rounded) []*formula.Node {
	var nodes []*formula.Node
	if f.negative {
		nodes = append(nodes, minusSign)
	}
	nodes = append(nodes, formula.Leaf(formula.Number, s.decimal(f.digits)))
	if f.exponent != 0 {
		power := formula.Leaf(formula.Number, strconv.Itoa(max(f.exponent, -f.exponent)))
		if f.exponent < 0 {
			power = formula.Join(minusSign, power)
		}
		nodes = append(nodes, formula.Op(formula.Prefix, "×"), formula.Sup(formula.Leaf(formula.Number, "10"), power))
	}
	return nodes
}

func withUnit(nodes []*formula.Node, printed string) []*formula.Node {
	switch printed {
	case "":
		return nodes
	case "°":
		return append(nodes, formula.Leaf(formula.Unit, printed))
	}
	return append(nodes, unitGap, formula.Leaf(formula.Unit, printed))
}

var superscript = strings.NewReplacer("0", "⁰", "1", "¹", "2", "²", "3", "³", "4", "⁴", "5", "⁵", "6", "⁶", "7", "⁷", "8", "⁸", "9", "⁹", "-", "⁻")

// bare spells a number as text, without its unit.
func (s style) bare(v record.Value) string {
	f := round(v, s.digits)
	text := s.decimal(f.digits)
	if f.negative {
		text = "−" + text
	}
	if f.exponent != 0 {
		text += "×10" + superscript.Replace(strconv.Itoa(f.exponent))
	}
	return text
}

// spell writes any value as running text.
func (s style) spell(v record.Value) string {
	switch v.Kind {
	case record.Number:
		if u := s.unit(v.Unit); u != "" && u != "°" {
			return s.bare(v) + "\u00a0" + u
		}
		return s.bare(v) + v.Unit.Printed()
	case record.Text:
		return s.word(v.Text)
	case record.Bool:
		if v.True() {
			return s.yes
		}
		return s.no
	case record.Bars:
		return v.Notation(s.spell)
	case record.List, record.Fields:
		items := make([]string, len(v.Items))
		for i, item := range v.Items {
			items[i] = s.spell(item.Value)
		}
		return strings.Join(items, s.separator+" ")
	}
	return s.notComputable
}

func (s style) utilisation(v record.Verdict) string {
	if !v.Rated {
		return "—"
	}
	if ratio := v.Ratio(); !strings.Contains(ratio, "e") {
		return s.decimal(ratio)
	}
	return style{wording: s.wording, digits: 2}.bare(plainNumber(v.Utilisation))
}
