package section

import (
	"errors"
	"fmt"
	"math"

	"edif/stdlib/analysis/rounding"
)

// numbers are named lists of numbers. A single number is a list of one, and a condition is 0 or 1.
//
// The functions of this file offer the package in that form. A section is a diameter D, or else vertices (x, y of
// each) with the sizes of their rings, and bars (x, y and diameter of each).
type numbers = map[string][]float64

func one(x float64) []float64 { return []float64{x} }

func flag(b bool) []float64 {
	if b {
		return one(1)
	}
	return one(0)
}

func sectionOf(in numbers) (*Section, error) {
	var bars []Bar
	for b := in["bars"]; len(b) >= 3; b = b[3:] {
		bars = append(bars, Bar{Point{b[0], b[1]}, b[2]})
	}
	if len(in["sizes"]) == 0 {
		return Circle(in["D"][0], bars)
	}
	var rings [][]Point
	rest := in["vertices"]
	for _, size := range in["sizes"] {
		var ring []Point
		for ; len(ring) < int(size) && len(rest) >= 2; rest = rest[2:] {
			ring = append(ring, Point{rest[0], rest[1]})
		}
		rings = append(rings, ring)
	}
	return Polygon(rings, bars)
}

func ultimateOf(in numbers) (*Ultimate, error) {
	s, err := sectionOf(in)
	if err != nil {
		return nil, err
	}
	return s.Ultimate(Laws{
		Fcd: in["f_cd"][0], EpsC0: in["eps_c0"][0], EpsCU: in["eps_cu"][0], Exponent: in["n"][0],
		Rectangular: in["rectangular"][0] != 0, Eta: in["eta"][0], Lambda: in["lambda"][0],
		Fyd: in["f_yd"][0], Es: in["E_s"][0], EpsSU: in["eps_su"][0],
	})
}

// numbers gives a state, with lever arms z along a direction and w across it.
func (s State) numbers(direction float64) numbers {
	arms := func(p Point) (z, w float64) {
		z, w = split(Forces{Mx: p.Y, My: p.X}, direction)
		return rounding.Snap(z, 1e-9*s.Depth), rounding.Snap(w, 1e-9*s.Depth)
	}
	z, w := arms(s.At)
	out := numbers{
		"theta": one(s.Angle), "eps": one(s.Strain), "kappa": one(s.Curvature), "h": one(s.Depth),
		"A_cc": one(s.CompressedArea), "F_c": one(s.Force), "z_c": one(z), "w_c": one(w), "narrows": flag(s.Narrows),
	}
	for _, l := range s.Layers {
		z, w := arms(l.At)
		out["d"], out["A"] = append(out["d"], l.Depth), append(out["A"], l.Area)
		out["z"], out["w"] = append(out["z"], z), append(out["w"], w)
	}
	return out
}

// rowMethod spreads a count of points evenly from start to end. A single one stands midway.
func rowMethod(in numbers) (numbers, error) {
	count, start, end := in["count"][0], in["start"], in["end"]
	if len(start) != 2 || len(end) != 2 {
		return nil, errors.New("each end of a row is a pair [x, y]")
	}
	if count > maxPoints {
		return nil, fmt.Errorf("a row holds at most %d bars", maxPoints)
	}
	out := numbers{}
	for i := range int(math.Round(count)) {
		t := 0.5
		if count > 1 {
			t = float64(i) / (count - 1)
		}
		for axis, name := range []string{"x", "y"} {
			out[name] = append(out[name], rounding.Snap(start[axis]+t*(end[axis]-start[axis]), 1e-12*math.Abs(start[axis])))
		}
	}
	return out, nil
}

// fitMethod tells whether the bars are inside the concrete and apart from each other.
func fitMethod(in numbers) (numbers, error) {
	_, err := sectionOf(in)
	if err != nil && !errors.Is(err, errBarOutside) && !errors.Is(err, errBarsOverlap) {
		return nil, err
	}
	return numbers{"fits": flag(err == nil)}, nil
}

// grossMethod gives the area and the centroid of the concrete.
func grossMethod(in numbers) (numbers, error) {
	s, err := sectionOf(in)
	if err != nil {
		return nil, err
	}
	noise := 1e-9 * s.size()
	return numbers{"A": one(s.Area), "x": one(rounding.Snap(s.Centroid.X, noise)), "y": one(rounding.Snap(s.Centroid.Y, noise))}, nil
}

// capacityMethod is Ultimate.Capacity.
func capacityMethod(in numbers) (numbers, error) {
	u, err := ultimateOf(in)
	if err != nil {
		return nil, err
	}
	c, found := u.Capacity(in["N"][0], in["beta"][0])
	out := c.AtGreatest.numbers(in["beta"][0])
	out["found"], out["least"], out["greatest"] = flag(found), one(c.Least), one(c.Greatest)
	return out, nil
}

func curveNumbers(curve []Forces) numbers {
	out := numbers{}
	for _, f := range curve {
		out["N"], out["M_x"], out["M_y"] = append(out["N"], f.N), append(out["M_x"], f.Mx), append(out["M_y"], f.My)
	}
	return out
}

// diagramMethod is Ultimate.Diagram, fine enough to draw.
func diagramMethod(in numbers) (numbers, error) {
	u, err := ultimateOf(in)
	if err != nil {
		return nil, err
	}
	return curveNumbers(u.Diagram(49)), nil
}

// contourMethod is Ultimate.Contour, fine enough to draw.
func contourMethod(in numbers) (numbers, error) {
	u, err := ultimateOf(in)
	if err != nil {
		return nil, err
	}
	return curveNumbers(u.Contour(in["N"][0], 72)), nil
}

// scaleMethod is Ultimate.RequiredScale, for loads given as lists of N, M_x and M_y.
func scaleMethod(in numbers) (numbers, error) {
	u, err := ultimateOf(in)
	if err != nil {
		return nil, err
	}
	var loads []Forces
	for i, n := range in["N"] {
		loads = append(loads, Forces{n, in["M_x"][i], in["M_y"][i]})
	}
	scale, found := u.RequiredScale(loads)
	return numbers{"k": one(scale), "found": flag(found)}, nil
}

// crackedMethod is Section.Cracked, for a moment M along a direction.
func crackedMethod(in numbers) (numbers, error) {
	s, err := sectionOf(in)
	if err != nil {
		return nil, err
	}
	sin, cos := sincos(in["beta"][0])
	c, err := s.Cracked(Forces{in["N"][0], in["M"][0] * cos, in["M"][0] * sin}, in["E_c"][0], in["E_s"][0])
	if err != nil {
		return nil, err
	}
	out := c.numbers(in["beta"][0])
	out["I"] = one(c.Inertia)
	return out, nil
}

// Methods are the package's entry points, by the names that the library declares them under.
var Methods = map[string]func(map[string][]float64) (map[string][]float64, error){
	"sections._row":      rowMethod,
	"sections._fit":      fitMethod,
	"sections._gross":    grossMethod,
	"sections._capacity": capacityMethod,
	"sections._diagram":  diagramMethod,
	"sections._contour":  contourMethod,
	"sections._scale":    scaleMethod,
	"sections._cracked":  crackedMethod,
}
