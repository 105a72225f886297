// Package langtest runs .edif files as tests.
//
// A file holds many small designs, parted by lines of "// ---". Each must run
// with no diagnostic, pass its checks and meet its claims, except where a comment
// on the line in question says otherwise:
//
//	x = 1 m + 1 s   // error: cannot add
//	c = f(-1 m)     // warning: outside the range
//	// status: bending fail && shear[*] invalid
//	// warned: a warning on any line
//	// set: H=3.6 m
//	// total: concrete 1.25 m3 && reinforcement 98.3 kg
//
// The text after "error:" or "warning:" must occur in the diagnostic's message,
// notes or hint; " && " parts several diagnostics of a line, and " ... " several
// pieces of one. A missing or a surplus diagnostic fails the test. A total is that
// of a material's quantities, to the digits written.
package langtest

import (
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"edif/lang"
	"edif/lang/record"
	"edif/lang/source"
	"edif/lang/unit"
	"edif/stdlib"
)

// Files is a project held in memory.
type Files map[string]string

// Name implements types.Files.
func (Files) Name(path string) string { return path }

// Read implements types.Files.
func (f Files) Read(path string) ([]byte, error) {
	text, ok := f[path]
	if !ok {
		return nil, fs.ErrNotExist
	}
	return []byte(text), nil
}

// Check checks one design with the library. It is nil if there are errors.
func Check(text string) *lang.Design {
	design, _ := lang.Check(Files{"test.edif": text}, "test.edif", lang.Options{Library: stdlib.Files, Methods: stdlib.Methods})
	return design
}

// Run runs one design with the library.
func Run(text string, sets ...string) (*record.Record, source.List) {
	return lang.Run(Files{"test.edif": text}, "test.edif", lang.Options{Library: stdlib.Files, Methods: stdlib.Methods, Sets: sets})
}

// Failer is what a test and a property test have in common.
type Failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

// MustRun runs a design that has no errors.
func MustRun(t Failer, text string, sets ...string) *record.Record {
	t.Helper()
	r, diags := Run(text, sets...)
	if r == nil {
		t.Fatalf("%s\n%v", text, diags)
	}
	return r
}

// RunFile runs a design on disk that has no errors, in a language or else in its own.
func RunFile(t Failer, path, language string) *record.Record {
	t.Helper()
	folder, name := lang.OpenFolder(path, "")
	r, diags := lang.Run(folder, name, lang.Options{Library: stdlib.Files, Methods: stdlib.Methods, Lang: language})
	if r == nil {
		t.Fatalf("%v", diags)
	}
	return r
}

// Step returns the step of a record that has a name.
func Step(t Failer, r *record.Record, name string) *record.Step {
	t.Helper()
	for _, s := range r.Values {
		if s.Name == name {
			return s
		}
	}
	t.Fatalf("no value is named %s", name)
	return nil
}

// File runs each design of an annotated file as a subtest.
func File(t *testing.T, path string) {
	t.Helper()
	Appended(t, "", path)
}

// Read returns a file's text.
func Read(t Failer, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return string(data)
}

// A Case is one annotated design. It may import the files of the folder Dir.
type Case struct{ Name, Text, Dir string }

// Cases cuts an annotated file into its designs. If design names a file, that is put in front of each.
func Cases(t Failer, design, path string) []Case {
	t.Helper()
	var cases []Case
	line, front := 0, ""
	if design != "" {
		front = Read(t, design)
	}
	for chunk := range strings.SplitSeq(Read(t, path), "\n// ---\n") {
		// Blank lines in front keep the line numbers of the file.
		cases = append(cases, Case{"line" + strconv.Itoa(line+1), front + strings.Repeat("\n", line) + chunk, filepath.Dir(cmp.Or(design, path))})
		line += strings.Count(chunk, "\n") + 2
	}
	return cases
}

// Appended is File with the design of a file put in front of each part, which then makes claims about it.
func Appended(t *testing.T, design, path string) {
	t.Helper()
	for _, c := range Cases(t, design, path) {
		t.Run(c.Name, c.hold)
	}
}

// caseFiles gives a case's text as the main file, and any other from its folder.
type caseFiles struct {
	Files
	dir string
}

func (f caseFiles) Read(path string) ([]byte, error) {
	if _, main := f.Files[path]; main || f.dir == "" {
		return f.Files.Read(path)
	}
	return lang.ReadFile(filepath.Join(f.dir, path))
}

var annotation = regexp.MustCompile(`// (error|warning|warned|status|set|total): (.*)$`)

type expectation struct {
	line     int // or 0 for any
	severity source.Severity
	text     string
	seen     bool
}

// Annotated runs one design and holds it to its comments.
func Annotated(t *testing.T, text string) {
	t.Helper()
	Case{Text: text}.hold(t)
}

func (c Case) hold(t *testing.T) {
	t.Helper()
	for _, fault := range c.Run(stdlib.Files).Faults {
		t.Error(fault)
	}
}

// An Outcome is how a case ran.
type Outcome struct {
	Faults  []string // where it departs from its comments
	Checked bool     // its names, types and dimensions are sound
	Record  *record.Record
}

func (o *Outcome) faultf(format string, args ...any) {
	o.Faults = append(o.Faults, fmt.Sprintf(format, args...))
}

// Run runs the case with a library.
func (c Case) Run(library fs.FS) *Outcome {
	var expected []*expectation
	var sets, totals []string
	statuses := map[string]record.Status{}
	for i, line := range strings.Split(c.Text, "\n") {
		m := annotation.FindStringSubmatch(line)
		if m == nil {
			continue
		}
		for piece := range strings.SplitSeq(m[2], " && ") {
			switch m[1] {
			case "status":
				id, status, _ := strings.Cut(piece, " ")
				statuses[id] = record.Status(status)
			case "set":
				sets = append(sets, piece)
			case "total":
				totals = append(totals, piece)
			case "warned":
				expected = append(expected, &expectation{severity: source.Warning, text: piece})
			default:
				expected = append(expected, &expectation{line: i + 1, severity: source.Severity(m[1]), text: piece})
			}
		}
	}
	design, diags := lang.Check(caseFiles{Files{"test.edif": c.Text}, c.Dir}, "test.edif", lang.Options{Library: library, Methods: stdlib.Methods, Sets: sets})
	o := &Outcome{Checked: design != nil}
	if o.Checked {
		var more source.List
		o.Record, more = design.Run()
		diags = append(diags, more...).Sorted()
	}
	for _, d := range diags {
		if !claim(expected, d) {
			o.faultf("unexpected: %s", d)
		}
	}
	for _, e := range expected {
		if !e.seen {
			o.faultf("line %d: no %s with %q", e.line, e.severity, e.text)
		}
	}
	if o.Record != nil {
		o.compareVerdicts(statuses)
	}
	for _, total := range totals {
		o.compareTotal(total)
	}
	for id := range statuses {
		o.faultf("no check %s ran", id)
	}
	return o
}

func claim(expected []*expectation, d *source.Diagnostic) bool {
	whole := d.Message + "\n" + strings.Join(d.Notes, "\n") + "\n" + d.Hint
	for _, e := range expected {
		matches := !e.seen && (e.line == 0 || e.line == d.Span.Line()) && e.severity == d.Severity
		for piece := range strings.SplitSeq(e.text, " ... ") {
			matches = matches && strings.Contains(whole, piece)
		}
		if matches {
			e.seen = true
			return true
		}
	}
	return false
}

// compareVerdicts removes from statuses the patterns that it finds. The longest that matches a check counts.
func (o *Outcome) compareVerdicts(statuses map[string]record.Status) {
	r := o.Record
	var used []string
	expressions := map[string]*regexp.Regexp{}
	for pattern := range statuses {
		expressions[pattern] = regexp.MustCompile("^" + strings.ReplaceAll(regexp.QuoteMeta(pattern), `\*`, ".*") + "$")
	}
	for _, c := range r.Checks {
		best, want := "", record.Pass
		for pattern, status := range statuses {
			if len(pattern) > len(best) && expressions[pattern].MatchString(c.ID) {
				best, want = pattern, status
			}
		}
		if used = append(used, best); c.Status != want {
			o.faultf("check %s: %s, want %s", c.ID, c.Status, want)
		}
	}
	for _, pattern := range used {
		delete(statuses, pattern)
	}
	for _, e := range r.Expects {
		if e.Actual.Value.Kind == record.Unknown {
			o.faultf("%s: the value could not be computed", e.Span.Place())
		}
	}
}

// compareTotal holds a claim such as "concrete 1.25 m3" against the record's totals.
func (o *Outcome) compareTotal(claim string) {
	material, amount, _ := strings.Cut(claim, " ")
	digits, spelled, _ := strings.Cut(amount, " ")
	_, decimals, _ := strings.Cut(digits, ".")
	u, _, _ := unit.Scan(spelled)
	found := "nothing"
	if o.Record != nil && u != nil {
		for _, q := range o.Record.Totals {
			if total := q.Step.Value; q.Material == material && total.Unit.Dim == u.Dim {
				found = strconv.FormatFloat(total.In(u).Magnitude(), 'f', len(decimals), 64)
			}
		}
	}
	if found != digits {
		o.faultf("the total of %s is %s, not %s", material, found, amount)
	}
}
