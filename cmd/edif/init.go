package main

import (
	"embed"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"edif/lang/source"
	"edif/lang/syntax"
)

// Each template is a design in both languages, of which `init` keeps one.
//
//go:embed templates/*.edif
var templates embed.FS

const defaultTemplate = "beam"

type initCommand struct {
	Template string `arg:"" optional:"" help:"The element to start from. A concrete beam by default."`
	File     string `arg:"" optional:"" help:"The file to write. By default, the template's name."`
	List     bool   `help:"List the templates."`
	languageFlag
}

func templateNames() []string {
	names, _ := fs.Glob(templates, "templates/*.edif")
	for i, name := range names {
		names[i] = strings.TrimSuffix(filepath.Base(name), ".edif")
	}
	return names
}

var (
	bothTexts   = regexp.MustCompile(`\bes ("(?:[^"\\]|\\.)*")\s+en ("(?:[^"\\]|\\.)*")`)
	markedLine  = regexp.MustCompile(`(?m)^( *)(?:(es|en) ([#>])|(//) (es|en):)(.*\n)`)
	projectLang = regexp.MustCompile(`\blang = "e[sn]"`)
	titleLine   = regexp.MustCompile(`\btitle = "(.*)"`)
)

// template returns a template in one language. Its comments are marked `// es:` and `// en:`.
func template(name, language string) string {
	data, _ := templates.ReadFile("templates/" + name + ".edif")
	text := bothTexts.ReplaceAllString(string(data), map[string]string{"es": "$1", "en": "$2"}[language])
	text = markedLine.ReplaceAllStringFunc(text, func(line string) string {
		if m := markedLine.FindStringSubmatch(line); m[2]+m[5] == language {
			return m[1] + m[3] + m[4] + m[6]
		}
		return ""
	})
	text, _ = syntax.Format(&source.File{Text: projectLang.ReplaceAllString(text, `lang = "`+language+`"`)})
	return text
}

func (cmd *initCommand) run(c *console) int {
	names, name, path := templateNames(), cmd.Template, cmd.File
	if cmd.List {
		for _, name := range names {
			c.printf("%-22s %s\n", name, titleLine.FindStringSubmatch(template(name, cmd.language()))[1])
		}
		return exitOK
	}
	if name == "" || path == "" && isDesign(name) {
		name, path = defaultTemplate, name
	}
	if !slices.Contains(names, name) {
		if near := source.Nearest(name, names); near != "" {
			return c.fail("there is no template `%s`\n  hint: did you mean `%s`?", name, near)
		}
		return c.fail("there is no template `%s`\n  hint: `edif init --list` lists them, and a file's name ends in .edif", name)
	}
	if path == "" {
		path = name
	}
	if !isDesign(path) {
		path += ".edif"
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if errors.Is(err, fs.ErrExist) {
		return c.fail("%s exists already, and is left as it is\n  hint: give another name, as in `edif init %s other.edif`", path, name)
	}
	if err == nil {
		_, err = file.WriteString(template(name, cmd.language()))
		err = errors.Join(err, file.Close())
	}
	if err != nil {
		return c.fail("cannot write the design: %v\n  hint: check that its folder exists", err)
	}
	if strings.Contains(path, " ") {
		path = `"` + path + `"`
	}
	c.printf(map[string]string{
		"en": "Wrote %s. Open it in a text editor. `edif serve %[1]s` shows its memo as you change it.\n",
		"es": "Se ha creado %s. Ábralo con un editor de texto. `edif serve %[1]s` muestra su memoria mientras lo cambia.\n",
	}[cmd.language()], path)
	return exitOK
}
