package section

import (
	"cmp"
	"math"
	"slices"

	"edif/stdlib/analysis/rounding"
)

// Ultimate is a section with its design laws.
type Ultimate struct {
	// Tension, which is negative, and Compression are the axial forces under uniform strain. No force beyond them is
	// resisted, although a section with unequal faces can take slightly more compression on a tilted plane.
	Tension, Compression float64

	section *Section
	laws    Laws
	scale   float64 // of the areas of the bars
}

// Ultimate prepares the section for analysis at failure.
func (s *Section) Ultimate(laws Laws) (*Ultimate, error) {
	if err := laws.validate(); err != nil {
		return nil, err
	}
	return s.ultimate(laws, 1), nil
}

func (s *Section) ultimate(laws Laws, scale float64) *Ultimate {
	steel := scale * s.steelArea()
	return &Ultimate{
		Tension:     -steel * min(laws.Fyd, laws.Es*laws.steelLimit()),
		Compression: s.Area*laws.Fcd + steel*min(laws.Fyd, laws.Es*laws.EpsC0),
		section:     s, laws: laws, scale: scale,
	}
}

// precision is the error allowed in a force, over the range of axial force.
const precision = 1e-15

func (u *Ultimate) forceTolerance() float64 { return precision * (u.Compression - u.Tension) }

func (u *Ultimate) momentTolerance() float64 { return 1e4 * u.forceTolerance() * u.section.size() }

// limit is a plane of failure with its forces.
type limit struct {
	view   *view
	plane  plane
	forces Forces
}

// limitAt finds the plane of failure that carries n, with its neutral axis at an angle. Along pivots A and B the
// force only grows, and along C the parabola makes it concave, so a force within the range has one such plane.
func (u *Ultimate) limitAt(n, angle float64) limit {
	v := u.section.view(angle)
	for i := range v.areas {
		v.areas[i] *= u.scale
	}
	excess := func(t float64) float64 { return u.laws.resultant(v, u.laws.failure(v, t)).force - n }
	p := u.laws.failure(v, root(excess, 0, 3, u.Tension-n, u.Compression-n, u.forceTolerance()))
	return limit{v, p, v.forces(u.laws.resultant(v, p))}
}

// split returns the moment along a direction, and the one across it.
func split(f Forces, direction float64) (along, across float64) {
	sin, cos := sincos(direction)
	return f.Mx*cos + f.My*sin, f.My*cos - f.Mx*sin
}

// angles is the number of neutral axes tried in search of those whose moment has a given direction.
const angles = 24

// bounds returns the planes of failure under n with the least and the greatest moment along a direction, and none
// across it.
func (u *Ultimate) bounds(n, direction float64) (least, greatest limit, ok bool) {
	// The slack lets in a limit that the caller has worked out with other rounding.
	if slack := 200 * u.forceTolerance(); !(u.Tension-slack <= n && n <= u.Compression+slack) {
		return least, greatest, false
	}
	n = min(max(n, u.Tension), u.Compression)
	along := func(l limit) float64 { m, _ := split(l.forces, direction); return m }
	across := func(l limit) float64 {
		_, m := split(l.forces, direction)
		return rounding.Snap(m, u.momentTolerance())
	}

	least, greatest = u.limitAt(n, direction+math.Pi), u.limitAt(n, direction)
	if across(least) == 0 && across(greatest) == 0 {
		return least, greatest, true
	}
	found := u.crossings(n, direction, across)
	// A change of sign without a root is a jump between planes, which the rectangular block can make along pivot C.
	jumps := func(l limit) bool { return math.Abs(across(l)) > 1e4*u.momentTolerance() }
	if len(found) < 2 || slices.ContainsFunc(found, jumps) {
		return least, greatest, false
	}
	// A contour with a dent may be crossed more than twice. Only its widest stretch is counted on.
	slices.SortFunc(found, func(a, b limit) int { return cmp.Compare(along(a), along(b)) })
	least, greatest = found[0], found[1]
	for i := 2; i+1 < len(found); i += 2 {
		if along(found[i+1])-along(found[i]) > along(greatest)-along(least) {
			least, greatest = found[i], found[i+1]
		}
	}
	return least, greatest, true
}

// crossings turns the neutral axis through a full circle, and returns the planes of failure where f changes sign.
func (u *Ultimate) crossings(n, start float64, f func(limit) float64) (found []limit) {
	at := func(angle float64) float64 { return f(u.limitAt(n, angle)) }
	var values [angles]float64
	const step = 2 * math.Pi / angles
	for i := range values {
		values[i] = at(start + float64(i)*step)
	}
	for i, value := range values {
		if next := values[(i+1)%angles]; (value > 0) != (next > 0) {
			from := start + float64(i)*step
			found = append(found, u.limitAt(n, root(at, from, from+step, value, next, 0)))
		}
	}
	return found
}

// Capacity is the range of moment that a section resists in one direction, under one axial force.
// Near the axial limits of an unsymmetric section, it does not include zero.
type Capacity struct {
	Least, Greatest float64
	AtGreatest      State
}

// Capacity returns the range of M for which the section resists n, Mx = M·cos(direction) and My = M·sin(direction).
// It reports false if there is no such M. The neutral axis tilts as equilibrium demands.
func (u *Ultimate) Capacity(n, direction float64) (Capacity, bool) {
	least, greatest, ok := u.bounds(n, direction)
	if !ok {
		return Capacity{}, false
	}
	state := u.section.state(greatest.view, greatest.plane, u.laws.concrete(greatest.view, greatest.plane))
	return Capacity{u.moment(least, direction), u.moment(greatest, direction), state}, true
}

func (u *Ultimate) moment(l limit, direction float64) float64 {
	m, _ := split(l.forces, direction)
	return rounding.Snap(m, u.momentTolerance())
}

// Resists reports whether the forces lie within the surface of failure.
func (u *Ultimate) Resists(f Forces) bool {
	direction, m := math.Atan2(f.My, f.Mx), math.Hypot(f.Mx, f.My)
	least, greatest, ok := u.bounds(f.N, direction)
	return ok && u.moment(least, direction) <= m && m <= u.moment(greatest, direction)
}

// Diagram returns the closed curve of N and Mx at failure with My = 0. It is worked at a number of axial forces,
// which crowd towards the limits, and has two points for each that the section can carry.
func (u *Ultimate) Diagram(levels int) []Forces {
	var up, down []Forces
	for i := range levels {
		n := u.Tension + (u.Compression-u.Tension)*(1-math.Cos(math.Pi*float64(i)/float64(levels-1)))/2
		if least, greatest, ok := u.bounds(n, 0); ok {
			up, down = append(up, Forces{N: n, Mx: u.moment(greatest, 0)}), append(down, Forces{N: n, Mx: u.moment(least, 0)})
		}
	}
	slices.Reverse(down)
	return slices.Concat(up, down, up[:min(len(up), 1)])
}

// Contour returns the closed curve of Mx and My at failure under n, or nothing if n is beyond the limits.
func (u *Ultimate) Contour(n float64, points int) (curve []Forces) {
	if n < u.Tension || n > u.Compression {
		return nil
	}
	// Even steps of angle would leave the long sides of a slender section's contour bare, so they are stretched.
	upright, sideways := u.section.view(0), u.section.view(math.Pi/2)
	for i := range points + 1 {
		sin, cos := sincos(2 * math.Pi * float64(i%points) / float64(points))
		angle := math.Atan2(sin*(upright.top-upright.bottom), cos*(sideways.top-sideways.bottom))
		curve = append(curve, u.limitAt(n, angle).forces)
	}
	return curve
}

// RequiredScale returns the least factor on the areas of the bars with which the section resists every load.
// It reports false if not even as much steel as concrete will do.
func (u *Ultimate) RequiredScale(loads []Forces) (float64, bool) {
	enough := func(scale float64) bool {
		scaled := u.section.ultimate(u.laws, scale)
		return !slices.ContainsFunc(loads, func(f Forces) bool { return !scaled.Resists(f) })
	}
	if enough(0) {
		return 0, true
	}
	// More steel on one face can do harm, so the search climbs from below.
	most := u.section.Area / u.section.steelArea()
	low, high := 0.0, most/4096
	for !enough(high) {
		if high >= most {
			return 0, false
		}
		low, high = high, min(1.25*high, most)
	}
	for range 30 {
		if middle := (low + high) / 2; enough(middle) {
			high = middle
		} else {
			low = middle
		}
	}
	return high, true
}
