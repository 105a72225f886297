package diff_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"edif/lang"
	"edif/lang/diff"
	"edif/lang/langtest"
	"edif/lang/record"
	"edif/stdlib"
)

const design = `
> A beam of {L}.
L = 5 m  "Span"
b = 30 cm
q = 10 kN/m
other = 7 kN
limit = 6 m
loads {
  g = 1 kN  permanent
}
moment(w: kN/m) = w * L^2 / 8
clause section(b: m, f: MPa = 10 MPa) {
  W = b^3 / 6
  M_u = W * f
}
table posts(name: text, N: kN) {
  "P1", 10
  "P2", 20
}
M = moment(q)
k = if L < limit then 1 else 2
check bending "Bending" {
  cite "Statics"
  s = section(b)
  verify k * M <= s.M_u
  verify other <= 1000 kN
}
for post in posts {
  check axial {
    verify post.N <= 30 kN
  }
}
`

func run(t *testing.T, text string) *record.Record {
	t.Helper()
	r, diags := lang.Run(langtest.Files{"a.edif": text}, "a.edif", lang.Options{Library: stdlib.Files, Origins: true})
	if r == nil {
		t.Fatal(diags)
	}
	return r
}

// edited compares the design with itself after replacements, given as old and new in turn.
func edited(t *testing.T, threshold float64, pairs ...string) *diff.Diff {
	t.Helper()
	text := design
	for i := 0; i < len(pairs); i += 2 {
		if !strings.Contains(text, pairs[i]) {
			t.Fatalf("the design has no %q", pairs[i])
		}
		text = strings.ReplaceAll(text, pairs[i], pairs[i+1])
	}
	return diff.Compare(run(t, design), run(t, text), threshold)
}

func TestWhatIsNoDifference(t *testing.T) {
	for name, pairs := range map[string][]string{
		"units":          {"30 cm", "0.3 m", "10 kN/m", "10 N/mm", "1000 kN", "1 MN"},
		"display unit":   {"moment(q)", "moment(q) -> N*m"},
		"brackets":       {"w * L^2 / 8", "((w*(L^2))) /  8 // why"},
		"order":          {"b = 30 cm\nq = 10 kN/m", "q = 10 kN/m\n\nb = 30 cm"},
		"order of tests": {"  verify k * M <= s.M_u\n", "", "1000 kN\n", "1000 kN\n  verify k * M <= s.M_u\n"},
		"named argument": {"section(b)", "section(b = b)"},
		"reflowed prose": {"A beam of", "A beam\n> of"},
	} {
		if d := edited(t, 0, pairs...); !d.Empty() {
			t.Errorf("%s: %+v", name, diff.Report(d, nil))
		}
	}
}

func TestACheckNamesTheEditsThatCausedItAndNoOthers(t *testing.T) {
	for want, pairs := range map[string][]string{
		"bending: q":              {"q = 10", "q = 11", "other = 7", "other = 8"},
		"bending: L b":            {"L = 5 m", "L = 5.5 m", "30 cm", "31 cm"},
		"bending: moment":         {"/ 8", "/ 10"},
		"bending: bending.s.W":    {"b^3 / 6", "b^3 / 7"},
		"bending: bending.s.f":    {"section(b)", "section(b, 12 MPa)"},
		"bending: bending.verify": {"k * M <=", "1.1 * k * M <="},
		"bending: limit":          {"limit = 6 m", "limit = 4 m"},
		"bending: b":              {"limit = 6 m", "limit = 7 m", "30 cm", "31 cm"},
		"bending: other":          {"other = 7", "other = 2000"},
		"axial[2]: posts[2].N":    {`"P2", 20`, `"P2", 25`},
		"axial[1]: axial[1].verify; axial[2]: axial[1].verify": {"30 kN", "40 kN"},
	} {
		var got []string
		for _, c := range edited(t, 0, pairs...).Checks {
			got = append(got, c.ID+": "+strings.Join(diff.Names(c.Causes), " "))
		}
		if strings.Join(got, "; ") != want {
			t.Errorf("%v gives %q, want %q", pairs, got, want)
		}
	}
}

func TestARenameIsOnlyThat(t *testing.T) {
	d := edited(t, 0, "{L}", "{span}", "L = ", "span = ", "L^2", "span^2", "L <", "span <", "check bending", "check flexure", "s = section", "t = section", "s.M_u", "t.M_u")
	if got := fmt.Sprint(d.Renames); got != "[{L span} {bending flexure} {flexure.s flexure.t}]" || len(d.Edits)+len(d.Values)+len(d.Checks)+len(d.Texts) > 0 {
		t.Errorf("%s\n%+v", got, diff.Report(d, nil))
	}
}

func TestAChangeOfKindIsAnEdit(t *testing.T) {
	d := edited(t, 0, "permanent", `imposed("B")`)
	if len(d.Edits) != 1 || d.Edits[0].New.Typed() != `1 kN imposed("B")` {
		t.Errorf("%+v", diff.Report(d, nil))
	}
}

func TestAThresholdNeverHidesAVerdict(t *testing.T) {
	if d := edited(t, 0.02, "q = 10", "q = 10.1"); !d.Empty() {
		t.Errorf("1 %% shows above a threshold of 2 %%: %+v", diff.Report(d, nil))
	}
	d := edited(t, 5, `"P2", 20`, `"P2", 31`)
	if len(d.Checks) != 1 || !d.Checks[0].VerdictChanged() || !slices.Equal(diff.Names(d.Edits), []string{"posts[2].N"}) {
		t.Errorf("%+v", diff.Report(d, nil))
	}
}

func TestRegressions(t *testing.T) {
	for name, c := range map[string]struct {
		pairs     []string
		regressed bool
	}{
		"nearer the limit": {[]string{`"P2", 20`, `"P2", 29`}, false},
		"fails":            {[]string{`"P2", 20`, `"P2", 31`}, true},
		"invalid":          {[]string{"  W = ", "  require b > 1 m\n  W = "}, true},
		"removed":          {[]string{"  \"P2\", 20\n", ""}, true},
		"added and passes": {[]string{`"P2", 20`, "\"P2\", 20\n\"P3\", 1"}, false},
		"added and fails":  {[]string{`"P2", 20`, "\"P2\", 20\n\"P3\", 99"}, true},
	} {
		if got := edited(t, 0, c.pairs...).Regressed(); got != c.regressed {
			t.Errorf("%s: regressed is %v", name, got)
		}
	}
}

func TestOperandsThatDidNotCountAreNoCause(t *testing.T) {
	for formula, want := range map[string]string{"max(a, b)": "b", "min(a, b)": "a", "max(a, b) + a": "a b", "if a > 1 then 20 else b": "a"} {
		rest := "x = " + formula + "\ncheck c {\nverify x <= 10\n}"
		d := diff.Compare(run(t, "a = 1\nb = 5\n"+rest), run(t, "a = 2\nb = 11\n"+rest), 0)
		if got := strings.Join(diff.Names(d.Checks[0].Causes), " "); got != want {
			t.Errorf("%s: caused by %s, want %s", formula, got, want)
		}
	}
}

func TestRowsAreMatchedByTheirLabels(t *testing.T) {
	const rows = "\"P1\", 10\n  \"P2\", 20"
	failing := strings.Replace(design, rows, "\"P1\", 10\n\"P2\", 40", 1)
	for sorted, regressed := range map[string]bool{"\"P2\", 40\n\"P1\", 10": false, "\"P2\", 10\n\"P1\", 40": true} {
		if d := diff.Compare(run(t, failing), run(t, strings.Replace(design, rows, sorted, 1)), 0); d.Regressed() != regressed {
			t.Errorf("%s: %+v", sorted, diff.Report(d, nil).Checks)
		}
	}
}

func TestEveryCaptionIsCompared(t *testing.T) {
	for _, text := range []string{
		"for x in [1, 2] \"A\" {\ny = x\n}",
		"for x in [1, 2] {\nif x > 1 {\ncheck c {\ncite \"A\"\nverify x > 0\n}\n}\n}",
		"table t(a: m \"A\") {\n1\n}",
		"clause f(x: m \"A\") {\ny = x\n}\nz = f(1 m)",
		"clause f(x: m) {\ncite \"A\"\ny = x\n}\ngeometry {\nz = f(1 m)\n}",
		"check c {\ncite \"A\"\nverify 1 < 2\n}\ncheck d {\ncite \"B\"\nverify 1 < 3\n}",
	} {
		swapped := strings.NewReplacer("A", "B", "B", "A").Replace(text)
		if d := diff.Compare(run(t, text), run(t, swapped), 0); len(d.Texts) == 0 {
			t.Errorf("no difference in %q", text)
		}
	}
}

func TestWhatTheSignerReadsIsCompared(t *testing.T) {
	const ranged = "clause f(x: number) {\nrequire x < 2\n}\n"
	for _, c := range []struct {
		before, after string
		regressed     bool
	}{
		{"x = 5\nexpect x == 5", "x = 7\nexpect x == 5", true},
		{"x = 5\nrequire x < 6", "x = 7\nrequire x < 6", true},
		{`require 1 < 2 "a"`, `require 1 < 2 "b"`, false},
		{"x = 5\nexpect x == 5 \"a\"", "x = 5\nexpect x == 5 \"b\"", false},
		{"for x in [1, 5] {\nexpect x == 5\n}", "for x in [1, 2] {\nexpect x == 5\n}", true},
		{"for x in [1, 5] {\nexpect x == 5\n}", "for x in [5, 1] {\nexpect x == 5\n}", true},
		{ranged + "a = f(3)\nb = f(1)", ranged + "a = f(3)\nb = f(4)", true},
		{ranged + "a = f(3)\nb = f(4)", ranged + "a = f(3)\nb = f(1)", false},
		{`unconfirmed "a"`, `warn "a"`, false},
		{"check c {\ncite \"A\", \"1\"\nverify 1 < 2\n}", "check c {\ncite \"A\", \"2\"\nverify 1 < 2\n}", false},
		{"geometry \"A\" {\nx = 1\n}", "geometry \"B\" {\nx = 1\n}", false},
	} {
		if d := diff.Compare(run(t, c.before), run(t, c.after), 0); len(d.Texts) == 0 || d.Regressed() != c.regressed {
			t.Errorf("%q: %+v", c.after, diff.Report(d, nil))
		}
	}
}

func TestAnEditedCellKeepsItsUnit(t *testing.T) {
	if before, after := edited(t, 0, "N: kN)", "N: tf)").Edited()[0].Typed(); before != "10 kN" || after != "10 tf" {
		t.Errorf("%s -> %s", before, after)
	}
}

func TestAClaimToFewerDigitsIsAnEdit(t *testing.T) {
	edits := func(claim string) int {
		return len(diff.Compare(run(t, "x = 1 m\nexpect x == 1.000 m"), run(t, "x = 1 m\nexpect x == "+claim), 0).Edits)
	}
	if looser, same := edits("1 m"), edits("1000 mm"); looser != 1 || same != 0 {
		t.Errorf("%d edits for a looser claim, and %d for the same one", looser, same)
	}
}
