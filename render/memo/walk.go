package memo

import (
	"edif/lang/record"
)

// visit calls f on a term and on all the terms under it.
func visit(t *record.Term, f func(*record.Term)) {
	f(t)
	for _, arg := range t.Args {
		visit(arg, f)
	}
}

// flattened returns a block's entries with those of its branches and choices in their place.
func flattened(body []record.Entry) []record.Entry {
	var flat []record.Entry
	for _, entry := range body {
		switch e := entry.(type) {
		case *record.Branch:
			flat = append(flat, flattened(e.Body)...)
		case *record.Choice:
			flat = append(append(flat, e.Item), flattened(e.Body)...)
		default:
			flat = append(flat, entry)
		}
	}
	return flat
}

// verifications returns those that a block makes for the check around it.
func verifications(body []record.Entry) []*record.Verify {
	var all []*record.Verify
	for _, entry := range flattened(body) {
		switch e := entry.(type) {
		case *record.Verify:
			all = append(all, e)
		case *record.Loop:
			for _, pass := range e.Passes {
				all = append(all, verifications(pass.Body)...)
			}
		}
	}
	return all
}
