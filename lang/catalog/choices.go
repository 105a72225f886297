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
		switch n := node.(type) {
		case *syntax.If:
			if keys == nil {
				keys = onlyAllowed(n, param)
			}
			return false
		case *syntax.Conditional:
			return false
		}
		call, ok := node.(*syntax.Call)
		if !ok || keys != nil {
			return keys == nil
		}
		for position, arg := range call.Args {
			if !isName(arg.Value, param) {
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
	if isName(call.Callee, "lookup") && position > 0 {
		for _, table := range all.named(module, call.Args[0].Value) {
			for _, row := range table.rows {
				keys = append(keys, quoted(row.Items[position-1:position])...)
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

// onlyAllowed returns the texts of `if not contains(["a", "b"], param) { refuse … }`.
func onlyAllowed(s *syntax.If, param string) []string {
	negation, ok := s.Condition.(*syntax.Unary)
	if !ok || len(s.Then) != 1 {
		return nil
	}
	call, isCall := negation.X.(*syntax.Call)
	caveat, isCaveat := s.Then[0].(*syntax.Caveat)
	if !isCall || !isCaveat || caveat.Keyword != "refuse" || !isName(call.Callee, "contains") || !isName(call.Args[1].Value, param) {
		return nil
	}
	if list, ok := call.Args[0].Value.(*syntax.List); ok {
		return quoted(list.Items)
	}
	return nil
}

func isName(x syntax.Expr, text string) bool {
	name, ok := x.(*syntax.Name)
	return ok && name.Text == text
}

func quoted(items []syntax.Expr) (texts []string) {
	for _, item := range items {
		if text, ok := item.(*syntax.Text); ok && text.In("") != "" {
			texts = append(texts, strconv.Quote(text.In("")))
		}
	}
	return texts
}
