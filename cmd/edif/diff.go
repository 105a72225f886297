package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"edif/lang/diff"
	"edif/lang/source"
	"edif/render"
	"edif/render/memo"
)

type diffCommand struct {
	Versions  []string `arg:"" name:"version" help:"A.edif B.edif, or REV FILE against the work tree, or REV1..REV2 FILE. FILE alone is HEAD FILE."`
	Threshold string   `placeholder:"PERCENT" default:"0" help:"Hide changes of up to this many per cent. A changed verdict always shows."`
	FailOn    string   `enum:"difference,regression" default:"difference" help:"Exit with 1 on any difference, or only on a regression: a check that newly fails or was removed."`
	All       bool     `help:"List every result, also those inside the library's clauses."`
	JSON      bool     `name:"json" xor:"format" help:"Print the differences as JSON."`
	Output    string   `short:"o" xor:"format" placeholder:"OUT" help:"Write a revision note. Its extension picks the format; - is Markdown on standard output."`
	designFlags
}

func parsePercent(text string) (float64, error) {
	percent, err := strconv.ParseFloat(strings.TrimSpace(strings.TrimSuffix(text, "%")), 64)
	if err != nil || !(percent >= 0 && percent <= 1e6) {
		return 0, fmt.Errorf("--threshold %s is not a percentage\n  hint: write it like --threshold 1%% or --threshold 0.5", text)
	}
	return percent / 100, nil
}

func (cmd *diffCommand) run(c *console) int {
	var write render.Writer
	var before, after side
	threshold, err := parsePercent(cmd.Threshold)
	if err == nil && cmd.Output != "" {
		write, err = writerFor(cmd.Output)
	}
	if err == nil {
		before, after, err = sidesOf(cmd.Versions, cmd.Root)
	}
	if err != nil {
		return cmd.stop(c, source.Problem(err))
	}
	// --set changes the new side alone, which answers "what if?" without an edit.
	old, oldErrors := before.run(designFlags{Lang: cmd.Lang})
	current, newErrors := after.run(cmd.designFlags)
	if errors := slices.Concat(oldErrors, newErrors); len(errors) > 0 {
		return cmd.stop(c, errors)
	}
	d := diff.Compare(old, current, threshold)
	status := exitOK
	switch {
	case cmd.JSON:
		status = c.json(diff.Report(d, nil))
	case write == nil:
		c.printf("%s", c.palette.Diff(d, before.label, after.label, cmd.All))
	default:
		if err := c.deliver(cmd.Output, write, memo.RevisionNote(d, before.onPaper(), after.onPaper(), cmd.All), slices.Concat(before.inputs(), after.inputs())); err != nil {
			return c.fail("%v", err)
		}
	}
	if d.Regressed() || cmd.FailOn == "difference" && !d.Empty() {
		status = max(status, exitFails)
	}
	return status
}

func (cmd *diffCommand) stop(c *console, errors source.List) int {
	if c.report(errors); cmd.JSON {
		c.json(diff.Report(nil, errors))
	}
	return exitError
}
