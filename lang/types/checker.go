package types

import (
	"io/fs"

	"edif/lang/project"
	"edif/lang/source"
	"edif/lang/syntax"
)

// Files gives the checker the user's files.
type Files interface {
	// Read takes a slash-separated path from the main file's folder.
	Read(path string) ([]byte, error)
	// Name returns that path as messages print it.
	Name(path string) string
}

// Config is what a check needs besides the main file's text.
type Config struct {
	Files   Files
	Library fs.FS
	Sets    []string // "name=value", each replacing a top-level input
	Lang    string   // overrides the project's language
	Index   bool     // list the Mentions, for an editor
}

type checker struct {
	Config
	context
	program          *Program
	diags            source.List
	modules          map[string]*module // library modules by name
	imports          map[string]*module // the user's files by path
	standards        map[string]*project.Standard
	libraryStandards map[string]*project.Standard
	images           map[string]*project.Image
	sets             map[string]*replacement
	inputs           []string // what a --set may name
	loads            []*Var   // with a kind, in order
	loadsRead        []*Expr  // the mentions so far of loads, and of what follows from them
	symbols          int
	instances        int
}

// context is where the checker stands. It is swapped to check another file or a clause's body.
type context struct {
	file        *syntax.File
	module      *module
	scope       *scope
	depth       int      // blocks open, not counting groups
	group       string   // the group that is open
	verdicts    *int     // verifications and checks met in the innermost check or clause
	drawing     *drawing // the figure that is open
	inOver      bool
	inCheck     bool
	importDepth int
	generic     bool     // checking a clause whose parameters have no types yet
	defining    []string // the clause and the name whose definitions are open
	prose       []func()
	bare        []*bareName
	readsVars   bool
	callSite    *source.Span // set while a generic clause is checked for a call
}

// CheckFile checks a design and all that it reaches. The Program may run only if there are no errors.
func CheckFile(main *source.File, config Config) (*Program, source.List) {
	c := &checker{
		Config: config, program: &Program{}, images: map[string]*project.Image{},
		modules: map[string]*module{}, imports: map[string]*module{}, standards: map[string]*project.Standard{},
	}
	m := &module{scope: &scope{}, loading: true}
	c.imports[main.Path] = m
	c.context = context{file: c.parse(main), module: m, scope: m.scope, verdicts: new(int)}
	c.readProject()
	c.readSets()
	c.program.Body = c.block(c.file.Body)
	c.reportUnusedSets()
	c.yieldToImports()
	return c.program, c.diags
}

func (c *checker) parse(file *source.File) *syntax.File {
	tree, diags := syntax.Parse(file)
	c.diags = append(c.diags, diags...)
	if !file.Library {
		c.program.Sources = append(c.program.Sources, file)
	}
	return tree
}

type node interface{ Where() syntax.Range }

func (c *checker) span(n node) source.Span {
	at := n.Where()
	return source.Span{File: c.file.Source, Start: at.Start, End: at.End}
}

func (c *checker) errorf(n node, format string, args ...any) *source.Diagnostic {
	return c.errorAt(c.span(n), format, args...)
}

func (c *checker) errorAt(span source.Span, format string, args ...any) *source.Diagnostic {
	d := c.diags.Errorf(span, format, args...)
	switch {
	case c.callSite == nil:
	case span.File.Library && !c.callSite.File.Library:
		d.Span = *c.callSite
		d.Notef("one of these arguments does not suit the clause, at %s", span.Place())
	default:
		d.Notef("with the arguments given at %s", c.callSite.Place())
	}
	return d
}

func (c *checker) text(t *syntax.Text) string { return t.In(c.program.Project.Lang) }

// block checks a block's statements and then its prose, which may show values defined below it.
func (c *checker) block(body []syntax.Stmt) []Stmt {
	outer := c.prose
	c.prose = nil
	checked := c.statements(body)
	for _, checkProse := range c.prose {
		checkProse()
	}
	c.prose = outer
	return checked
}

func (c *checker) statements(body []syntax.Stmt) []Stmt {
	checked := make([]Stmt, 0, len(body))
	for _, stmt := range body {
		if !c.placed(stmt) {
			continue
		}
		read, declared := len(c.loadsRead), len(c.scope.vars)
		if s := c.stmt(stmt); s != nil {
			checked = append(checked, s)
		}
		switch stmt.(type) {
		case *syntax.Group, *syntax.Choose: // their own statements have been marked, and a size once chosen is settled
		default:
			if len(c.loadsRead) > read || c.group == "loads" && len(c.scope.vars) > declared && c.scope.vars[declared].Type.Dim.IsAction() {
				c.markUnfactored(c.scope.vars[declared:], read)
			}
		}
	}
	return checked
}

// nested checks a block in the scope just pushed, and leaves that scope.
func (c *checker) nested(body []syntax.Stmt) ([]Stmt, []*Var) {
	c.depth++
	checked := c.block(body)
	c.depth--
	return checked, c.pop()
}

// placed reports whether a statement may stand where it does.
func (c *checker) placed(stmt syntax.Stmt) bool {
	topOnly := ""
	switch s := stmt.(type) {
	case *syntax.Define, *syntax.Table, *syntax.Broken, *syntax.Markdown:
		return true
	case *syntax.Use:
		topOnly = "use"
	case *syntax.Import:
		topOnly = "import"
	case *syntax.Clause:
		topOnly = "clause"
	case *syntax.Group:
		topOnly = s.Keyword
	case *syntax.Settings:
		if s.Keyword != "display" {
			topOnly = s.Keyword
		}
	}
	switch {
	case c.group != "":
		c.errorf(stmt, "`%s` holds only definitions, tables and prose", c.group).Hintf("move this below the block's `}`")
	case topOnly != "" && c.depth > 0:
		c.errorf(stmt, "`%s` belongs at the top level of a file", topOnly).Hintf("move it out of this block, or add the `}` missing above")
	default:
		return true
	}
	if name := declaredName(stmt); name != nil {
		c.declare(name.Text, &symbol{span: c.span(name)})
	}
	return false
}

func (c *checker) stmt(stmt syntax.Stmt) Stmt {
	switch s := stmt.(type) {
	case *syntax.Define:
		if s.Signature != nil {
			return c.function(s)
		}
		return c.define(s)
	case *syntax.Solve:
		return c.solve(s)
	case *syntax.Table:
		return c.table(s)
	case *syntax.Assert:
		return c.assert(s)
	case *syntax.Expect:
		return c.expect(s)
	case *syntax.Markdown:
		return c.markdown(s)
	case *syntax.Group:
		return c.groupBlock(s)
	case *syntax.Check:
		return c.check(s)
	case *syntax.For:
		return c.forBlock(s)
	case *syntax.If:
		return c.ifBlock(s)
	case *syntax.Figure:
		return c.figure(s)
	case *syntax.Draw:
		return c.draw(s)
	case *syntax.Over:
		return c.over(s.Combinations, c.text(s.Title), s.Body)
	case *syntax.Choose:
		return c.choose(s)
	case *syntax.Quantity:
		return c.quantity(s)
	case *syntax.Method:
		c.method(s)
	case *syntax.Cite:
		return &Cite{Source: c.text(s.Source), Article: c.text(s.Article), Standard: c.standard(s.Source.In(""))}
	case *syntax.Caveat:
		if s.Keyword == "refuse" {
			return &Refuse{Message: c.message(s.Message), Span: c.span(s)}
		}
		return &Caveat{Message: c.message(s.Message), Unconfirmed: s.Keyword == "unconfirmed", Span: c.span(s)}
	case *syntax.Settings:
		return c.settings(s)
	case *syntax.Import:
		return c.importFile(s)
	case *syntax.Use:
		c.use(s)
	case *syntax.Clause:
		c.clause(s)
	case *syntax.Broken:
		*c.verdicts++ // it may have been a verify
		if s.Name != "" {
			c.declare(s.Name, &symbol{span: c.span(s)})
		}
	}
	return nil
}
