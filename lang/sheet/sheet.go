// Package sheet reads a table of data from a CSV file or an xlsx workbook, as people really save them.
package sheet

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"strings"

	"edif/lang/source"
)

// maxCells bounds a table.
const maxCells = 500_000

// A Cell is one value as it was saved.
type Cell struct {
	Text string
	// Stored marks a number that a workbook holds as one. Its Text has a decimal point and nothing ambiguous.
	Stored bool
	Span   source.Span
}

// A Row is a line of a sheet that is not blank.
type Row struct {
	Number int // from 1, as a spreadsheet shows it
	Cells  []Cell
	// Doubt says why the row may not be parted as its author meant, and after a new line how to mend it.
	Doubt  string
	commas bool // part its cells
}

// Overflows reports whether the row has more in it than a header has titles.
func (r Row) Overflows(titles int) bool {
	if len(r.Cells) <= titles {
		return false
	}
	isDigits := func(c Cell) bool { return c.Text != "" && strings.Trim(c.Text, "-0123456789") == "" }
	for i, cell := range r.Cells {
		// A number cut at its comma pushes an empty last cell over the edge.
		if i >= titles && cell.Text != "" && !cell.Stored || r.commas && i > 0 && isDigits(r.Cells[i-1]) && isDigits(cell) {
			return true
		}
	}
	return false
}

// Cell returns the cell of a column, which is empty if the row stops short of it.
func (r Row) Cell(column int) Cell {
	if column < len(r.Cells) {
		return r.Cells[column]
	}
	end := r.Cells[len(r.Cells)-1].Span
	return Cell{Span: source.Span{File: end.File, Start: end.End, End: end.End}}
}

// ColumnName returns a column's letters, from its position counted from 0.
func ColumnName(column int) string {
	name := string(rune('A' + column%26))
	if column >= 26 {
		return ColumnName(column/26-1) + name
	}
	return name
}

// Readings returns the ways in which a file can be read as rows: one for a workbook, or one for each
// separator that a text may use. The header tells which is right. It fills in the file's text, for messages to quote.
func Readings(file *source.File, data []byte, sheet string) (readings [][]Row, err error) {
	switch {
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		rows, err := readWorkbook(file, data, sheet)
		return [][]Row{rows}, err
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		return nil, errors.New("it is an old or a locked workbook; save it as .xlsx or CSV")
	case sheet != "":
		return nil, errors.New("it is a text file, which has no sheets")
	}
	if file.Text, err = source.Decode(data); err != nil {
		return nil, err
	}
	for _, separator := range ";\t,|" {
		rows, err := readText(file, separator)
		if err != nil {
			return nil, err
		}
		readings = append(readings, rows)
	}
	return readings, nil
}

var errTooLarge = fmt.Errorf("it has more than %d cells", maxCells)

func readText(file *source.File, separator rune) ([]Row, error) {
	starts := []int{0}
	for line := range strings.Lines(file.Text) {
		starts = append(starts, starts[len(starts)-1]+len(line))
	}
	reader := csv.NewReader(strings.NewReader(file.Text))
	reader.Comma, reader.LazyQuotes, reader.FieldsPerRecord, reader.TrimLeadingSpace = separator, true, -1, separator != '\t'
	var rows []Row
	for cells := 0; cells <= maxCells; {
		from := reader.InputOffset()
		fields, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return rows, nil
		} else if err != nil {
			return nil, err
		}
		row, blank := Row{commas: separator == ','}, true
		if swallowsRows(file.Text[from:reader.InputOffset()], fields, separator) {
			row.Doubt = "has a quote that runs on into the rows below it\nremove the quote, or save the file again from the spreadsheet"
		}
		row.Number, _ = reader.FieldPos(0)
		for i, field := range fields {
			line, column := reader.FieldPos(i)
			start := min(starts[line-1]+column-1, len(file.Text))
			cell := Cell{Text: strings.TrimSpace(field), Span: source.Span{File: file, Start: start, End: min(start+len(field), len(file.Text))}}
			row.Cells, blank = append(row.Cells, cell), blank && cell.Text == ""
		}
		if cells += len(fields); !blank {
			rows = append(rows, row)
		}
	}
	return nil, errTooLarge
}

// swallowsRows tells a stray quote from a cell that rightly holds several lines.
func swallowsRows(typed string, fields []string, separator rune) bool {
	for _, field := range fields {
		if _, below, several := strings.Cut(field, "\n"); several {
			strict := csv.NewReader(strings.NewReader(typed))
			strict.Comma, strict.TrimLeadingSpace = separator, separator != '\t'
			if _, err := strict.Read(); err != nil || strings.Count(below, string(separator)) >= max(len(fields)-1, 1) {
				return true
			}
		}
	}
	return false
}
