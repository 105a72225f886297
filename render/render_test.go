package render_test

import (
	"archive/zip"
	"bytes"
	"encoding/base64"
	"html"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"edif/lang/langtest"
	"edif/render"
	"edif/render/doc"
	"edif/render/memo"
	"edif/render/memotest"
)

const awkward = "testdata/awkward.edif"

// eachDesign runs a test on every example, and on a design made to strain the writers.
func eachDesign(t *testing.T, test func(t *testing.T, path string)) {
	t.Helper()
	paths, _ := filepath.Glob("../examples/*.edif")
	for _, path := range append(paths, awkward) {
		t.Run(filepath.Base(path), func(t *testing.T) { test(t, path) })
	}
}

func memoOf(t *testing.T, path string) *doc.Document {
	t.Helper()
	d, diags := memo.Build(langtest.RunFile(t, path, ""), memo.Options{Version: "test"})
	if len(diags) > 0 {
		t.Error(diags)
	}
	return d
}

func build(t *testing.T, path, extension string) []byte {
	t.Helper()
	data, warnings := render.For(extension)(memoOf(t, path))
	if len(warnings) > 0 {
		t.Error(warnings)
	}
	return data
}

func buildFile(t *testing.T, path, extension string) string {
	t.Helper()
	out := filepath.Join(t.TempDir(), "memo"+extension)
	if err := os.WriteFile(out, build(t, path, extension), 0o644); err != nil {
		t.Fatal(err)
	}
	return out
}

// read runs an outside reader, and returns what it prints and what it complains of.
func read(t *testing.T, program string, args ...string) (out, complaints string) {
	t.Helper()
	var stderr strings.Builder
	command := exec.Command(memotest.Need(t, program), args...)
	command.Stderr = &stderr
	stdout, err := command.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s%s", program, err, stdout, &stderr)
	}
	return string(stdout), stderr.String()
}

func TestTwoBuildsGiveTheSameBytes(t *testing.T) {
	eachDesign(t, func(t *testing.T, path string) {
		for _, extension := range render.Extensions() {
			if !bytes.Equal(build(t, path, extension), build(t, path, extension)) {
				t.Errorf("%s differs", extension)
			}
		}
	})
}

var (
	unseen   = regexp.MustCompile(`(?s)<head>.*?</head>|<title>.*?</title>`)
	tag      = regexp.MustCompile(`<[^>]*>`)
	embedded = regexp.MustCompile(`\(data:image/([a-z+]+);base64,([^)]*)\)`)
	decimal  = regexp.MustCompile(`\d+[.,]\d+`)
)

// textOf returns the text of HTML or XML, with a space for each tag.
func textOf(markup string) string {
	return html.UnescapeString(tag.ReplaceAllString(unseen.ReplaceAllString(markup, ""), " "))
}

func markdownText(data []byte) string {
	return strings.ReplaceAll(embedded.ReplaceAllStringFunc(string(data), func(link string) string {
		m := embedded.FindStringSubmatch(link)
		if picture, _ := base64.StdEncoding.DecodeString(m[2]); m[1] == "svg+xml" {
			return textOf(string(picture))
		}
		return ""
	}), "{,}", ",")
}

func docxParts(t *testing.T, data []byte) map[string]string {
	t.Helper()
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		t.Fatal(err)
	}
	parts := map[string]string{}
	for _, file := range archive.File {
		r, err := file.Open()
		if err != nil {
			t.Fatal(err)
		}
		content, _ := io.ReadAll(r)
		parts[file.Name] = string(content)
	}
	return parts
}

func decimalsIn(text string) map[string]int {
	counts := map[string]int{}
	for _, number := range decimal.FindAllString(text, -1) {
		counts[number]++
	}
	return counts
}

func TestAllFormatsHoldTheSameNumbers(t *testing.T) {
	eachDesign(t, func(t *testing.T, path string) {
		want := decimalsIn(textOf(string(build(t, path, ".html"))))
		if len(want) < 20 {
			t.Fatalf("the HTML has only %d different numbers", len(want))
		}
		for format, text := range map[string]string{
			"Markdown": markdownText(build(t, path, ".md")),
			"DOCX":     textOf(docxParts(t, build(t, path, ".docx"))["word/document.xml"]),
		} {
			got := decimalsIn(text)
			for _, number := range slices.Concat(slices.Collect(maps.Keys(got)), slices.Collect(maps.Keys(want))) {
				if got[number] != want[number] {
					t.Fatalf("%s has %s %d times, and HTML %d", format, number, got[number], want[number])
				}
			}
		}
		// A PDF repeats table headers, and its reader may run neighbours together, so there it is enough that none is missing.
		text, _ := read(t, "pdftotext", "-raw", buildFile(t, path, ".pdf"), "-")
		for number, times := range want {
			if got := strings.Count(text, number); got < times {
				t.Errorf("the PDF has %s %d times, and HTML %d", number, got, times)
			}
		}
	})
}

func TestUsersTextStaysText(t *testing.T) {
	const markup = `<script>alert(1)</script>|$x$\&*b*]]>`
	texts := map[string]func(t *testing.T) (text, source string){
		"HTML": func(t *testing.T) (string, string) {
			page := string(build(t, awkward, ".html"))
			return textOf(page), page
		},
		"DOCX": func(t *testing.T) (string, string) {
			parts := docxParts(t, build(t, awkward, ".docx"))
			return textOf(parts["word/document.xml"]), strings.Join(slices.Collect(maps.Values(parts)), "")
		},
		"PDF": func(t *testing.T) (string, string) {
			file := buildFile(t, awkward, ".pdf")
			text, _ := read(t, "pdftotext", "-raw", file, "-")
			links, _ := read(t, "pdfinfo", "-url", file)
			return text, strings.ReplaceAll(links, "javascript:", `href="javascript:`)
		},
		"Markdown": func(t *testing.T) (string, string) {
			page, _ := read(t, "pandoc", "--from=markdown-smart", "--mathml", buildFile(t, awkward, ".md"))
			return textOf(page), page
		},
	}
	for format, textAndSource := range texts {
		t.Run(format, func(t *testing.T) {
			text, source := textAndSource(t)
			text = strings.Join(strings.Fields(text), "")
			for _, place := range strings.Split("TSRDCKF", "") {
				if !strings.Contains(text, place+markup) {
					t.Errorf("the text that starts with %s is not as typed", place)
				}
			}
			if !strings.Contains(text, "<imgsrc=xonerror=alert(2)>") || !strings.Contains(text, "$5or$6") {
				t.Error("the prose is not as typed")
			}
			for _, live := range []string{"<script", "<img src=x", `href="javascript:`, `Target="javascript:`} {
				if strings.Contains(source, live) {
					t.Errorf("it has %s", live)
				}
			}
			if !strings.Contains(source, "https://example.org/a?b=1") {
				t.Error("the web link is lost")
			}
		})
	}
}

func TestCrossReferencesAreNumbered(t *testing.T) {
	text := strings.Join(strings.Fields(textOf(string(build(t, awkward, ".html")))), " ")
	if want := "Section 1 refers to Figure 2 , Table 1 , (1) and check C1"; !strings.Contains(text, want) {
		t.Errorf("want %q", want)
	}
}

func TestEveryLinkInThePageHasOneTarget(t *testing.T) {
	eachDesign(t, func(t *testing.T, path string) {
		page, ids := string(build(t, path, ".html")), map[string]int{}
		for _, m := range regexp.MustCompile(` id="([^"]*)"`).FindAllStringSubmatch(page, -1) {
			ids[m[1]]++
		}
		for _, m := range regexp.MustCompile(`href="#([^"]*)"`).FindAllStringSubmatch(page, -1) {
			if ids[m[1]] != 1 {
				t.Fatalf("#%s has %d targets", m[1], ids[m[1]])
			}
		}
		if !strings.Contains(page, `<mn><a href="#`) {
			t.Error("no substituted number links to its definition")
		}
	})
}

func eachBlock(blocks []doc.Block, visit func(doc.Block)) {
	for _, block := range blocks {
		visit(block)
		if panel, ok := block.(*doc.Panel); ok {
			eachBlock(panel.Blocks, visit)
		}
	}
}

func TestLabelsNeverOverlap(t *testing.T) {
	eachDesign(t, func(t *testing.T, path string) {
		drawings := 0
		eachBlock(memoOf(t, path).Blocks, func(block doc.Block) {
			f, ok := block.(*doc.Figure)
			if !ok || f.Drawing == nil {
				return
			}
			drawings++
			for i, a := range f.Drawing.Labels {
				for _, b := range f.Drawing.Labels[:i] {
					if a.At.X < b.At.X+b.Width && b.At.X < a.At.X+a.Width && max(a.At.Y-b.At.Y, b.At.Y-a.At.Y) < 10 {
						t.Errorf("%s: %v overlaps %v", f.Caption, a.Runs, b.Runs)
					}
				}
			}
		})
		if drawings == 0 {
			t.Error("it has no drawing")
		}
	})
}
