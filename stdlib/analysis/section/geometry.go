package section

import (
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"
)

// Errors of reinforcement that does not fit. A search for a design may meet them and go on.
var (
	errBarOutside  = errors.New("is not wholly inside the concrete")
	errBarsOverlap = errors.New("overlap")
)

// maxPoints bounds the vertices and the bars, whose validation takes quadratic time.
const maxPoints = 2000

// touching is the distance, over the size at hand, within which two things touch.
const touching = 1e-9

func edges(ring []Point) iter.Seq2[Point, Point] {
	return func(yield func(Point, Point) bool) {
		for i, p := range ring {
			if !yield(p, ring[(i+1)%len(ring)]) {
				return
			}
		}
	}
}

// withoutRepeats copies a ring, less each vertex that repeats the one before it.
func withoutRepeats(ring []Point) []Point {
	ring = slices.Compact(slices.Clone(ring))
	if n := len(ring); n > 1 && ring[0] == ring[n-1] {
		return ring[:n-1]
	}
	return ring
}

func shift(ring []Point, origin Point) {
	for i, p := range ring {
		ring[i] = Point{p.X - origin.X, p.Y - origin.Y}
	}
}

func orient(ring []Point, anticlockwise bool) {
	twice := 0.0
	for p, q := range edges(ring) {
		twice += p.X*q.Y - q.X*p.Y
	}
	if (twice > 0) != anticlockwise {
		slices.Reverse(ring)
	}
}

// turn is positive if c is on the left of the line from a to b.
func turn(a, b, c Point) float64 { return (b.X-a.X)*(c.Y-a.Y) - (b.Y-a.Y)*(c.X-a.X) }

// distance goes from p to the segment from a to b.
func distance(p, a, b Point) float64 {
	dx, dy := b.X-a.X, b.Y-a.Y
	t := min(max(((p.X-a.X)*dx+(p.Y-a.Y)*dy)/(dx*dx+dy*dy), 0), 1)
	return math.Hypot(p.X-a.X-t*dx, p.Y-a.Y-t*dy)
}

func encloses(ring []Point, p Point) (inside bool) {
	for a, b := range edges(ring) {
		if (a.Y > p.Y) != (b.Y > p.Y) && (turn(a, b, p) > 0) == (b.Y > a.Y) {
			inside = !inside
		}
	}
	return inside
}

// meet reports whether a side from a to b crosses or touches one from c to d, other than where they join.
func meet(a, b, c, d Point, joined bool) bool {
	near := touching * math.Hypot(b.X-a.X, b.Y-a.Y)
	if joined {
		return distance(a, c, d) <= near || distance(d, a, b) <= near
	}
	return min(distance(a, c, d), distance(b, c, d), distance(c, a, b), distance(d, a, b)) <= near ||
		turn(a, b, c)*turn(a, b, d) < -near*near*near*near && turn(c, d, a)*turn(c, d, b) < -near*near*near*near
}

func selfIntersects(ring []Point) bool {
	n := len(ring)
	for i := range n {
		for j := i + 1; j < n; j++ {
			a, b, c, d := ring[i], ring[i+1], ring[j], ring[(j+1)%n]
			if i == 0 && j == n-1 {
				a, b, c, d = c, d, a, b
			}
			if meet(a, b, c, d, j == i+1 || j-i == n-1) {
				return true
			}
		}
	}
	return false
}

func ringsMeet(one, other []Point) bool {
	for a, b := range edges(one) {
		for c, d := range edges(other) {
			if meet(a, b, c, d, false) {
				return true
			}
		}
	}
	return false
}

func validateRings(rings [][]Point) error {
	if len(rings) == 0 {
		return errors.New("the section has no outline")
	}
	if len(slices.Concat(rings...)) > maxPoints {
		return fmt.Errorf("the section has more than %d vertices", maxPoints)
	}
	for i, ring := range rings {
		name := "the outline"
		if i > 0 {
			name = fmt.Sprintf("hole %d", i)
		}
		switch {
		case len(ring) < 3:
			return fmt.Errorf("%s needs at least three vertices", name)
		case selfIntersects(ring):
			return fmt.Errorf("%s crosses or touches itself", name)
		case i > 0 && (ringsMeet(ring, rings[0]) || !encloses(rings[0], ring[0])):
			return fmt.Errorf("%s is not wholly inside the outline", name)
		}
		for j := 1; j < i; j++ {
			if ringsMeet(ring, rings[j]) || encloses(ring, rings[j][0]) || encloses(rings[j], ring[0]) {
				return fmt.Errorf("holes %d and %d overlap", j, i)
			}
		}
	}
	return nil
}

// clearance is the distance from p to the nearest face. It is negative outside the concrete.
func (s *Section) clearance(p Point) float64 {
	if s.rings == nil {
		return s.radius - math.Hypot(p.X, p.Y)
	}
	nearest, inside := math.Inf(1), false
	for _, ring := range s.rings {
		inside = inside != encloses(ring, p)
		for a, b := range edges(ring) {
			nearest = min(nearest, distance(p, a, b))
		}
	}
	if !inside {
		return -nearest
	}
	return nearest
}

func (s *Section) validateBars() error {
	if len(s.bars) == 0 || len(s.bars) > maxPoints {
		return fmt.Errorf("the section needs from 1 to %d bars", maxPoints)
	}
	for i, b := range s.bars {
		if !(b.Diameter > 0) {
			return fmt.Errorf("bar %d needs a diameter above zero", i+1)
		}
		if !(s.clearance(b.Point) >= b.Diameter/2*(1-touching)) {
			return fmt.Errorf("bar %d %w", i+1, errBarOutside)
		}
		for j, other := range s.bars[:i] {
			if math.Hypot(b.X-other.X, b.Y-other.Y) < (b.Diameter+other.Diameter)/2*(1-touching) {
				return fmt.Errorf("bars %d and %d %w", j+1, i+1, errBarsOverlap)
			}
		}
	}
	return nil
}
