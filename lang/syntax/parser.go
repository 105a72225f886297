package syntax

import (
	"errors"
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"edif/lang/source"
)

// A form is one kind of statement: its participle grammar, and an example for when it is miswritten.
type form struct {
	example string
	parse   func(*lexer.PeekingLexer) (Stmt, error)
}

// formOf builds the grammar on first use, since most files need few of them.
func formOf[T any, P interface {
	*T
	Stmt
}](example string) *form {
	grammar := sync.OnceValue(func() *participle.Parser[T] {
		return participle.MustBuild[T](participle.Lexer(definition{}), participle.ParseTypeWith(parseExpr))
	})
	return &form{example, func(tokens *lexer.PeekingLexer) (Stmt, error) {
		stmt, err := grammar().ParseFromLexer(tokens, participle.AllowTrailing(true))
		return P(stmt), err
	}}
}

var (
	defineForm = &form{`name = value -> unit "description"`, func(tokens *lexer.PeekingLexer) (Stmt, error) {
		d := new(Define)
		return d, d.Parse(tokens)
	}}
	groupForm = formOf[Group](`geometry { … }`)

	forms = map[string]*form{
		"solve":       formOf[Solve](`solve d in 0.1 m .. 20 m where lhs == rhs`),
		"verify":      formOf[Assert](`verify a <= b "description"`),
		"require":     formOf[Assert](`require a <= b "reason"`),
		"expect":      formOf[Expect](`expect x == 55.57 kN*m within 1 %`),
		"use":         formOf[Use](`use ehe08`),
		"import":      formOf[Import](`import "other.edif" as other`),
		"cite":        formOf[Cite](`cite "EHE-08", "art. 42"`),
		"warn":        formOf[Caveat](`warn "message"`),
		"unconfirmed": formOf[Caveat](`unconfirmed "message"`),
		"refuse":      formOf[Caveat](`refuse "message"`),
		"project":     formOf[Settings](`project { title = "…" }`),
		"display":     formOf[Settings](`display { digits = 3 }`),
		"standard":    formOf[Settings](`standard "name" { title = "…" }`),
		"materials":   groupForm,
		"geometry":    groupForm,
		"loads":       groupForm,
		"check":       formOf[Check](`check name "title" { … }`),
		"clause":      formOf[Clause](`clause name(b: mm, f: MPa = 25 MPa) "title" { … }`),
		"table":       formOf[Table](`table name(key: text, value: kN) "title" { … }`),
		"figure":      formOf[Figure](`figure name "caption" { … }`),
		"draw":        formOf[Draw](`draw rectangle([0, 0], [b, h])`),
		"over":        formOf[Over](`over combinations { … }`),
		"choose":      formOf[Choose](`choose x in candidates by x.mass { … }`),
		"quantity":    formOf[Quantity](`quantity concrete = V`),
		"method":      formOf[Method](`method name(x: [m]) gives {y: m}`),
		"for":         formOf[For](`for x in xs { … }`),
		"if":          formOf[If](`if condition { … }`),
	}
)

type parser struct {
	file   *source.File
	all    []token
	tokens *lexer.PeekingLexer
	diags  source.List
}

// parse lends read a parser for the text between two offsets, and returns its errors.
func parse(file *source.File, start, end int, read func(*parser)) source.List {
	room := rooms.Get().(*room)
	defer rooms.Put(room)
	s := lex(file, start, end, room.lexed)
	if room.lexed = s.tokens; s.gaveUp {
		s.tokens = s.tokens[len(s.tokens)-1:]
	}
	p := &parser{file: file, all: s.tokens, tokens: room.peekAt(s.tokens), diags: s.diags}
	read(p)
	return p.diags
}

// Parse reads a file. With errors, the tree still holds every statement that could be read.
func Parse(file *source.File) (*File, source.List) {
	if start := strings.TrimSpace(file.Text); len(start) > 5 && strings.EqualFold(start[:5], "(edif") {
		var diags source.List
		diags.Errorf(source.Span{File: file}, "this is an electronics netlist in the EDIF format, which only shares edif's extension").
			Hintf("open it with a circuit design tool; `edif init` writes a structural design")
		return &File{Source: file}, diags
	}
	return ParsePart(file, 0, len(file.Text))
}

// ParsePart reads the statements between two offsets.
func ParsePart(file *source.File, start, end int) (*File, source.List) {
	tree := &File{Source: file}
	return tree, parse(file, start, end, func(p *parser) { tree.Body = p.block(nil) })
}

func (p *parser) cursor() int { return int(p.tokens.RawCursor()) }

func (p *parser) ahead(n int) *token { return &p.all[min(p.cursor()+n, len(p.all)-1)] }

func (p *parser) report(f *fault) {
	p.diags.Errorf(source.Span{File: p.file, Start: f.at.Start, End: f.at.End}, "%s", f.message).Hint = f.fix
}

// lines calls line for each line up to the brace that closes opener, or to the file's end if opener is nil.
func (p *parser) lines(opener *token, line func()) {
	for {
		switch t := p.ahead(0); {
		case t.Type == tokNewline:
			p.tokens.Next()
		case t.EOF():
			if opener != nil {
				p.report(faultAt(opener, "this `{` is never closed").hint("end the block with `}`"))
			}
			return
		case spelling(t) == "}":
			p.tokens.Next()
			if opener != nil {
				return
			}
		default:
			line()
		}
	}
}

func (p *parser) block(opener *token) []Stmt {
	var body []Stmt
	p.lines(opener, func() {
		start := p.cursor()
		if !p.attempt(func() { body = append(body, p.statement()) }) {
			body = append(body, p.broken(start))
		}
	})
	return body
}

// attempt runs parse, and on a fault reports it and skips the rest of the statement.
func (p *parser) attempt(parse func()) (ok bool) {
	start := p.tokens.MakeCheckpoint()
	defer func() {
		r := recover()
		if r == nil {
			return
		}
		f, isFault := r.(*fault)
		if !isFault {
			panic(r)
		}
		p.tokens.LoadCheckpoint(start)
		if reported := p.skipStatement(f.at.Start); !reported {
			p.report(f)
		}
	}()
	parse()
	return true
}

// skipStatement moves past the statement that goes wrong at offset, with any
// block it opens. It says whether the lexer has already reported an error in it.
func (p *parser) skipStatement(offset int) (reported bool) {
	for depth := 0; ; p.tokens.Next() {
		t := p.ahead(0)
		closes := spelling(t) == "}"
		if t.EOF() || depth == 0 && (t.Type == tokNewline && t.Pos.Offset >= offset || closes) {
			return reported
		}
		reported = reported || t.Type == tokInvalid && t.Pos.Offset <= offset
		if closes {
			depth--
		} else if spelling(t) == "{" {
			depth++
		}
	}
}

func (p *parser) broken(start int) *Broken {
	b := &Broken{Range: rangeOf(&p.all[start])}
	name := &p.all[start]
	if forms[name.Value] != nil && p.all[start+1].Type == tokName {
		name = &p.all[start+1]
	}
	if name.Type == tokName {
		b.Name = CanonicalName(name.Value)
	}
	return b
}

func (p *parser) statement() Stmt {
	first := p.ahead(0)
	if first.Type == tokHeading || first.Type == tokProse {
		return p.markdown()
	}
	form := p.form()
	stmt, err := form.parse(p.tokens)
	if err != nil {
		found := p.ahead(0)
		if wrong, ok := errors.AsType[*participle.UnexpectedTokenError](err); ok {
			found = &wrong.Unexpected
		}
		panic(faultAt(found, "%s does not belong here", describe(found)).hint("write it like `%s`", form.example))
	}
	last := previous(p.tokens)
	stmt.place(Range{first.Pos.Offset, rangeOf(last).End})
	switch s := stmt.(type) {
	case container:
		*s.statements() = p.block(last)
	case *Table:
		if s.From == nil {
			p.lines(last, func() { p.attempt(func() { s.Rows = append(s.Rows, p.row()) }) })
		}
	case *If:
		s.Then, s.Else = p.block(last), p.otherwise()
	}
	p.endOfLine()
	return stmt
}

// form picks the grammar from the statement's first words.
func (p *parser) form() *form {
	first, second := p.ahead(0), p.ahead(1)
	keyword := forms[first.Value]
	switch {
	case first.Type == tokKeyword && spelling(second) == "=":
		panic(faultAt(first, "`%s` is a reserved word and cannot be a name", first.Value).hint("choose another name"))
	case spelling(second) == "=" && p.ahead(2).Value == "solve" && p.ahead(3).Type == tokName:
		return forms["solve"]
	case first.Type == tokName && spelling(second) == "=":
		return defineForm
	case keyword != nil && (spelling(second) != "(" || !p.definesFunction()):
		return keyword
	case first.Type == tokName && spelling(second) == "(":
		return defineForm
	case first.Type == tokOperator && precedence[spelling(first)] > 0:
		panic(faultAt(first, "a statement cannot start with `%s`", first.Value).
			hint("to continue a formula, put the operator at the end of the line above"))
	}
	f := unexpected(first, "a statement").hint("a value is defined with `name = value`; prose starts with `>` and a comment with `//`")
	keywords := make([]string, 0, len(forms))
	for word := range forms {
		keywords = append(keywords, word)
	}
	if near := source.Nearest(first.Value, keywords); near != "" {
		f.hint("did you mean `%s`?", near)
	}
	panic(f)
}

// definesFunction tells `over(x) = …`, a function with a keyword's name, from `verify (a) <= b`.
func (p *parser) definesFunction() bool {
	depth := 0
	for n := 1; !p.ahead(n).EOF() && p.ahead(n).Type != tokNewline; n++ {
		if depth += map[string]int{"(": 1, ")": -1}[spelling(p.ahead(n))]; depth == 0 {
			return spelling(p.ahead(n+1)) == "="
		}
	}
	return false
}

func (p *parser) endOfLine() {
	if t := p.ahead(0); t.Type != tokNewline && !t.EOF() && spelling(t) != "}" {
		panic(surplus(previous(p.tokens), t, "the end of the line"))
	}
}

func (p *parser) otherwise() []Stmt {
	e := exprParser{tokens: p.tokens}
	if !e.accept("else") {
		return nil
	}
	if spelling(e.peek()) == "if" {
		return []Stmt{p.statement()}
	}
	e.expect("{")
	return p.block(previous(p.tokens))
}

func (p *parser) row() *List {
	e := exprParser{tokens: p.tokens}
	start := e.peek().Pos.Offset
	cells := []Expr{e.expr()}
	for e.accept(",") {
		cells = append(cells, e.expr())
	}
	p.endOfLine()
	return &List{e.since(start), cells}
}

// Statements returns an example of each statement, by the word that starts it.
func Statements() map[string]string {
	examples := map[string]string{}
	for word, f := range forms {
		examples[word] = f.example
	}
	return examples
}
