// Package git reads a design as it stood at a revision, through the user's own git.
package git

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"edif/lang"
)

// A Repository is a git work tree.
type Repository struct{ top string }

// Open finds the repository that holds a file, which need not exist, and the file's path within it.
func Open(file string) (repo *Repository, path string, err error) {
	if _, err := exec.LookPath("git"); err != nil {
		return nil, "", errors.New("revisions need git, and it is not installed or not on the PATH\n  hint: install git, or compare two files with `edif diff A.edif B.edif`")
	}
	dir := lang.Resolved(filepath.Dir(file))
	existing := dir
	for _, err := os.Stat(existing); err != nil && existing != filepath.Dir(existing); _, err = os.Stat(existing) {
		existing = filepath.Dir(existing)
	}
	top, err := (&Repository{existing}).line("rev-parse", "--show-toplevel")
	if err != nil {
		return nil, "", fmt.Errorf("the folder %s is not in a git work tree: %w\n  hint: run `git init` and commit the design, or compare two files with `edif diff A.edif B.edif`", dir, err)
	}
	repo = &Repository{lang.Resolved(top)}
	path, err = filepath.Rel(repo.top, filepath.Join(dir, filepath.Base(file)))
	return repo, filepath.ToSlash(path), err
}

// OnDisk returns where a path of the repository is in its work tree.
func (r *Repository) OnDisk(path string) string {
	return filepath.Join(r.top, filepath.FromSlash(path))
}

func (r *Repository) run(input string, args ...string) ([]byte, error) {
	command := exec.Command("git", append([]string{"-C", r.top}, args...)...)
	var complaint bytes.Buffer
	command.Stdin, command.Stderr = strings.NewReader(input), &complaint
	out, err := command.Output()
	if said, _, _ := strings.Cut(complaint.String(), "\n"); err != nil && said != "" {
		err = errors.New(strings.TrimPrefix(said, "fatal: "))
	}
	return out, err
}

func (r *Repository) line(args ...string) (string, error) {
	out, err := r.run("", args...)
	return strings.TrimSuffix(string(out), "\n"), err
}

// Commit returns the hash of a revision. Only hashes are handed to git afterwards, so nothing that a user types can be an option.
func (r *Repository) Commit(revision string) (string, error) {
	if !strings.HasPrefix(revision, "-") {
		if hash, err := r.line("rev-parse", "--verify", "--quiet", "--end-of-options", revision+"^{commit}"); err == nil && !strings.HasPrefix(hash, "^") {
			return hash, nil
		}
	}
	return "", fmt.Errorf("git knows no revision %q in %s\n  hint: give a commit, a branch or a tag; `git log --oneline` lists the commits", revision, r.top)
}

// Cited names a commit for paper, where "HEAD" would mean nothing.
func (r *Repository) Cited(commit string) string {
	date, _ := r.line("show", "--no-patch", "--format=%as", commit) // without its date the hash still names it
	return strings.TrimSuffix(Short(commit)+", "+date, ", ")
}

// MergeBase returns the commit from which two others parted.
func (r *Repository) MergeBase(a, b string) (string, error) {
	base, err := r.line("merge-base", a, b)
	if err != nil {
		return "", errors.New("these revisions have no common ancestor\n  hint: compare them with `..`")
	}
	return base, nil
}

// Install makes a command git's diff driver for .edif files, in this clone only.
func (r *Repository) Install(command string) error {
	const attribute = "*.edif diff=edif\n"
	path, err := r.line("rev-parse", "--git-path", "info/attributes")
	if err != nil {
		return err
	}
	if !filepath.IsAbs(path) {
		path = r.OnDisk(path)
	}
	if present, _ := os.ReadFile(path); !bytes.Contains(present, []byte(attribute)) { // a file that is not there is empty
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			return err
		}
		file, err := os.OpenFile(path, os.O_APPEND|os.O_CREATE|os.O_WRONLY, 0o644)
		if err != nil {
			return err
		}
		_, err = file.WriteString("\n" + attribute)
		if err = errors.Join(err, file.Close()); err != nil {
			return err
		}
	}
	_, err = r.line("config", "--local", "diff.edif.command", command)
	return err
}

// TextDiff returns git's own comparison of two files, line by line.
func (r *Repository) TextDiff(before, after string) string {
	out, _ := r.run("", "diff", "--no-index", "--no-ext-diff", "--", before, after) // it fails when they differ
	return string(out)
}
