package main

import (
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"edif/lang/source"
	"edif/render"
	"edif/render/doc"
)

// standardOutput is the name that -o takes for it.
const standardOutput = "-"

// extensionOf returns the extension that picks an output's format, given the one that standard output stands for.
func extensionOf(output, standard string) string {
	if output == standardOutput {
		return standard
	}
	return strings.ToLower(filepath.Ext(output))
}

func writerFor(output string) (render.Writer, error) {
	if write := render.For(extensionOf(output, ".md")); write != nil {
		return write, nil
	}
	return nil, fmt.Errorf("cannot tell which format %s is\n  hint: end its name in one of %s", output, strings.Join(render.Extensions(), ", "))
}

// deliver writes a document.
func (c *console) deliver(output string, write render.Writer, d *doc.Document, inputs []string) error {
	data, warnings := write(d)
	for _, warning := range warnings {
		c.report(source.List{{Severity: source.Warning, Message: warning}})
	}
	return c.save(output, data, inputs)
}

// save writes an output, but never over one of the files that it was made from.
func (c *console) save(output string, data []byte, inputs []string) error {
	if output == standardOutput {
		_, err := c.out.Write(data)
		return err
	}
	if target, err := os.Stat(output); err == nil {
		for _, input := range inputs {
			if info, err := os.Stat(input); err == nil && os.SameFile(info, target) {
				return fmt.Errorf("%s is the input %s\n  hint: give the output another name", output, input)
			}
		}
	}
	return replaceFile(output, data)
}

// replaceFile writes a file whole or not at all. A link is followed. An existing file keeps its permissions, and is
// left alone if they make it read-only, which renaming over it would not respect.
func replaceFile(path string, data []byte) error {
	writing.Lock()
	defer writing.Unlock()
	name := path
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	existing, _ := os.Stat(path) // if it is out of reach, so is the file to be written beside it
	switch {
	case existing == nil:
	case !existing.Mode().IsRegular():
		return fmt.Errorf("cannot write %s: it is a folder or a device, not a file", name)
	case existing.Mode()&0o200 == 0:
		return fmt.Errorf("cannot write %s: it is read-only\n  hint: make it writable, or write to another file", name)
	}
	err := writeAndRename(path, data, existing)
	if err == nil {
		return nil
	}
	if cause := errors.Unwrap(err); cause != nil {
		err = cause // without the temporary file's name
	}
	return fmt.Errorf("cannot write %s: %w\n  hint: check that its folder exists, and that no other program has it open", name, err)
}

func writeAndRename(path string, data []byte, existing fs.FileInfo) error {
	// Unlike os.CreateTemp, this gives a new file the permissions that the user's umask asks for.
	temporary, err := os.OpenFile(filepath.Join(filepath.Dir(path), ".edif-"+rand.Text()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	if existing != nil {
		err = temporary.Chmod(existing.Mode().Perm())
	}
	if err == nil {
		_, err = temporary.Write(data)
	}
	if err = cmp.Or(err, temporary.Close()); err == nil {
		err = os.Rename(temporary.Name(), path)
	}
	if err != nil {
		_ = os.Remove(temporary.Name())
	}
	return err
}
