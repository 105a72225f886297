package memo

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"edif/lang/record"
	"edif/lang/sweep"
	"edif/lang/unit"
	"edif/render/doc"
	"edif/render/drawing"
)

// maxCurves is how many curves a plot can tell apart.
const maxCurves = 10

// SweepPlots draws a sweep against its first input: the greatest utilisation, and then each value or check
// that was asked for. There is a curve for each setting of the other inputs, broken where a run gave no value.
func SweepPlots(base *record.Record, t *sweep.Table, asked bool) (*doc.Document, error) {
	if t.Columns[0].Unit == nil || len(t.Rows) == 0 {
		return nil, errors.New("a plot needs at least one row, and a number as the first input varied")
	}
	b := newBuilder(base)
	var settings []string
	settingOf := func(row sweep.Row) string {
		var parts []string
		for i := 1; i < t.Axes; i++ {
			parts = append(parts, t.Columns[i].Name+" = "+b.style().spell(row.Cells[i]))
		}
		return strings.Join(parts, b.words.separator+" ")
	}
	for _, row := range t.Rows {
		if setting := settingOf(row); !slices.Contains(settings, setting) {
			if settings = append(settings, setting); len(settings) > maxCurves {
				return nil, fmt.Errorf("a plot holds at most %d curves, one for each setting of the inputs after the first", maxCurves)
			}
		}
	}
	plot := func(title, symbol string, u *unit.Unit, isRatio bool, cell func(sweep.Row) record.Value) {
		p := &drawing.Plot{X: axisTitle(t.Columns[0].Name, t.Columns[0].Unit), Y: axisTitle(symbol, u), Tick: b.tick, Limit: isRatio}
		for _, setting := range settings {
			p.Series = append(p.Series, drawing.Series{Name: setting})
		}
		for _, row := range t.Rows {
			series := &p.Series[slices.Index(settings, settingOf(row))]
			if y := cell(row); y.Kind == record.Number {
				series.Points = append(series.Points, drawing.Point{X: row.Cells[0].In(t.Columns[0].Unit).Magnitude(), Y: y.Magnitude()})
			} else {
				series.Gaps = append(series.Gaps, len(series.Points))
			}
		}
		b.addFigure(&doc.Figure{Drawing: p.Draw(b.fonts)}, title)
	}
	blocks := b.blocks(func() {
		b.unnumbered(b.title())
		if len(base.Checks) > 0 && !asked {
			plot(b.words.greatestRatio, "eta", unit.Plain, true, func(row sweep.Row) record.Value { return row.Utilisation })
		}
		for i, column := range t.Columns {
			if i < t.Axes || column.Unit == nil || !asked && len(base.Checks) > 0 {
				continue
			}
			symbol := record.LastName(column.Name)
			if column.Check {
				symbol = "eta"
			}
			plot(column.Name, symbol, column.Unit, column.Check, func(row sweep.Row) record.Value { return row.Cells[i] })
		}
	})
	if len(blocks) == 1 {
		return nil, errors.New("there is no number to plot\n  hint: name one with --show")
	}
	return &doc.Document{Lang: base.Project.Lang, Title: b.title(), Paper: base.Project.Paper, Header: b.title(), PageOf: b.words.pageOf, Blocks: blocks}, nil
}
