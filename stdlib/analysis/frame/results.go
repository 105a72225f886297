package frame

import (
	"cmp"
	"math"
	"slices"

	"edif/stdlib/analysis/rounding"
)

// reactionTolerance is coarser than that of a member's forces, since every placing of every case is a row.
const reactionTolerance = 0.01

// reactions gives each support's reactions in each case. Under an earthquake, each horizontal force takes the sign with
// which it adds to the moment that tilts a footing.
func (a *analysis) reactions(supports, cases []int) (rows []row) {
	order, signs := [6]int{2, 4, 3, 0, 1, 5}, six{1, 1, -1, 1, 1, 1}
	if a.plane {
		order, signs = [6]int{1, 5, 3, 0, 2, 4}, six{1, -1, 1, 1, 1, 1}
	}
	noise := a.noise()
	for _, i := range supports {
		p := a.probe(func(s *state) (v six) {
			for j, freedom := range order {
				v[j] = signs[j] * s.reactions[i][freedom]
			}
			return v
		})
		p.tied, p.views, p.tolerance = true, a.reactionViews(i), reactionTolerance
		for _, c := range cases {
			var found []six
			for _, v := range p.variants(nil, &a.cases[c]) {
				var r six
				for j, freedom := range order {
					r[freedom] = rounding.Snap(signs[j]*v[j], noise)
				}
				found = append(found, r)
			}
			for _, r := range distinct(found) {
				rows = append(rows, row{loadCase: c, item: i, values: r})
			}
		}
	}
	return rows
}

// reactionViews are the vertical reaction with the moments, which tilt a footing, and with the horizontal forces, which
// slide it. In a plane one view holds them all.
func (a *analysis) reactionViews(node int) []view {
	tilting := a.members[a.nodes[node].members[0]].views()[0]
	if a.plane {
		return []view{func(v *six) vector { return tilting(v).plus(vector{2: v[3] / axialShare}) }}
	}
	return []view{tilting, func(v *six) vector { return vector{axialShare * v[0], v[3], v[4]} }}
}

// widen keeps in `widest` whichever of each result is farthest from zero.
func widen(widest *six, p *probe, a *analysis, cases []int) {
	for _, c := range cases {
		for _, v := range p.variants(nil, &a.cases[c]) {
			for j := range v {
				if math.Abs(v[j]) > math.Abs(widest[j]) {
					widest[j] = v[j]
				}
			}
		}
	}
}

// stillness is the displacement below which a result is rounding error.
func (a *analysis) stillness() (greatest float64) {
	for _, c := range a.cases {
		for _, u := range c.fixed.moved {
			greatest = max(greatest, u.linear().norm(), u.angular().norm())
		}
	}
	return max(1e-10*greatest, 1e-15)
}

// displacement gives the greatest of each motion among some nodes, with its sign.
func (a *analysis) displacement(nodes, cases []int) (widest six) {
	for _, i := range nodes {
		widen(&widest, a.motionProbe(func(s *state) six { return s.moved[i] }), a, cases)
	}
	noise := a.stillness()
	for j, v := range widest {
		widest[j] = rounding.Snap(v, noise)
	}
	return widest
}

// greatestTurn gives the greatest rotation of a member's chord or of its ends, under the static loads of any case.
func (a *analysis) greatestTurn() (turn float64, member int) {
	for k := range a.members {
		b := &a.members[k]
		read := func(s *state) six {
			from, to := s.moved[b.nodes[0]], s.moved[b.nodes[1]]
			chord := b.axes[along].cross(to.linear().minus(from.linear())).times(1 / b.length)
			if to.angular().norm() > from.angular().norm() {
				return sixOf(chord, to.angular())
			}
			return sixOf(chord, from.angular())
		}
		p := &probe{read: read}
		for _, c := range a.cases {
			v := read(c.fixed)
			for _, scaled := range c.patterns {
				v.add(scaled.factor, p.place(scaled.pattern).full)
			}
			if size := max(v.linear().norm(), v.angular().norm()); size > turn*(1+1e-9) {
				turn, member = size, k
			}
		}
	}
	return turn, member
}

// deflection finds the member that deflects most for its length. Its results are the deflection in any direction from
// the chord, or from the root of a cantilever, and the whole displacement across it.
func (a *analysis) deflection(members, cases []int) (worst row) {
	greatest, noise := -1.0, a.stillness()
	for _, k := range members {
		b, tips := &a.members[k], [2]bool{a.isTip(k, 0), a.isTip(k, 1)}
		s := a.survey(k, a.motionProbe, func(s *strained, x float64) six {
			var offset, whole [2]float64
			for i, side := range [2]int{top, right} {
				chord := s.sway(side) * x / b.length
				offset[i] = s.bent[i].offset(x)
				whole[i] = offset[i] + chord + s.moved[0].linear().dot(b.axes[side])
				if tips[1] {
					offset[i] += chord
				} else if tips[0] {
					offset[i] += chord - s.sway(side)
				}
			}
			return six{offset[0], offset[1], whole[0], whole[1]}
		})
		s.views = []view{func(v *six) vector { return vector{v[0], v[1]} }, func(v *six) vector { return vector{v[2], v[3]} }}
		s.sample(true)
		whole := worst.values[1]
		for _, c := range cases {
			for _, r := range s.sweep(nil, c, 0, 1, 2, 3) {
				whole = max(whole, rounding.Snap(math.Hypot(r.values[2], r.values[3]), noise))
				if f := rounding.Snap(math.Hypot(r.values[0], r.values[1]), noise); f/b.length > greatest*(1+1e-9) {
					greatest, worst = f/b.length, row{r.loadCase, k, r.x, six{f}}
				}
			}
		}
		worst.values[1] = whole
	}
	return worst
}

// A drift is the greatest sway of the upright members that end at one level.
type drift struct {
	level, height, ratio float64
	sway, whole          [2]float64
}

func (a *analysis) drifts(cases []int) (all []drift) {
	below := map[int][]int{}
	var heads []int
	for _, b := range a.members {
		isBrace := b.hinged == [2]bool{true, true} && a.rise(&b) <= plumbRise
		if a.rise(&b) > uprightRise && !isBrace {
			foot, head := b.nodes[0], b.nodes[1]
			if b.axes[along][a.up()] < 0 {
				foot, head = head, foot
			}
			below[head], heads = append(below[head], foot), append(heads, head)
		}
	}
	noise := a.stillness()
	for _, level := range a.levels(heads) {
		d := drift{level: a.nodes[level[0]].at[a.up()], ratio: -1}
		for _, head := range level {
			for _, foot := range below[head] {
				var widest six
				widen(&widest, a.motionProbe(func(s *state) six {
					u, v, y := s.moved[head], s.moved[foot], a.across()
					return six{u[0] - v[0], u[y] - v[y], u[0], u[y]}
				}), a, cases)
				height := d.level - a.nodes[foot].at[a.up()]
				for axis := range 2 {
					sway := rounding.Snap(math.Abs(widest[axis]), noise)
					d.sway[axis], d.whole[axis] = max(d.sway[axis], sway), max(d.whole[axis], rounding.Snap(math.Abs(widest[2+axis]), noise))
					if sway/height > d.ratio {
						d.ratio, d.height = sway/height, height
					}
				}
			}
		}
		all = append(all, d)
	}
	return all
}

// flatten gives the horizontal direction of the upright plane that holds some members.
func (a *analysis) flatten(members []int) (way vector, ok bool) {
	if a.plane {
		return unit(0), true
	}
	var offsets []vector
	for _, k := range members {
		for _, i := range a.members[k].nodes {
			d := a.nodes[i].at.minus(a.nodes[a.members[members[0]].nodes[0]].at)
			if d[2] = 0; d.norm() > way.norm() {
				way = d
			}
			offsets = append(offsets, d)
		}
	}
	if way.norm() < near {
		return unit(0), true
	}
	if way = way.times(1 / way.norm()); way[0]+1e-6*way[1] < 0 {
		way = way.times(-1)
	}
	return way, !slices.ContainsFunc(offsets, func(d vector) bool { return d.cross(way).norm() > 10*near })
}

// The results that a diagram can show, as stdlib/frames/figures.edif numbers them.
const (
	axialDiagram = iota + 1
	shearDiagram
	momentDiagram
)

// trace gives the least and the greatest of a force along a member, as the first two results of each row. The shear and
// the moment are those in the plane of the drawing, and a positive moment stretches the member's right side there.
func (a *analysis) trace(k int, cases []int, shown int, way vector) (rows []row) {
	b := &a.members[k]
	left := way.cross(unit(a.up())).cross(b.axes[along])
	s := a.survey(k, a.probe, func(s *strained, x float64) six {
		f, upper, side := s.forces(x), b.axes[top].dot(left), b.axes[right].dot(left)
		switch shown {
		case shearDiagram:
			return six{upper*f[mainShear] + side*f[sideShear]}
		case momentDiagram:
			return six{upper*f[mainMoment] + side*f[sideMoment]}
		}
		return six{f[axial]}
	})
	s.sample(false)
	var here []row
	envelope := func(x float64) row {
		here = here[:0]
		for _, c := range cases {
			here = s.at(here, c, x)
		}
		least, greatest := bounds(here)
		return row{item: k, x: x, values: six{least[0], greatest[0]}}
	}
	for _, x := range s.stations {
		rows = append(rows, envelope(x))
	}
	for side, sign := range []float64{-1, 1} {
		for _, x := range summits(s.stations, func(i int) float64 { return sign * rows[i].values[side] }) {
			rows = append(rows, envelope(x))
		}
	}
	slices.SortStableFunc(rows, func(p, q row) int { return cmp.Compare(p.x, q.x) })
	return rows
}
