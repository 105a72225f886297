package lsp

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"edif/lang/catalog"
	"edif/lang/types"
	"edif/lang/unit"
)

// The kinds of completion item that the protocol numbers.
const (
	functionItem = 3
	fieldItem    = 5
	variableItem = 6
	moduleItem   = 9
	unitItem     = 11
	keywordItem  = 14
)

type items []object

func (list *items) add(kind int, label, detail string) {
	if !slices.ContainsFunc(*list, func(item object) bool { return item["label"] == label }) {
		*list = append(*list, object{"label": label, "kind": kind, "detail": detail})
	}
}

// The line being typed seldom parses, so what is wanted is told from its text.
const (
	aName = `[\pL_][\pL\d_']*`
	aPath = aName + `(?:\.` + aName + `)*`
)

var (
	inWords     = pattern(`^\s*((es|en) )?[#>]|//|^[^"]*("[^"]*"[^"]*)*"[^"]*$`)
	afterUse    = pattern(`^\s*use \w*$`)
	afterDot    = pattern(`(` + aPath + `)\.(` + aName + `)?$`)
	afterNumber = pattern(`((^|[^\pL\d_'])[\d.]+ |-> ?)([\pL\d^]+[*/])*\pL*$`)
	newArgument = pattern(`[(,]\s*(` + aName + `)?$`)
	callee      = pattern(aPath + `$`)
)

// pattern compiles on first use, so that the other commands do not pay for it when they start.
func pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

var commonUnits = strings.Fields("kN/m kN/m2 kN/m3 kN*m kN*m/m N/mm2 mm2 cm2 m2 mm2/m cm2/m cm3 cm4 m3 m4 kp/cm2 kp/m2 kg/m3")

func (s *server) complete(a *analysis, p params) (any, error) {
	before := a.buffer(a.main).before(p.Position)
	line, list := before[strings.LastIndexByte(before, '\n')+1:], items{}
	switch {
	case inWords().MatchString(line) && strings.LastIndexByte(line, '{') <= strings.LastIndexByte(line, '}'):
	case afterUse().MatchString(line):
		for _, m := range s.catalog(a) {
			list.add(moduleItem, m.Name, m.Title)
		}
	case afterDot().MatchString(line):
		s.members(&list, a, afterDot().FindStringSubmatch(line)[1], len(before))
	case afterNumber().MatchString(line):
		for _, u := range slices.Concat(commonUnits, unit.Names()) {
			list.add(unitItem, u, unit.Named(u).Dim.String())
		}
	case strings.HasSuffix(line, "."): // a decimal point
	default:
		s.parameters(&list, a, before)
		a.names(&list, len(before))
	}
	return list, nil
}

// defined returns the last definition of a name before an offset of the main file.
func (a *analysis) defined(name string, offset int) (found types.Mention) {
	for _, m := range a.program.Mentions {
		if m.At.File == a.main && m.At == m.Definition && m.At.Start < offset && m.At.Text() == name {
			found = m
		}
	}
	return found
}

func (s *server) members(list *items, a *analysis, holder string, offset int) {
	fields := strings.Split(holder, ".")
	m := a.defined(fields[0], offset)
	for _, module := range s.catalog(a) {
		for _, e := range module.Entries {
			if module.Name == m.Module && len(fields) == 1 {
				list.add(functionItem, e.Name, e.Title)
			}
		}
	}
	t := m.Type
	for _, field := range fields[1:] {
		if t != nil {
			t = t.Field(field)
		}
	}
	if t != nil {
		for _, field := range t.Fields {
			list.add(fieldItem, field.Name, field.Type.String())
		}
	}
}

// parameters offers those of the call that is open at the cursor.
func (s *server) parameters(list *items, a *analysis, before string) {
	const reach = 4000 // bytes within which a call's bracket is looked for
	offset := len(before)
	if before = before[max(0, offset-reach):]; !newArgument().MatchString(before) {
		return
	}
	open := len(before) - 1
	for depth := 0; open > 0 && (depth > 0 || before[open] != '('); open-- {
		depth += map[byte]int{')': 1, '(': -1}[before[open]]
	}
	called := callee().FindString(before[:open])
	entry := catalog.Find([]*catalog.Module{{Entries: a.entries(a.main)}}, called)
	if alias, member, ok := strings.Cut(called, "."); ok {
		entry = catalog.Find(s.catalog(a), a.defined(alias, offset).Module+"."+member)
	}
	if entry == nil {
		return
	}
	for _, param := range entry.Params {
		list.add(fieldItem, param.Name+" = ", strings.TrimSpace(param.Type+"  "+param.About))
	}
}

func (a *analysis) names(list *items, offset int) {
	for _, m := range a.program.Mentions {
		if m.At.File == a.main && m.At == m.Definition && m.At.End < offset {
			list.add(variableItem, m.At.Text(), m.At.WholeLine())
		}
	}
	for _, w := range catalog.Words(a.program.Project.Lang) {
		kind := functionItem
		if w.Statement {
			kind = keywordItem
		}
		list.add(kind, w.Name, w.Example)
	}
}
