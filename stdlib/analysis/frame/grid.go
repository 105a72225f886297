package frame

import (
	"math"
	"slices"
)

// A role is what a member of a grid is. stdlib/frames/places.edif numbers the first five as the classes of a selector.
type role int

const (
	unstated role = iota
	anyRole
	column
	beam
	wall
	arm // stands for the rigid width of a wall, at each floor
)

// armRigidity is how many times stiffer than its wall an arm is.
const armRigidity = 1000

// A place is where something stands in a grid: between two crossings of axes, at a level or in the storey below it.
type place struct {
	from, to [2]int
	level    int
}

// A panel is the floor of one bay. Its edges along each axis are lists of members.
type panel struct {
	place  place
	centre vector
	sides  [2]float64
	edges  [2][2][]int
}

// An assignment gives the members that it selects their section. A later one prevails.
type assignment struct {
	on      []selector
	section section
	angle   float64
	hinged  [2]bool
}

// A shearWall is a wide column, which takes the place of the columns and the beams along it, up to its place's level.
type shearWall struct {
	place     place
	thickness float64
	section   section
}

type grid struct {
	bays          [3][]float64 // along x, along y, and the storeys
	rigid, pinned bool
	assignments   []assignment
	walls         []shearWall

	lines  [3][]float64
	nodes  map[place]int
	edges  map[place][]int
	walled map[place]bool // the crossings whose column is part of a wall
	panels []panel
}

func crossing(at [2]int, level int) place { return place{at, at, level} }

func step(at [2]int, axis int) [2]int {
	at[axis]++
	return at
}

func (g *grid) build(m *model) error {
	count := 1.0
	for axis, bays := range g.bays {
		g.lines[axis] = []float64{0}
		for i, length := range bays {
			g.lines[axis] = append(g.lines[axis], g.lines[axis][i]+length)
		}
		count *= float64(len(g.lines[axis]))
	}
	if count > maxNodes {
		return &fault{cause: tooLarge}
	}
	g.nodes, g.edges, g.walled = map[place]int{}, map[place][]int{}, map[place]bool{}
	for k, w := range g.walls {
		if !g.raise(m, w) {
			return &fault{cause: overlappingWalls, item: k + 1}
		}
	}
	for level := 1; level < len(g.lines[2]); level++ {
		g.eachCrossing(func(at [2]int) { g.frameCrossing(m, at, level) })
		g.eachCrossing(func(at [2]int) { g.addPanel(at, level) })
	}
	for k, a := range g.assignments {
		chosen, f := everyPart(a.on, func(on []selector) []int {
			return slices.DeleteFunc(m.selectMembers(on, false), func(k int) bool { return m.members[k].role == wall })
		})
		if f != nil && k >= 2 { // the first two are for all columns and all beams, which walls may have replaced
			f.item = k - 1
			return f
		}
		for _, i := range chosen {
			m.members[i].section, m.members[i].angle, m.members[i].hinged = a.section, a.angle, a.hinged
		}
	}
	if g.rigid {
		m.floors = g.lines[2][1:]
	}
	return nil
}

func (g *grid) eachCrossing(visit func(at [2]int)) {
	for j := range g.lines[1] {
		for i := range g.lines[0] {
			visit([2]int{i, j})
		}
	}
}

// node finds or makes the node in the middle of a place.
func (g *grid) node(m *model, p place) int {
	if i, ok := g.nodes[p]; ok {
		return i
	}
	n := node{place: p, at: g.middle(p)}
	if m.plane {
		n.at[1], n.at[2] = n.at[2], 0
	}
	if p.level == 0 {
		n.held = [6]bool{true, true, true, !g.pinned, !g.pinned, !g.pinned || !m.plane}
	}
	g.nodes[p], m.nodes = len(m.nodes), append(m.nodes, n)
	return g.nodes[p]
}

func (g *grid) middle(p place) (at vector) {
	for axis := range 2 {
		at[axis] = (g.lines[axis][p.from[axis]] + g.lines[axis][p.to[axis]]) / 2
	}
	at[2] = g.lines[2][p.level]
	return at
}

func (g *grid) join(m *model, from, to place, b member) int {
	b.nodes = [2]int{g.node(m, from), g.node(m, to)}
	m.members = append(m.members, b)
	return len(m.members) - 1
}

func (g *grid) frameCrossing(m *model, at [2]int, level int) {
	here := crossing(at, level)
	if !g.walled[here] {
		g.join(m, crossing(at, level-1), here, member{role: column, place: here})
	}
	for axis := range 2 {
		next := step(at, axis)
		if edge := (place{at, next, level}); next[axis] < len(g.lines[axis]) && g.edges[edge] == nil {
			g.edges[edge] = []int{g.join(m, here, crossing(next, level), member{role: beam, place: edge})}
		}
	}
}

func (g *grid) addPanel(at [2]int, level int) {
	far := step(step(at, 0), 1)
	if far[0] == len(g.lines[0]) || far[1] == len(g.lines[1]) {
		return
	}
	p := panel{place: place{at, far, level}, sides: [2]float64{g.bays[0][at[0]], g.bays[1][at[1]]}}
	p.centre = g.middle(p.place)
	for axis := range 2 {
		p.edges[axis] = [2][]int{g.edges[place{at, step(at, axis), level}], g.edges[place{step(at, 1-axis), far, level}]}
	}
	g.panels = append(g.panels, p)
}

// raise builds a wall, and reports whether its place was free.
func (g *grid) raise(m *model, w shearWall) bool {
	axis := 0
	if w.place.from[0] == w.place.to[0] {
		axis = 1
	}
	centre, x := w.place, g.middle(w.place)[axis]
	for at := w.place.from; at != w.place.to; at = step(at, axis) {
		if math.Abs(g.lines[axis][at[axis]]-x) < 0.05 { // too short an arm would spoil the accuracy
			centre, x = crossing(at, 0), g.lines[axis][at[axis]]
		}
	}
	for level := 1; level <= w.place.level; level++ {
		foot, head, storey := centre, centre, w.place
		foot.level, head.level, storey.level = level-1, level, level
		g.join(m, foot, head, member{role: wall, place: storey, section: w.section, angle: float64(axis) * math.Pi / 2})
		m.nodes[g.node(m, foot)].held = [6]bool(slices.Repeat([]bool{level == 1}, 6))
		for at := w.place.from; at != w.place.to; at = step(at, axis) {
			edge := place{at, step(at, axis), level}
			if g.edges[edge] != nil {
				return false
			}
			stops := []place{crossing(edge.from, level), crossing(edge.to, level)}
			g.walled[stops[0]], g.walled[stops[1]] = true, true
			if g.lines[axis][at[axis]] < x && x < g.lines[axis][at[axis]+1] {
				stops = slices.Insert(stops, 1, head)
			}
			for i := range len(stops) - 1 {
				b := member{role: arm, place: edge, section: w.arm(g.bays[2][level-1])}
				g.edges[edge] = append(g.edges[edge], g.join(m, stops[i], stops[i+1], b))
			}
		}
	}
	return true
}

// arm is rigid in the wall's plane, and out of it is a strip of wall one storey high.
func (w shearWall) arm(height float64) section {
	s, share := w.section, height*w.thickness/w.section.area
	s.inertia = [2]float64{armRigidity * s.inertia[0], share * s.inertia[1]}
	s.area, s.torsion, s.shearArea = armRigidity*s.area, share*s.torsion, 0
	return s
}
