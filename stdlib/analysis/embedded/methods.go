// Package embedded analyses an embedded wall on elastoplastic springs, stage by stage.
//
// The wall is an elastic beam. The soil of each face is a row of springs that start at rest and stop at the active and
// passive pressures, and that remember how far they have yielded. Each stage is first tested for a rigid mechanism,
// which is exact, and then balanced from the state of the stage that it continues.
package embedded

import (
	"errors"
	"math"
	"slices"

	"edif/stdlib/analysis/recent"
)

type numbers = map[string][]float64

// Methods are the package's entry points, by the names that the library declares them under.
var Methods = map[string]func(map[string][]float64) (map[string][]float64, error){
	"embedded_walls._solve":   summarise,
	"embedded_walls._sample":  sample,
	"embedded_walls._outline": outline,
}

// The clauses refuse larger models first, in the user's words.
const (
	maxElements = 4000
	maxStages   = 40
	maxRows     = 4000 // of layers, supports or loads, over all stages
)

var errModel = errors.New("the embedded wall is too large, or its data are out of range")

// rows parts a flattened list of records that start with the number of their stage.
func (m *model) rows(flat []float64, width int, add func(s *stage, row []float64) bool) bool {
	if len(flat)%width != 0 || len(flat) > width*maxRows {
		return false
	}
	for row := range slices.Chunk(flat, width) {
		if !(row[0] >= 1 && row[0] <= float64(len(m.stages))) || !add(&m.stages[int(row[0])-1], row[1:]) {
			return false
		}
	}
	return true
}

// The fields of each list are in the order of the records of embedded_walls/model.edif.
var modelKeys = []string{"beam", "stages", "layers", "supports", "loads"}

func modelOf(in numbers) (*model, error) {
	const stageWidth = 9
	beam, stages := in["beam"], in["stages"]
	if len(beam) != 3 || !(beam[0] > 0 && beam[1] > 0 && beam[2] >= 2 && beam[2] <= maxElements) ||
		len(stages) == 0 || len(stages)%stageWidth != 0 || len(stages) > stageWidth*maxStages {
		return nil, errModel
	}
	m := &model{length: beam[0], ei: beam[1], elements: int(beam[2])}
	for r := range slices.Chunk(stages, stageWidth) {
		if !(r[0] >= 0 && r[0] <= float64(len(m.stages))) {
			return nil, errModel
		}
		faces := [2]face{back: {water: r[3], surcharge: r[2]}, front: {surface: r[1], water: r[4], gradient: r[5]}}
		m.stages = append(m.stages, stage{after: int(r[0]) - 1, faces: faces, gammaW: r[6], gammaDynamic: r[7], inertia: r[8]})
	}
	onWall := func(z float64) bool { return z >= 0 && z <= m.length+coincident }
	set := func(r []float64) coefficients { return coefficients{r[0], r[1], [2]float64{r[2], r[3]}} }
	ok := m.rows(in["layers"], 16, func(s *stage, r []float64) bool {
		s.layers = append(s.layers, layer{r[0], r[1], r[2], r[3], r[4], r[5], r[6], set(r[7:]), set(r[11:])})
		return r[3] > 0
	}) && m.rows(in["supports"], 8, func(s *stage, r []float64) bool {
		s.supports = append(s.supports, support{int(r[0]), r[1], r[2], r[3], r[4], r[5], r[6] != 0})
		return onWall(r[1]) && r[2] > 0
	}) && m.rows(in["loads"], 4, func(s *stage, r []float64) bool {
		s.loads = append(s.loads, load{r[0], r[1], r[2]})
		return onWall(r[0])
	})
	if !ok {
		return nil, errModel
	}
	return m, nil
}

var solutions recent.Cache[*solution]

func solutionOf(in numbers) (*solution, error) {
	var key []float64
	for _, name := range modelKeys {
		key = append(append(key, float64(len(in[name]))), in[name]...)
	}
	return solutions.Get(key, func() (*solution, error) {
		m, err := modelOf(in)
		if err != nil {
			return nil, err
		}
		return m.solve(), nil
	})
}

// summarise gives how the analysis ended, and a list of each figure by stage. Reactions follow the supports given.
func summarise(in numbers) (numbers, error) {
	sol, err := solutionOf(in)
	if err != nil {
		return nil, err
	}
	out := numbers{"outcome": {float64(sol.outcome)}, "solved": {float64(len(sol.results))}}
	for _, r := range sol.results {
		sagging, node := r.moment.peak(1)
		hogging, _ := r.moment.peak(-1)
		for name, value := range map[string]float64{
			"u": r.displacement.extreme(), "V": math.Abs(r.shear.extreme()),
			"M_max": sagging, "z_M": sol.z[node], "M_min": 0 - hogging, // never −0
			"E_b": r.thrust[back], "E_f": r.thrust[front], "M_b": r.thrustMoment[back], "M_f": r.thrustMoment[front],
			"E_p": r.passive, "mu": r.passiveShare, "M_a": r.driving, "M_p": r.resisting,
		} {
			out[name] = append(out[name], value)
		}
		out["R"] = append(out["R"], r.reactions...)
	}
	return out, nil
}

var diagramNames = [...]string{"u", "M", "V", "p"}

func (r *result) diagrams() [len(diagramNames)]diagram {
	return [...]diagram{r.displacement, r.moment, r.shear, r.pressure}
}

// chosen gives the stages in a range of numbers, ends included.
func chosen(in numbers) (*solution, []result, error) {
	sol, err := solutionOf(in)
	if err != nil {
		return nil, nil, err
	}
	r := in["range"]
	if len(r) != 2 || !(1 <= r[0] && r[0] <= r[1] && r[1] <= float64(len(sol.results))) {
		return nil, nil, errors.New("that stage of the embedded wall has no solution")
	}
	return sol, sol.results[int(r[0])-1 : int(r[1])], nil
}

// sample gives every diagram at a depth, as a list by stage.
func sample(in numbers) (numbers, error) {
	sol, results, err := chosen(in)
	if err != nil {
		return nil, err
	}
	out := numbers{}
	for _, r := range results {
		for i, d := range r.diagrams() {
			for _, z := range in["z"] {
				out[diagramNames[i]] = append(out[diagramNames[i]], sol.at(d, z))
			}
		}
	}
	return out, nil
}

// outline gives every diagram to draw, with its depths: that of the first stage chosen or, with a sign, the envelope of
// them all on that side.
func outline(in numbers) (numbers, error) {
	sol, results, err := chosen(in)
	if err != nil {
		return nil, err
	}
	out := numbers{}
	for i, name := range diagramNames {
		var all []diagram
		for _, r := range results {
			all = append(all, r.diagrams()[i])
		}
		d := all[0]
		if sign := in["sign"]; len(sign) == 1 && sign[0] != 0 {
			d = bound(all, sign[0])
		}
		out["z_"+name], out[name] = sol.outline(d)
	}
	return out, nil
}
