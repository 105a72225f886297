package frame

import (
	"errors"

	"edif/stdlib/analysis/flat"
	"edif/stdlib/analysis/recent"
)

// A reader takes apart the flat numbers of the private clauses of stdlib/frames/methods.edif, in the order of their
// fields.
type reader struct{ *flat.Reader }

func read(numbers []float64) reader { return reader{flat.NewReader(numbers)} }

var errMalformed = errors.New("the description of the frame is malformed")

func (r reader) numbers() []float64 { return flat.List(r.Reader, r.Number) }

func (r reader) section() section {
	return section{r.Number(), r.Number(), r.Number(), r.Pair(), r.Number(), r.Number()}
}

func (r reader) selectors() []selector {
	return flat.List(r.Reader, func() selector {
		class, a, b := role(r.Whole()), [2]int{r.Whole(), r.Whole()}, [2]int{r.Whole(), r.Whole()}
		return selector{class, a, b, [2]int{r.Whole(), r.Whole()}}
	})
}

func (r reader) loads() []load {
	return flat.List(r.Reader, func() load {
		return load{
			r.Within(lineLoad, supportTurn), r.Within(0, lengthwise), r.Number(), r.Number(),
			r.Pair(), r.Flag(), r.selectors(),
		}
	})
}

func (r reader) model() *model {
	m := &model{plane: r.Flag()}
	m.nodes = flat.List(r.Reader, func() node { return node{at: vector{r.Number(), r.Number(), r.Number()}} })
	index := func() int { return r.Within(1, len(m.nodes)) - 1 }
	m.members = flat.List(r.Reader, func() member {
		return member{nodes: [2]int{index(), index()}, section: r.section(), angle: r.Number(), hinged: [2]bool{r.Flag(), r.Flag()}}
	})
	for range r.Within(0, len(m.nodes)) {
		n := &m.nodes[index()]
		for f := range 6 {
			n.held[f] = r.Flag()
		}
		for f := range 6 {
			n.springs[f] = r.Number()
			n.held[f] = n.held[f] && n.springs[f] == 0
		}
	}
	m.floors = r.numbers()
	if g := r.grid(); len(g.bays[2]) > 0 {
		m.grid = g
	}
	r.Require(m.grid != nil || len(m.members) > 0)
	return m
}

func (r reader) grid() *grid {
	g := &grid{bays: [3][]float64{r.numbers(), r.numbers(), r.numbers()}, rigid: r.Flag(), pinned: r.Flag()}
	g.assignments = flat.List(r.Reader, func() assignment {
		return assignment{r.selectors(), r.section(), r.Number(), [2]bool{r.Flag(), r.Flag()}}
	})
	at := func() [2]int { return [2]int{r.Within(0, len(g.bays[0])), r.Within(0, len(g.bays[1]))} }
	g.walls = flat.List(r.Reader, func() shearWall {
		w := shearWall{place{at(), at(), r.Within(1, len(g.bays[2]))}, r.Number(), r.section()}
		dx, dy := w.place.to[0]-w.place.from[0], w.place.to[1]-w.place.from[1]
		r.Require(min(dx, dy) == 0 && dx != dy)
		return w
	})
	return g
}

// preparedModel reads a model, which stands first in every description.
func (r reader) preparedModel() (*model, error) {
	m := r.model()
	if r.Broken() {
		return nil, errMalformed
	}
	return models.Get(r.Taken(), func() (*model, error) {
		var err error
		if m.grid != nil {
			err = m.grid.build(m)
		} else {
			err = m.checkLayout()
		}
		if err != nil {
			return m, err
		}
		return m, m.prepare()
	})
}

// vibration reads a model and its masses. Without modes to find, it has only the model.
func (r reader) vibration() (*vibration, error) {
	m, err := r.preparedModel()
	count, vertical, loads := r.Whole(), r.Flag(), r.loads()
	switch {
	case r.Broken():
		return nil, errMalformed
	case err != nil || count == 0:
		return &vibration{model: m}, err
	}
	return vibrations.Get(r.Taken(), func() (*vibration, error) { return m.vibrate(loads, count, vertical) })
}

func analysisOf(numbers []float64) (*analysis, error) {
	return analyses.Get(numbers, func() (*analysis, error) {
		r := read(numbers)
		v, err := r.vibration()
		if err != nil {
			return nil, err
		}
		secondOrder, cases := r.Flag(), flat.List(r.Reader, r.loads)
		s := spectrum{r.numbers(), r.Number(), r.Number(), r.Number(), r.Number()}
		if r.Broken() || len(cases) == 0 || len(s.accelerations) != len(v.modes) {
			return nil, errMalformed
		}
		a, err := v.analyse(cases, secondOrder)
		if err == nil && len(v.modes) > 0 {
			a.strike(v.shake(s))
		}
		return a, err
	})
}

var (
	models     recent.Cache[*model]
	vibrations recent.Cache[*vibration]
	analyses   recent.Cache[*analysis]
)
