package syntax

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"edif/lang/unit"
)

// Parse implements participle.Parseable.
func (n *Name) Parse(tokens *lexer.PeekingLexer) error {
	if tokens.Peek().Type != tokName {
		return participle.NextMatch
	}
	t := tokens.Next()
	*n = Name{rangeOf(t), CanonicalName(t.Value)}
	return nil
}

// Parse implements participle.Parseable.
func (u *Unit) Parse(tokens *lexer.PeekingLexer) error {
	if tokens.Peek().Type != tokUnit {
		panic(unknownUnit(tokens.Peek()))
	}
	t := tokens.Next()
	u.Range = rangeOf(t)
	u.Unit, _, u.Words = unit.Scan(t.Value)
	return nil
}

// Parse implements participle.Parseable. A description may go on to the lines below its statement.
func (t *Text) Parse(tokens *lexer.PeekingLexer) error {
	if !t.read(tokens, true) {
		return participle.NextMatch
	}
	return nil
}

// read takes a plain string, or one tagged string for each of several languages.
func (t *Text) read(tokens *lexer.PeekingLexer, acrossLines bool) bool {
	for {
		before := tokens.MakeCheckpoint()
		if acrossLines && tokens.Peek().Type == tokNewline {
			tokens.Next()
		}
		start, lang := tokens.Peek().Pos.Offset, ""
		if slices.Contains(Languages, tokens.Peek().Value) {
			lang = tokens.Next().Value
		}
		repeats := slices.ContainsFunc(t.versions, func(v version) bool { return v.lang == lang || lang == "" })
		if tokens.Peek().Type != tokString || repeats {
			tokens.LoadCheckpoint(before)
			return len(t.versions) > 0
		}
		quoted := tokens.Next()
		if len(t.versions) == 0 {
			t.Start = start
		}
		t.versions, t.End = append(t.versions, version{lang, unquote(quoted.Value)}), rangeOf(quoted).End
		if lang == "" {
			return true
		}
		acrossLines = true
	}
}

var unescape = strings.NewReplacer(`\"`, `"`, `\\`, `\`)

func unquote(quoted string) string {
	_, opening := utf8.DecodeRuneInString(quoted)
	_, closing := utf8.DecodeLastRuneInString(quoted)
	if text := quoted[opening : len(quoted)-closing]; strings.Contains(text, `\`) {
		return unescape.Replace(text)
	}
	return quoted[opening : len(quoted)-closing]
}

// Parse implements participle.Parseable.
func (t *Type) Parse(tokens *lexer.PeekingLexer) error {
	p := &exprParser{tokens: tokens}
	*t = *p.typ()
	return nil
}

func (p *exprParser) typ() *Type {
	t := &Type{Range: rangeOf(p.peek())}
	switch {
	case p.peek().Type == tokUnit:
		t.Unit = p.unit()
	case p.peek().Value == "1":
		t.Name = &Name{rangeOf(p.next()), "number"}
	case p.peek().Type == tokName:
		t.Name = p.name()
		for p.accept(".") {
			field := p.name()
			t.Name = &Selector{p.since(t.Start), t.Name, field}
		}
	case p.accept("["):
		t.Item = p.typ()
		p.expect("]")
	case p.accept("{"):
		p.entries(func() {
			field := &Param{Name: p.name()}
			p.expect(":")
			field.Type = p.typ()
			field.About, t.Fields = p.description(), append(t.Fields, field)
		})
	default:
		panic(unexpected(p.peek(), "a unit or a type"))
	}
	t.Range = p.since(t.Start)
	return t
}
