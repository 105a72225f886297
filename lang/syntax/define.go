package syntax

import (
	"slices"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// Definitions and parameters are most of the library, and participle's reflection over them was a third of a short run.

// misfit is participle's error for the next token, which the statement's parser turns into a fault with an example.
func (p *exprParser) misfit() error { return &participle.UnexpectedTokenError{Unexpected: *p.peek()} }

// Parse implements participle.Parseable.
//
//	name [signature] "=" expr ["->" unit] ["using" using {"," using}] [load] [text]
func (d *Define) Parse(tokens *lexer.PeekingLexer) error {
	p := &exprParser{tokens: tokens}
	if d.Name = p.name(); spelling(p.peek()) == "(" {
		d.Signature = new(Signature)
		if err := d.Signature.Parse(tokens); err != nil {
			return err
		}
	}
	if !p.accept("=") {
		return p.misfit()
	}
	if d.Value = p.formula(); p.accept("->") {
		d.To = p.unit()
	}
	for more := p.accept("using"); more; more = p.accept(",") {
		names := p.formulas()
		if !p.accept("in") {
			return p.misfit()
		}
		d.Using = append(d.Using, &Using{names, p.unit()})
	}
	if p.peek().Type == tokName && slices.Contains(LoadKinds, p.peek().Value) {
		if d.Load = (&Load{Kind: p.name()}); p.accept("(") {
			if d.Load.Arguments = p.formulas(); len(d.Load.Arguments) > 2 || !p.accept(")") {
				return p.misfit()
			}
		}
	}
	d.About = p.description()
	return nil
}

// Parse implements participle.Parseable.
//
//	"(" {name [":" type] ["=" expr] [text] ","} ")", where the last comma may be left out
func (s *Signature) Parse(tokens *lexer.PeekingLexer) error {
	p := &exprParser{tokens: tokens}
	if !p.accept("(") {
		return p.misfit()
	}
	for !p.accept(")") {
		if p.peek().Type != tokName {
			return p.misfit()
		}
		param := &Param{Name: p.name()}
		if p.accept(":") {
			param.Type = p.typ()
		}
		if p.accept("=") {
			param.Default = p.formula()
		}
		param.About, s.Params = p.description(), append(s.Params, param)
		if !p.accept(",") && spelling(p.peek()) != ")" {
			return p.misfit()
		}
	}
	return nil
}

// formula reads an expression with an allowance of operators of its own.
func (p *exprParser) formula() Expr {
	p.operators = 0
	return p.expr()
}

func (p *exprParser) formulas() []Expr {
	list := []Expr{p.formula()}
	for p.accept(",") {
		list = append(list, p.formula())
	}
	return list
}

// description reads a text if there is one, on this line or the next.
func (p *exprParser) description() *Text {
	if about := (Text{}); about.read(p.tokens, true) {
		return new(about)
	}
	return nil
}
