package main

import (
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"

	"edif/lang"
	"edif/lang/record"
	"edif/lang/source"
	"edif/stdlib"
)

// designFlags are the flags of every command that runs a design.
type designFlags struct {
	Set  []string `sep:"none" placeholder:"'NAME=VALUE'" help:"Replace a top-level input, as in --set 'H=3.6 m'. Repeatable."`
	Lang string   `enum:",es,en" default:"" placeholder:"es|en" help:"Use this language in place of the project's."`
	Root string   `placeholder:"DIR" help:"Let the design read files anywhere under this folder, not only in its project."`

	origins bool // for a comparison or an explanation
}

func (f designFlags) options() lang.Options {
	methods := maps.Clone(stdlib.Methods)
	for name, method := range stdlib.Methods {
		methods[name] = func(in map[string][]float64) (map[string][]float64, error) {
			activity.note(name)
			return method(in)
		}
	}
	return lang.Options{Library: stdlib.Files, Methods: methods, Sets: f.Set, Lang: f.Lang, Origins: f.origins}
}

// load runs a design on disk. inputs lists the files that it read.
func (f designFlags) load(path string) (r *record.Record, diags source.List, inputs []string) {
	folder, name := lang.OpenFolder(path, f.Root)
	r, diags = lang.Run(folder, name, f.options())
	return r, diags, folder.Inputs()
}

func statusOf(r *record.Record) int {
	switch {
	case r == nil:
		return exitError
	case !r.OK():
		return exitFails
	}
	return exitOK
}

func isDesign(path string) bool { return strings.EqualFold(filepath.Ext(path), ".edif") }

// designsIn replaces each folder among paths by the designs under it, leaving out hidden folders.
func designsIn(paths []string) ([]string, error) {
	var designs []string
	for _, path := range paths {
		if info, err := os.Stat(path); err != nil || !info.IsDir() {
			designs = append(designs, path)
			continue
		}
		found := len(designs)
		err := fs.WalkDir(os.DirFS(path), ".", func(name string, entry fs.DirEntry, err error) error {
			switch {
			case err != nil:
				return err
			case entry.IsDir() && name != "." && strings.HasPrefix(entry.Name(), "."):
				return fs.SkipDir
			case !entry.IsDir() && isDesign(name):
				designs = append(designs, filepath.Join(path, name))
			}
			return nil
		})
		if err != nil {
			return nil, fmt.Errorf("cannot read the folder %s: %w", path, err)
		}
		if len(designs) == found {
			return nil, fmt.Errorf("the folder %s has no .edif file\n  hint: `edif init` writes a first one", path)
		}
	}
	return designs, nil
}
