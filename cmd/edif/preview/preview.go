// Package preview serves a design's memo to a browser on the same machine, and nothing else.
//
// The page asks for the memo with the stamp of the one that it has, and the answer waits until a file has changed.
// Files are polled, which works on network drives and with editors that save by renaming.
package preview

import (
	"crypto/rand"
	"crypto/sha256"
	_ "embed"
	"encoding/json"
	"fmt"
	"net/http"
	"os"
	"strings"
	"sync"
	"time"

	"edif/lang/record"
	"edif/lang/source"
	"edif/render/html"
	"edif/render/memo"
)

var (
	//go:embed page.html
	page string
	//go:embed page.js
	script string
)

const pollInterval = 150 * time.Millisecond

// A Runner runs the design with some inputs replaced, and says which files it read.
type Runner func(sets []string) (r *record.Record, diags source.List, files []string)

type server struct {
	address, version string
	run              Runner

	sync.Mutex          // one run at a time
	files      []string // that the last runs read
}

// Handler serves the memo at an address such as "127.0.0.1:8000".
func Handler(address, version string, run Runner) http.Handler {
	return &server{address: address, version: version, run: run}
}

// isOurs turns away the pages of other sites, including one that has pointed its own name at this machine.
func (s *server) isOurs(r *http.Request) bool {
	_, port, _ := strings.Cut(s.address, ":")
	origin, site := r.Header.Get("Origin"), r.Header.Get("Sec-Fetch-Site")
	return (r.Host == s.address || r.Host == "localhost:"+port) && (origin == "" || origin == "http://"+r.Host) &&
		(r.URL.Path == "/" || site == "" || site == "same-origin" || site == "none")
}

func (s *server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Cache-Control", "no-store")
	w.Header().Set("X-Content-Type-Options", "nosniff")
	switch {
	case !s.isOurs(r):
		http.Error(w, "edif answers only its own page, at http://"+s.address+"/", http.StatusForbidden)
	case r.Method != http.MethodGet:
		http.Error(w, "edif changes nothing", http.StatusMethodNotAllowed)
	case r.URL.Path == "/":
		nonce := rand.Text()
		w.Header().Set("Content-Type", "text/html; charset=utf-8")
		w.Header().Set("Content-Security-Policy", "default-src 'none'; style-src 'unsafe-inline'; font-src data:; img-src data:; "+
			"connect-src 'self'; frame-ancestors 'none'; script-src 'nonce-"+nonce+"'")
		_, _ = strings.NewReplacer("STYLE", html.Style(), "NONCE", nonce, "SCRIPT", script).WriteString(w, page)
	case r.URL.Path == "/memo":
		for after := r.URL.Query().Get("after"); after != "" && s.stamp() == after; {
			select {
			case <-r.Context().Done():
				return
			case <-time.After(pollInterval):
			}
		}
		w.Header().Set("Content-Type", "application/json")
		_ = json.NewEncoder(w).Encode(s.view(r.URL.Query()["set"]))
	default:
		http.NotFound(w, r)
	}
}

// stamp changes whenever one of the design's files does.
func (s *server) stamp() string {
	s.Lock()
	defer s.Unlock()
	return stampOf(s.files)
}

func stampOf(files []string) string {
	hash := sha256.New()
	for _, name := range files {
		if info, err := os.Stat(name); err == nil {
			_, _ = fmt.Fprintln(hash, name, info.Size(), info.ModTime().UnixNano())
		}
	}
	return fmt.Sprintf("%x", hash.Sum(nil)[:8])
}

// A view is what the page shows. With errors it has no memo, and the page keeps the last one.
type view struct {
	Stamp  string  `json:"stamp"`
	Errors string  `json:"errors"`
	Memo   string  `json:"memo"`
	Title  string  `json:"title"`
	Lang   string  `json:"lang"`
	Checks []check `json:"checks"`
	Inputs []input `json:"inputs"`
}

type check struct {
	Title  string        `json:"title"`
	Status record.Status `json:"status"`
	Ratio  string        `json:"ratio"`
}

type input struct {
	Name  string `json:"name"`
	About string `json:"about"`
	Typed string `json:"typed"` // in the file
}

func (s *server) view(sets []string) view {
	s.Lock()
	defer s.Unlock()
	// The stamp is taken first, so that a save during the run is not missed. A new list of files costs one more run.
	v := view{Stamp: stampOf(s.files)}
	r, diags, files := s.run(sets)
	s.files = files
	for _, d := range diags.Errors() {
		v.Errors += d.String()
	}
	if r == nil {
		return v
	}
	document, _ := memo.Build(r, memo.Options{Version: s.version})
	v.Memo, v.Title, v.Lang, v.Inputs = html.Body(document), document.Title, document.Lang, inputsOf(r)
	for _, c := range r.Governing() {
		row := check{Title: c.FullTitle(), Status: c.Status}
		if c.Rated {
			row.Ratio = c.Ratio()
		}
		v.Checks = append(v.Checks, row)
	}
	return v
}

// inputsOf lists the main file's inputs that fit in a box.
func inputsOf(r *record.Record) []input {
	var inputs []input
	for _, s := range r.Values {
		if !s.Input || s.Origin == nil || s.Name != s.Symbol || s.Value.Kind == record.List || s.Value.Kind == record.Fields && s.Value.Block == nil {
			continue
		}
		in := input{s.Name, s.About, strings.Join(strings.Fields(s.Origin.Span.Text()), " ")}
		for _, o := range r.Overrides {
			if o.Name == s.Name {
				in.Typed = o.Old
			}
		}
		inputs = append(inputs, in)
	}
	return inputs
}
