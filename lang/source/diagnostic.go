package source

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// Severity says what a diagnostic means for the run.
type Severity string

// An Error stops the run. A Warning leaves a result and a memo.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
)

// A Diagnostic is one problem, with its place and its fix.
type Diagnostic struct {
	Severity Severity
	Span     Span
	Message  string
	Labels   []Label // underlined instead of Span, when there are any
	Notes    []string
	Hint     string
}

// A Label underlines part of a line and says what it is.
type Label struct {
	Span Span
	Text string
}

// Hintf sets the fix that the diagnostic offers.
func (d *Diagnostic) Hintf(format string, args ...any) *Diagnostic {
	d.Hint = fmt.Sprintf(format, args...)
	return d
}

// Notef adds a line of context.
func (d *Diagnostic) Notef(format string, args ...any) *Diagnostic {
	d.Notes = append(d.Notes, fmt.Sprintf(format, args...))
	return d
}

// Label underlines span and writes text beneath it.
func (d *Diagnostic) Label(span Span, text string) *Diagnostic {
	d.Labels = append(d.Labels, Label{span, text})
	return d
}

// Suggest hints at the candidate nearest to name, if one is near.
func (d *Diagnostic) Suggest(name string, candidates []string) *Diagnostic {
	if near := Nearest(name, candidates); near != "" {
		d.Hintf("did you mean `%s`?", near)
	}
	return d
}

// Place returns "file:line:column", or just the file for a problem with the whole of it.
func (s Span) Place() string {
	switch {
	case s.File == nil:
		return "edif"
	case s.File.Text == "":
		return s.File.Name
	}
	line, column := s.Position()
	return fmt.Sprintf("%s:%d:%d", s.File.Name, line, column)
}

// String lays the diagnostic out for a terminal.
func (d *Diagnostic) String() string {
	var b strings.Builder
	b.WriteString(d.Span.Place() + ": ")
	if d.Severity == Warning {
		b.WriteString("warning: ")
	}
	b.WriteString(d.Message + "\n")
	labels := d.Labels
	if len(labels) == 0 && d.Span.File != nil && d.Span.File.Text != "" {
		labels = []Label{{Span: d.Span}}
	}
	shown := ""
	for _, label := range labels {
		line, underline := excerpt(label.Span)
		if numbered := fmt.Sprintf("%5d | %s\n", label.Span.Line(), line); numbered != shown {
			b.WriteString(numbered)
			shown = numbered
		}
		b.WriteString(strings.TrimRight("      | "+underline+" "+label.Text, " ") + "\n")
	}
	for _, note := range d.Notes {
		b.WriteString("  note: " + note + "\n")
	}
	if d.Hint != "" {
		b.WriteString("  hint: " + d.Hint + "\n")
	}
	return b.String()
}

// excerptReach is how many characters of a long line show on each side of a span's start.
const excerptReach = 120

// excerpt returns the line where span starts and the carets that go under it.
func excerpt(span Span) (line, underline string) {
	_, start := span.File.lineAt(span.Start)
	rest, _, _ := strings.Cut(span.File.Text[span.Start:], "\n")
	before, after := []rune(span.File.Text[start:span.Start]), []rune(rest)
	if len(before) > excerptReach {
		before = append([]rune("…"), before[len(before)-excerptReach:]...)
	}
	if len(after) > excerptReach {
		after = append(after[:excerptReach], '…')
	}
	width := max(1, min(utf8.RuneCountInString(span.Text()), len(after)))
	line = strings.Map(func(r rune) rune { return max(r, ' ') }, string(before)+string(after))
	return line, strings.Repeat(" ", len(before)) + strings.Repeat("^", width)
}

// A List collects the diagnostics of a run.
type List []*Diagnostic

// Errorf adds an error and returns it, for a hint to be attached.
func (l *List) Errorf(span Span, format string, args ...any) *Diagnostic {
	d := &Diagnostic{Severity: Error, Span: span, Message: fmt.Sprintf(format, args...)}
	*l = append(*l, d)
	return d
}

// Warnf adds a warning and returns it.
func (l *List) Warnf(span Span, format string, args ...any) *Diagnostic {
	d := l.Errorf(span, format, args...)
	d.Severity = Warning
	return d
}

// Problem lists an error that has no place in a file. A hint at the end of its text becomes the diagnostic's own.
func Problem(err error) List {
	message, hint, _ := strings.Cut(err.Error(), "\n  hint: ")
	return List{{Severity: Error, Message: message, Hint: hint}}
}

// Errors returns the list without its warnings.
func (l List) Errors() List {
	return slices.DeleteFunc(slices.Clone(l), func(d *Diagnostic) bool { return d.Severity != Error })
}

// FirstError spells the first error on one line, or gives "".
func (l List) FirstError() string {
	if errors := l.Errors(); len(errors) > 0 {
		return errors[0].Span.Place() + ": " + errors[0].Message
	}
	return ""
}

// HasErrors reports whether any diagnostic stops the run.
func (l List) HasErrors() bool {
	return slices.ContainsFunc(l, func(d *Diagnostic) bool { return d.Severity == Error })
}

// Sorted returns the diagnostics by file and position, each said once.
func (l List) Sorted() List {
	type key struct {
		span    Span
		message string
	}
	seen := map[key]bool{}
	fileOrder := map[*File]int{}
	var sorted List
	for _, d := range l {
		if _, known := fileOrder[d.Span.File]; !known {
			fileOrder[d.Span.File] = len(fileOrder)
		}
		if k := (key{d.Span, d.Message}); !seen[k] {
			seen[k] = true
			sorted = append(sorted, d)
		}
	}
	slices.SortStableFunc(sorted, func(a, b *Diagnostic) int {
		if a.Span.File != b.Span.File {
			return fileOrder[a.Span.File] - fileOrder[b.Span.File]
		}
		return a.Span.Start - b.Span.Start
	})
	return sorted
}
