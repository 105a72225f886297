package diff

import (
	"cmp"

	"edif/lang/record"
	"edif/lang/source"
)

// JSONReport is what `edif diff --json` prints. Differs and Regression are null after an error, where false would read as all clear.
type JSONReport struct {
	Format      int                     `json:"format"`
	Differs     *bool                   `json:"differs"`
	Regression  *bool                   `json:"regression"`
	Values      []jsonValue             `json:"values"`
	Checks      []jsonCheck             `json:"checks"`
	Edits       []jsonText              `json:"edits"`
	Renames     []jsonText              `json:"renames"`
	Texts       []jsonText              `json:"texts"`
	Diagnostics []record.JSONDiagnostic `json:"diagnostics"`
}

type jsonValue struct {
	Name string            `json:"name"`
	Old  *record.JSONValue `json:"old"`
	New  *record.JSONValue `json:"new"`
}

type jsonCheck struct {
	ID     string            `json:"id"`
	Old    *record.JSONCheck `json:"old"`
	New    *record.JSONCheck `json:"new"`
	Causes []string          `json:"causes"`
}

type jsonText struct {
	Name string  `json:"name"`
	Old  *string `json:"old"`
	New  *string `json:"new"`
}

func orNull(text string) *string {
	if text == "" {
		return nil
	}
	return &text
}

// Report gathers a diff for JSON. The diff is nil if a side stopped on an error.
func Report(d *Diff, diags source.List) *JSONReport {
	r := &JSONReport{
		Format: record.Format, Diagnostics: record.DiagnosticsJSON(diags),
		Values: []jsonValue{}, Checks: []jsonCheck{}, Edits: []jsonText{}, Renames: []jsonText{}, Texts: []jsonText{},
	}
	if d == nil {
		return r
	}
	r.Differs, r.Regression = new(!d.Empty()), new(d.Regressed())
	for _, v := range d.Values {
		if j := (jsonValue{v.Name, v.Old.JSON(), v.New.JSON()}); j.Old != nil || j.New != nil {
			r.Values = append(r.Values, j)
		}
	}
	for _, c := range d.Checks {
		r.Checks = append(r.Checks, jsonCheck{c.ID, c.Old.JSON(), c.New.JSON(), Names(c.Causes)})
	}
	for _, e := range d.Edits {
		r.Edits = append(r.Edits, jsonText{e.Name, orNull(e.Old.Typed()), orNull(e.New.Typed())})
	}
	for _, rename := range d.Renames {
		r.Renames = append(r.Renames, jsonText{rename.New, orNull(rename.Old), orNull(rename.New)})
	}
	for _, t := range d.Texts {
		r.Texts = append(r.Texts, jsonText{cmp.Or(t.Subject, "prose"), orNull(t.Old), orNull(t.New)})
	}
	return r
}
