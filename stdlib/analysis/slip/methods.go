package slip

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"edif/stdlib/analysis/rounding"
)

type numbers = map[string][]float64

// Methods are the package's entry points, by the names that the library declares them under.
var Methods = map[string]func(map[string][]float64) (map[string][]float64, error){
	"slopes._slices": slicesMethod,
	"slopes._search": searchMethod,
}

const maxPoints, maxLayers, maxSurcharges, maxSlices = 100, 20, 20, 500

// What became of a circle, as the library reads it.
const (
	solved = iota
	missesGround
	belowFloor
	undriven
)

func pointsOf(flat []float64) (points []point) {
	for ; len(flat) >= 2; flat = flat[2:] {
		points = append(points, point{flat[0], flat[1]})
	}
	return slices.Compact(points)
}

func slopeOf(in numbers) (*slope, error) {
	s := &slope{
		surface: pointsOf(in["surface"]), water: pointsOf(in["water"]),
		gammaW: in["gamma_w"][0], kh: in["k_h"][0], kv: in["k_v"][0], count: int(min(max(in["n"][0], 1), maxSlices)),
	}
	for l := in["layers"]; len(l) >= 5; l = l[5:] {
		s.layers = append(s.layers, layer{bottom: l[0], gamma: l[1], gammaSat: l[2], tanPhi: math.Tan(l[3]), c: l[4]})
	}
	for q := in["surcharges"]; len(q) >= 3; q = q[3:] {
		s.surcharges = append(s.surcharges, surcharge{q[0], q[1], q[2]})
	}
	if max(len(s.surface), len(s.water), len(in["enclosed"])/2) > maxPoints || len(s.layers) > maxLayers || len(s.surcharges) > maxSurcharges {
		return nil, fmt.Errorf("a slope has at most %d points in a line, %d layers and %d surcharges", maxPoints, maxLayers, maxSurcharges)
	}
	if len(s.surface) < 2 || len(s.layers) == 0 || s.tolerance() <= 0 {
		return nil, errors.New("a slope needs a surface that goes from left to right, and a layer")
	}
	return s, nil
}

// weakest works out the arc of a circle that has the least factor.
func (s *slope) weakest(centre point, radius float64) (slip, int) {
	best, status := slip{factor: math.Inf(1)}, missesGround
	for _, a := range s.arcsOf(centre, radius) {
		if a.lowest() < s.floor()-s.tolerance() {
			status = max(status, belowFloor)
			continue
		}
		status = undriven
		if r := s.analyse(a, nil); r.factor < best.factor {
			best = r
		}
	}
	if math.IsInf(best.factor, 1) {
		return slip{}, status
	}
	return best, solved
}

func slicesMethod(in numbers) (numbers, error) {
	s, err := slopeOf(in)
	if err != nil {
		return nil, err
	}
	r, status := s.weakest(point{in["x_c"][0], in["y_c"][0]}, in["R"][0])
	out := numbers{"status": {float64(status)}, "F": {r.factor}, "M_w": {r.thrust}}
	add := func(name string, x float64) { out[name] = append(out[name], rounding.Snap(x, 1e-9)) }
	for _, c := range r.slices {
		add("x", c.left)
		add("y", r.at(c.left))
		add("top", s.surface.at(c.left+s.tolerance()))
		add("b", c.width)
		add("alpha", math.Atan2(c.sin, c.cos))
		add("W", c.weight)
		add("e", c.arm)
		add("P_w", c.pond)
		add("u", c.u)
		add("layer", float64(c.layer+1))
	}
	add("x", r.end.x)
	add("y", r.end.y)
	add("lowest", r.lowest())
	return out, nil
}

func searchMethod(in numbers) (numbers, error) {
	s, err := slopeOf(in)
	if err != nil {
		return nil, err
	}
	h := newSearch(s, max(in["z_min"][0], 0), pointsOf(in["enclosed"]))
	a, found := h.critical()
	status := solved
	if !found {
		status = undriven
	}
	near := s.tolerance() / 10
	return numbers{
		"status": {float64(status)}, "tried": {float64(h.tried)},
		"x_c": {rounding.Snap(a.centre.x, near)}, "y_c": {rounding.Snap(a.centre.y, near)}, "R": {a.radius},
	}, nil
}
