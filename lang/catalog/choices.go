package catalog

import (
	"slices"
	"strconv"
	"strings"

	"edif/lang/syntax"
)

// maxChoices keeps a table of thousands of names out of a parameter's line.
const maxChoices = 16

// concreteCodes are the modules that an element's `code` may stand for.
var concreteCodes = []string{"ce21", "ehe08"}

// declarations are the library's clauses, functions and tables, private ones too, by "module.name".
type declarations map[string]declaration

type declaration struct {
	module string
	params []*syntax.Param
	body   any
	rows   []*syntax.List
}

func (all declarations) add(module string, file *syntax.File) {
	for _, stmt := range file.Body {
		switch s := stmt.(type) {
		case *syntax.Clause:
			all[module+"."+s.Name.Text] = declaration{module: module, params: s.Signature.Params, body: s}
		case *syntax.Table:
			all[module+"."+s.Name.Text] = declaration{module: module, rows: s.Rows}
		case *syntax.Define:
			if s.Signature != nil {
				all[module+"."+s.Name.Text] = declaration{module: module, params: s.Signature.Params, body: s}
			}
		}
	}
}

// listChoices adds to the description of each text parameter the keys of the table in which it is looked up, unless it
// explains them already.
func (all declarations) listChoices(e *Entry) {
	for i, p := range e.Params {
		if p.Type != "text" || strings.ContainsAny(p.About, `":(`) {
			continue
		}
		keys := all.keys(all[e.Path()], p.Name)
		if len(keys) > maxChoices {
			keys = append(keys[:maxChoices/2], "…")
		}
		if len(keys) > 0 {
			e.Params[i].About += ": " + strings.Join(keys, ", ")
		}
	}
}

// named returns what a name or `module.name` stands for inside a module.
func (all declarations) named(module string, x syntax.Expr) []declaration {
	switch x := x.(type) {
	case *syntax.Name:
		return []declaration{all[module+"."+x.Text]}
	case *syntax.Selector:
		if holder, ok := x.X.(*syntax.Name); ok && all[holder.Text+"."+x.Name.Text].module != "" {
			return all.named(holder.Text, x.Name)
		}
		return slices.Concat(all.named(concreteCodes[0], x.Name), all.named(concreteCodes[1], x.Name))
	}
	return nil
}

// keys follows a parameter through the calls that it is passed to, as far as the first `lookup`.
// One under a condition is passed over, since other texts may then be allowed.
func (all declarations) keys(d declaration, param string) (keys []string) {
	syntax.Walk(d.body, func(node any) bool {
		switch node.(type) {
		case *syntax.If, *syntax.Conditional:
			return false
		}
		call, ok := node.(*syntax.Call)
		if !ok || keys != nil {
			return keys == nil
		}
		for position, arg := range call.Args {
			if name, ok := arg.Value.(*syntax.Name); !ok || name.Text != param {
				continue
			}
			for _, key := range all.keysOfArgument(d.module, call, position) {
				include(&keys, key)
			}
		}
		return true
	})
	return keys
}

func (all declarations) keysOfArgument(module string, call *syntax.Call, position int) (keys []string) {
	if callee, ok := call.Callee.(*syntax.Name); ok && callee.Text == "lookup" && position > 0 {
		for _, table := range all.named(module, call.Args[0].Value) {
			for _, row := range table.rows {
				if cell, ok := row.Items[position-1].(*syntax.Text); ok && cell.In("") != "" {
					keys = append(keys, strconv.Quote(cell.In("")))
				}
			}
		}
		return keys
	}
	for _, callee := range all.named(module, call.Callee) {
		if name := call.Args[position].Name; name != nil {
			keys = append(keys, all.keys(callee, name.Text)...)
		} else if position < len(callee.params) {
			keys = append(keys, all.keys(callee, callee.params[position].Name.Text)...)
		}
	}
	return keys
}
