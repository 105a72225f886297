package memo_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"edif/lang/diff"
	"edif/lang/langtest"
	"edif/lang/record"
	"edif/render/markdown"
	"edif/render/memo"
	"edif/render/memotest"
)

func printed(t langtest.Failer, design string, sets ...string) string {
	t.Helper()
	d, _ := memo.Build(langtest.MustRun(t, design, sets...), memo.Options{Version: "test"})
	return string(markdown.Write(d))
}

func TestPrintedFormulasParseBackToTheirValue(t *testing.T) {
	langtest.Property(t, func(t *rapid.T) {
		inputs := fmt.Sprintf("project { lang = %q }\n", rapid.SampledFrom([]string{"es", "en"}).Draw(t, "lang"))
		for power, names := range langtest.Variables {
			for _, name := range names {
				// A third has more digits than are printed, so the memo must choose how many to show.
				inputs += name + " = " + langtest.Digits(t) + " " + []string{"", "mm", "cm2"}[power] + " / 3\n"
			}
		}
		design := inputs + "x = " + langtest.Formula(t, rapid.IntRange(0, 2).Draw(t, "power"), 4)
		r, _ := langtest.Run(design)
		if r == nil {
			t.Skip("it divides by zero")
		}
		page := printed(t, design)
		if _, err := memotest.Recompute(page); err != nil {
			t.Fatalf("%s\n%v", design, err)
		}
		formulas := memotest.Formulas(page)
		line := formulas[slices.IndexFunc(formulas, func(tex string) bool { return strings.HasPrefix(tex, "x = ") })]
		parts := strings.Split(line, " = ")
		if len(parts) == 2 {
			return // the formula is only a number
		}
		want := langtest.Step(t, r, "x").Value.SI
		got := langtest.Step(t, langtest.MustRun(t, inputs+"x = "+memotest.Keyed(parts[1])), "x").Value.SI
		if math.Abs(got-want) > 1e-9*math.Abs(want) {
			t.Fatalf("%s\nprints as %s\nwhich is %v, not %v", design, line, got, want)
		}
	})
}

func TestTheCheckerCatchesAFalseLine(t *testing.T) {
	for _, tex := range []string{`x = -2^{2} = 4`, `x = 5\ \mathrm{m}^{2} = 25\ \mathrm{m^{2}}`, `x = 1.000 - 0.9990 = 0.001049`} {
		if _, err := memotest.Recompute("$$\n" + tex + "\n$$"); err == nil {
			t.Errorf("%s was taken for true", tex)
		}
	}
}

func TestLines(t *testing.T) {
	const es = "project { lang = \"es\" }\n"
	for design, want := range map[string]string{
		"a = -2 m\nx = a^2":                          `x = a^{2} = \left(-2\ \mathrm{m}\right)^{2} = 4\ \mathrm{m^{2}}`,
		"a = -2\nx = 3 - a":                          `x = 3 - a = 3 - \left(-2\right) = 5`,
		"x = 1 / 5000":                               `= 0.0002`,
		"x = 1 / 3e9":                                `= 3.333\times 10^{-10}`,
		"x = 0.1 + 0.2 - 0.3":                        `0.3 = 0` + "\n",
		"x = -1 * 0":                                 `\cdot 0 = 0` + "\n",
		"x = 550 cm -> m":                            `x = 550\ \mathrm{cm} = 5.5\ \mathrm{m}`,
		"x = 2 * 3 kN*m/m":                           `6\ \mathrm{kN{\cdot}m/m}`,
		"M_Ed_x = 1\nphi' = 2":                       `M_{\mathrm{Ed,x}} = 1`,
		"gamma_c = 1\nphi' = gamma_c":                `\varphi ' = \gamma _{\mathrm{c}} = 1`,
		es + "x = max(1.5, 2.5)":                     `\text{máx}\left(1{,}5; 2{,}5\right) = 2{,}5`,
		es + "> Mide 1.5 m, o {x}.\nx = 1.5 m":       "Mide 1.5 m, o 1,5\u00a0m.",
		"a = 1000 + 1 / 3\nx = a - 1000":             `1000.333 - 1000 = 0.3333`,
		"a = 3\nx = if a < 2 then 1 else a / 2":      `\text{Since}\ a = 3 \ge 2`,
		"a = 1 + 1 / 3e4\ncheck c { verify a <= 1 }": `a = 1.00003 > 1`,
		"a = 1 + 1 / 3e4\ncheck d { verify a <= 1 }": "=\u00a01.00003\u2003**FAIL**",
		"f = 16 MPa\nv = 0.5 * sqrt(f) -> kp/cm2 using f in kp/cm2":                                      `v = 0.5 \cdot \sqrt{f} = 0.5 \cdot \sqrt{163.2} = 6.387\ \mathrm{kp/cm^{2}}`,
		"solve d in 0 .. 9 where 2 * d == d + 3":                                                         `2 \cdot d = 2 \cdot 3 = 6`,
		"a = {M = 1}\nb = {M = 2}\nx = a.M + b.M":                                                        `M_{\mathrm{a}} + M_{\mathrm{b}}`,
		"x = 1 // a secret\n> said":                                                                      "said",
		"display { digits = 2 }\nx = 2 / 3":                                                              `= 0.67` + "\n",
		"project { lang = \"es\" }\nuse cte\nslab = 50 year\nx = cte.deflection_limit(6 m, \"brittle\")": ": frágil",
		"project { lang = \"es\" }\nslab = 50 year":                                                      `\mathrm{slab} = 50\ \mathrm{a\text{ñ}os}`,
		"display { detail = \"results\" }\na = 2\nb = 1\nx = a / 3 \"Third\"":                            "| Third | $x$ | 0.6667 |",
	} {
		if page := printed(t, design); !strings.Contains(page, want) || strings.Contains(page, "secret") {
			t.Errorf("%s\nwant %s in\n%s", design, want, page)
		}
	}
}

func TestManyPassesMakeATableAndTheGoverningOneIsWorked(t *testing.T) {
	page := printed(t, `for i in 1 .. 20 "Columns" {
		N = 100 kN + (10 - abs(i - 7)) * 1 kN
		check axial { verify N <= 200 kN }
	}`)
	if !strings.Contains(page, "Governing case: 7") || strings.Count(page, `N = 100\ \mathrm{kN} +`) != 1 || !strings.Contains(page, "| 20 | 97 | 0.48 | **PASS** |") {
		t.Errorf("got\n%s", page)
	}
}

func TestARepeatedDerivationPrintsOnce(t *testing.T) {
	page := printed(t, "use ehe08\na = ehe08.concrete(\"HA-25\")\nb = ehe08.concrete(\"HA-25\")\nc = ehe08.concrete(\"HA-30\")")
	if n := strings.Count(page, `f_{\mathrm{cd}} =`); n != 2 {
		t.Errorf("f_cd is worked %d times, want once for each concrete:\n%s", n, page)
	}
}

func TestTheFirstPageSaysWhatIsWrong(t *testing.T) {
	page := printed(t, `
		use ehe08
		M = 100 kN*m
		check bending "Bending" {
			need = ehe08.bending(M, 30 cm, 50 cm, ehe08.concrete("HA-25"), ehe08.steel())
			verify need.A_s <= 1 m2
		}
		check short "Short" { verify 2 <= 1 }
		expect M == 1 kN*m
		unconfirmed "A guess."`, "M=900 kN*m")
	front, _, _ := strings.Cut(page, "## Summary of checks")
	for _, want := range []string{
		"Checks that fail: 1 of 2", "C2 Short", "C1 Bending: **INVALID**", "The steel does not yield", `M = 900\ \mathrm{kN{\cdot}m}`,
		"Claimed figures that differ", "M was replaced from the command line", "EHE-08 is repealed", "A guess.",
	} {
		if !strings.Contains(front, want) {
			t.Errorf("want %q in\n%s", want, front)
		}
	}
	if strings.Contains(page, "PASS") || strings.Contains(page, "NaN") {
		t.Errorf("nothing here passes:\n%s", page)
	}
}

// holds checks what a memo says and does not say.
func holds(t *testing.T, page string, says map[string]bool) {
	t.Helper()
	for text, want := range says {
		if strings.Contains(page, text) != want {
			t.Errorf("want %q: %v, in\n%s", text, want, page)
		}
	}
}

func TestOnlyTheDefaultsInUseAreListed(t *testing.T) {
	const design = `
		use ce21
		set = ce21.spanish_parameters(k_2_n = 0.8)
		again = ce21.spanish_parameters(k_2_n = 0.8)
		_private = set.k_out * 2
		x = _private + again.k_max
		if set.c_2 > 1 m { warn "Thick." }
		clause own(a: number = 1 "Never read") { b = 2 }
		mine = own()`
	holds(t, strings.ToLower(printed(t, design)), map[string]bool{
		"node with ties one way": true, "to the outer perimeter": true, "cap on punching": true, "cover against soil": true, "never read": true,
		"node with no ties": false, "accidental situation": false, "range of validity": false,
	})
	holds(t, printed(t, "use ce21\nset = ce21.spanish_parameters(cot_max = 0.9)"), map[string]bool{"Outside the range": true, "Least cotangent": true})
}

func TestASummaryKeepsTheFiguresAndClaimsOfAClauseWithNoCheck(t *testing.T) {
	holds(t, printed(t, `
		display { detail = "summary" }
		clause sketch(a: m) {
			area = a^2 "Working"
			figure outline "Outline" { draw rectangle([0 m, 0 m], [a, a]) }
		}
		clause outer(a: m) { inner = sketch(a) }
		clause audit(a: m) { expect a == 2 m }
		clause plain(a: m) "Routine" { b = 2 * a }
		s = outer(1 m)
		u = audit(2 m)
		p = plain(1 m)`), map[string]bool{"Outline": true, "AGREES": true, "Working": false, "Routine": false})
}

func TestAValueFromAPrivateCallNamesItsClause(t *testing.T) {
	const arm = `
		clause arm(d: mm) "Lever arm" {
			cite "EHE-08", "art. 44"
			z = 0.9 * d
		}
		clause _passed(d: mm) { z = arm(d).z }
		`
	for line, want := range map[string]bool{"_x = arm(1 m).z": true, "_x = _passed(1 m).z": true, "_x = 1 m + 0 * arm(1 m).z": true, "x = arm(1 m)\n_x = x.z": false} {
		holds(t, printed(t, arm+line+"\ny = 2 * _x"), map[string]bool{"$z$ from “Lever arm”, EHE-08, art. 44": want})
	}
}

func TestCallsWithDifferentDataAreNotTakenForOne(t *testing.T) {
	holds(t, printed(t, "clause f(a: number) { b = 2 * a }\nx = f(1)\ny = f(5 + 6)"), map[string]bool{"The same data": false, "= 22": true})
}

func TestACheckGivesItsVerdictWhereItsConditionsDoNot(t *testing.T) {
	page := printed(t, `check c "Walls" {
		verify 1 <= 2
		for x in [n for n in [1] if n > 1] { verify x <= 2 }
	}`)
	holds(t, page[strings.LastIndex(page, "**PASS**"):], map[string]bool{"C1 Walls: **INVALID**": true})
}

func TestEveryBrokenRangeAndClaimIsPrinted(t *testing.T) {
	page := printed(t, `
		clause f(a: number) { require a < 0 }
		for i in 101 .. 112 {
			x = f(i)
			expect i == 0
		}`)
	holds(t, page, map[string]bool{`a = 112 \ge 0`: true, `i = 112; \ \text{claimed`: true})
}

func TestARevisionNoteSaysWhatStillFails(t *testing.T) {
	run := func(a string) *record.Record {
		return langtest.MustRun(t, "a = "+a+"\ncheck c \"Bending\" { verify a <= 1 }")
	}
	note := memo.RevisionNote(&diff.Diff{Old: run("2"), New: run("2")}, "old", "new", false)
	holds(t, string(markdown.Write(note)), map[string]bool{"Checks that fail: 1 of 1": true})
}

func TestAllWorksWhatAnElementAbridges(t *testing.T) {
	design := langtest.Read(t, "../../examples/beam.edif")
	for detail, worked := range map[string]bool{"steps": false, "all": true} {
		d, _ := memo.Build(langtest.MustRun(t, strings.Replace(design, `"steps"`, `"`+detail+`"`, 1)), memo.Options{})
		text := string(markdown.Write(d))
		if _, cover, _ := strings.Cut(text[strings.LastIndex(text, "C9"):], "\n"); strings.Contains(cover, `\Delta`) != worked {
			t.Errorf("with %q, the cover's formula is shown: %v", detail, !worked)
		}
	}
}
