package plate

// A spring resists one motion of a column's section.
type spring struct {
	terms     []term
	stiffness float64
}

// A structure is a mesh with its supports.
type structure struct {
	*mesh
	springs [][3]spring // of each column, by motion
	holders []int       // how many walls hold each unknown
	row     []int       // of each unknown in the matrix, or −1 if it is held or in an opening
	rows    int
	parts   []int // the piece of slab that each cell belongs to, named by its first cell
}

// A column's section takes part in one dense block of the matrix, so it may only cover so many unknowns.
const maxColumnTerms = 1600

// held lists the unknowns that a wall holds: the deflection and its slope along the wall, and the rest if it is fixed.
func (g *mesh) held(w wall) (unknowns []int) {
	for _, node := range g.nodesOf(w) {
		for k := range perNode {
			if w.fixed || k == 0 || k == 1+w.along() {
				unknowns = append(unknowns, perNode*node+k)
			}
		}
	}
	return unknowns
}

func newStructure(m *model) (*structure, error) {
	g, err := newMesh(m)
	if err != nil {
		return nil, err
	}
	s := &structure{mesh: g, holders: make([]int, perNode*g.nodes()), row: make([]int, perNode*g.nodes())}
	// A rigid support is a spring that gives about a millionth of what the slab does.
	stiffest := 0.0
	for _, z := range m.zones {
		stiffest = max(stiffest, 1e6*z.bending)
	}
	for i, c := range m.columns {
		var springs [3]spring
		for k, stiffness := range [3]float64{stiffest / (g.size * g.size), min(c.spring[0], stiffest), min(c.spring[1], stiffest)} {
			springs[k] = spring{g.mean(c.box, motions[k][0], motions[k][1]), stiffness}
		}
		if n := len(springs[0].terms); n == 0 || n > maxColumnTerms {
			return nil, &fault{status: badColumn, index: i + 1}
		}
		s.springs = append(s.springs, springs)
	}
	for _, w := range m.walls {
		for _, n := range g.held(w) {
			s.holders[n]++
		}
	}
	s.number()
	s.findParts()
	return s, nil
}

func (s *structure) number() {
	used := make([]bool, len(s.row))
	for i := range s.cells {
		for _, n := range s.unknowns(&s.cells[i]) {
			used[n] = true
		}
	}
	for n := range s.row {
		if s.row[n] = -1; used[n] && s.holders[n] == 0 {
			s.row[n] = s.rows
			s.rows++
		}
	}
}

func (s *structure) indexOf(c *cell) int { return int(s.index[c.j*s.count(0)+c.i]) }

func (s *structure) findParts() {
	s.parts = make([]int, len(s.cells))
	seen := make([]bool, len(s.cells))
	for first := range s.cells {
		for queue := []*cell{&s.cells[first]}; len(queue) > 0; queue = queue[1:] {
			if c := queue[0]; c != nil && !seen[s.indexOf(c)] {
				seen[s.indexOf(c)], s.parts[s.indexOf(c)] = true, first
				queue = append(queue, s.cell(c.i-1, c.j), s.cell(c.i+1, c.j), s.cell(c.i, c.j-1), s.cell(c.i, c.j+1))
			}
		}
	}
}

// A motion is a combination of the deflections 1, x, y and x·y, none of which bends the slab.
type motion [4]float64

func (a motion) dot(b motion) float64 { return a[0]*b[0] + a[1]*b[1] + a[2]*b[2] + a[3]*b[3] }

// A restraint is a basis of the motions of a part that its supports, or its rigidity in torsion, stop.
type restraint []motion

func (r restraint) isWhole() bool { return len(r) == len(motion{}) }

func (r restraint) with(v motion) restraint {
	if r.isWhole() {
		return r
	}
	for _, b := range r {
		share := v.dot(b) / b.dot(b)
		for k := range v {
			v[k] -= share * b[k]
		}
	}
	if v.dot(v) < 1e-10 {
		return r
	}
	return append(r, v)
}

// loose finds a piece of the slab that can move without strain. The pivots of the matrix cannot be trusted to show it.
func (s *structure) loose(bearing contact) *cell {
	restraints := map[int]restraint{}
	for i, part := range s.parts {
		if s.cells[i].twist > 0 && restraints[part] == nil {
			restraints[part] = restraint{{0, 0, 0, 1}}
		}
	}
	stop := func(c *cell, p [2]float64, slopes [2]bool) {
		part := s.parts[s.indexOf(c)]
		x, y := p[0]/s.outline.high[0], p[1]/s.outline.high[1]
		r := restraints[part].with(motion{1, x, y, x * y})
		for axis, v := range [2]motion{{0, 1, 0, y}, {0, 0, 1, x}} {
			if slopes[axis] {
				r = r.with(v)
			}
		}
		restraints[part] = r
	}
	for i, c := range s.columns {
		// The column's first unknown is a corner of a cell under it.
		corner := s.position(s.springs[i][0].terms[0].unknown / perNode)
		stop(s.cellAt(corner), c.centre(), [2]bool{c.spring[0] > 0, c.spring[1] > 0})
	}
	for _, w := range s.walls {
		for _, node := range s.nodesOf(w) {
			stop(s.cellAt(s.position(node)), s.position(node), [2]bool{w.fixed, w.fixed})
		}
	}
	for i := range bearing {
		for n := range 16 {
			if bearing.at(i, n) && !restraints[s.parts[i]].isWhole() {
				p, _ := s.cells[i].station(n)
				stop(&s.cells[i], p, [2]bool{})
			}
		}
	}
	for i, part := range s.parts {
		if part == i && !restraints[part].isWhole() {
			return &s.cells[i]
		}
	}
	return nil
}
