package drawing

import (
	"cmp"
	"math"
	"slices"

	"edif/render/font"
)

// A Sketch is a figure to scale, described in the model's coordinates with y up.
// Loads, dimensions and diagrams keep their size on the page whatever the scale.
type Sketch struct {
	extent []Point
	items  []item
	// The greatest magnitude among the loads, or the diagrams, of each kind of quantity.
	largest map[string]float64
}

// The layers of a sketch, in the order in which they take their room.
const (
	bodies = iota
	actions
	dimensions
	notes
)

type item struct {
	layer int
	order float64 // within the layer
	draw  func(*view)
}

// A view is a sketch being drawn at one scale.
type view struct {
	canvas
	origin     Point
	scale      float64
	centre     Point
	stacked    map[[2]Point]float64 // the height of the loads already on a stretch
	dimensions []box
}

func (v *view) at(p Point) Point { return p.minus(v.origin).times(v.scale) }

func (v *view) all(points []Point) []Point {
	placed := make([]Point, len(points))
	for i, p := range points {
		placed[i] = v.at(p)
	}
	return placed
}

func (s *Sketch) add(layer int, extent []Point, draw func(*view)) {
	s.extent, s.items = append(s.extent, extent...), append(s.items, item{layer: layer, draw: draw})
}

// Draw lays the sketch out, as large as fits the page with its labels.
func (s *Sketch) Draw(fonts *font.Family) *Drawing {
	slices.SortStableFunc(s.items, func(a, b item) int { return cmp.Or(a.layer-b.layer, cmp.Compare(a.order, b.order)) })
	extent := nowhere.with(s.extent...)
	size := extent.size()
	scale := min(330/size.X, 250/size.Y)
	if ratio := size.X / size.Y; ratio > 0.5 && ratio < 2 { // a compact shape, such as a section, needs less room
		scale = min(scale, 210/max(size.X, size.Y))
	}
	if math.IsInf(scale, 0) || !(scale > 0) {
		scale = 1
	}
	for tries := 1; ; tries++ {
		v := &view{canvas: canvas{fonts: fonts}, origin: extent.min, scale: scale, stacked: map[[2]Point]float64{}}
		v.centre = v.at(mix(extent.min, extent.max, 0.5))
		for _, item := range s.items {
			item.draw(v)
		}
		if d := v.finish(); d.Width <= maxWidth && d.Height <= maxHeight || tries == 5 {
			return d
		}
		scale *= 0.88
	}
}

// Polygon adds an area: "concrete", "soil", "gravel", "water", "steel", "hole" or "none".
func (s *Sketch) Polygon(points []Point, fill string) {
	s.add(bodies, points, func(v *view) { v.area(v.all(points), fill) })
}

// Circle adds a round area.
func (s *Sketch) Circle(centre Point, diameter float64, fill string) {
	half := Point{diameter / 2, diameter / 2}
	s.add(bodies, []Point{centre.minus(half), centre.plus(half)}, func(v *view) {
		v.area(arc(v.at(centre), max(math.Abs(diameter)*v.scale/2, 1), 0, 2*math.Pi), fill)
	})
}

func (v *view) area(points []Point, fill string) {
	path := Path{Lines: [][]Point{points}, Closed: true, Stroke: black, Width: 0.8}
	switch fill {
	case "concrete":
		path.Fill = "dcdfe3"
	case "steel":
		path.Fill, path.Width = "3d4652", 0.4
	case "hole":
		path.Fill = white
	case "water":
		path.Fill, path.Stroke = "dcebf8", ""
	case "soil":
		path.Fill, path.Stroke = "f5eddd", ""
	case "gravel":
		path.Fill, path.Stroke = "ece8e0", ""
	}
	v.stroke(path)
	switch fill {
	case "soil":
		v.hatch(points, math.Pi/4, 7, "dccaa6")
	case "gravel":
		v.hatch(points, math.Pi/4, 3.5, "b5ad9e")
		v.hatch(points, -math.Pi/4, 3.5, "b5ad9e")
	}
}

// Line adds a polyline: "solid", "dashed", "thick" or "bar".
func (s *Sketch) Line(points []Point, stroke string) {
	path := map[string]Path{
		"solid": {Stroke: black, Width: 0.7}, "dashed": {Stroke: grey, Width: 0.5, Dash: 4},
		"thick": {Stroke: black, Width: 2}, "bar": {Stroke: blue, Width: 1.3},
	}[stroke]
	s.add(bodies, points, func(v *view) {
		path.Lines = [][]Point{v.all(points)}
		v.stroke(path)
	})
}

// Rebar adds a row of bars seen end on.
func (s *Sketch) Rebar(start, end Point, count int, diameter float64) {
	s.add(bodies, []Point{start, end}, func(v *view) {
		path := Path{Closed: true, Fill: blue}
		for i := range count {
			at := 0.5
			if count > 1 {
				at = float64(i) / float64(count-1)
			}
			path.Lines = append(path.Lines, arc(v.at(mix(start, end, at)), min(max(diameter*v.scale/2, 1.2), 40), 0, 2*math.Pi))
		}
		v.stroke(path)
	})
}

// Ground adds a ground line, with the earth on its right.
func (s *Sketch) Ground(start, end Point) {
	s.add(bodies, []Point{start, end}, func(v *view) { v.ground(v.at(start), v.at(end), brown) })
}

func (v *view) ground(a, b Point, colour string) {
	along := b.minus(a).unit()
	ticks := Path{Stroke: colour, Width: 0.4}
	for at := 4.0; at <= b.minus(a).length(); at += 4 {
		p := a.plus(along.times(at))
		ticks.Lines = append(ticks.Lines, []Point{p, p.minus(along.times(3.5)).minus(along.left().times(3.5))})
	}
	v.stroke(ticks)
	v.line(colour, 0.8, a, b)
}

// Water adds the sign of a water level.
func (s *Sketch) Water(point Point) {
	s.add(actions, []Point{point}, func(v *view) {
		p := v.at(point)
		v.stroke(Path{Lines: [][]Point{{p, p.plus(Point{-3.5, 6}), p.plus(Point{3.5, 6})}}, Closed: true, Stroke: blue, Fill: white, Width: 0.6})
		for i, half := range []float64{12, 5, 2.5} {
			v.line(blue, 0.5, p.plus(Point{-half, -2 * float64(i)}), p.plus(Point{half, -2 * float64(i)}))
		}
	})
}

// Support adds a "pin", a "roller" or a "fixed" end, whose ground lies in a direction from the point.
func (s *Sketch) Support(point Point, kind string, direction float64) {
	s.add(bodies, []Point{point}, func(v *view) {
		p, down := v.at(point), toward(direction)
		side := down.left()
		if kind != "fixed" {
			base := p.plus(down.times(9))
			v.stroke(Path{Lines: [][]Point{{p, base.plus(side.times(5.5)), base.minus(side.times(5.5))}}, Closed: true, Stroke: black, Fill: white, Width: 0.7})
			if p = base; kind == "roller" {
				p = base.plus(down.times(2.5))
			}
		}
		v.ground(p.minus(side.times(10)), p.plus(side.times(10)), black)
	})
}

// Note adds a label with a leader to a point.
func (s *Sketch) Note(point Point, runs []Run) {
	s.add(notes, []Point{point}, func(v *view) {
		p := v.at(point)
		outward := Point{math.Copysign(1, p.X-v.centre.X+1e-6), 0.55}
		v.label(runs, black, p, outward, 11)
		v.paths = append(v.paths, Path{Lines: [][]Point{arc(p, 0.9, 0, 2*math.Pi)}, Closed: true, Fill: black})
	})
}

// Dimension adds a dimension line on the left of a stretch, as near as there is room. Short ones go first.
func (s *Sketch) Dimension(start, end Point, runs []Run) {
	s.add(dimensions, []Point{start, end}, func(v *view) { v.dimension(v.at(start), v.at(end), v.measure(runs, black)) })
	s.items[len(s.items)-1].order = end.minus(start).length()
}

func (v *view) dimension(a, b Point, t text) {
	along := b.minus(a).unit()
	out := along.left()
	best, bestCost := 0.0, math.Inf(1)
	for offset := 10.0; offset < bestCost; offset += 3 {
		p, q := a.plus(out.times(offset)), b.plus(out.times(offset))
		room, inset := t.beyond(mix(p, q, 0.5), out), along.times(min(4, b.minus(a).length()/2))
		line := nowhere.with(p.plus(inset), q.minus(inset)).grown(3)
		if v.isTaken(room) {
			continue
		}
		under, shaded := v.clutter(room)
		cost := offset + 90*float64(min(under, 1)) + 20*float64(min(shaded, 1))
		if upright := min(math.Abs(along.X), math.Abs(along.Y)) < 0.05; upright {
			if crossed, _ := v.clutter(line); crossed > 0 {
				cost += 45
			}
			if v.isTaken(line) || slices.ContainsFunc(v.dimensions, line.overlaps) {
				cost += 200
			}
		}
		if cost < bestCost {
			best, bestCost = offset, cost
		}
	}
	p, q := a.plus(out.times(best)), b.plus(out.times(best))
	tick := along.plus(out).times(1.8)
	for _, pair := range [][2]Point{{a, p}, {b, q}} {
		v.line(grey, 0.3, pair[0].plus(out.times(2)), pair[1].plus(out.times(2.5)))
		v.line(black, 0.7, pair[1].minus(tick), pair[1].plus(tick))
	}
	v.line(grey, 0.4, p, q)
	v.dimensions = append(v.dimensions, nowhere.with(p, q).grown(0.5))
	v.put(t, t.beyond(mix(p, q, 0.5), out))
}
