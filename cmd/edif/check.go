package main

import (
	"fmt"
	"path/filepath"
	"strings"

	"edif/lang/record"
	"edif/lang/source"
	"edif/render/terminal"
)

type checkCommand struct {
	Files  []string `arg:"" name:"file" help:"The designs to run, or folders of them."`
	JSON   bool     `name:"json" xor:"format" help:"Print every value, check and diagnostic as JSON."`
	GitHub bool     `name:"github" xor:"format" help:"Also print annotations for GitHub Actions."`
	JUnit  string   `name:"junit" placeholder:"OUT.xml" help:"Also write a JUnit report."`
	designFlags
}

func (cmd *checkCommand) run(c *console) int {
	files, err := designsIn(cmd.Files)
	if err == nil && cmd.JUnit != "" && !strings.EqualFold(filepath.Ext(cmd.JUnit), ".xml") {
		err = fmt.Errorf("a JUnit report is XML, and %s is not\n  hint: write it like --junit report.xml", cmd.JUnit)
	}
	if err != nil {
		if cmd.JSON {
			c.json(record.Report(nil, source.Problem(err)))
		}
		return c.fail("%v", err)
	}
	status := exitOK
	var reports []*record.JSONReport
	var runs []terminal.Run
	var allInputs []string
	for _, path := range files {
		r, diags, inputs := cmd.load(path)
		run := terminal.Run{File: path, Record: r, Diagnostics: diags}
		status, allInputs = max(status, statusOf(r)), append(allInputs, inputs...)
		if c.report(diags); cmd.JSON {
			reports = append(reports, record.Report(r, diags))
		} else if r != nil {
			c.printf("%s", c.palette.Checks(path, r))
		}
		if cmd.GitHub {
			c.printf("%s", run.Annotations())
		}
		if cmd.JUnit != "" {
			runs = append(runs, run)
		}
	}
	if cmd.JSON {
		status = max(status, c.json(record.Combine(files, reports)))
	}
	if cmd.JUnit != "" {
		if err := c.save(cmd.JUnit, terminal.JUnit(runs), allInputs); err != nil {
			return c.fail("%v", err)
		}
	}
	return status
}
