package git

import (
	"bytes"
	"errors"
	"fmt"
	"path"
	"strconv"
	"strings"

	"edif/lang"
)

// index stands for the staged files, where a commit's hash would.
const index = ""

// A Tree gives a design its files as they stood at a commit. It implements types.Files.
type Tree struct {
	repo          *Repository
	commit, label string
	dir           string
	// Paths lists what has been read, from the top of the repository.
	Paths []string
}

// At returns the project of the design at a path and a commit, and the design's name within it. Messages call the commit label.
func (r *Repository) At(commit, label, design string) (tree *Tree, main string) {
	return &Tree{repo: r, commit: commit, label: label, dir: path.Dir(design)}, path.Base(design)
}

// Name implements types.Files.
func (t *Tree) Name(name string) string { return t.label + ":" + path.Join(t.dir, name) }

// Read implements types.Files.
func (t *Tree) Read(name string) ([]byte, error) {
	full := path.Join(t.dir, name)
	if path.IsAbs(name) || strings.HasPrefix(full, "../") {
		return nil, errors.New("it is outside the repository, so it has no revisions")
	}
	t.Paths = append(t.Paths, full)
	hash, size := t.repo.blob(t.commit, full)
	switch {
	case hash == "":
		return nil, fmt.Errorf("there is no such file in %s", t.label)
	case size > lang.MaxFileSize:
		return nil, fmt.Errorf("it is larger than %d MiB", lang.MaxFileSize>>20)
	}
	return t.repo.run("", "cat-file", "blob", hash)
}

// blob returns the hash and size of a file at a commit, or "" if it is not there.
func (r *Repository) blob(commit, file string) (hash string, size int) {
	if commit == index {
		commit = ":0"
	}
	out, _ := r.run(commit+":"+strings.ReplaceAll(file, "\n", " ")+"\n", "cat-file", "--batch-check", "--follow-symlinks")
	fields := bytes.Fields(out)
	if len(fields) != 3 || string(fields[1]) != "blob" {
		return "", 0
	}
	size, _ = strconv.Atoi(string(fields[2]))
	return string(fields[0]), size
}

// Has reports whether a file is in a commit.
func (r *Repository) Has(commit, file string) bool {
	hash, _ := r.blob(commit, file)
	return hash != ""
}

// Holder finds where a version of a file that git gives only by its hash came from: the index if it is staged,
// or else the last commit that had it, for an old side, or the one that brought it, for a new side.
func (r *Repository) Holder(hash, file string, oldSide bool) (commit, label string) {
	if staged, _ := r.blob(index, file); staged == hash {
		return index, "index"
	}
	candidates := []string{"HEAD"}
	if strings.Trim(hash, "0123456789abcdef") == "" {
		touching, _ := r.line("log", "--all", "--format=%H", "--find-object="+hash)
		for commit := range strings.FieldsSeq(touching) {
			if oldSide {
				candidates = append(candidates, commit+"^")
			}
			candidates = append(candidates, commit)
		}
	}
	if !oldSide {
		candidates = append(candidates[1:], "HEAD")
	}
	for _, candidate := range candidates {
		if held, _ := r.blob(candidate, file); held == hash {
			commit, _ = r.Commit(candidate)
			return commit, Short(commit)
		}
	}
	return index, "index"
}

// Short abbreviates a hash.
func Short(hash string) string { return hash[:min(len(hash), 7)] }
