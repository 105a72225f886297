package sweep

import (
	"fmt"
	"math"
	"regexp"
	"strings"

	"edif/lang/arith"
	"edif/lang/record"
	"edif/lang/syntax"
)

// An Input gives the value that an input takes when it is set to a text, as by --set.
type Input func(name, text string) (record.Value, error)

// listComma is one that parts values, unlike a comma between two digits.
var listComma = regexp.MustCompile(`(\D),|,(\D)`)

// ParseAxis reads "H=3 m..6 m:0.1 m", or a list such as "H=3 m, 4.5 m".
func ParseAxis(spec string, input Input) (Axis, error) {
	name, values, _ := strings.Cut(spec, "=")
	axis := Axis{Name: syntax.CanonicalName(strings.TrimSpace(name))}
	from, rest, isRange := strings.Cut(values, "..")
	to, step, hasStep := strings.Cut(rest, ":")
	if values == "" || isRange && !hasStep {
		return axis, fmt.Errorf("cannot read --vary %q\n  hint: write it like --vary 'H=3 m..6 m:0.1 m', or --vary 'H=3 m, 4.5 m'", spec)
	}
	texts := []string{from, to, step}
	if !isRange {
		texts = strings.Split(listComma.ReplaceAllString(values, "$1\n$2"), "\n")
	}
	for _, text := range texts {
		v, err := input(axis.Name, text)
		if err != nil {
			return axis, err
		}
		if v.Kind != record.Number && (v.Kind != record.Text || isRange) {
			return axis, fmt.Errorf("`%s` cannot take %s in a sweep\n  hint: vary a number over a range, or a number or a text over a list", axis.Name, strings.TrimSpace(text))
		}
		axis.Values = append(axis.Values, v)
	}
	if !isRange {
		return axis, nil
	}
	first, last, stride := axis.Values[0], axis.Values[1].SI, axis.Values[2].SI
	steps := arith.Apply("round_down", math.Abs(last-first.SI)/stride)
	if !(stride > 0 && steps < MaxPoints) {
		return axis, fmt.Errorf("`%s` cannot go in steps of %s\n  hint: give a step above zero that makes at most %d points", axis.Name, strings.TrimSpace(step), MaxPoints)
	}
	axis.Values = nil
	for i := 0.0; i <= steps; i++ {
		si := arith.Apply("add", first.SI, math.Copysign(i*stride, last-first.SI))
		axis.Values = append(axis.Values, record.Value{Kind: record.Number, SI: si, Unit: first.Unit})
	}
	return axis, nil
}
