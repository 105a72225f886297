package section

import (
	"errors"
	"math"

	"edif/stdlib/analysis/rounding"
)

// Cracked is the state of a section whose materials are linear and whose concrete takes no tension.
type Cracked struct {
	State
	// Inertia is that of the compressed concrete and the bars, in units of concrete, about the axis through their
	// centroid that is parallel to the neutral axis.
	Inertia float64
}

// vector holds a plane as its strain at the centroid and its slopes along x and y, or the forces that work on those.
type vector [3]float64

type matrix [3]vector

// Cracked finds the plane of strains that balances a load, given the moduli of concrete and steel.
//
// The plane is the minimum of a convex energy. Each step is Newton's, with the stiffness of what is then compressed,
// and stops where the energy is least along it.
func (s *Section) Cracked(load Forces, ec, es float64) (Cracked, error) {
	if !(ec > 0 && es > 0) {
		return Cracked{}, errors.New("the moduli must be above zero")
	}
	size, ratio := s.size(), es/ec
	target := vector{load.N / ec, load.My / ec, load.Mx / ec}
	magnitude := func(f vector) float64 { return math.Abs(f[0]) + math.Hypot(f[1], f[2])/size }
	lack := func(e vector) vector { return target.plus(-1, s.stiffness(e, ratio).times(e)) }
	gross := s.stiffness(vector{1, 0, 0}, ratio)
	e := gross.solve(target)
	for range 200 {
		residual := lack(e)
		if magnitude(residual) <= 1e-11*magnitude(target) {
			return s.cracked(e, ec, ratio), nil
		}
		// A trace of the gross stiffness keeps a single row of bars in tension from being a mechanism.
		k := s.stiffness(e, ratio)
		for i := range k {
			k[i] = k[i].plus(1e-12, gross[i])
		}
		step, length := k.solve(residual), 1.0
		descent := func(t float64) float64 { return lack(e.plus(t, step)).dot(step) }
		if start, end := residual.dot(step), descent(1); end < 0 {
			length = root(descent, 0, 1, start, end, 1e-3*start)
		}
		e = e.plus(length, step)
	}
	return Cracked{}, errors.New("no plane of strains balances these forces")
}

func (s *Section) viewOf(e vector) (*view, plane) {
	noise := 1e-9 * (math.Abs(e[0])/s.size() + math.Hypot(e[1], e[2]))
	return s.exactViewOf(vector{e[0], rounding.Snap(e[1], noise), rounding.Snap(e[2], noise)})
}

func (s *Section) exactViewOf(e vector) (*view, plane) {
	v, curvature := s.view(math.Atan2(e[1], e[2])), math.Hypot(e[1], e[2])
	return v, plane{e[0] + curvature*v.top, curvature}
}

// stiffness returns the moments of area of the bars and of the concrete that a plane compresses.
func (s *Section) stiffness(e vector, ratio float64) matrix {
	v, p := s.exactViewOf(e)
	k := v.moments(p, ratio)
	turn := matrix{{1, 0, 0}, {0, v.cos, v.sin}, {0, -v.sin, v.cos}}
	var turned matrix
	for i := range turned {
		turned[i] = turn.times(k.times(turn[i]))
	}
	return turned
}

// moments is the stiffness in the axes of the view.
func (v *view) moments(p plane, ratio float64) (k matrix) {
	add := func(y, w0, w1, w2 float64) {
		k[0] = k[0].plus(1, vector{w0, w1, w0 * y})
		k[1] = k[1].plus(1, vector{w1, w2, w1 * y})
		k[2] = k[2].plus(y, vector{w0, w1, w0 * y})
	}
	v.integrate(v.heightOf(p, 0), v.top, exactRule, add)
	for i, b := range v.bars {
		area := ratio * v.areas[i]
		add(b.Y, area, area*b.X, area*b.X*b.X)
	}
	return k
}

func (s *Section) cracked(e vector, ec, ratio float64) Cracked {
	v, p := s.viewOf(e)
	var concrete resultant
	v.integrate(v.heightOf(p, 0), v.top, exactRule, func(y, w0, w1, _ float64) {
		concrete.add(ec*v.strainAt(p, y), y, w0, w1)
	})
	k := v.moments(p, ratio)
	return Cracked{s.state(v, p, concrete), max(k[2][2]-k[0][2]*k[0][2]/k[0][0], 0)}
}

func (a vector) plus(factor float64, b vector) vector {
	return vector{a[0] + factor*b[0], a[1] + factor*b[1], a[2] + factor*b[2]}
}

func (a vector) dot(b vector) float64 { return a[0]*b[0] + a[1]*b[1] + a[2]*b[2] }

func (m matrix) times(a vector) vector { return vector{m[0].dot(a), m[1].dot(a), m[2].dot(a)} }

// solve eliminates without pivoting, which suits a positive definite matrix.
func (m matrix) solve(b vector) vector {
	for i := range m {
		for j := range m {
			if j != i {
				factor := -m[j][i] / m[i][i]
				m[j], b[j] = m[j].plus(factor, m[i]), b[j]+factor*b[i]
			}
		}
	}
	return vector{b[0] / m[0][0], b[1] / m[1][1], b[2] / m[2][2]}
}
