package section

import (
	"math"

	"edif/stdlib/analysis/rounding"
)

// view is a section turned so that its neutral axis runs along X and its most compressed fibre is at the top.
type view struct {
	sin, cos    float64
	rings       [][]Point
	radius      float64
	bars        []Point
	areas       []float64
	top, bottom float64
	lowestBar   float64
}

// view turns the section so that the direction at an angle from +y towards +x points up.
func (s *Section) view(angle float64) *view {
	v := &view{radius: s.radius, top: s.radius, bottom: -s.radius, lowestBar: math.Inf(1)}
	v.sin, v.cos = sincos(angle)
	for _, ring := range s.rings {
		turned := make([]Point, len(ring))
		for i, p := range ring {
			turned[i] = v.fromSection(p)
			v.top, v.bottom = max(v.top, turned[i].Y), min(v.bottom, turned[i].Y)
		}
		v.rings = append(v.rings, turned)
	}
	v.bars, v.areas = make([]Point, len(s.bars)), make([]float64, len(s.bars))
	for i, b := range s.bars {
		v.bars[i], v.areas[i] = v.fromSection(b.Point), b.area()
		v.lowestBar = min(v.lowestBar, v.bars[i].Y)
	}
	return v
}

// sincos is exact at the quarter turns.
func sincos(angle float64) (sin, cos float64) {
	sin, cos = math.Sincos(angle)
	return rounding.Snap(sin, 1e-15), rounding.Snap(cos, 1e-15)
}

func (v *view) fromSection(p Point) Point { return Point{p.X*v.cos - p.Y*v.sin, p.X*v.sin + p.Y*v.cos} }

func (v *view) toSection(p Point) Point { return Point{p.X*v.cos + p.Y*v.sin, p.Y*v.cos - p.X*v.sin} }

// integrate visits quadrature points of the concrete between two heights. At each height y it gives the weights of
// 1, x and x², so that the sum of f(y)·w1 is the integral of f(y)·x. Polygons go by Green's theorem, side by side.
func (v *view) integrate(low, high float64, rule []node, visit func(y, w0, w1, w2 float64)) {
	if low, high = max(low, v.bottom), min(high, v.top); low >= high {
		return
	}
	if v.rings == nil {
		from, to := math.Asin(low/v.radius), math.Asin(high/v.radius)
		for _, n := range fineRule {
			sin, cos := math.Sincos(from + n.at*(to-from))
			half := v.radius * cos
			w := 2 * half * half * (to - from) * n.weight
			visit(v.radius*sin, w, 0, w*half*half/3)
		}
	}
	for _, ring := range v.rings {
		for p, q := range edges(ring) {
			from, to := min(max(p.Y, low), high), min(max(q.Y, low), high)
			if from == to {
				continue
			}
			start, end := (from-p.Y)/(q.Y-p.Y), (to-p.Y)/(q.Y-p.Y)
			for _, n := range rule {
				x := p.X + (start+n.at*(end-start))*(q.X-p.X)
				w := x * (to - from) * n.weight
				visit(from+n.at*(to-from), w, w*x/2, w*x*x/3)
			}
		}
	}
}

// areaAbove is the area of concrete above a height.
func (v *view) areaAbove(y float64) (area float64) {
	v.integrate(y, v.top, exactRule, func(_, w, _, _ float64) { area += w })
	return area
}

// plane is a plane of strains in a view: the strain at its top, and the loss of strain for each unit of depth.
type plane struct{ strain, curvature float64 }

func (v *view) strainAt(p plane, y float64) float64 { return p.strain - p.curvature*(v.top-y) }

// heightOf returns the height above which the strain is at least the one given. It may be infinite.
func (v *view) heightOf(p plane, strain float64) float64 {
	switch {
	case p.curvature > 0:
		return v.top - (p.strain-strain)/p.curvature
	case p.strain >= strain:
		return math.Inf(-1)
	}
	return math.Inf(1)
}

// resultant is a force with its first moments in a view.
type resultant struct{ force, x, y float64 }

func (r *resultant) add(stress, y, w0, w1 float64) {
	r.force += stress * w0
	r.x += stress * w1
	r.y += stress * w0 * y
}

func (v *view) forces(r resultant) Forces {
	m := v.toSection(Point{r.x, r.y})
	return Forces{N: r.force, Mx: m.Y, My: m.X}
}
