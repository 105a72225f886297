package main

import (
	"bytes"
	"strings"

	"edif/lang"
	"edif/lang/source"
	"edif/lang/syntax"
)

type fmtCommand struct {
	Files []string `arg:"" name:"file" help:"The files to lay out, or folders of them."`
	Check bool     `help:"Change nothing: list the files that would change, and exit with 1 if there are any."`
}

func (cmd *fmtCommand) run(c *console) int {
	files, err := designsIn(cmd.Files)
	if err != nil {
		return c.fail("%v", err)
	}
	status := exitOK
	for _, path := range files {
		status = max(status, cmd.format(c, path))
	}
	return status
}

const byteOrderMark = "\ufeff"

func (cmd *fmtCommand) format(c *console, path string) int {
	data, err := lang.ReadFile(path)
	text := ""
	if err == nil {
		text, err = source.Decode(data)
	}
	if err != nil {
		return c.fail("cannot read %s: %v", path, err)
	}
	text, diags := syntax.Format(&source.File{Name: path, Text: text})
	if c.report(diags); diags.HasErrors() {
		return exitError
	}
	// Windows' line ends and mark are the editor's and git's business, not the layout's. In UTF-16 a zero parts the two ends.
	if bytes.Contains(data, []byte("\r\n")) || bytes.Contains(data, []byte("\r\x00\n")) {
		text = strings.ReplaceAll(text, "\n", "\r\n")
	}
	if bytes.HasPrefix(data, []byte(byteOrderMark)) {
		text = byteOrderMark + text
	}
	switch {
	case text == string(data):
	case cmd.Check:
		c.printf("%s\n", path)
		return exitFails
	default:
		if err := replaceFile(path, []byte(text)); err != nil {
			return c.fail("%v", err)
		}
	}
	return exitOK
}
