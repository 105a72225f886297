package lsp

import (
	"fmt"
	"os"
	"path/filepath"

	"edif/lang/source"
)

func (s *server) definition(a *analysis, p params) (any, error) {
	m := a.mentionAt(p.Position)
	if m == nil || m.Definition.File == nil {
		return nil, nil
	}
	path := m.Definition.File.Name
	if m.Definition.File.Library {
		var err error
		if path, err = s.copyOfLibrary(m.Definition.File); err != nil {
			return nil, fmt.Errorf("cannot show the library's file: %w", err)
		}
	}
	return object{"uri": s.uri(path), "range": a.rangeOf(m.Definition)}, nil
}

// copyOfLibrary puts an embedded file in the user's cache, where an editor can open it.
// It ends in .txt since, without the rest of its module, it would not check.
func (s *server) copyOfLibrary(file *source.File) (string, error) {
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", err
	}
	path := filepath.Join(cache, "edif", s.version, filepath.FromSlash(file.Path)+".txt")
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return "", err
	}
	return path, os.WriteFile(path, []byte(file.Text), 0o644)
}
