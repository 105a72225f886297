// Package terminal writes results as plain text for a console, and as reports for CI.
package terminal

import (
	"fmt"
	"strconv"
	"strings"

	"edif/lang/record"
)

// Checks lists a design's checks, and then its outcome.
func (p Palette) Checks(name string, r *record.Record) string {
	text := ""
	for _, o := range r.Overrides {
		text += safe(fmt.Sprintf("set %s = %s, in place of %s", o.Name, o.New, o.Old)) + "\n"
	}
	var rows [][]string
	for _, c := range r.Governing() {
		rows = append(rows, []string{p.status(c.Status), utilisation(c.Verdict), c.ID, title(c)})
	}
	return text + aligned("", rows) + Outcome(name, r)
}

// Outcome sums up a run in one line.
func Outcome(name string, r *record.Record) string {
	statuses, unmet := map[record.Status]int{}, 0
	for _, c := range r.Governing() {
		statuses[c.Status]++
	}
	for _, e := range r.Expects {
		if !e.Met {
			unmet++
		}
	}
	var parts []string
	count := func(n int, one, many string) {
		if n == 1 {
			parts = append(parts, "1 "+one)
		} else if n > 1 {
			parts = append(parts, strconv.Itoa(n)+" "+many)
		}
	}
	count(statuses[record.Fail], "check fails", "checks fail")
	count(statuses[record.Invalid], "check is invalid", "checks are invalid")
	count(len(r.Breaches), "range is broken", "ranges are broken")
	count(unmet, "expected figure differs", "expected figures differ")
	count(statuses[record.Pass], "check passes", "checks pass")
	count(len(r.Expects)-unmet, "expected figure agrees", "expected figures agree")
	if len(parts) == 0 {
		parts = []string{"no errors, and no checks"}
	}
	return name + ": " + strings.Join(parts, ", ") + "\n"
}
