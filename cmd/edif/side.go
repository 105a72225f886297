package main

import (
	"cmp"
	"fmt"
	"os"
	"strings"

	"edif/lang"
	"edif/lang/git"
	"edif/lang/record"
	"edif/lang/source"
	"edif/lang/types"
)

// A side is one of the two versions of a design that are compared. It has no files if the design is not there.
type side struct {
	label string
	files types.Files
	main  string
	cited func() string // its commit and date, if it has them
}

// onPaper names the side in a document.
func (s side) onPaper() string {
	if s.cited == nil {
		return s.label
	}
	return s.main + " @ " + s.cited()
}

func diskSide(path, root string) side {
	folder, main := lang.OpenFolder(path, root)
	return side{label: path, files: folder, main: main}
}

func commitSide(repo *git.Repository, commit, label, path string) side {
	tree, main := repo.At(commit, label, path)
	return side{tree.Name(main), tree, main, func() string { return repo.Cited(commit) }}
}

// run evaluates the side, and returns only its errors: the warnings of `check` would bury a comparison.
func (s side) run(flags designFlags) (*record.Record, source.List) {
	if s.files == nil {
		return nil, nil
	}
	flags.origins = true
	r, diags := lang.Run(s.files, s.main, flags.options())
	if diags = diags.Errors(); r == nil {
		diags.Errorf(source.Span{}, "%s does not run, so it cannot be compared", s.label)
	}
	return r, diags
}

// inputs lists the files on disk that the side has read.
func (s side) inputs() []string {
	if folder, ok := s.files.(*lang.Folder); ok {
		return folder.Inputs()
	}
	return nil
}

// sidesOf reads `A B`, `REV FILE`, `REV..REV FILE` or `FILE`.
func sidesOf(args []string, root string) (before, after side, err error) {
	switch len(args) {
	case 1:
		return revisionSides("HEAD", "", args[0], root)
	case 2:
	default:
		return before, after, fmt.Errorf("diff takes two files, or a revision and a file, but was given %d arguments", len(args))
	}
	if info, err := os.Stat(args[0]); err == nil && !info.IsDir() || isDesign(args[0]) {
		return diskSide(args[0], root), diskSide(args[1], root), nil
	}
	from, to, isRange := strings.Cut(args[0], "..")
	if !isRange {
		return revisionSides(from, "", args[1], root)
	}
	return revisionSides(cmp.Or(from, "HEAD"), cmp.Or(to, "HEAD"), args[1], root)
}

// revisionSides finds a design at two revisions. A second of "" is the work tree; one that starts with "." is
// what is left of `A...B`, which compares B with where it parted from A.
func revisionSides(from, to, file, root string) (before, after side, err error) {
	repo, path, err := git.Open(file)
	if err != nil {
		return before, after, err
	}
	to, sinceParting := strings.CutPrefix(to, ".")
	var oldCommit, newCommit string
	if oldCommit, err = repo.Commit(from); err == nil && (to != "" || sinceParting) {
		to = cmp.Or(to, "HEAD")
		newCommit, err = repo.Commit(to)
	}
	if err == nil && sinceParting {
		oldCommit, err = repo.MergeBase(oldCommit, newCommit)
		from = git.Short(oldCommit)
	}
	if err != nil {
		return before, after, err
	}
	oldPath, newPath := repo.Paths(oldCommit, newCommit, path)
	before, after = side{label: "nothing in " + from}, side{label: "nothing in " + cmp.Or(to, "the work tree")}
	if oldPath != "" {
		before = commitSide(repo, oldCommit, from, oldPath)
	}
	switch {
	case newPath == "" && oldPath == "":
		err = fmt.Errorf("%s is neither in %s nor in %s\n  hint: check its name, and the folder that you are in", file, from, cmp.Or(to, "the work tree"))
	case newPath == "":
	case newCommit != "":
		after = commitSide(repo, newCommit, to, newPath)
	case newPath == path:
		after = diskSide(file, root)
	default:
		after = diskSide(repo.OnDisk(newPath), root)
		after.label = newPath
	}
	return before, after, err
}
