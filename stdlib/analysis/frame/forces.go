package frame

import (
	"cmp"
	"math"
	"slices"

	"edif/stdlib/analysis/rounding"
)

// divisions is how many parts a member is sampled in, besides the places of its loads and the peaks between samples.
const divisions = 20

// A row is six results of one case, at a place along a member or at a node.
type row struct {
	loadCase, item int
	x              float64
	values         six
}

// A survey reads results along one member.
type survey struct {
	*analysis
	member   int
	probeAt  func(x float64) *probe
	views    []view
	stations []float64
	room     []six
}

func (a *analysis) survey(k int, newProbe func(func(*state) six) *probe, read func(s *strained, x float64) six) survey {
	solved, probes := map[*state]*strained{}, map[float64]*probe{}
	probeAt := func(x float64) *probe {
		if probes[x] == nil {
			probes[x] = newProbe(func(s *state) six {
				if solved[s] == nil {
					b := s.strained(k)
					solved[s] = &b
				}
				return read(solved[s], x)
			})
		}
		return probes[x]
	}
	return survey{analysis: a, member: k, probeAt: probeAt}
}

// inside keeps a section within the member, so that a load at either end counts as being on the node.
func (b *member) inside(x float64) float64 { return min(max(x, 0), b.length*(1-1e-14)) }

// sample spreads stations along the member, and on both sides of each force and couple.
func (s *survey) sample(always bool) {
	b := &s.members[s.member]
	s.stations = []float64{0, b.inside(b.length)}
	for _, c := range s.cases {
		c.each(func(st *state, _ float64) {
			always = always || st.compressions != nil
			for sort, terms := range st.on(s.member) {
				for _, t := range terms {
					// Under a uniform axial load, such as a column's weight, every force is still straight.
					always = always || sort != along || t.order > 2 && t.value != 0
					if s.stations = append(s.stations, b.inside(t.at)); t.order < 2 {
						s.stations = append(s.stations, b.inside(t.at-1e-12*b.length))
					}
				}
			}
		})
	}
	for i := 1; i < divisions && always; i++ {
		s.stations = append(s.stations, b.length*float64(i)/divisions)
	}
	slices.Sort(s.stations)
	s.stations = slices.Compact(s.stations)
}

// at adds the rows of a case at a section.
func (s *survey) at(rows []row, c int, x float64) []row {
	p := s.probeAt(x)
	p.views = s.views
	s.room = p.variants(s.room, &s.cases[c])
	for _, v := range s.room {
		rows = append(rows, row{c, s.member, x, v})
	}
	return rows
}

// bounds gives the least and the greatest of each result among rows.
func bounds(rows []row) (least, greatest six) {
	least, greatest = rows[0].values, rows[0].values
	for i := range rows {
		for j, v := range &rows[i].values {
			if v < least[j] {
				least[j] = v
			} else if v > greatest[j] {
				greatest[j] = v
			}
		}
	}
	return least, greatest
}

// sweep adds the rows of a case at every station, and then at the peaks of some results between stations.
func (s *survey) sweep(rows []row, c int, peaked ...int) []row {
	envelopes := make([][2]six, len(s.stations))
	for i, x := range s.stations {
		before := len(rows)
		rows = s.at(rows, c, x)
		envelopes[i][0], envelopes[i][1] = bounds(rows[before:])
	}
	for _, j := range peaked {
		for side, sign := range []float64{-1, 1} {
			for _, x := range summits(s.stations, func(i int) float64 { return sign * envelopes[i][side][j] }) {
				rows = s.at(rows, c, x)
			}
		}
	}
	return rows
}

// summits gives the tops of the parabolas through each three stations, where they rise above every station.
func summits(xs []float64, value func(i int) float64) (tops []float64) {
	highest := math.Inf(-1)
	for i := range xs {
		highest = max(highest, value(i))
	}
	for i := 1; i+1 < len(xs); i++ {
		before, after := xs[i]-xs[i-1], xs[i+1]-xs[i]
		rise, fall := (value(i)-value(i-1))/before, (value(i+1)-value(i))/after
		curvature := 2 * (fall - rise) / (before + after)
		slope := rise + curvature*before/2
		offset := -slope / curvature
		if min(before, after) > near && curvature < 0 && -before < offset && offset < after &&
			value(i)+slope*offset/2 > highest+1e-9*math.Abs(highest) {
			tops = append(tops, xs[i]+offset)
		}
	}
	return tops
}

// memberForces gives the forces that govern some members under some cases, at the given sections or at any.
func (a *analysis) memberForces(members, cases []int, at []float64, eachCase bool) ([]row, error) {
	var kept, rows []row
	noise := a.noise()
	for _, k := range members {
		s, b := a.survey(k, a.probe, (*strained).forces), &a.members[k]
		s.views = b.views()
		peaked := []int{mainMoment, sideMoment}
		if s.sample(false); len(at) > 0 {
			s.stations, peaked = nil, nil
		}
		for _, x := range at {
			if x < -near || x > b.length+near {
				return nil, &fault{cause: beyondMember, member: k + 1}
			}
			s.stations = append(s.stations, b.inside(x-1e-12*b.length), b.inside(x+1e-12*b.length))
		}
		for n, c := range cases {
			if rows = s.sweep(rows, c, peaked...); eachCase || n+1 == len(cases) {
				kept, rows = append(kept, a.governing(rows, noise)...), rows[:0]
			}
		}
	}
	if !eachCase && len(members) > 1 {
		kept = a.governing(kept, noise)
	}
	return kept, nil
}

// axialShare is about the most that a unit of axial force changes the resistance to shear.
const axialShare = 0.2

// views are the axial force with both moments, the axial force with each shear, and the torsion.
func (s *section) views() []view {
	main, side := math.Sqrt(s.area/s.inertia[0]), math.Sqrt(s.area/s.inertia[1])
	return []view{
		func(v *six) vector { return vector{v[axial], main * v[mainMoment], side * v[sideMoment]} },
		func(v *six) vector { return vector{axialShare * v[axial], v[mainShear]} },
		func(v *six) vector { return vector{axialShare * v[axial], v[sideShear]} },
		func(v *six) vector { return vector{v[torsion]} },
	}
}

// governing keeps the rows that bound each view of the forces.
func (a *analysis) governing(rows []row, noise float64) (kept []row) {
	least, greatest := bounds(rows)
	var floor six
	for j := range floor {
		// The shear at a peak that was found between stations is not quite zero.
		if floor[j] = noise; j == mainShear || j == sideShear {
			floor[j] = max(noise, 2e-4*max(-least[j], greatest[j]))
		}
	}
	for i := range rows {
		for j, v := range rows[i].values {
			rows[i].values[j] = rounding.Snap(v, floor[j])
		}
	}
	shear := func(i int) float64 { return math.Abs(rows[i].values[mainShear]) + math.Abs(rows[i].values[sideShear]) }
	var chosen []int
	points := make([]vector, len(rows))
	for _, seen := range a.members[rows[0].item].views() {
		for i := range rows {
			points[i] = seen(&rows[i].values)
		}
		chosen = corners(points, chosen, func(i, j int) bool { return shear(i) > shear(j)+noise })
	}
	if len(chosen) == 0 {
		return []row{rows[0]}
	}
	for _, i := range chosen {
		kept = append(kept, rows[i])
	}
	slices.SortStableFunc(kept, func(p, q row) int {
		return cmp.Or(p.loadCase-q.loadCase, p.item-q.item, cmp.Compare(p.x, q.x))
	})
	return kept
}
