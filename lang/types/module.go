package types

import (
	"cmp"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
	"unicode"

	"edif/lang/source"
	"edif/lang/syntax"
)

// maxImportDepth bounds a chain of files that import one another.
const maxImportDepth = 32

// A module is a set of names: a file of the user's, or a folder of the library.
type module struct {
	name    string // "" for the main file
	scope   *scope
	loading bool // one of the user's files, not yet checked to its end

	typ *Type // of the module as a value

	homes   map[string]*declaration // where each of a library module's names is declared
	pending map[string]bool
}

type libraryFile struct {
	source *source.File
	head   int    // where its first declaration starts, after its `use` lines
	scope  *scope // holds those; nil until the file is needed
}

// A declaration is a stretch of a library file, which is parsed on its own.
type declaration struct {
	*libraryFile
	start, end int
}

func (m *module) asType() *Type {
	if m.typ == nil {
		m.typ = &Type{Kind: Names, Maker: m.name, maker: m}
	}
	return m.typ
}

func (m *module) qualify(name string) string {
	if m.name == "" {
		return name
	}
	return m.name + "." + name
}

func (m *module) memberNames() []string {
	names := slices.AppendSeq(slices.Collect(maps.Keys(m.homes)), maps.Keys(m.scope.names))
	slices.Sort(names)
	return slices.DeleteFunc(slices.Compact(names), func(name string) bool { return name[0] == '_' })
}

func (c *checker) moduleNames() []string {
	var names []string
	entries, _ := fs.ReadDir(c.Library, ".")
	for _, entry := range entries {
		if entry.IsDir() {
			names = append(names, entry.Name())
		}
	}
	return names
}

func (c *checker) hasModule(name string) bool { return slices.Contains(c.moduleNames(), name) }

func (c *checker) use(s *syntax.Use) {
	name := s.Module.Text
	if c.modules[name] == nil && c.hasModule(name) {
		c.modules[name] = c.indexModule(name)
	}
	if c.modules[name] == nil {
		c.errorf(s.Module, "the library has no module `%s`", name).
			Hintf("it has %s; a file of your own comes in with `import`", listed(c.moduleNames())).Suggest(name, c.moduleNames())
	}
	alias := cmp.Or(s.Name, s.Module)
	c.declare(alias.Text, &symbol{span: c.span(alias), module: c.modules[name]})
}

func (c *checker) readLibrary(name string) *source.File {
	text, _ := fs.ReadFile(c.Library, name) // a file that is not there reads as empty
	return &source.File{Name: "stdlib/" + name, Path: name, Text: string(text), Library: true}
}

// indexModule finds where each name is declared without parsing anything: library
// files are formatted, so their declarations, and nothing else, start in the first column.
func (c *checker) indexModule(name string) *module {
	m := &module{name: name, homes: map[string]*declaration{}, pending: map[string]bool{}}
	m.scope = &scope{library: m}
	paths, _ := fs.Glob(c.Library, name+"/*.edif")
	for _, p := range paths {
		if strings.HasSuffix(p, "_test.edif") {
			continue
		}
		file := &libraryFile{source: c.readLibrary(p)}
		last, offset := &file.head, 0
		for line := range strings.Lines(file.source.Text) {
			if declared := declaredOn(line); declared != "" {
				d := &declaration{libraryFile: file, start: offset}
				*last = offset
				m.homes[declared], last = d, &d.end
			}
			offset += len(line)
		}
		*last = offset
	}
	return m
}

// declaredOn returns the name that a line of the library starts to declare, or "".
func declaredOn(line string) string {
	if line[0] != '_' && !unicode.IsLetter(rune(line[0])) {
		return ""
	}
	if keyword, rest, _ := strings.Cut(line, " "); keyword == "clause" || keyword == "table" || keyword == "method" {
		line = rest
	}
	if end := strings.IndexAny(line, " ("); end > 0 && (line[end] == '(' || strings.HasPrefix(line[end:], " =")) {
		return line[:end]
	}
	return ""
}

// member returns a module's name, checking a library declaration the first time that it is needed.
func (c *checker) member(m *module, name string) *symbol {
	file := m.homes[name]
	if sym := m.scope.names[name]; sym != nil || file == nil || m.pending[name] {
		return sym
	}
	m.pending[name] = true
	caller := c.context
	defer func() { c.context = caller }()
	open := func(start, end int) []syntax.Stmt {
		tree, diags := syntax.ParsePart(file.source, start, end)
		c.diags, c.context = append(c.diags, diags...), context{file: tree, module: m, scope: file.scope, verdicts: new(int)}
		return tree.Body
	}
	if file.scope == nil {
		file.scope = &scope{parent: m.scope, own: true}
		for _, stmt := range open(0, file.head) {
			if use, ok := stmt.(*syntax.Use); ok {
				c.use(use)
			}
		}
	}
	for _, stmt := range open(file.start, file.end) {
		if n := declaredName(stmt); n != nil && n.Text == name {
			if checked := c.stmt(stmt); checked != nil {
				c.program.Setup = append(c.program.Setup, &Module{Name: m.name, Body: []Stmt{checked}})
			}
		}
	}
	if m.scope.names == nil {
		m.scope.names = map[string]*symbol{}
	}
	if m.scope.names[name] = file.scope.names[name]; m.scope.names[name] == nil {
		m.scope.names[name] = &symbol{} // its syntax error has been reported
	}
	return m.scope.names[name]
}

// resolvePath returns a path written in the current file as a path from the main file's folder.
func (c *checker) resolvePath(written string) string {
	written = strings.ReplaceAll(written, `\`, "/")
	if path.IsAbs(written) || len(written) > 1 && written[1] == ':' {
		return written
	}
	return path.Join(path.Dir(c.file.Source.Path), written)
}

func (c *checker) importFile(s *syntax.Import) Stmt {
	sym := &symbol{span: c.span(s.Name)}
	defer c.declare(s.Name.Text, sym)
	p := c.resolvePath(s.Path.In(""))
	if m := c.imports[p]; m != nil {
		if m.loading {
			c.errorf(s.Path, "%s imports this file, directly or through others", c.Files.Name(p)).
				Hintf("move what they share to a file of its own, and import that from both")
		} else {
			sym.module = m
		}
		return nil
	}
	if c.importDepth >= maxImportDepth {
		c.errorf(s.Path, "imports nest more than %d deep", maxImportDepth).Hintf("import the files from the main one")
		return nil
	}
	file, err := Load(c.Files, p)
	if err != nil {
		c.errorf(s.Path, "cannot read %s: %v", c.Files.Name(p), err).Hintf("the path starts from this file's folder")
		return nil
	}
	m := &module{name: c.module.qualify(s.Name.Text), scope: &scope{}, loading: true}
	c.imports[p], sym.module = m, m
	importer := c.context
	c.context = context{file: c.parse(file), module: m, scope: m.scope, verdicts: new(int), importDepth: importer.importDepth + 1}
	body := c.block(c.file.Body)
	c.context, m.loading = importer, false
	return &Module{Name: m.name, Body: body}
}

// yieldToImports renames the values of a library module that shares its name with an import, so that a path such as
// soil.density, given to --vary, is the user's value.
func (c *checker) yieldToImports() {
	for _, m := range c.program.Setup {
		if sym := c.scope.names[m.Name]; sym != nil && sym.module != nil && sym.module.homes == nil {
			m.Name = "stdlib." + m.Name
		}
	}
}

// Load reads and decodes one of the user's files.
func Load(files Files, path string) (*source.File, error) {
	data, err := files.Read(path)
	if err != nil {
		return nil, err
	}
	text, err := source.Decode(data)
	return &source.File{Name: files.Name(path), Path: path, Text: text}, err
}
