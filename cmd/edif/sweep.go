package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"edif/lang"
	"edif/lang/record"
	"edif/lang/source"
	"edif/lang/sweep"
	"edif/render"
	"edif/render/doc"
	"edif/render/memo"
	"edif/render/svg"
	"edif/render/workbook"
)

type sweepCommand struct {
	File   string   `arg:"" help:"The design."`
	Vary   []string `required:"" sep:"none" placeholder:"'NAME=FROM..TO:STEP'" help:"An input and its range, as in 'H=3 m..6 m:0.1 m', or a list, as in 'H=3 m, 4.5 m'. Repeatable."`
	Show   []string `placeholder:"NAME" help:"The values and checks to give. Without it: the top-level results and every check."`
	Where  string   `placeholder:"CONDITION" help:"Keep the rows that meet an expr condition, as in 'ok && B < 2'."`
	Output string   `short:"o" default:"-" placeholder:"OUT" help:"A .csv or .xlsx table, or a plot in .svg, .pdf, .html, .docx or .md. By default, CSV on standard output."`
	designFlags
}

var tableWriters = map[string]func([][]workbook.Cell) []byte{".csv": workbook.CSV, ".xlsx": workbook.XLSX}

// errReported stands for errors that are on the screen already.
var errReported = errors.New("reported")

func (cmd *sweepCommand) run(c *console) int {
	switch err := cmd.sweep(c); {
	case errors.Is(err, errReported):
		return exitError
	case err != nil:
		return c.fail("%v", err)
	}
	return exitOK
}

func (cmd *sweepCommand) sweep(c *console) error {
	extension := extensionOf(cmd.Output, ".csv")
	if tableWriters[extension] == nil && render.For(extension) == nil && extension != ".svg" {
		return fmt.Errorf("cannot tell which format %s is\n  hint: end its name in .csv, .xlsx, .svg, .pdf, .html, .docx or .md", cmd.Output)
	}
	folder, main := lang.OpenFolder(cmd.File, cmd.Root)
	check := func(sets ...string) (*lang.Design, error) {
		options := cmd.options()
		options.Sets = append(slices.Clone(options.Sets), sets...)
		design, diags := lang.Check(folder, main, options)
		if design == nil {
			c.report(diags)
			return nil, errReported
		}
		return design, nil
	}
	design, err := check()
	if err != nil {
		return err
	}
	base, diags := design.Run()
	if base == nil {
		c.report(diags.Sorted())
		return errReported
	}
	axes, err := parseAxes(cmd.Vary, func(name, text string) (record.Value, error) {
		set, err := check(name + "=" + text)
		if err != nil {
			return record.Value{}, err
		}
		return set.Input(name), nil
	})
	if err != nil {
		return err
	}
	table, err := sweep.Run(design, base, axes, cmd.Show)
	if err == nil && cmd.Where != "" {
		err = table.Keep(cmd.Where)
	}
	if err != nil {
		return err
	}
	c.report(slices.DeleteFunc(diags, func(d *source.Diagnostic) bool { return !strings.HasPrefix(d.Message, "unconfirmed") }))
	return cmd.write(c, extension, base, table, folder.Inputs())
}

func parseAxes(specs []string, input sweep.Input) ([]sweep.Axis, error) {
	var axes []sweep.Axis
	for _, spec := range specs {
		axis, err := sweep.ParseAxis(spec, input)
		if err != nil {
			return nil, err
		}
		if slices.ContainsFunc(axes, func(other sweep.Axis) bool { return other.Name == axis.Name }) {
			return nil, fmt.Errorf("`%s` is varied twice\n  hint: keep one --vary for it", axis.Name)
		}
		axes = append(axes, axis)
	}
	return axes, nil
}

func (cmd *sweepCommand) write(c *console, extension string, base *record.Record, table *sweep.Table, inputs []string) error {
	if write := tableWriters[extension]; write != nil {
		return c.save(cmd.Output, write(workbook.Rows(table)), inputs)
	}
	plots, err := memo.SweepPlots(base, table, len(cmd.Show) > 0)
	switch {
	case err != nil:
		return err
	case extension != ".svg":
		return c.deliver(cmd.Output, render.For(extension), plots, inputs)
	case len(plots.Blocks) > 2:
		return errors.New("an SVG holds one plot\n  hint: name one value with --show, or write .pdf or .html")
	}
	figure := plots.Blocks[1].(*doc.Figure)
	return c.save(cmd.Output, []byte(svg.Write(figure.Drawing, figure.Caption.String())), inputs)
}
