package main

import (
	"slices"

	"edif/lang"
	"edif/lang/git"
	"edif/render/terminal"
)

type logCommand struct {
	File string `arg:"" help:"The design."`
	Max  int    `short:"n" default:"24" help:"How many commits to show, from the newest."`
}

func (cmd *logCommand) run(c *console) int {
	if cmd.Max < 1 {
		return c.fail("--max %d would show no commit\n  hint: give 1 or more", cmd.Max)
	}
	repo, path, err := git.Open(cmd.File)
	if err != nil {
		return c.fail("%v", err)
	}
	history, err := repo.History(path)
	if err != nil {
		return c.fail("%v", err)
	}
	var revisions []terminal.Revision
	var reads []string
	for _, commit := range history {
		if len(revisions) == cmd.Max {
			break
		}
		// A commit that touches none of the files that the next one reads has left the design as it was.
		touches := func(file string) bool { return slices.Contains(commit.Touched, file) }
		if unchanged := len(reads) > 0 && !touches(commit.Design) && !slices.ContainsFunc(reads, touches); unchanged || !repo.Has(commit.Hash, commit.Design) {
			continue
		}
		tree, main := repo.At(commit.Hash, git.Short(commit.Hash), commit.Design)
		r, diags := lang.Run(tree, main, designFlags{}.options())
		if reads = append(reads, tree.Paths...); !slices.ContainsFunc(tree.Paths, touches) {
			continue
		}
		revision := terminal.Revision{Hash: git.Short(commit.Hash), Date: commit.Date, Subject: commit.Subject, Record: r, Problem: diags.FirstError()}
		revisions = append(revisions, revision)
	}
	if len(revisions) == 0 {
		return c.fail("%s is in no commit of this branch\n  hint: check its name, or commit it first", cmd.File)
	}
	slices.Reverse(revisions)
	c.printf("%s", c.palette.Log(revisions))
	return exitOK
}
