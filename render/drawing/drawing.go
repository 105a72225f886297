// Package drawing lays out sketches and plots as lines, areas and labels, once for every format.
// Labels are measured with the memo's font and placed where they overlap no other.
package drawing

import (
	"math"

	"edif/render/font"
	"edif/render/formula"
)

// The room that a figure may take, in points.
const maxWidth, maxHeight = 430.0, 330.0

// What a writer needs besides the drawing: the size of its labels and the gap between its dashes, in points.
const (
	TextSize = 8.5
	DashGap  = 2.5
)

// A Drawing is a finished figure, in points from its top left corner.
type Drawing struct {
	Width, Height float64
	Paths         []Path
	Labels        []Label
}

// A Point is a place on the page, or in the model while a sketch is being described.
type Point struct{ X, Y float64 }

// A Path is one or more polylines. Colours are RRGGBB, or "" for none.
type Path struct {
	Lines        [][]Point
	Closed       bool
	Stroke, Fill string
	Width        float64
	Dash         float64 // the length of a dash, or 0 for a solid line
}

// Bounds returns the corner and the size of the box around a path. The box is never flat.
func (p Path) Bounds() (corner, size Point) {
	extent := nowhere
	for _, line := range p.Lines {
		extent = extent.with(line...)
	}
	extent = extent.grown(0.05)
	return extent.min, extent.size()
}

// A Label is one line of text. At is the left end of its baseline.
type Label struct {
	At     Point
	Width  float64
	Runs   []Run
	Colour string
}

// A Run is a part of a label in one style.
type Run struct {
	Text              string
	Italic, Subscript bool
}

// Size returns the font size of the run.
func (r Run) Size() float64 {
	if r.Subscript {
		return formula.ScriptScale * TextSize
	}
	return TextSize
}

// Drop returns how far below the label's baseline the run sits.
func (r Run) Drop() float64 {
	if r.Subscript {
		return 1.75
	}
	return 0
}

// Style returns the face of the run.
func (r Run) Style() font.Style {
	if r.Italic {
		return font.Italic
	}
	return font.Regular
}

// Words returns plain text as a label's runs.
func Words(text string) []Run {
	if text == "" {
		return nil
	}
	return []Run{{Text: text}}
}

// Symbol returns a typeset name as a label's runs.
func Symbol(n *formula.Node) []Run {
	switch n.Kind {
	case formula.Scripts:
		return append(Symbol(n.Kids[0]), Run{Text: n.Kids[1].String(), Subscript: true})
	case formula.Row:
		var runs []Run
		for _, kid := range n.Kids {
			runs = append(runs, Symbol(kid)...)
		}
		return runs
	}
	return []Run{{Text: n.Text, Italic: n.Kind == formula.Italic}}
}

// The inks.
const (
	black = "111111"
	grey  = "555555"
	white = "ffffff"
	red   = "b3151b"
	blue  = "0b4f9e"
	brown = "8a6a3b"
)

func (p Point) plus(q Point) Point     { return Point{p.X + q.X, p.Y + q.Y} }
func (p Point) minus(q Point) Point    { return Point{p.X - q.X, p.Y - q.Y} }
func (p Point) times(k float64) Point  { return Point{p.X * k, p.Y * k} }
func (p Point) length() float64        { return math.Hypot(p.X, p.Y) }
func (p Point) dot(q Point) float64    { return p.X*q.X + p.Y*q.Y }
func (p Point) left() Point            { return Point{-p.Y, p.X} }
func toward(angle float64) Point       { return Point{math.Cos(angle), math.Sin(angle)} }
func mix(p, q Point, at float64) Point { return p.plus(q.minus(p).times(at)) }

// unit returns the direction of p, or the x axis if it has none.
func (p Point) unit() Point {
	if p.length() == 0 {
		return Point{1, 0}
	}
	return p.times(1 / p.length())
}

// A box is an upright rectangle.
type box struct{ min, max Point }

var nowhere = box{Point{math.Inf(1), math.Inf(1)}, Point{math.Inf(-1), math.Inf(-1)}}

func (b box) with(points ...Point) box {
	for _, p := range points {
		b = box{Point{min(b.min.X, p.X), min(b.min.Y, p.Y)}, Point{max(b.max.X, p.X), max(b.max.Y, p.Y)}}
	}
	return b
}

func (b box) size() Point { return b.max.minus(b.min) }

func (b box) grown(by float64) box { return box{b.min.minus(Point{by, by}), b.max.plus(Point{by, by})} }

func (b box) overlaps(c box) bool {
	return b.min.X < c.max.X && c.min.X < b.max.X && b.min.Y < c.max.Y && c.min.Y < b.max.Y
}

func (b box) corners() []Point {
	return []Point{b.min, {b.max.X, b.min.Y}, b.max, {b.min.X, b.max.Y}}
}

// nearest returns the point of the box that is closest to p.
func (b box) nearest(p Point) Point {
	return Point{min(max(p.X, b.min.X), b.max.X), min(max(p.Y, b.min.Y), b.max.Y)}
}

// crossedBy reports whether the segment from p to q touches the box.
func (b box) crossedBy(p, q Point) bool {
	if !b.overlaps(nowhere.with(p, q).grown(1e-9)) {
		return false
	}
	normal, sides := q.minus(p).left(), 0
	for _, corner := range b.corners() {
		if corner.minus(p).dot(normal) > 0 {
			sides++
		}
	}
	return sides%4 != 0
}

// crossings returns where a level line at y meets a polygon's edges.
func crossings(polygon []Point, y float64) []float64 {
	var xs []float64
	for i, p := range polygon {
		if q := polygon[(i+1)%len(polygon)]; (p.Y > y) != (q.Y > y) {
			xs = append(xs, mix(p, q, (y-p.Y)/(q.Y-p.Y)).X)
		}
	}
	return xs
}

func inside(polygon []Point, p Point) bool {
	in := false
	for _, x := range crossings(polygon, p.Y) {
		in = in != (x > p.X)
	}
	return in
}
