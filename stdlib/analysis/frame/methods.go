package frame

import (
	"errors"
	"math"
	"slices"

	"edif/stdlib/analysis/rounding"
)

type numbers = map[string][]float64

// Methods are the package's entry points, by the names that the library declares them under.
var Methods = map[string]func(map[string][]float64) (map[string][]float64, error){
	"frames._build":        reporting(buildMethod),
	"frames._vibrate":      reporting(vibrateMethod),
	"frames._solve":        asking(solveMethod),
	"frames._forces":       asking(forcesMethod),
	"frames._reactions":    asking(reactionsMethod),
	"frames._displacement": asking(displacementMethod),
	"frames._deflection":   asking(deflectionMethod),
	"frames._drifts":       asking(driftsMethod),
	"frames._trace":        asking(traceMethod),
	"frames._locate":       locateMethod,
}

// maxRows is the most rows of results that one question may have.
const maxRows = 5000

// A table is results by name, each a list.
type table numbers

func (t table) add(names []string, values ...float64) {
	for i, name := range names {
		t[name] = append(t[name], values[i])
	}
}

// reporting turns a fault into the result `fault`, for a clause to word with the names that the user gave.
func reporting(method func(in numbers, out table) error) func(numbers) (numbers, error) {
	return func(in numbers) (numbers, error) {
		out := table{}
		var f *fault
		if err := method(in, out); !errors.As(err, &f) {
			return out, err
		}
		var status []float64
		for _, n := range []int{int(f.cause), f.node, f.member, f.freedom, f.loadCase, f.item, f.part} {
			status = append(status, float64(n))
		}
		return numbers{"fault": status}, nil
	}
}

// A question is put to an analysis, about some of its cases and a selection.
type question struct {
	*analysis
	in     numbers
	chosen []int
	on     []selector
}

func asking(method func(q question, out table) error) func(numbers) (numbers, error) {
	return reporting(func(in numbers, out table) error {
		a, err := analysisOf(in["job"])
		if err != nil {
			return err
		}
		q := question{analysis: a, in: in, on: read(in["on"]).selectors()}
		for c := range a.cases {
			if len(in["only"]) == 0 || slices.Contains(in["only"], float64(c+1)) {
				q.chosen = append(q.chosen, c)
			}
		}
		if len(q.chosen) == 0 {
			return errMalformed
		}
		return method(q, out)
	})
}

func buildMethod(in numbers, out table) error {
	m, err := read(in["frame"]).preparedModel()
	if err == nil {
		out["counts"] = []float64{float64(len(m.nodes)), float64(len(m.members)), float64(m.unknowns)}
	}
	return err
}

// locateMethod gives the places in a grid of some nodes and then of some members, even if the grid has a fault.
func locateMethod(in numbers) (numbers, error) {
	m, err := read(in["frame"]).preparedModel()
	if m == nil {
		return nil, err
	}
	out := table{}
	add := func(p place) {
		out.add([]string{"i", "j", "k", "l", "level"},
			float64(p.from[0]), float64(p.from[1]), float64(p.to[0]), float64(p.to[1]), float64(p.level))
	}
	for _, x := range in["nodes"] {
		if i := int(x) - 1; i >= 0 && i < len(m.nodes) {
			add(m.nodes[i].place)
		}
	}
	for _, x := range in["members"] {
		if k := int(x) - 1; k >= 0 && k < len(m.members) {
			add(m.members[k].place)
		}
	}
	return out, nil
}

func vibrateMethod(in numbers, out table) error {
	v, err := read(in["masses"]).vibration()
	if err != nil {
		return err
	}
	for _, mode := range v.modes {
		var shares vector
		for axis, total := range v.total {
			if total > 0 {
				shares[axis] = rounding.Snap(mode.participation[axis]*mode.participation[axis]/total, 1e-4)
			}
		}
		out.add([]string{"T", "x", "y", "z"}, mode.period, shares[0], shares[1], shares[2])
	}
	out["mass"], out["complete"] = v.total[:], []float64{0}
	lost, loser := v.lost(v.vertical)
	out.add([]string{"lost", "loser"}, lost, float64(loser+1))
	if v.complete {
		out["complete"][0] = 1
	}
	return nil
}

// solveMethod gives the equilibrium of the static loads of each case, and the storeys' share of an earthquake.
func solveMethod(q question, out table) error {
	noise, worst, stride := q.noise(), 0.0, 1
	if e := q.quake; e != nil {
		stride = e.directions()
		for _, s := range slices.Concat(e.states, e.twists[:stride]) {
			worst = max(worst, s.imbalance())
		}
		lost, loser := e.lost(false)
		unseen, carrier := q.unseen()
		out.add([]string{"lost", "loser", "unseen", "carrier"}, lost, float64(loser+1), unseen, float64(carrier+1))
		for _, s := range e.storeys {
			out.add([]string{"z", "P", "V_x", "V_y", "F_x", "F_y"}, s.height, s.weight, s.shear[0], s.shear[1], s.force[0], s.force[1])
		}
	}
	for c := 0; c < len(q.cases); c += stride {
		var applied, reacted six
		q.cases[c].each(func(s *state, factor float64) {
			applied.add(factor, s.applied)
			reacted.add(factor, s.reacted)
			worst = max(worst, s.imbalance())
		})
		for j := range 6 {
			names, least := []string{"forces", "reactions"}, noise
			if j >= 3 {
				names, least = []string{"moments", "couples"}, noise*(q.size+q.nodes[0].at.norm())
			}
			out.add(names, rounding.Snap(applied[j], least), rounding.Snap(reacted[j], least))
		}
	}
	turn, member := q.greatestTurn()
	out["turn"], out["turned"], out["skipping"] = []float64{turn}, []float64{float64(member + 1)}, q.skipping
	out["imbalance"] = []float64{rounding.Snap(worst, 1e-8)}
	return nil
}

func (q question) selected(everything bool) ([]int, error) {
	members, f := everyPart(q.on, func(on []selector) []int { return q.selectMembers(on, everything) })
	if f != nil {
		return nil, f
	}
	return members, nil
}

// addRows lists each member or node once, in `items`, since naming one is costly. A row's `item` is its place there.
func (t table) addRows(rows []row, names ...string) error {
	if len(rows) > maxRows {
		return &fault{cause: tooLarge}
	}
	for _, r := range rows {
		if !slices.Contains(t["items"], float64(r.item+1)) {
			t["items"] = append(t["items"], float64(r.item+1))
		}
		item := slices.Index(t["items"], float64(r.item+1))
		t.add([]string{"case", "item", "a"}, float64(r.loadCase+1), float64(item+1), math.Round(r.x*1e6)/1e6)
		t.add(names, r.values[:]...)
	}
	return nil
}

func forcesMethod(q question, out table) error {
	members, err := q.selected(false)
	if err != nil {
		return err
	}
	rows, err := q.memberForces(members, q.chosen, q.in["at"], slices.Contains(q.in["each_case"], 1))
	if err != nil {
		return err
	}
	if i := slices.IndexFunc(members, q.isLostTie); i >= 0 {
		out["tie"] = []float64{float64(members[i] + 1)}
	}
	out["main"] = extremes(rows, axial, mainMoment, mainShear)
	out["extremes"] = extremes(rows, axial, mainMoment, sideMoment, mainShear, sideShear, torsion)
	return out.addRows(rows, "N", "M_x", "M_y", "V_y", "V_x", "T")
}

// extremes numbers the rows that have the least or the greatest of some results, leaving out those that are always zero.
func extremes(rows []row, results ...int) (found []float64) {
	least, greatest := bounds(rows)
	for _, j := range results {
		for _, bound := range []float64{least[j], greatest[j]} {
			if least[j] != 0 || greatest[j] != 0 {
				i := slices.IndexFunc(rows, func(r row) bool { return r.values[j] == bound })
				found = append(found, float64(i+1))
			}
		}
	}
	slices.Sort(found)
	return slices.Compact(found)
}

func reactionsMethod(q question, out table) error {
	supports, f := everyPart(q.on, q.selectSupports)
	if f != nil {
		return f
	}
	rows := q.reactions(supports, q.chosen)
	for _, r := range rows {
		out.add([]string{"x", "y", "z"}, q.nodes[r.item].at[:]...)
	}
	out["extremes"] = extremes(rows, 0, 1, 2, 3, 4, 5)
	return out.addRows(rows, "R_x", "R_y", "R_z", "M_x", "M_y", "M_z")
}

func displacementMethod(q question, out table) error {
	nodes, f := everyPart(q.on, q.selectNodes)
	if f != nil {
		return f
	}
	u := q.displacement(nodes, q.chosen)
	out["u"], out["theta"] = u[:3], u[3:]
	return nil
}

func deflectionMethod(q question, out table) error {
	members, err := q.selected(false)
	if err != nil {
		return err
	}
	worst := q.deflection(members, q.chosen)
	out["L"] = []float64{q.members[worst.item].length}
	return out.addRows([]row{worst}, "f", "u")
}

func driftsMethod(q question, out table) error {
	for _, d := range q.drifts(q.chosen) {
		out.add([]string{"z", "h", "ratio", "d_x", "d_y", "u_x", "u_y"},
			d.level, d.height, d.ratio, d.sway[0], d.sway[1], d.whole[0], d.whole[1])
	}
	nodes := make([]int, len(q.nodes))
	for i := range nodes {
		nodes[i] = i
	}
	u := q.displacement(nodes, q.chosen)
	out["u"] = []float64{max(math.Abs(u[0]), math.Abs(u[q.across()]))}
	return nil
}

// maxTraced is the most members of one diagram.
const maxTraced = 300

// traceMethod gives each member's ends in the drawing and the last of its stations, and the envelope at each station.
func traceMethod(q question, out table) error {
	members, err := q.selected(true)
	if err != nil {
		return err
	}
	way, flat := q.flatten(members)
	r := read(q.in["shown"])
	shown := r.Within(axialDiagram, momentDiagram)
	switch {
	case r.Broken():
		return errMalformed
	case !flat:
		return &fault{cause: notAnElevation}
	case len(members) > maxTraced:
		return &fault{cause: tooLarge}
	}
	noise := q.noise()
	for _, k := range members {
		for _, r := range q.trace(k, q.chosen, shown, way) {
			out.add([]string{"a", "least", "greatest"}, r.x, rounding.Snap(r.values[0], noise), rounding.Snap(r.values[1], noise))
		}
		ends := q.members[k].nodes
		from, to := q.nodes[ends[0]].at, q.nodes[ends[1]].at
		out.add([]string{"x_1", "y_1", "x_2", "y_2", "last"}, from.dot(way), from[q.up()], to.dot(way), to[q.up()], float64(len(out["a"])))
	}
	return nil
}
