package frame

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"edif/stdlib/analysis/rounding"
)

const (
	gravity   = 9.80665
	maxModes  = 100
	maxSweeps = 500
)

// A mass is one direction in which a node's mass is free to move.
type mass struct {
	node, axis int
	value      float64
}

type mode struct {
	period        float64
	shape         []float64 // at each mass, scaled to a unit modal mass
	participation vector
}

type vibration struct {
	*model
	masses   []mass
	total    vector // the mass that can move along each axis
	modes    []mode
	complete bool     // the model has no further mode
	vertical bool     // the masses also move up and down
	inner    [][]lump // the weights on each member
}

// vibrate finds the slowest modes of the model, with the masses that the loads weigh, lumped at its nodes.
func (m *model) vibrate(loads []load, count int, vertical bool) (*vibration, error) {
	if count > maxModes {
		return nil, &fault{cause: tooLarge}
	}
	l := m.newLoading()
	l.weights, l.inner = make([]float64, len(m.nodes)), make([][]lump, len(m.members))
	for i, ld := range loads {
		targets, f := m.targets(ld)
		if f == nil {
			f = l.apply(ld, targets)
		}
		if f != nil {
			f.loadCase, f.item = 1, i+1
			return nil, f
		}
	}
	v := &vibration{model: m, vertical: vertical, inner: l.inner}
	for i, weight := range l.weights {
		if weight = rounding.Snap(weight, 1e-12*l.magnitude); weight < 0 {
			return nil, &fault{cause: badMass, node: i + 1}
		}
		for axis := range 3 {
			if weight > 0 && m.nodes[i].moves(axis) && (vertical || axis != m.up()) {
				v.masses = append(v.masses, mass{i, axis, weight / gravity})
				v.total[axis] += weight / gravity
			}
		}
	}
	if len(v.masses) == 0 {
		return nil, &fault{cause: badMass}
	}
	values, vectors, ok := dominant(len(v.masses), max(count, 1), v.flexibility)
	if !ok {
		return nil, &fault{cause: diverged}
	}
	v.complete = len(values) <= count
	for k, value := range values {
		v.modes = append(v.modes, v.modeOf(value, vectors[k]))
	}
	v.align()
	v.modes = v.modes[:min(count, len(v.modes))]
	return v, nil
}

// flexibility is the symmetric operator √M K⁻¹ √M, whose eigenvalues are 1/ω².
func (v *vibration) flexibility(x []float64) []float64 {
	forces, y := make([]six, len(v.nodes)), make([]float64, len(x))
	for k, m := range v.masses {
		forces[m.node][m.axis] = math.Sqrt(m.value) * x[k]
	}
	moved := v.displace(v.elastic, forces)
	for k, m := range v.masses {
		y[k] = math.Sqrt(m.value) * moved[m.node][m.axis]
	}
	return y
}

func (v *vibration) modeOf(value float64, x []float64) mode {
	found := mode{period: 2 * math.Pi * math.Sqrt(value), shape: x}
	for k, m := range v.masses {
		x[k] /= math.Sqrt(m.value)
		found.participation[m.axis] += m.value * x[k]
	}
	return found
}

// align turns the modes of one period, which a symmetric building may mix in any way, so that the first goes along x.
func (v *vibration) align() {
	for k := len(v.modes) - 1; k > 0; k-- {
		a, b := &v.modes[k-1], &v.modes[k]
		if r := math.Hypot(a.participation[0], b.participation[0]); a.period-b.period < 1e-7*a.period && r > 0 {
			cos, sin := a.participation[0]/r, b.participation[0]/r
			rotate(a.shape, b.shape, cos, sin)
			rotate(a.participation[:], b.participation[:], cos, sin)
		}
	}
}

func rotate(a, b []float64, cos, sin float64) {
	for i := range a {
		a[i], b[i] = cos*a[i]+sin*b[i], cos*b[i]-sin*a[i]
	}
}

func dot(a, b []float64) (total float64) {
	for i, v := range a {
		total += v * b[i]
	}
	return total
}

func addTo(a []float64, k float64, b []float64) {
	for i, v := range b {
		a[i] += k * v
	}
}

// dominant finds the greatest eigenvalues of a positive semidefinite operator by subspace iteration. It gives one more
// than were asked for, or all that are not zero.
func dominant(n, count int, operator func([]float64) []float64) (values []float64, vectors [][]float64, ok bool) {
	random := rand.New(rand.NewPCG(1, 1))
	vectors = make([][]float64, min(n, 2*count+8))
	for k := range vectors {
		for range n {
			vectors[k] = append(vectors[k], random.Float64()-0.5)
		}
	}
	for sweep := range maxSweeps {
		orthonormalise(vectors)
		images := make([][]float64, len(vectors))
		for k, x := range vectors {
			images[k] = operator(x)
		}
		values, vectors, images = project(vectors, images)
		if len(values) == 0 {
			break
		}
		wanted, settled := min(count+1, len(values)), sweep > 0
		for k := range wanted {
			residual := slices.Clone(images[k])
			addTo(residual, -values[k], vectors[k])
			settled = settled && math.Sqrt(dot(residual, residual)) <= 1e-8*values[k]+1e-11*values[0]
		}
		if settled {
			return values[:wanted], vectors[:wanted], true
		}
		vectors = images
	}
	return nil, nil, false
}

func orthonormalise(vectors [][]float64) {
	for k, x := range vectors {
		for range 2 { // once loses digits where the eigenvalues are far apart
			for _, earlier := range vectors[:k] {
				addTo(x, -dot(x, earlier), earlier)
			}
		}
		scaleBy(x, 1/math.Sqrt(dot(x, x)))
	}
}

// project gives the best eigenvalues and vectors within a basis, greatest first, and the images of those vectors.
func project(basis, images [][]float64) (values []float64, vectors, mapped [][]float64) {
	h, order := make([][]float64, len(basis)), make([]int, len(basis))
	for i := range h {
		h[i], order[i] = make([]float64, len(basis)), i
		for j := range i + 1 {
			h[i][j] = dot(basis[i], images[j])
			h[j][i] = h[i][j]
		}
	}
	turns := diagonalise(h)
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(h[j][j], h[i][i]) })
	for _, i := range order {
		if !(h[i][i] > 1e-12*h[order[0]][order[0]]) {
			break
		}
		x, y := make([]float64, len(basis[0])), make([]float64, len(basis[0]))
		for j, share := range turns[i] {
			addTo(x, share, basis[j])
			addTo(y, share, images[j])
		}
		values, vectors, mapped = append(values, h[i][i]), append(vectors, x), append(mapped, y)
	}
	return values, vectors, mapped
}

// diagonalise applies Jacobi's rotations to a symmetric matrix, and gives its eigenvectors as rows.
func diagonalise(h [][]float64) [][]float64 {
	turns := make([][]float64, len(h))
	for i := range turns {
		turns[i] = make([]float64, len(h))
		turns[i][i] = 1
	}
	for sweep, turned := 0, true; turned && sweep < 50; sweep++ {
		turned = false
		for i := range h {
			for j := range i {
				if !(math.Abs(h[i][j]) > 1e-15*(math.Abs(h[i][i])+math.Abs(h[j][j]))) {
					continue
				}
				sin, cos := math.Sincos(math.Atan(2*h[i][j]/(h[i][i]-h[j][j])) / 2)
				rotate(h[i], h[j], cos, sin)
				rotate(turns[i], turns[j], cos, sin)
				for _, row := range h {
					row[i], row[j] = cos*row[i]+sin*row[j], cos*row[j]-sin*row[i]
				}
				turned = true
			}
		}
	}
	return turns
}
