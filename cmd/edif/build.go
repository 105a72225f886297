package main

import (
	"io"

	"edif/lang/diff"
	"edif/render/memo"
	"edif/render/terminal"
)

type buildCommand struct {
	File   string `arg:"" help:"The design."`
	Output string `short:"o" required:"" placeholder:"OUT" help:"The memo to write. Its extension picks the format; - is Markdown on standard output."`
	Since  string `placeholder:"REV" help:"Mark in the margin what has changed since this git revision."`
	designFlags
}

func (cmd *buildCommand) run(c *console) int {
	write, err := writerFor(cmd.Output)
	if err != nil {
		return c.fail("%v", err)
	}
	cmd.origins = cmd.Since != ""
	r, diags, inputs := cmd.load(cmd.File)
	if c.report(diags); r == nil {
		return exitError
	}
	options := memo.Options{Version: version}
	if cmd.Since != "" {
		before, _, err := revisionSides(cmd.Since, "", cmd.File, cmd.Root)
		if err != nil {
			return c.fail("%v", err)
		}
		// The earlier revision is taken as it was issued, without this build's --set.
		old, diags := before.run(designFlags{Lang: cmd.Lang})
		if c.report(diags); diags.HasErrors() {
			return exitError
		}
		options.Since, options.SinceLabel = diff.Compare(old, r, 0), before.onPaper()
	}
	document, diags := memo.Build(r, options)
	c.report(diags)
	if err := c.deliver(cmd.Output, write, document, inputs); err != nil {
		return c.fail("%v", err)
	}
	if !r.OK() {
		_, _ = io.WriteString(c.err, terminal.Outcome(cmd.File, r))
	}
	return statusOf(r)
}
