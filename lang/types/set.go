package types

import (
	"maps"
	"slices"
	"strings"

	"edif/lang/source"
	"edif/lang/syntax"
)

// A replacement is one --set, parsed as a file of one definition. The names of imports may come before it, as in site.H.
type replacement struct {
	file    *syntax.File
	define  *syntax.Define
	applied bool
}

func (c *checker) readSets() {
	c.sets = map[string]*replacement{}
	for _, text := range c.Sets {
		src := &source.File{Name: "--set", Text: text}
		target, _, hasValue := strings.Cut(text, "=")
		imports := target[:strings.LastIndexByte(target, '.')+1]
		file, diags := syntax.ParsePart(src, len(imports), len(text))
		whole := source.Span{File: src, End: len(text)}
		var d *syntax.Define
		if len(file.Body) == 1 {
			d, _ = file.Body[0].(*syntax.Define)
		}
		switch {
		case hasValue && len(diags) > 0:
			c.diags = append(c.diags, diags...)
		case d == nil || d.Signature != nil || d.Using != nil || d.Load != nil || d.About != nil:
			c.errorAt(whole, "--set takes a name and its new value").Hintf("write it like --set 'H=3.6 m'")
		default:
			name := syntax.CanonicalName(strings.TrimSpace(imports)) + d.Name.Text
			if c.sets[name] != nil {
				c.errorAt(whole, "`%s` is set twice", name).Hintf("keep one --set for it")
			}
			c.sets[name] = &replacement{file: file, define: d}
		}
	}
}

// applySet puts the value given with --set, if there is one, in place of a top-level definition's.
func (c *checker) applySet(s *syntax.Define, d *Define, t *Type) {
	name := c.module.qualify(s.Name.Text)
	if d.Input {
		c.inputs = append(c.inputs, name)
	}
	r := c.sets[name]
	if r == nil {
		return
	}
	r.applied = true
	original, written := c.file, c.span(s.Value)
	c.file = r.file
	defer func() { c.file = original }()
	if !d.Input {
		c.errorf(r.define.Name, "`%s` is not an input: it is computed as `%s`, at %s", name, written.Text(), written.Place()).
			Hintf("set the inputs that it follows from")
		return
	}
	value, to := c.formula(r.define)
	c.want(value, t, "`%s`", name)
	if to != nil {
		d.To = to
	}
	d.Value, d.Replaced = value, true
	c.program.Overrides = append(c.program.Overrides, Override{name, strings.Join(strings.Fields(written.Text()), " "), c.span(r.define.Value).Text()})
}

func (c *checker) reportUnusedSets() {
	for _, name := range slices.Sorted(maps.Keys(c.sets)) {
		r := c.sets[name]
		path, broken := c.pathTo(name)
		if r.applied || broken {
			continue
		}
		at := source.Span{File: r.file.Source, End: r.define.Name.End}
		d := c.errorAt(at, "%s has no top-level input `%s`", c.file.Source.Name, name).
			Hintf("--set replaces a `name = value` outside checks, clauses and tables").Suggest(name, c.inputs)
		if slices.Contains(c.inputs, path) {
			d.Hintf("a file goes by the name of its first import: write `%s`", path)
		}
	}
}

// pathTo follows a dotted name through the imports, and returns the path that the results give it, or "".
// broken says that it leads to a statement whose error has been reported.
func (c *checker) pathTo(name string) (path string, broken bool) {
	m := c.module
	for part := range strings.SplitSeq(name, ".") {
		if m == nil || m.scope.names[part] == nil {
			return "", false
		}
		sym := m.scope.names[part]
		if sym.broken() {
			return "", true
		}
		path, m = m.qualify(part), sym.module
	}
	return path, false
}
