package stdlib_test

import (
	"cmp"
	"flag"
	"fmt"
	"io/fs"
	"maps"
	"math/rand/v2"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"edif/lang/langtest"
	"edif/lang/record"
	"edif/lang/source"
	"edif/lang/syntax"
)

var (
	mutate = flag.String("mutate", "", "change the library's files that match this expression, one thing at a time")
	sample = flag.Int("sample", 0, "try only so many of the changes, drawn with -draw")
	draw   = flag.Uint64("draw", 1, "the seed of the sample")
	only   = flag.String("only", "", "try only the changes whose place, as in soil/thrust.edif:12:5, is in this file")

	library = os.DirFS(".")
)

// A trial is a test design, with what it takes and what it reaches.
type trial struct {
	langtest.Case
	cost    time.Duration
	reaches map[string]bool // the clauses that it calls; none if it ends in an error
}

// trials returns a module's tests, the quickest first.
func trials(t *testing.T, module string) []*trial {
	var all []*trial
	names, _ := filepath.Glob(module + "/*_test.edif")
	for _, name := range names {
		for _, c := range langtest.Cases(t, "", name) {
			start := time.Now()
			if o := c.Run(library); len(o.Faults) == 0 {
				tr := &trial{c, time.Since(start), map[string]bool{}}
				if all = append(all, tr); o.Record != nil {
					eachCall(o.Record.Body, func(call *record.Call) { tr.reaches[call.Clause] = true })
				}
			} else {
				t.Errorf("%s, %s fails with no change", name, c.Name)
			}
		}
	}
	slices.SortFunc(all, func(a, b *trial) int { return cmp.Compare(a.cost, b.cost) })
	return all
}

// changed is the library with one file replaced.
type changed struct {
	fs.FS
	file fstest.MapFS
}

func (c changed) Open(name string) (fs.File, error) {
	if c.file[name] != nil {
		return c.file.Open(name)
	}
	return c.FS.Open(name)
}

// fate says whether a test catches a mutant. One whose dimensions no longer agree is no test of the tests.
// The test that catches it moves to the front, since it is likely to catch the next.
func fate(m mutant, all []*trial) string {
	text := m.File.Text[:m.Start] + m.with + m.File.Text[m.End:]
	mutated := changed{library, fstest.MapFS{m.File.Path: {Data: []byte(text)}}}
	reached := slices.ContainsFunc(all, func(tr *trial) bool { return tr.reaches[m.declaration] })
	for i, tr := range all {
		if tr.reaches[m.declaration] || !reached || len(tr.reaches) == 0 {
			if o := tr.Run(mutated); len(o.Faults) > 0 {
				copy(all[1:], all[:i])
				all[0] = tr
				return map[bool]string{true: "caught", false: "unsound"}[o.Checked]
			}
		}
	}
	return "survived"
}

// chosenMutants returns the changes that the flags ask for, by module, and how many they were drawn from.
func chosenMutants(t *testing.T) (byModule map[string][]mutant, total int) {
	modules := map[string][]*syntax.File{}
	names, _ := fs.Glob(library, "*/*.edif")
	for _, name := range names {
		if !strings.HasSuffix(name, "_test.edif") {
			tree, _ := syntax.Parse(&source.File{Name: name, Path: name, Text: langtest.Read(t, name)})
			modules[path.Dir(name)] = append(modules[path.Dir(name)], tree)
		}
	}
	var mutants []mutant
	for _, name := range slices.Sorted(maps.Keys(modules)) {
		mutants = append(mutants, mutantsOf(modules[name])...)
	}
	wanted, places := regexp.MustCompile(*mutate), ""
	if *only != "" {
		places = langtest.Read(t, *only)
	}
	mutants = slices.DeleteFunc(mutants, func(m mutant) bool {
		return !wanted.MatchString(m.File.Path) || *only != "" && !strings.Contains(places, placeOf(m))
	})
	if total = len(mutants); *sample > 0 && *sample < total {
		rand.New(rand.NewPCG(*draw, 0)).Shuffle(total, func(i, j int) { mutants[i], mutants[j] = mutants[j], mutants[i] })
		mutants = mutants[:*sample]
	}
	byModule = map[string][]mutant{}
	for _, m := range mutants {
		byModule[path.Dir(m.File.Path)] = append(byModule[path.Dir(m.File.Path)], m)
	}
	return byModule, total
}

func placeOf(m mutant) string {
	line, column := m.Position()
	return fmt.Sprintf("%s:%d:%d: ", m.File.Path, line, column)
}

type tally map[string]int

func (n tally) share() float64 {
	return 100 * float64(n["caught"]) / float64(n["caught"]+n["survived"])
}

func (n tally) String() string {
	return fmt.Sprintf("%d unsound, %d caught, %d survived: %.1f %%", n["unsound"], n["caught"], n["survived"], n.share())
}

// TestMutants reports the share of changes to each module that its own tests catch, and lists those that they miss.
func TestMutants(t *testing.T) {
	if *mutate == "" {
		t.Skip("it takes minutes; run it with -mutate")
	}
	defer debug.SetGCPercent(debug.SetGCPercent(1000))
	byModule, total := chosenMutants(t)
	whole := tally{}
	for _, module := range slices.Sorted(maps.Keys(byModule)) {
		all, fates := trials(t, module), tally{}
		for _, m := range byModule[module] {
			end := fate(m, all)
			whole[end]++
			if fates[end]++; end == "survived" {
				line := strings.Split(m.File.Text, "\n")[m.Line()-1]
				line, _, _ = strings.Cut(strings.TrimSpace(line), `  es "`)
				fmt.Printf("%s%s -> %s  in  %s\n", placeOf(m), m.Text(), m.with, line)
			}
		}
		fmt.Printf("%s: %v\n", module, fates)
	}
	if fmt.Printf("Of %d changes: %v\n", total, whole); !(whole.share() >= 95) {
		t.Error("the tests catch less than 95 % of the changes")
	}
}
