package types

import (
	"slices"

	"edif/lang/source"
	"edif/lang/syntax"
)

// A Mention is a name in a user's file, with what it stands for. A definition mentions itself.
type Mention struct {
	At, Definition source.Span
	Type           *Type  // of a value
	Module         string // if it is a module of the library
}

func (c *checker) mention(m Mention) {
	if c.Index && m.At.File != nil && !m.At.File.Library {
		c.program.Mentions = append(c.program.Mentions, m)
	}
}

func (c *checker) mentionSymbol(at source.Span, sym *symbol) {
	if !c.Index || sym == nil {
		return
	}
	m := Mention{At: at, Definition: sym.span}
	if sym.value != nil {
		m.Type = sym.value.Type
	}
	if sym.module != nil && sym.module.homes != nil {
		m.Module = sym.module.name
	}
	c.mention(m)
}

func (c *checker) mentionField(name *syntax.Name, of *Type) {
	if i := slices.IndexFunc(of.vars, func(v *Var) bool { return v.Name == name.Text }); i >= 0 {
		c.mention(Mention{At: c.span(name), Definition: of.vars[i].Span, Type: of.vars[i].Type})
	}
}

func (c *checker) mentionParams(call *syntax.Call, callee *Clause) {
	for _, arg := range call.Args {
		for _, p := range callee.Params {
			if arg.Name != nil && arg.Name.Text == p.Var.Name {
				c.mention(Mention{At: c.span(arg.Name), Definition: p.Var.Span, Type: p.Var.Type})
			}
		}
	}
}

// Builtins returns how each built-in function is called, by its name.
func Builtins() map[string]string {
	usages := map[string]string{}
	for name, b := range builtins {
		usages[name] = b.usage
	}
	return usages
}
