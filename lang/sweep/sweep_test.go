package sweep

import (
	"flag"
	"math/rand/v2"
	"path/filepath"
	"reflect"
	"slices"
	"testing"

	"edif/lang"
	"edif/lang/langtest"
	"edif/lang/record"
	"edif/lang/source"
	"edif/lang/tape"
	"edif/stdlib"
)

var also = flag.String("also", "", "also vary the designs in the files that match this pattern")

// sameAsRunsAlone holds each row of a sweep, with all its values, to a run of that point alone, to the bit.
// It returns how many rows were replayed.
func sameAsRunsAlone(t *testing.T, design *lang.Design, base *record.Record, varied []*record.Step, factors ...float64) (replayed int) {
	var axes []Axis
	var columns []Column
	points := 1
	for _, step := range varied {
		axis := Axis{Name: step.Name}
		for _, factor := range factors {
			axis.Values = append(axis.Values, record.Value{Kind: record.Number, SI: step.Value.SI * factor, Unit: step.Value.Unit})
		}
		axes, columns, points = append(axes, axis), append(columns, Column{Name: axis.Name}), points*len(factors)
	}
	all, _ := everyColumn(base)
	columns = append(columns, all...)
	w := newWorker(design, axes, columns)
	run := w.run
	replayed = points
	w.run = func(adjust func(string, record.Value) record.Value, t *tape.Tape) (*record.Record, source.List) {
		replayed--
		return run(adjust, t)
	}
	for i := range points {
		got, want := w.row(i), newWorker(design, axes, columns).row(i)
		for c, column := range columns {
			if g, w := got.Cells[c], want.Cells[c]; g.Kind != w.Kind || g.SI != w.SI || g.Text != w.Text {
				t.Fatalf("%v = %v: %s is %v, want %v", columns[:len(axes)], got.Cells[:len(axes)], column.Name, g, w)
			}
		}
		if got.Cells, want.Cells = nil, nil; !reflect.DeepEqual(got, want) {
			t.Fatalf("point %d: %v, want %v", i, got, want)
		}
	}
	return replayed
}

func checked(c langtest.Case) (*lang.Design, *record.Record) {
	design := langtest.Check(c.Text)
	if design == nil {
		return nil, nil
	}
	base, _ := design.Run()
	return design, base
}

func TestReplayFollowsEveryDecision(t *testing.T) {
	replayed := 0
	for _, c := range langtest.Cases(t, "", "testdata/decisions.edif") {
		t.Run(c.Name, func(t *testing.T) {
			design, base := checked(c)
			if base == nil {
				t.Fatal(c.Run(stdlib.Files).Faults)
			}
			varied := []*record.Step{langtest.Step(t, base, "a"), langtest.Step(t, base, "b")}
			replayed += sameAsRunsAlone(t, design, base, varied, 1, 1.01, 0.5, 2, 0, -1, 1)
		})
	}
	if replayed == 0 {
		t.Error("no point was replayed")
	}
}

func TestReplayOfWholeDesigns(t *testing.T) {
	paths, _ := filepath.Glob(*also)
	random := rand.New(rand.NewPCG(1, 0))
	for _, path := range append(paths, "../../examples/basement-wall.edif", "../../examples/beam.edif", "../testdata/combinations.edif") {
		for _, c := range langtest.Cases(t, "", path) {
			design, base := checked(c)
			if base == nil {
				continue
			}
			numbers := slices.DeleteFunc(slices.Clone(base.Values), func(s *record.Step) bool {
				return s.Value.Kind != record.Number || s.Aside || s.Term.Op != record.Literal
			})
			random.Shuffle(len(numbers), func(i, j int) { numbers[i], numbers[j] = numbers[j], numbers[i] })
			t.Run(path+"/"+c.Name, func(t *testing.T) {
				sameAsRunsAlone(t, design, base, numbers[:min(2, len(numbers))], 1, 1.002, 0.6)
			})
		}
	}
}

func TestReplayOfOneSolverInsideAnother(t *testing.T) {
	design, base := checked(langtest.Case{Text: `
		a = 2
		clause cube(v: number) {
			solve r in -20 .. 20 where r^3 + r == v * a
		}
		solve x in -100 .. 100 where cube(x).r + x == 7
		expect x == 5.000`})
	if !base.OK() {
		t.Error("the root is not 5, at which r is 2")
	}
	sameAsRunsAlone(t, design, base, []*record.Step{langtest.Step(t, base, "a")}, 1, 1.5, 1)
}

func TestRowHasTheVerdictOfACheckAtThatPoint(t *testing.T) {
	const clauses = `
		clause ranged(v: number) {
			require v < 3
			y = v * 1 m
		}
		clause capped(v: number) {
			check cap { verify v < 3 }
		}
	`
	for name, c := range map[string]struct{ design, vary, want string }{
		"a check called from prose":  {"a = 2\n> It is {capped(a).v}.", "a=2, 4", "pass fail"},
		"a range broken in a figure": {"a = 2\nfigure f \"F\" { draw line([[0, 0], [ranged(a).y, 0]]) }", "a=2, 4", "pass invalid"},
		"a fault in prose":           {"a = 2\n> It is {1 / a}.", "a=2, 0", "pass error"},
		"a tolerance in two units":   {"a = 2 %\nexpect 6 == 6.1 within a", "a=2 %, 0.02", "pass fail"},
	} {
		design, _ := checked(langtest.Case{Text: clauses + c.design})
		axis, err := ParseAxis(c.vary, func(name, text string) (record.Value, error) {
			return langtest.Step(t, langtest.MustRun(t, name+"="+text), name).Value, nil
		})
		if err != nil {
			t.Fatal(err)
		}
		w := newWorker(design, []Axis{axis}, []Column{{Name: axis.Name}})
		if got := w.row(0).Status + " " + w.row(1).Status; got != c.want {
			t.Errorf("%s: %s, want %s", name, got, c.want)
		}
	}
}
