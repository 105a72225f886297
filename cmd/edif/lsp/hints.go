package lsp

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"edif/lang/record"
)

// spell gives a number four digits, and keeps any other value short.
func spell(v record.Value) string {
	if v.Kind == record.Number && v.Text == "" {
		v.Text = strconv.FormatFloat(v.Rounded(4), 'g', 7, 64)
	}
	const longest = 200
	if letters := []rune(v.String()); len(letters) > longest {
		return string(letters[:longest]) + "…"
	}
	return v.String()
}

// inlayHints ends each line with its value, or with the worst verdict of the checks that it runs.
func inlayHints(a *analysis, _ params) (any, error) {
	hints := []object{}
	if a.record == nil {
		return hints, nil
	}
	values, verdicts, labels := map[int][]string{}, map[int]record.Verdict{}, map[int]string{}
	for _, s := range a.record.Values {
		if s.Span.File == a.main && s.Value.Kind == record.Number && !s.Param && !s.Aside && s.Index == "" && s.Term.Op != record.Literal && s.Span.Text() == s.Symbol {
			values[s.Span.Line()] = append(values[s.Span.Line()], spell(s.Value))
		}
	}
	for line, all := range values {
		const most = 3 // of a loop's passes
		if len(all) > most {
			all = append(all[:most], "…")
		}
		labels[line] = "= " + strings.Join(all, "; ")
	}
	for _, c := range a.record.Checks {
		if worst, seen := verdicts[c.Site.Line()]; c.Site.File == a.main && (!seen || c.Severity() > worst.Severity()) {
			verdicts[c.Site.Line()], labels[c.Site.Line()] = c.Verdict, verdict(c.Verdict)
		}
	}
	for _, line := range slices.Sorted(maps.Keys(labels)) {
		hints = append(hints, object{"position": position{line - 1, units(a.buffer(a.main)[line-1])}, "label": labels[line], "paddingLeft": true})
	}
	return hints, nil
}
