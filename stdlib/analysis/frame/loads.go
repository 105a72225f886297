package frame

import (
	"math"
	"slices"
)

// The kinds of load and their directions, as stdlib/frames/loads.edif numbers them.
const (
	lineLoad = iota + 1
	pointLoad
	memberMoment
	nodalForce
	nodalMoment
	settlement
	selfWeight
	floorLoad
	lateralForce
	supportTurn
)

// Directions 1 to 3 are the model's axes.
const (
	downward = iota + 4
	projected
	normal
	sideways
	lengthwise
)

// A load acts on each thing that it selects. It goes from `first` to `last`, and keeps `gaps` from a member's ends.
// A floor load's direction is that of its span, or 0 for both, and a lateral force's first gap is its eccentricity.
type load struct {
	kind, direction int
	first, last     float64
	gaps            [2]float64
	patterned       bool
	on              []selector
}

// A loading is loads as the members and nodes take them.
type loading struct {
	model   *model
	members map[int]*memberLoads
	nodal   map[int]six
	settled map[int]six
	weights []float64 // if not nil, gathers the downward load at each node
	inner   [][]lump  // and what of it stands on each member
	own     bool      // the load being put on is the members' own weight

	// The resultant about the origin is summed from the loads as they were given, to check the reactions against.
	resultant six
	magnitude float64
}

func (m *model) newLoading() *loading {
	return &loading{model: m, members: map[int]*memberLoads{}, nodal: map[int]six{}, settled: map[int]six{}}
}

func (l *loading) on(member int) *memberLoads {
	if loads := l.members[member]; loads != nil {
		return loads
	}
	return &unloaded
}

func (l *loading) addTerms(member, sort int, terms ...term) {
	if !slices.ContainsFunc(terms, func(t term) bool { return t.value != 0 }) {
		return
	}
	if l.members[member] == nil {
		l.members[member] = &memberLoads{}
	}
	l.members[member][sort] = append(l.members[member][sort], terms...)
}

func (l *loading) count(at, force, moment vector) {
	l.resultant.add(1, sixOf(force, moment.plus(at.cross(force))))
	l.magnitude += force.norm() + moment.norm()/l.model.size
}

func (l *loading) weigh(k int, x float64, force vector) {
	if b, weight := &l.model.members[k], -force[l.model.up()]; l.weights != nil {
		for end, share := range b.shares(x) {
			l.weights[b.nodes[end]] += weight * share
		}
		l.inner[k] = append(l.inner[k], lump{x, weight, l.own})
	}
}

func (l *loading) onNode(i int, force, moment vector) {
	total := l.nodal[i]
	total.add(1, sixOf(force, moment))
	l.nodal[i] = total
	if l.count(l.model.nodes[i].at, force, moment); l.weights != nil {
		l.weights[i] -= force[l.model.up()]
	}
}

// A ramp is a load that varies linearly from one place to another.
type ramp struct{ from, to, first, last float64 }

// parts splits a ramp into two triangles, and gives the place and the resultant of each.
func (r ramp) parts() [2][2]float64 {
	length := r.to - r.from
	return [2][2]float64{{r.from + length/3, r.first * length / 2}, {r.to - length/3, r.last * length / 2}}
}

func (l *loading) spread(k int, r ramp, direction vector) {
	b, slope := &l.model.members[k], (r.last-r.first)/(r.to-r.from)
	for sort, axis := range b.axes {
		c := direction.dot(axis)
		l.addTerms(k, sort, term{r.from, 2, c * r.first}, term{r.to, 2, -c * r.last})
		l.addTerms(k, sort, term{r.from, 3, c * slope}, term{r.to, 3, -c * slope})
	}
	for _, part := range r.parts() {
		l.weigh(k, part[0], direction.times(part[1]))
	}
}

// targets lists the members, nodes or panels that a load acts on.
func (m *model) targets(ld load) ([]int, *fault) {
	return everyPart(ld.on, func(on []selector) []int {
		switch ld.kind {
		case lineLoad, pointLoad, memberMoment:
			return m.loadedMembers(on, ld.uniform())
		case selfWeight:
			return m.selectMembers(on, true)
		case floorLoad:
			return m.selectPanels(on)
		}
		return m.selectNodes(on)
	})
}

func (ld load) uniform() bool {
	return ld.kind == lineLoad && ld.first == ld.last && ld.gaps == [2]float64{}
}

// skipsWall reports whether a load on beams is left off a wall that stands in the place of one.
func (m *model) skipsWall(ld load) bool {
	return ld.kind <= memberMoment && !ld.uniform() && len(m.loadedMembers(ld.on, true)) > len(m.loadedMembers(ld.on, false))
}

// direction gives a load's direction on a member, or on a node if that is nil.
func (m *model) direction(code int, b *member) vector {
	down := unit(m.up()).times(-1)
	switch {
	case code >= 1 && code <= 3:
		return unit(code - 1)
	case b == nil || code == downward:
		return down
	case code == projected:
		return down.times(b.axes[along].cross(down).norm())
	case code == normal:
		return b.axes[top].times(-1)
	case code == sideways:
		return b.axes[right]
	}
	return b.axes[along]
}

func (l *loading) apply(ld load, targets []int) *fault {
	m := l.model
	l.own = ld.kind == selfWeight
	inPlane := ld.direction != 3 && ld.direction != sideways
	if ld.kind == memberMoment || ld.kind == nodalMoment || ld.kind == supportTurn {
		inPlane = ld.direction == 3
	}
	switch {
	case m.plane && !inPlane:
		return &fault{cause: outOfPlane}
	case ld.kind == lateralForce:
		for _, level := range m.levels(targets) {
			l.push(level, ld)
		}
		return nil
	}
	for _, i := range targets {
		var f *fault
		switch ld.kind {
		case floorLoad:
			l.onPanel(m.grid.panels[i], ld)
		case lineLoad, selfWeight, pointLoad, memberMoment:
			f = l.onMember(i, ld)
		default:
			f = l.atNode(i, ld)
		}
		if f != nil {
			return f
		}
	}
	return nil
}

func (l *loading) onMember(k int, ld load) *fault {
	b := &l.model.members[k]
	direction, start := l.model.direction(ld.direction, b), l.model.nodes[b.nodes[0]].at
	r := ramp{ld.gaps[0], b.length - ld.gaps[1], ld.first, ld.last}
	if ld.kind == selfWeight {
		r.first, r.last = ld.first*b.area, ld.first*b.area
	}
	spread := ld.kind == lineLoad || ld.kind == selfWeight
	if r.from < 0 || r.to > b.length || r.from > r.to+near || spread && r.to-r.from < near {
		return &fault{cause: beyondMember, member: k + 1}
	}
	if spread {
		l.spread(k, r, direction)
		for _, part := range r.parts() {
			l.count(start.plus(b.axes[along].times(part[0])), direction.times(part[1]), vector{})
		}
		return nil
	}
	x, value := min(r.from, b.length), direction.times(ld.first)
	if ld.kind == pointLoad {
		for sort, axis := range b.axes {
			l.addTerms(k, sort, term{x, 1, value.dot(axis)})
		}
		l.weigh(k, x, value)
		l.count(start.plus(b.axes[along].times(x)), value, vector{})
		return nil
	}
	torque := value.dot(b.axes[along])
	if b.hinged[0] && b.hinged[1] && math.Abs(torque) > 1e-12*value.norm() {
		return &fault{cause: mechanism, node: b.nodes[0] + 1, freedom: 3 + ld.direction}
	}
	l.addTerms(k, twist, term{x, 1, torque})
	for side := top; side <= right; side++ {
		l.addTerms(k, side, term{x, 0, -value.dot(b.pivot(side))})
	}
	l.count(start, vector{}, value)
	return nil
}

func (l *loading) atNode(i int, ld load) *fault {
	n, value := &l.model.nodes[i], l.model.direction(ld.direction, nil).times(ld.first)
	freedom, given := ld.direction-1, sixOf(value, vector{})
	if ld.direction > 3 {
		freedom = l.model.up()
	}
	if ld.kind == nodalMoment || ld.kind == supportTurn {
		freedom, given = freedom+3, sixOf(vector{}, value)
	}
	switch {
	case ld.kind == settlement || ld.kind == supportTurn:
		if !n.held[freedom] {
			return &fault{cause: notHeld, node: i + 1, freedom: freedom + 1}
		}
		given.add(1, l.settled[i])
		l.settled[i] = given
	case !n.held[freedom] && !n.moves(freedom):
		return &fault{cause: mechanism, node: i + 1, freedom: freedom + 1}
	default:
		l.onNode(i, given.linear(), given.angular())
	}
	return nil
}

// push shares a horizontal force among the nodes of a level, so that it passes at its eccentricity from their middle.
func (l *loading) push(level []int, ld load) {
	axis := min(max(ld.direction-1, 0), 1)
	shares, mean := make([]float64, len(level)), 0.0
	for k, i := range level {
		shares[k] = 1 / float64(len(level))
		mean += shares[k] * l.model.nodes[i].at[1-axis]
		l.onNode(i, unit(axis).times(shares[k]*ld.first), vector{})
	}
	if least, greatest := l.model.extent(level, 1-axis); !l.model.plane {
		l.shift(level, shares, axis, ld.first*((least+greatest)/2+ld.gaps[0]-mean))
	}
}

// shift moves a force along an axis sideways, by adding forces with no resultant whose first moment is given.
func (l *loading) shift(level []int, weights []float64, axis int, moment float64) {
	var total, mean, spread float64
	position := func(k int) float64 { return l.model.nodes[level[k]].at[1-axis] }
	for k, w := range weights {
		total, mean = total+w, mean+w*position(k)
	}
	for k, w := range weights {
		spread += w * math.Pow(position(k)-mean/total, 2)
	}
	for k, w := range weights {
		if spread > total*near*near {
			l.onNode(level[k], unit(axis).times(moment*w*(position(k)-mean/total)/spread), vector{})
		} else {
			l.onNode(level[k], vector{}, unit(1-axis).cross(unit(axis)).times(moment*w/total))
		}
	}
}

func (m *model) extent(nodes []int, axis int) (least, greatest float64) {
	least, greatest = math.Inf(1), math.Inf(-1)
	for _, i := range nodes {
		least, greatest = min(least, m.nodes[i].at[axis]), max(greatest, m.nodes[i].at[axis])
	}
	return least, greatest
}

// onPanel passes a floor load to the panel's edges: along its span, or else by lines at 45° from the corners.
func (l *loading) onPanel(p panel, ld load) {
	down := unit(2).times(-1)
	l.count(p.centre, down.times(ld.first*p.sides[0]*p.sides[1]), vector{})
	for axis, length := range p.sides {
		reach := min(p.sides[0], p.sides[1]) / 2
		peak := ld.first * reach
		ramps := []ramp{{0, reach, 0, peak}, {reach, length - reach, peak, peak}, {length - reach, length, peak, 0}}
		if ld.direction == axis+1 {
			continue
		} else if q := ld.first * p.sides[1-axis] / 2; ld.direction != 0 {
			ramps = []ramp{{0, length, q, q}}
		}
		for _, edge := range p.edges[axis] {
			l.onEdge(edge, ramps, down)
		}
	}
}

func (l *loading) onEdge(edge []int, ramps []ramp, direction vector) {
	start := 0.0
	for _, k := range edge {
		end := start + l.model.members[k].length
		for _, r := range ramps {
			value := func(x float64) float64 { return r.first + (r.last-r.first)*(x-r.from)/(r.to-r.from) }
			if from, to := max(r.from, start), min(r.to, end); to-from > 1e-9 {
				l.spread(k, ramp{from - start, to - start, value(from), value(to)}, direction)
			}
		}
		start = end
	}
}
