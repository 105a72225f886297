package stdlib_test

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"edif/lang"
	"edif/lang/langtest"
	"edif/lang/record"
	"edif/lang/unit"
)

// A use is a parameter of a library clause, with the shortest sound test design that gives it a value above zero.
type use struct {
	design *lang.Design
	steps  int
	param  *record.Step
}

func usesOfParameters(t *testing.T) map[string]use {
	uses := map[string]use{}
	paths, _ := filepath.Glob("*/*_test.edif")
	for _, path := range paths {
		for _, c := range langtest.Cases(t, "", path) {
			design := langtest.Check(c.Text)
			if design == nil {
				continue
			}
			r, _ := design.Run()
			if r == nil {
				continue
			}
			eachCall(r.Body, func(call *record.Call) {
				for _, p := range call.Params {
					name := call.Clause + "." + p.Symbol
					isSound := call.Library && !call.Invalid && !strings.Contains(name, "._") && p.Value.Kind == record.Number && p.Value.SI > 0
					if earlier, seen := uses[name]; isSound && len(r.Breaches) == 0 && (!seen || len(r.Values) < earlier.steps) {
						uses[name] = use{design, len(r.Values), p}
					}
				}
			})
		}
	}
	return uses
}

// signed matches the parameters that may be negative, besides forces and moments.
var signed = regexp.MustCompile(`\.(` + strings.Join([]string{
	`e|e_1|e_B|e_L|x_c|z_g|z_w`,                        // positions
	`alpha|beta|delta|i`,                               // directions and slopes
	`a_v|k_v|i_v|c_pe_1|c_pe_10|f_act|f_tot|sigma'_cd`, // what may act either way
}, "|") + `)$`)

func (u use) acceptsNegative() bool {
	r, _ := u.design.Runner()(func(name string, v record.Value) record.Value {
		if name == u.param.Name {
			v.SI = -v.SI
		}
		return v
	}, nil)
	return r != nil && len(r.Breaches) == 0
}

func TestNoSizeStrengthOrFactorMayBeNegative(t *testing.T) {
	t.Parallel()
	uses := usesOfParameters(t)
	if len(uses) == 0 {
		t.Fatal("no test calls a clause")
	}
	for name, u := range uses {
		isForce := slices.ContainsFunc([]string{"kN", "kN/m", "kN*m"}, func(force string) bool { return u.param.Value.Unit.Dim == unit.Named(force).Dim })
		isFree := isForce || signed.MatchString(name) || name == "plates.analysis.q" || strings.Contains(u.param.About, "unused by")
		if !isFree && u.acceptsNegative() {
			t.Errorf("%s accepts a negative value", name)
		}
	}
}
