package eval

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"edif/lang/record"
	"edif/lang/types"
)

func (ev *evaluator) expect(s *types.Expect) {
	if ev.trials > 0 {
		return
	}
	actual, claim := ev.stepOf(s.Actual, ev.path("expect")).Term, ev.stepOf(s.Claimed, ev.path("expect"))
	e := &record.Expect{Actual: actual, Claimed: claim.Term, About: s.About, Span: s.Span, Subject: s.Actual.Span.Text(), Context: ev.context}
	if s.Within != nil {
		e.Within = ev.stepOf(s.Within, ev.path("expect")).Term
	}
	ev.emit(e)
	ev.record.Expects = append(ev.record.Expects, e)
	a, c := actual.Value, claim.Value
	if claim.Origin != nil && c.Kind == record.Number && s.Within == nil { // fewer digits claim less
		claim.Origin.Meaning += fmt.Sprintf("±%.3g", ev.tolerance(e))
	}
	switch {
	case a.Kind == record.Unknown || c.Kind == record.Unknown:
		return
	case c.Kind == record.Number:
		actual.Value = a.In(c.Unit)
		ev.aside(s.Actual, actual)
		exact := s.Within == nil && s.Claimed.Span.Text() == "0" // a bare zero has no digits to round to
		e.Met = ev.order(a, c) == 0 || !exact && ev.isNear(a, c, ev.tolerance(e))
	default:
		e.Met = ev.order(a, c) == 0
	}
	if !e.Met {
		ev.diags.Warnf(ev.userSpan(s.Span), "`%s` is %s, not the expected %s", s.Actual.Span.Text(), actual.Value, c).
			Hintf("correct the claim or the calculation; `within 1 %%` allows for a source's rounding")
	}
}

func (ev *evaluator) isNear(a, b record.Value, tolerance float64) bool {
	return ev.decide(func(x []float64) float64 { return boolean(math.Abs(x[0]-x[1]) <= tolerance*(1+1e-9)).SI }, a, b) == 1
}

// tolerance returns how far, in SI, a value may be from its claim: as stated, or else half of the last digit written.
func (ev *evaluator) tolerance(e *record.Expect) float64 {
	claim := e.Claimed.Value
	ev.pinned(claim) // its unit may follow from its size
	if e.Within != nil {
		within := e.Within.Value
		if within.Kind != record.Number {
			return 0
		}
		// On a plain number, a plain tolerance is absolute and a percentage is relative.
		if within.Unit.Dim.IsPlain() && (!claim.Unit.Dim.IsPlain() || within.Unit.String() != "") {
			return math.Abs(ev.pinned(within) * claim.SI)
		}
		return math.Abs(ev.pinned(within))
	}
	mantissa, exponent, _ := strings.Cut(strings.ToLower(claim.Text), "e")
	_, decimals, _ := strings.Cut(mantissa, ".")
	power, _ := strconv.Atoi(exponent)
	return claim.Unit.ToSI(0.5 * math.Pow10(power-len(decimals)))
}
