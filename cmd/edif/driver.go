package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"edif/lang"
	"edif/lang/diff"
	"edif/lang/git"
	"edif/lang/types"
)

// driverCommand is what git runs, as `edif git-diff path old-file old-hash old-mode new-file new-hash new-mode [new-path note]`.
const driverCommand = "git-diff"

type gitSetupCommand struct{}

func (*gitSetupCommand) run(c *console) int {
	repo, _, err := git.Open(".")
	if err != nil {
		return c.fail("%v", err)
	}
	program := "edif"
	if _, err := exec.LookPath(program); err != nil {
		self, _ := os.Executable()
		program = "'" + strings.ReplaceAll(filepath.ToSlash(self), "'", `'\''`) + "'" // git runs it through a shell
	}
	if err := repo.Install(program + " " + driverCommand); err != nil {
		return c.fail("cannot set up git: %v", err)
	}
	c.printf("In this clone, `git diff` now shows what changed in each .edif design.\n`git diff --no-ext-diff` shows the text, and `git config --unset diff.edif.command` undoes this.\n")
	return exitOK
}

// handed is a design whose own text git has handed over in a file, while its imports come from elsewhere.
type handed struct {
	types.Files
	main, file string
}

func (h handed) Read(path string) ([]byte, error) {
	if path == h.main {
		return lang.ReadFile(h.file)
	}
	return h.Files.Read(path)
}

// handedSide works out which revision's imports go with a version of a file, since git does not say.
func handedSide(repo *git.Repository, path, file, hash string, old bool) side {
	s := diskSide(path, "")
	switch {
	case file == "/dev/null":
		return side{label: "nothing"}
	case file != path && strings.Trim(hash, "0") != "":
		commit, label := repo.Holder(hash, path, old)
		s = commitSide(repo, commit, label, path)
	}
	s.files = handed{s.files, s.main, file}
	return s
}

// drive serves as git's external diff. It always succeeds, since git gives up on any other status.
func (c *console) drive(args []string) int {
	if len(args) == 1 {
		c.printf("%s is not merged yet\n", args[0])
		return exitOK
	}
	if len(args) < 7 {
		return c.fail("%s is for git to call\n  hint: `edif git-setup` arranges that", driverCommand)
	}
	oldPath, newPath := args[0], args[0]
	if len(args) > 7 {
		newPath = args[7]
	}
	repo, _, err := git.Open(oldPath)
	if err != nil {
		return c.fail("%v", err)
	}
	before, after := handedSide(repo, oldPath, args[1], args[2], true), handedSide(repo, newPath, args[4], args[5], false)
	old, oldErrors := before.run(designFlags{})
	current, newErrors := after.run(designFlags{})
	errors, d := slices.Concat(oldErrors, newErrors), diff.Compare(old, current, 0)
	// Whatever the calculation cannot show, the text does: git diff must never hide an edit.
	if (&console{err: c.out}).report(errors); len(errors) == 0 {
		c.printf("%s\n", c.palette.Diff(d, before.label, after.label, false))
	}
	if len(errors) > 0 || d.Empty() {
		c.printf("%s\n", repo.TextDiff(args[1], args[4]))
	}
	return exitOK
}
