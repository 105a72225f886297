// Package lang runs a design from its file to its record.
package lang

import (
	"io/fs"

	"edif/lang/eval"
	"edif/lang/record"
	"edif/lang/source"
	"edif/lang/tape"
	"edif/lang/types"
)

// Options says what a run may read, and what the command line changes.
type Options struct {
	Library fs.FS
	Methods eval.Methods
	Origins bool     // keep the formulas and prose as written, for a comparison or an explanation
	Sets    []string // "name=value", each replacing a top-level input
	Lang    string   // overrides the project's language
}

// A Design is a checked program, which can be run any number of times.
type Design struct {
	program *types.Program
	options eval.Options
}

// Check reads and checks the design called main among files. It is nil if there are errors.
func Check(files types.Files, main string, options Options) (*Design, source.List) {
	file, err := types.Load(files, main)
	if err != nil {
		var diags source.List
		diags.Errorf(source.Span{File: &source.File{Name: files.Name(main)}}, "cannot read this file: %v", err)
		return nil, diags
	}
	program, diags := types.CheckFile(file, types.Config{Files: files, Library: options.Library, Sets: options.Sets, Lang: options.Lang})
	if diags.HasErrors() {
		return nil, diags.Sorted()
	}
	return &Design{program, eval.Options{Methods: options.Methods, Origins: options.Origins}}, diags
}

// Run evaluates the design. The record is nil if there are errors.
func (d *Design) Run() (*record.Record, source.List) { return eval.Run(d.program, d.options) }

// A Runner runs a design for its values and verdicts alone, letting adjust replace each named value as it is worked.
// The tape, which may be nil, notes what becomes of the numbers to which adjust gives a register.
type Runner func(adjust func(name string, v record.Value) record.Value, t *tape.Tape) (*record.Record, source.List)

// Runner returns a runner for one goroutine. Its runs share their compiled formulas.
func (d *Design) Runner() Runner {
	kernels := eval.NewKernels()
	return func(adjust func(string, record.Value) record.Value, t *tape.Tape) (*record.Record, source.List) {
		return eval.Run(d.program, eval.Options{Methods: d.options.Methods, Adjust: adjust, Brief: true, Kernels: kernels, Tape: t})
	}
}

// Input returns the value of a top-level name, even if the run then ends in an error.
func (d *Design) Input(name string) (value record.Value) {
	d.Runner()(func(path string, v record.Value) record.Value {
		if path == name {
			value = v
		}
		return v
	}, nil)
	return value
}

// Run checks and evaluates a design. The record is nil if there are errors.
func Run(files types.Files, main string, options Options) (*record.Record, source.List) {
	design, diags := Check(files, main, options)
	if design == nil {
		return nil, diags
	}
	r, more := design.Run()
	return r, append(diags, more...).Sorted()
}
