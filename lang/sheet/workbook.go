package sheet

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"edif/lang/source"
)

// maxPart bounds each part of a workbook once it is unpacked.
const maxPart = 48 << 20

// richText is a string of a workbook, whole or in runs.
type richText struct {
	Text string   `xml:"t"`
	Runs []string `xml:"r>t"`
}

func (t richText) String() string { return t.Text + strings.Join(t.Runs, "") }

type storedCell struct {
	Place   string    `xml:"r,attr"`
	Type    string    `xml:"t,attr"`
	Style   int       `xml:"s,attr"`
	Value   string    `xml:"v"`
	Formula *struct{} `xml:"f"`
	Inline  richText  `xml:"is"`
}

// workbook is what reading cells needs of the file's parts.
type workbook struct {
	Sheets []struct {
		Name  string `xml:"name,attr"`
		State string `xml:"state,attr"`
		ID    string `xml:"id,attr"`
	} `xml:"sheets>sheet"`
	Parts []struct {
		ID     string `xml:"Id,attr"`
		Target string `xml:"Target,attr"`
	} `xml:"Relationship"`
	Strings []richText `xml:"si"`
	Formats []struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	} `xml:"numFmts>numFmt"`
	Styles []struct {
		Format int `xml:"numFmtId,attr"`
	} `xml:"cellXfs>xf"`
	Rows []struct {
		Number int          `xml:"r,attr"`
		Cells  []storedCell `xml:"c"`
	} `xml:"sheetData>row"`
}

var errDamaged = errors.New("it is not a workbook, or is damaged")

// load reads one part into the workbook. A part that is not there adds nothing.
func (w *workbook) load(archive *zip.Reader, name string) error {
	part, err := archive.Open(name)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return errDamaged
	}
	data, err := io.ReadAll(io.LimitReader(part, maxPart+1))
	if len(data) > maxPart || bytes.Count(data, []byte("<")) > 8*maxCells {
		return errTooLarge
	}
	if err != nil || xml.Unmarshal(data, w) != nil {
		return errDamaged
	}
	return nil
}

// partOf returns the name of the part that holds a sheet. With several sheets, one must be named.
func (w *workbook) partOf(sheet string) (string, error) {
	var names, ids []string
	for _, s := range w.Sheets {
		if sheet == "" && s.State != "hidden" && s.State != "veryHidden" || strings.EqualFold(s.Name, sheet) {
			ids = append(ids, s.ID)
		}
		names = append(names, strconv.Quote(s.Name))
	}
	if len(ids) != 1 && len(names) > 0 {
		return "", fmt.Errorf("say which sheet, as in `sheet %s`: it has %s", names[0], strings.Join(names, ", "))
	}
	for _, part := range w.Parts {
		if absolute, isAbsolute := strings.CutPrefix(part.Target, "/"); slices.Contains(ids, part.ID) && isAbsolute {
			return absolute, nil
		} else if slices.Contains(ids, part.ID) {
			return path.Join("xl", part.Target), nil
		}
	}
	return "", errDamaged
}

// literals are the parts of a number format that say nothing of how the number is shown.
var literals = regexp.MustCompile(`"[^"]*"|\\.|\[[^]]*]|_.`)

// format returns the code of a style's number format, or of the built-in ones just enough to tell their kind.
func (w *workbook) format(style int) string {
	if style < 0 || style >= len(w.Styles) {
		return ""
	}
	id := w.Styles[style].Format
	for _, format := range w.Formats {
		if format.ID == id {
			return strings.ToLower(literals.ReplaceAllString(format.Code, ""))
		}
	}
	switch {
	case id == 9 || id == 10:
		return "0%"
	case id >= 14 && id <= 22 || id >= 45 && id <= 47:
		return "d/m/y"
	}
	return ""
}

func (w *workbook) cell(c storedCell) Cell {
	switch i, err := strconv.Atoi(c.Value); {
	case c.Type == "s" && err == nil && i >= 0 && i < len(w.Strings):
		return Cell{Text: w.Strings[i].String()}
	case c.Type == "inlineStr":
		return Cell{Text: c.Inline.String()}
	case c.Type == "b":
		return Cell{Text: strconv.FormatBool(i != 0)}
	case c.Value == "" && c.Formula != nil && c.Type != "str":
		return Cell{Text: "#NOT CALCULATED"}
	}
	x, err := strconv.ParseFloat(c.Value, 64)
	if err != nil || c.Type != "" && c.Type != "n" {
		return Cell{Text: c.Value}
	}
	format := w.format(c.Style)
	if strings.ContainsAny(format, "dyh") || strings.Contains(format, "mm") { // as when a spreadsheet takes 1.5 for the first of May
		return Cell{Text: "#DATE"}
	}
	if strings.Contains(format, "%") { // shown as 2 %, stored as 0.02
		return Cell{Text: strconv.FormatFloat(100*x, 'g', 15, 64) + " %", Stored: true}
	}
	return Cell{Text: strconv.FormatFloat(x, 'g', 15, 64), Stored: true}
}

// columnOf returns the column of a place such as "B7", or next if the cell does not say.
func columnOf(place string, next int) int {
	column := 0
	for _, letter := range strings.TrimRight(place, "0123456789") {
		column = min(26*column+int(letter-'A')+1, maxCells)
	}
	return max(column-1, next)
}

// readWorkbook returns a sheet's rows. It writes them out as the file's text, a line to a row, for messages to quote.
func readWorkbook(file *source.File, data []byte, sheet string) ([]Row, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, errDamaged
	}
	w := &workbook{}
	for _, name := range []string{"xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/sharedStrings.xml", "xl/styles.xml"} {
		err = cmp.Or(err, w.load(archive, name))
	}
	part, chosen := w.partOf(sheet)
	if err = cmp.Or(err, chosen); err == nil {
		err = w.load(archive, part)
	}
	if err != nil {
		return nil, err
	}
	var rows []Row
	var text strings.Builder
	line, cells := 1, 0
	for _, stored := range w.Rows {
		row := Row{Number: min(max(stored.Number, line), 1<<21)}
		text.WriteString(strings.Repeat("\n", max(0, row.Number-line)))
		for _, c := range stored.Cells {
			cell := w.cell(c)
			if cell.Text = strings.Join(strings.Fields(cell.Text), " "); cell.Text == "" && c.Place != "" {
				continue
			}
			for column := columnOf(c.Place, len(row.Cells)); len(row.Cells) <= column; cells++ {
				next := Cell{}
				if len(row.Cells) == column {
					next = cell
				}
				next.Span = source.Span{File: file, Start: text.Len(), End: text.Len() + len(next.Text)}
				row.Cells = append(row.Cells, next)
				if text.WriteString(next.Text + " | "); cells > maxCells || text.Len() > maxPart {
					return nil, errTooLarge
				}
			}
		}
		text.WriteString("\n")
		if line = row.Number + 1; slices.ContainsFunc(row.Cells, func(c Cell) bool { return c.Text != "" }) {
			rows = append(rows, row)
		}
	}
	file.Text = text.String()
	return rows, nil
}
