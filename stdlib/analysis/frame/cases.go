package frame

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// A pattern is a unit load on each of several members or panels, any of which may be absent.
type pattern struct{ states []*state }

type scaledPattern struct {
	*pattern
	factor float64
}

type loadCase struct {
	fixed    *state
	patterns []scaledPattern
	mix      string     // the same for cases whose patterned loads are in proportion
	shaking  [2]float64 // the shares of the earthquakes along x and y
}

// An analysis is a model with its cases solved.
type analysis struct {
	*model
	cases    []loadCase
	patterns map[string]*pattern
	quake    *earthquake
	states   int
	skipping []float64 // the case and the item of a load on beams that passes over a wall
}

func (m *model) analyse(cases [][]load, secondOrder bool) (*analysis, error) {
	a := &analysis{model: m, patterns: map[string]*pattern{}, states: len(cases)}
	if a.states*len(m.nodes) > maxNodeStates {
		return nil, &fault{cause: tooLarge}
	}
	for i, loads := range cases {
		c, err := a.solve(loads, secondOrder)
		if f := (*fault)(nil); errors.As(err, &f) {
			f.loadCase = i + 1
		}
		if err != nil {
			return nil, err
		}
		if item := slices.IndexFunc(loads, m.skipsWall); item >= 0 && a.skipping == nil {
			a.skipping = []float64{float64(i + 1), float64(item + 1)}
		}
		a.cases = append(a.cases, c)
	}
	return a, nil
}

func (a *analysis) solve(loads []load, secondOrder bool) (c loadCase, err error) {
	fixed := a.newLoading()
	for i, ld := range loads {
		targets, f := a.targets(ld)
		switch {
		case f != nil:
		case !ld.patterned:
			f = fixed.apply(ld, targets)
		case secondOrder:
			f = &fault{cause: notSuperposable}
		default:
			f = a.addPattern(&c, ld, targets)
		}
		if f != nil {
			f.item = i + 1
			return c, f
		}
	}
	if c.fixed = a.respond(fixed, a.elastic); secondOrder {
		c.fixed, err = a.secondOrder(c.fixed)
	}
	return c, err
}

// addPattern solves a load on each of its targets alone, unless an earlier case had a multiple of it.
func (a *analysis) addPattern(c *loadCase, ld load, targets []int) *fault {
	factor := ld.first
	if math.Abs(ld.last) > math.Abs(factor) {
		factor = ld.last
	}
	if factor == 0 {
		return nil
	}
	ld.first, ld.last = ld.first/factor, ld.last/factor
	key := fmt.Sprintf("%.12v", ld)
	if a.patterns[key] == nil {
		if a.states += len(targets); a.states*len(a.nodes) > maxNodeStates {
			return &fault{cause: tooLarge}
		}
		a.patterns[key] = &pattern{}
		for _, target := range targets {
			alone := a.newLoading()
			if f := alone.apply(ld, []int{target}); f != nil {
				return f
			}
			a.patterns[key].states = append(a.patterns[key].states, a.respond(alone, a.elastic))
		}
	}
	c.patterns = append(c.patterns, scaledPattern{a.patterns[key], factor})
	c.mix += fmt.Sprintf("%p %.12g ", a.patterns[key], factor/c.patterns[0].factor)
	return nil
}

// each visits the static states of a case, with their factors.
func (c *loadCase) each(visit func(s *state, factor float64)) {
	visit(c.fixed, 1)
	for _, p := range c.patterns {
		for _, s := range p.states {
			visit(s, p.factor)
		}
	}
}

// A probe reads six results, such as the forces at a section, under one case after another.
type probe struct {
	read     func(*state) six
	quake    *earthquake
	gain     float64 // on the response to the earthquake
	tied     bool    // the fourth and fifth results swing with the second and third
	patterns map[*pattern]*placings
	peaks    *[2]six

	views     []view // the results that act together, whose worst placings are found within the tolerance
	tolerance float64
	mixes     map[string][]six
}

// placings are the sums of a pattern's loads that lower each result, of those that raise it, and of them all.
type placings struct {
	extremes [6][2]six
	full     six
	each     []six
}

func (a *analysis) probe(read func(*state) six) *probe {
	return &probe{read: read, quake: a.quake, gain: 1, tolerance: placingTolerance}
}

// motionProbe is for displacements, which the ductility does not reduce.
func (a *analysis) motionProbe(read func(*state) six) *probe {
	p := a.probe(read)
	if a.quake != nil {
		p.gain = a.quake.ductility
	}
	return p
}

func (p *probe) place(of *pattern) *placings {
	if sums := p.patterns[of]; sums != nil {
		return sums
	}
	if p.patterns == nil {
		p.patterns = map[*pattern]*placings{}
	}
	sums := &placings{each: make([]six, 0, len(of.states))}
	for _, s := range of.states {
		r := p.read(s)
		sums.full.add(1, r)
		sums.each = append(sums.each, r)
		for j, v := range r {
			if v < 0 {
				sums.extremes[j][0].add(1, r)
			} else {
				sums.extremes[j][1].add(1, r)
			}
		}
	}
	p.patterns[of] = sums
	return sums
}

// variants gives the results that a case can cause: one set, or those of the worst placings of its patterned loads,
// and with an earthquake every choice of sign for the first three results. The rest swing away from zero.
// It uses the room of a list that it gave before.
func (p *probe) variants(room []six, c *loadCase) []six {
	all := append(room[:0], p.read(c.fixed))
	if len(c.patterns) > 0 {
		all = p.patterned(all, c)
	}
	if c.shaking == [2]float64{} {
		return all
	}
	if p.peaks == nil {
		p.peaks = p.quake.peaks(p.read)
	}
	var swing six
	swing.add(p.gain*c.shaking[0], p.peaks[0])
	swing.add(p.gain*c.shaking[1], p.peaks[1])
	calm := len(all)
	for _, still := range all {
		for signs := range 8 {
			v := still
			for j := range v {
				down := v[j] < 0
				if j < 3 {
					down = signs>>j&1 == 1
				} else if p.tied && j < 5 {
					down = signs>>(j-2)&1 == 1
				}
				if down {
					v[j] -= swing[j]
				} else {
					v[j] += swing[j]
				}
			}
			all = append(all, v)
		}
	}
	return slices.Delete(all, 0, calm)
}

// patterned gives the results with the patterned loads all on, all off, placed for each extreme that they affect,
// and placed for the results that act together.
func (p *probe) patterned(all []six, c *loadCase) []six {
	var sums placings
	fixed := all[0]
	for _, scaled := range c.patterns {
		unit, flip := p.place(scaled.pattern), 0
		if scaled.factor < 0 {
			flip = 1
		}
		sums.full.add(scaled.factor, unit.full)
		for j := range unit.extremes {
			sums.extremes[j][flip].add(scaled.factor, unit.extremes[j][0])
			sums.extremes[j][1-flip].add(scaled.factor, unit.extremes[j][1])
		}
	}
	var ranges six
	for j := range ranges {
		ranges[j] = sums.extremes[j][1][j] - sums.extremes[j][0][j]
	}
	all, noise := append(all[:0], sums.full, six{}), 1e-10*slices.Max(ranges[:])
	for j, size := range ranges {
		if size > noise {
			all = append(all, sums.extremes[j][:]...)
		}
	}
	for _, sum := range p.mixed(c) {
		all = append(all, six{})
		all[len(all)-1].add(c.patterns[0].factor, sum)
	}
	for i := range all {
		all[i].add(1, fixed)
	}
	return all
}

func distinct(all []six) (kept []six) {
	for _, v := range all {
		if !slices.Contains(kept, v) {
			kept = append(kept, v)
		}
	}
	return kept
}

// noise is the force below which a result is rounding error.
func (a *analysis) noise() (force float64) {
	for _, c := range a.cases {
		total := 0.0
		c.each(func(s *state, factor float64) { total += s.force * math.Abs(factor) })
		force = max(force, total)
	}
	if a.quake != nil {
		force += a.quake.baseShear()
	}
	return 1e-10 * force
}
