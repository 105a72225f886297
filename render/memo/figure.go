package memo

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"edif/lang/record"
	"edif/lang/unit"
	"edif/render/doc"
	"edif/render/drawing"
	"edif/render/formula"
)

// addFigure numbers a figure, and returns how prose refers to it.
func (b *builder) addFigure(f *doc.Figure, title string) doc.Span {
	b.figures++
	name := b.words.figure + "\u00a0" + strconv.Itoa(b.figures)
	f.Caption, f.Anchor = numbered(name, title), b.newAnchor("f")
	b.add(f)
	return doc.Span{Text: name, Link: "#" + f.Anchor}
}

func (b *builder) figure(f *record.Figure) {
	if len(f.Shapes) == 0 {
		return
	}
	var d *drawing.Drawing
	if slices.Contains([]string{"axes", "curve", "points"}, f.Shapes[0].Kind) {
		d = b.plot(f.Shapes).Draw(b.fonts)
	} else {
		sketch := &drawing.Sketch{}
		for _, shape := range f.Shapes {
			b.sketch(sketch, shapeArgs(shape.Args), shape.Kind)
		}
		d = sketch.Draw(b.fonts)
	}
	b.names[f.Step] = b.addFigure(&doc.Figure{Drawing: d, Changed: b.changes.redrawn(f)}, f.Title)
}

// shapeArgs are the arguments of a shape, by name.
type shapeArgs map[string]*record.Term

func pointOf(v record.Value) drawing.Point {
	return drawing.Point{X: v.Items[0].Value.SI, Y: v.Items[1].Value.SI}
}

func (a shapeArgs) point(name string) drawing.Point { return pointOf(a[name].Value) }

func (a shapeArgs) points() []drawing.Point {
	var points []drawing.Point
	for _, item := range a["points"].Value.Items {
		points = append(points, pointOf(item.Value))
	}
	return points
}

func (a shapeArgs) numbers(name string, u *unit.Unit) []float64 {
	numbers := make([]float64, len(a[name].Value.Items))
	for i, item := range a[name].Value.Items {
		numbers[i] = u.FromSI(item.Value.SI)
	}
	return numbers
}

func (a shapeArgs) word(name, otherwise string) string {
	if a[name] == nil {
		return otherwise
	}
	return a[name].Value.Text
}

// runs labels a value, with its symbol if it was given by name: "B = 1.5 m".
func (b *builder) runs(t *record.Term) []drawing.Run {
	if t == nil {
		return nil
	}
	value := b.style().spell(t.Value)
	if t.Op != record.Ref || t.Value.Kind != record.Number {
		return drawing.Words(value)
	}
	return append(drawing.Symbol(b.style().symbol(t.Name)), drawing.Words("\u00a0=\u00a0"+value)...)
}

func (b *builder) sketch(s *drawing.Sketch, a shapeArgs, kind string) {
	switch kind {
	case "rectangle":
		p, q := a.point("corner"), a.point("opposite")
		s.Polygon([]drawing.Point{p, {X: q.X, Y: p.Y}, q, {X: p.X, Y: q.Y}}, a.word("fill", "concrete"))
	case "polygon":
		s.Polygon(a.points(), a.word("fill", "concrete"))
	case "circle":
		s.Circle(a.point("centre"), a["diameter"].Value.SI, a.word("fill", "concrete"))
	case "line":
		s.Line(a.points(), a.word("stroke", "solid"))
	case "rebar":
		s.Rebar(a.point("start"), a.point("end"), int(math.Round(a["count"].Value.SI)), a["diameter"].Value.SI)
	case "ground":
		s.Ground(a.point("start"), a.point("end"))
	case "water":
		s.Water(a.point("point"))
	case "support":
		direction := -math.Pi / 2
		if a["direction"] != nil {
			direction = a["direction"].Value.SI
		}
		s.Support(a.point("point"), a.word("kind", "pin"), direction)
	case "dimension":
		if a.point("start") != a.point("end") {
			s.Dimension(a.point("start"), a.point("end"), b.runs(a["value"]))
		}
	case "label":
		runs := b.runs(a["value"])
		if note := a.word("note", ""); note != "" {
			runs = append(drawing.Words(note+": "), runs...)
		}
		s.Note(a.point("point"), runs)
	case "force":
		s.Force(a.point("point"), a["direction"].Value.SI, b.runs(a["value"]))
	case "moment":
		s.Moment(a.point("point"), a["value"].Value.SI >= 0, b.runs(a["value"]))
	case "load":
		b.load(s, a)
	case "diagram":
		b.diagram(s, a)
	case "contours":
		u := shownUnit(a["values"].Value.Items)
		field := drawing.Field{Xs: a.numbers("xs", unit.Plain), Ys: a.numbers("ys", unit.Plain), Values: a.numbers("values", u)}
		s.Contours(field, drawing.Words(u.Printed()), b.tick)
	}
}

func (b *builder) load(s *drawing.Sketch, a shapeArgs) {
	ordinate := func(t *record.Term) drawing.Ordinate {
		if t.Value.SI == 0 {
			return drawing.Ordinate{}
		}
		return drawing.Ordinate{Value: t.Value.SI, Label: b.runs(t)}
	}
	first := ordinate(a["value"])
	last := drawing.Ordinate{Value: first.Value}
	if a["end_value"] != nil {
		last = ordinate(a["end_value"])
	}
	if first.Value != 0 || last.Value != 0 {
		s.Load(a.point("start"), a.point("end"), first, last, a["value"].Value.Unit.Dim.String())
	}
}

// shownUnit returns the unit of a list of numbers: that of its first one that is not zero.
func shownUnit(items []*record.Step) *unit.Unit {
	i := slices.IndexFunc(items, func(s *record.Step) bool { return s.Value.SI != 0 })
	return items[max(i, 0)].Value.Unit
}

// diagram labels the greatest value on each side of the member.
func (b *builder) diagram(s *drawing.Sketch, a shapeArgs) {
	start, end, values := a.point("start"), a.point("end"), a["values"].Value.Items
	length := math.Hypot(end.X-start.X, end.Y-start.Y)
	ordinates := make([]drawing.Ordinate, len(values))
	least, greatest := 0, 0
	for i, value := range values {
		ordinates[i] = drawing.Ordinate{At: float64(i) / float64(len(values)-1), Value: value.Value.SI}
		if a["at"] != nil && length > 0 {
			ordinates[i].At = min(max(a["at"].Value.Items[i].Value.SI/length, 0), 1)
		}
		if value.Value.SI < values[least].Value.SI {
			least = i
		}
		if value.Value.SI > values[greatest].Value.SI {
			greatest = i
		}
	}
	u := shownUnit(values)
	for sign, i := range map[float64]int{-1: least, 1: greatest} {
		if ordinates[i].Value*sign > 0 {
			ordinates[i].Label = drawing.Words(b.style().spell(values[i].Value.In(u)))
		}
	}
	s.Diagram(start, end, ordinates, u.Dim.String())
}

func (b *builder) plot(shapes []record.Shape) *drawing.Plot {
	p := &drawing.Plot{Tick: b.tick}
	var names [2]string
	var units [2]*unit.Unit
	for _, shape := range shapes {
		a := shapeArgs(shape.Args)
		if shape.Kind == "axes" {
			names = [2]string{a.word("x", ""), a.word("y", "")}
			continue
		}
		lists := [2]*record.Term{a["xs"], a["ys"]}
		for axis, list := range lists {
			units[axis] = cmp.Or(units[axis], shownUnit(list.Value.Items))
			if list.Op == record.Ref && names[axis] == "" {
				names[axis] = list.Name
			}
		}
		series := drawing.Series{Name: a.word("name", ""), Marked: shape.Kind == "points"}
		for i, x := range lists[0].Value.Items {
			series.Points = append(series.Points, drawing.Point{X: units[0].FromSI(x.Value.SI), Y: units[1].FromSI(lists[1].Value.Items[i].Value.SI)})
		}
		p.Series = append(p.Series, series)
	}
	p.X, p.Y = axisTitle(names[0], units[0]), axisTitle(names[1], units[1])
	return p
}

func (b *builder) tick(x float64) string {
	return style{wording: b.words, digits: 12}.bare(plainNumber(x))
}

func axisTitle(name string, u *unit.Unit) []drawing.Run {
	runs := drawing.Symbol(formula.Symbol(name))
	if u != nil && u.Printed() != "" {
		runs = append(runs, drawing.Words(" ("+u.Printed()+")")...)
	}
	return runs
}
