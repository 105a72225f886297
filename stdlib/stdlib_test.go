package stdlib_test

import (
	"path/filepath"
	"testing"

	"edif/lang/langtest"
	"edif/lang/record"
)

// TestClauses runs the designs that stand beside the clauses.
func TestClauses(t *testing.T) {
	t.Parallel()
	paths, _ := filepath.Glob("*/*_test.edif")
	if len(paths) == 0 {
		t.Fatal("no test files")
	}
	for _, path := range paths {
		t.Run(path, func(t *testing.T) { langtest.File(t, path) })
	}
}

// eachCall visits the calls of clauses among entries, at any depth.
func eachCall(body []record.Entry, visit func(*record.Call)) {
	for _, entry := range body {
		switch e := entry.(type) {
		case *record.Call:
			visit(e)
			eachCall(e.Body, visit)
		case *record.Check:
			eachCall(e.Body, visit)
		case *record.Branch:
			eachCall(e.Body, visit)
		case *record.Choice:
			eachCall(e.Body, visit)
		case *record.Loop:
			for _, pass := range e.Passes {
				eachCall(pass.Body, visit)
			}
		}
	}
}
