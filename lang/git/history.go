package git

import (
	"os"
	"slices"
	"strings"

	"edif/lang"
	"edif/lang/source"
)

// A change is a file added (A), deleted (D), modified (M) or renamed (R) from one path to another.
type change struct {
	status   byte
	from, to string
}

// changesIn reads what `--name-status -z` prints.
func changesIn(fields []string) []change {
	var changes []change
	for len(fields) >= 2 {
		c := change{status: strings.TrimSpace(fields[0] + "?")[0], from: fields[1], to: fields[1]}
		if fields = fields[2:]; c.status == 'R' && len(fields) > 0 {
			c.to, fields = fields[0], fields[1:]
		}
		changes = append(changes, c)
	}
	return changes
}

// Paths returns a design's path at an old commit and at a new one, following a rename either way.
// A new commit of "" is the work tree. A side that lacks the design gets "".
func (r *Repository) Paths(oldCommit, newCommit, design string) (oldPath, newPath string) {
	if r.Has(oldCommit, design) {
		oldPath = design
	}
	// A file that is there but cannot be read must end in an error, and not pass for deleted.
	_, err := os.Lstat(r.OnDisk(design))
	if newCommit == "" && err == nil || newCommit != "" && r.Has(newCommit, design) {
		newPath = design
	}
	if (oldPath == "") == (newPath == "") {
		return oldPath, newPath
	}
	args := slices.DeleteFunc([]string{"diff", "--no-ext-diff", "--name-status", "-z", "--find-renames", oldCommit, newCommit, "--"}, func(arg string) bool { return arg == "" })
	out, _ := r.run("", args...)
	changes := changesIn(strings.Split(string(out), "\x00"))
	for _, c := range changes {
		if c.status == 'R' && (c.from == oldPath || c.to == newPath) {
			return c.from, c.to
		}
	}
	// git sees no rename until the new name is staged.
	onDisk, _ := lang.ReadFile(r.OnDisk(design))
	for _, c := range changes {
		if c.status == 'D' && newCommit == "" && oldPath == "" && strings.HasSuffix(c.from, ".edif") {
			tree, name := r.At(oldCommit, "", c.from)
			if was, err := tree.Read(name); err == nil && source.Resembles(string(was), string(onDisk)) {
				return c.from, newPath
			}
		}
	}
	return oldPath, newPath
}

// A Commit is one in the history of a design.
type Commit struct {
	Hash, Date, Subject string
	Design              string   // the design's path at that commit
	Touched             []string // the files that it changed, under their old names too
}

// History lists the commits of the current branch, newest first, back to the one that added a design. It follows renames.
func (r *Repository) History(design string) ([]Commit, error) {
	head, err := r.Commit("HEAD")
	if err != nil {
		return nil, err
	}
	out, err := r.run("", "log", "--first-parent", "-m", "--root", "--no-ext-diff", "--no-show-signature", "--name-status", "-z", "--find-renames",
		"--format=%x01%H%x00%as%x00%s", head, "--")
	if err != nil {
		return nil, err
	}
	var history []Commit
	for entry := range strings.SplitSeq(string(out), "\x01") {
		fields := strings.Split(entry, "\x00")
		if len(fields) < 3 {
			continue
		}
		commit, added := Commit{Hash: fields[0], Date: fields[1], Subject: fields[2], Design: design}, false
		for _, c := range changesIn(fields[3:]) {
			if commit.Touched = append(commit.Touched, c.from, c.to); c.to == commit.Design {
				design, added = c.from, c.status == 'A'
			}
		}
		if history = append(history, commit); added {
			break
		}
	}
	return history, nil
}
