package section

import (
	"cmp"
	"math"
	"slices"

	"edif/stdlib/analysis/rounding"
)

// State is a plane of strains, with what is needed to verify its equilibrium by hand.
// Depths go from the most compressed fibre, square to the neutral axis. Points are measured from the centroid.
type State struct {
	Angle     float64 // from +y towards +x, of the direction in which compression grows; above -π and at most π
	Strain    float64 // at the most compressed fibre
	Curvature float64 // the loss of strain for each unit of depth
	Depth     float64 // of the whole section

	CompressedArea float64
	Force          float64 // in the concrete
	At             Point   // where that force acts
	Narrows        bool    // whether the compressed concrete is narrower towards its extreme fibre

	Layers []Layer // from the deepest
}

// Layer is the bars at one depth.
type Layer struct {
	Depth, Area float64
	At          Point // their centroid
}

func (s *Section) state(v *view, p plane, concrete resultant) State {
	noise := 1e-9 * s.size()
	clean := func(p Point) Point { return Point{rounding.Snap(p.X, noise), rounding.Snap(p.Y, noise)} }
	neutral := max(v.heightOf(p, 0), v.bottom)
	state := State{
		Angle: math.Atan2(rounding.Snap(v.sin, 1e-9), rounding.Snap(v.cos, 1e-9)), Strain: p.strain, Curvature: p.curvature,
		Depth: v.top - v.bottom, CompressedArea: v.areaAbove(neutral), Force: concrete.force,
	}
	if concrete.force > 0 {
		state.At = clean(v.toSection(Point{concrete.x / concrete.force, concrete.y / concrete.force}))
		state.Narrows = v.areaAbove(v.top-(v.top-neutral)/10) < 0.099*state.CompressedArea
	}
	bars := slices.Clone(s.bars)
	depth := func(b Bar) float64 { return v.top - v.fromSection(b.Point).Y }
	slices.SortStableFunc(bars, func(a, b Bar) int { return cmp.Compare(depth(b), depth(a)) })
	for _, b := range bars {
		if n := len(state.Layers); n == 0 || state.Layers[n-1].Depth-depth(b) > noise {
			state.Layers = append(state.Layers, Layer{Depth: depth(b)})
		}
		l := &state.Layers[len(state.Layers)-1]
		l.Area += b.area()
		share := b.area() / l.Area
		l.At = clean(Point{l.At.X + share*(b.X-l.At.X), l.At.Y + share*(b.Y-l.At.Y)})
	}
	return state
}
