package plate

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"edif/stdlib/analysis/flat"
	"edif/stdlib/analysis/recent"
)

type numbers = map[string][]float64

// Methods are the package's entry points, by the names that the library declares them under.
var Methods = map[string]func(map[string][]float64) (map[string][]float64, error){
	"plates._check": reporting(checkMethod),
	"plates._solve": reporting(solveMethod, "n", "a", "w_max", "x_w", "y_w", "w_min", "R_s", "M_x_s", "M_y_s", "contact"),
	"plates._field": reporting(fieldMethod),
	"plates._point": reporting(pointMethod, stateNames[:]...),
	"plates._strip": reporting(stripMethod),
}

var stateNames = [len(state{})]string{"w", "m_x", "m_y", "m_xy", "m_x_p", "m_y_p", "m_x_n", "m_y_n"}

// reporting turns a fault into a status, with zeros for the single numbers that the method would have given.
func reporting(method func(in, out numbers) error, singles ...string) func(numbers) (numbers, error) {
	return func(in numbers) (numbers, error) {
		out, f := numbers{}, &fault{}
		if err := method(in, out); errors.As(err, &f) {
			for _, name := range singles {
				out[name] = []float64{0}
			}
		} else if err != nil {
			return nil, err
		}
		out["status"], out["index"], out["x"], out["y"] = []float64{float64(f.status)}, []float64{float64(f.index)}, f.at[:1], f.at[1:]
		return out, nil
	}
}

// put appends a result, without the rounding error that would be printed in place of a zero.
func put(out numbers, name string, x, scale float64) {
	if math.Abs(x) <= 1e-5*scale {
		x = 0
	}
	out[name] = append(out[name], x)
}

// maxItems is the most supports, openings, zones or loads of one kind.
const maxItems = 2000

var errMalformed = errors.New("the description of the slab is malformed")

// unreadable says why a description with lists of these lengths cannot be used, if it cannot.
func unreadable(r *flat.Reader, lengths ...int) error {
	if r.Broken() {
		return errMalformed
	}
	if slices.Max(lengths) > maxItems {
		return fmt.Errorf("a slab has at most %d supports, openings, zones or loads of one kind", maxItems)
	}
	return nil
}

func corners(r *flat.Reader) box { return boxOf(r.Number(), r.Number(), r.Number(), r.Number()) }

func centred(r *flat.Reader) box { return boxAround(r.Number(), r.Number(), r.Number(), r.Number()) }

// The library names a moment or a spring by the axis that it turns about, and this package by the one it acts along.
func aboutToAlong(about [2]float64) [2]float64 { return [2]float64{about[1], about[0]} }

var (
	slabs     recent.Cache[*slab]
	solutions recent.Cache[*solved]
)

func modelOf(in numbers) (*model, error) {
	r := flat.NewReader(in["layout"])
	sides := r.Pair()
	m := &model{outline: boxOf(0, 0, sides[0], sides[1]), soil: max(r.Number(), 0), largest: r.Number()}
	m.zones = flat.List(r, func() zone { return zone{corners(r), rigidity{r.Number(), r.Number(), r.Number()}} })
	m.openings = flat.List(r, func() box { return corners(r) })
	m.columns = flat.List(r, func() column { return column{centred(r), aboutToAlong(r.Pair())} })
	m.walls = flat.List(r, func() wall { return wall{corners(r), r.Flag()} })
	if err := unreadable(r, len(m.zones), len(m.openings), len(m.columns), len(m.walls)); err != nil {
		return nil, err
	}
	if min(sides[0], sides[1], m.largest) <= 0 || len(m.zones) == 0 {
		return nil, errors.New("the sides of a slab and of its elements must be above zero")
	}
	return m, nil
}

// slabOf is shared by all the loadings whose loads stand in the same places, as those of combinations do.
func slabOf(in numbers, marks []box) (*slab, error) {
	key := slices.Clone(in["layout"])
	for _, b := range marks {
		key = append(key, b.low[0], b.low[1], b.high[0], b.high[1])
	}
	return slabs.Get(key, func() (*slab, error) {
		m, err := modelOf(in)
		if err != nil {
			return nil, err
		}
		m.marks = marks
		return newSlab(m)
	})
}

// solved is a solution with its extremes, which are the scale of its rounding errors.
type solved struct {
	*solution
	down, up peak
	moment   float64
}

func (s *solved) scale(result int) float64 {
	movement := max(s.down.value, s.up.value)
	if result == deflection {
		return movement
	}
	// A raft that settles evenly has no moments to go by.
	return max(s.moment, s.soil*movement*s.size*s.size)
}

func solutionOf(in numbers) (*solved, error) {
	return solutions.Get(slices.Concat(in["layout"], in["loading"]), func() (*solved, error) {
		r, l := flat.NewReader(in["loading"]), loading{}
		l.areas = flat.List(r, func() areaLoad { return areaLoad{corners(r), r.Number()} })
		l.lines = flat.List(r, func() lineLoad { return lineLoad{r.Pair(), r.Pair(), r.Number()} })
		l.points = flat.List(r, func() pointLoad { return pointLoad{centred(r), r.Number(), aboutToAlong(r.Pair())} })
		if err := unreadable(r, len(l.areas), len(l.lines), len(l.points)); err != nil {
			return nil, err
		}
		slab, err := slabOf(in, l.marks())
		if err != nil {
			return nil, err
		}
		s := &solved{}
		if s.solution, err = slab.solve(l); err != nil {
			return nil, err
		}
		s.down, s.up, s.moment = s.extremes()
		return s, nil
	})
}

// checkMethod finds the faults of a model before it is loaded.
func checkMethod(in, _ numbers) error {
	m, err := modelOf(in)
	if err != nil {
		return err
	}
	s, err := newStructure(m)
	if err != nil {
		return err
	}
	if c := s.loose(s.fullContact()); c != nil {
		return &fault{status: mechanism, at: c.low}
	}
	return nil
}

func solveMethod(in, out numbers) error {
	s, err := solutionOf(in)
	if err != nil {
		return err
	}
	longest := 0.0
	for _, c := range s.cells {
		longest = max(longest, c.size(0), c.size(1))
	}
	out["n"], out["a"] = []float64{float64(len(s.cells))}, []float64{longest}
	put(out, "w_max", s.down.value, s.scale(deflection))
	put(out, "w_min", -s.up.value, s.scale(deflection))
	out["x_w"], out["y_w"] = s.down.at[:1], s.down.at[1:]
	soil, share := s.soilReaction()
	out["contact"] = []float64{share}
	for suffix, reactions := range map[string][]resultant{"_c": s.columnReactions(), "_w": s.wallReactions(), "_s": {soil}} {
		for _, r := range reactions {
			put(out, "R"+suffix, r[0], s.scale(momentX))
			put(out, "M_y"+suffix, r[1], s.scale(momentX)*s.size)
			put(out, "M_x"+suffix, r[2], s.scale(momentX)*s.size)
		}
	}
	return nil
}

// fieldMethod gives one result at every node: as w if it is the deflection, and otherwise as m.
func fieldMethod(in, out numbers) error {
	s, err := solutionOf(in)
	if err != nil {
		return err
	}
	asked := flat.NewReader(in["result"])
	result, name := asked.Within(deflection, topY), "m"
	if asked.Broken() {
		return errMalformed
	}
	if result == deflection {
		name = "w"
	}
	out["xs"], out["ys"] = s.lines[0], s.lines[1]
	for n := range s.nodes() {
		r, _ := s.stateAt(s.position(n))
		put(out, name, r[result], s.scale(result))
	}
	return nil
}

func pointMethod(in, out numbers) error {
	s, err := solutionOf(in)
	if err != nil {
		return err
	}
	r, found := s.stateAt([2]float64{in["x"][0], in["y"][0]})
	if !found {
		return &fault{status: offSlab}
	}
	for k, name := range stateNames {
		put(out, name, r[k], s.scale(k))
	}
	return nil
}

func stripMethod(in, out numbers) error {
	s, err := solutionOf(in)
	if err != nil {
		return err
	}
	strip, axis := boxOf(in["x_1"][0], in["y_1"][0], in["x_2"][0], in["y_2"][0]), 0
	if in["along_y"][0] != 0 {
		axis = 1
	}
	if !s.contains(strip) || strip.size(1-axis) <= s.noise() {
		return &fault{status: offSlab}
	}
	scale := s.scale(momentX) * strip.size(1-axis)
	for _, c := range s.cuts(strip, axis) {
		if c.width > s.noise() {
			out["s"], out["b"] = append(out["s"], c.at), append(out["b"], c.width)
			put(out, "M", c.moment, scale)
			put(out, "M_p", c.bottom, scale)
			put(out, "M_n", c.top, scale)
		}
	}
	if len(out["s"]) == 0 {
		return &fault{status: offSlab}
	}
	return nil
}
