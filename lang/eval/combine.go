package eval

import (
	"fmt"
	"slices"
	"strings"

	"edif/lang/record"
	"edif/lang/types"
)

// maxCombinations bounds what one rule may generate.
const maxCombinations = 2000

// The roles that a rule gives to a kind of load.
const (
	permanent   = "permanent"   // always there, at its least or its greatest factor
	variable    = "variable"    // absent, accompanying, or leading at its greatest factor
	alternative = "alternative" // variable, and never with another of its kind
	alone       = "alone"       // variable, and never with any other variable action
	required    = "required"    // exactly one such action is there, at its greatest factor or at a least that is not zero
	absent      = "absent"
)

// An action is the loads that always take the same factor: those of one kind, category and label.
type action struct {
	loads                         []*types.Var
	kind, category, label, role   string
	least, accompanying, greatest float64
	rivals                        []*action
}

func (a *action) varies() bool { return a.role == variable || a.role == alternative || a.role == alone }

// leadsWith reports whether two actions are parts of one use, such as its load on two spans, and so lead together.
func (a *action) leadsWith(b *action) bool {
	return a == b || b != nil && a.role != alternative && a.kind == b.kind && a.use() == b.use()
}

// use is the letter of the category: A1 and A2 are one use.
func (a *action) use() string { return a.category[:min(len(a.category), 1)] }

func (a *action) excludes(b *action) bool {
	return slices.Contains(a.rivals, b) ||
		a.role == required && b.role == required ||
		a.role == alternative && a.kind == b.kind ||
		a.varies() && b.varies() && (a.role == alone || b.role == alone) && !a.leadsWith(b)
}

// actionOf finds a load's row in a rule: the last of its kind that fits its category and lies below its altitude.
func (ev *evaluator) actionOf(load *record.Step, rows []*record.Step) (*action, error) {
	a, arguments := &action{kind: load.Load}, load.LoadOf
	altitude := record.Value{}
	if len(arguments) > 0 && (a.kind == "imposed" || a.kind == "snow") {
		if altitude, arguments = arguments[0], arguments[1:]; a.kind == "imposed" {
			a.category = altitude.Text
		}
	}
	if len(arguments) > 0 {
		a.label = arguments[0].Text
	}
	for _, row := range rows {
		cell := func(name string) record.Value { return row.Value.Field(name).Value }
		above := ev.pinned(cell("above"))
		switch {
		case cell("kind").Text != a.kind || !strings.HasPrefix(a.category, cell("category").Text):
			continue
		case above > 0 && altitude.Kind != record.Number:
			return nil, fmt.Errorf("the factors of `%s` depend on the altitude: write its kind like `%s(650 m)`", load.Name, a.kind)
		case above > 0 && ev.pinned(altitude) <= above:
			continue
		}
		a.role = cell("role").Text
		a.least, a.accompanying, a.greatest = ev.pinned(cell("least")), ev.pinned(cell("accompanying")), ev.pinned(cell("greatest"))
	}
	switch {
	case a.role == "" && a.kind == "imposed" && a.category == "":
		return nil, fmt.Errorf("the factors of `%s` depend on its use: write its kind like `imposed(\"A1\")`", load.Name)
	case a.role == "":
		return nil, fmt.Errorf("the rule has no factors for `%s`, which is %s", load.Name, strings.TrimSpace(a.kind+" "+a.category))
	case !a.varies() && a.role != permanent && a.role != required && a.role != absent:
		return nil, fmt.Errorf("the rule gives `%s` the role %q, which is not one", load.Name, a.role)
	}
	return a, nil
}

func (ev *evaluator) actionsOf(x *types.Expr, rows []*record.Step) (actions []*action, ok bool) {
	owner := map[*types.Var]*action{}
	for _, load := range x.Loads {
		step := ev.slots[load.Slot]
		if original := ev.characteristic[load]; original != nil {
			step = original
		}
		a, err := ev.actionOf(step, rows)
		if err != nil {
			ev.fault(load.Span, "%v", err).Notef("the combinations are made at %s", x.Span.Place())
			return nil, false
		}
		// A load that is listed against others is an action of its own.
		isRival := func(v *types.Var) bool {
			return slices.ContainsFunc(x.Args[1:], func(list *types.Expr) bool {
				return slices.ContainsFunc(list.Args, func(e *types.Expr) bool { return e.Var == v })
			})
		}
		i := slices.IndexFunc(actions, func(b *action) bool {
			return b.kind == a.kind && b.category == a.category && b.label == a.label && !isRival(load) && !isRival(b.loads[0])
		})
		if i >= 0 && a.label == "" && (a.role == alternative || a.role == required) {
			ev.fault(load.Span, "it is not clear whether `%s` acts with `%s` or in its place", load.Name, actions[i].loads[0].Name).
				Hintf(`label them, as in %s("+X") and %[1]s("-X"): those of one label act together, and different labels exclude each other`, a.kind)
			return nil, false
		}
		if i < 0 {
			i, actions = len(actions), append(actions, a)
		}
		actions[i].loads, owner[load] = append(actions[i].loads, load), actions[i]
	}
	for _, list := range x.Args[1:] {
		for _, e := range list.Args {
			a := owner[e.Var]
			if a.role == permanent {
				ev.fault(e.Span, "`%s` is permanent, so it is in every combination and excludes nothing", e.Var.Name).Hintf("list only variable loads")
				return nil, false
			}
			for _, rival := range list.Args {
				a.rivals = append(a.rivals, owner[rival.Var])
			}
		}
	}
	for _, row := range rows {
		needed := func(a *action) bool { return a.role == required }
		if row.Value.Field("role").Value.Text == required && !slices.ContainsFunc(actions, needed) {
			ev.fault(x.Span, "this rule needs a load of the kind `%s`, and there is none", row.Value.Field("kind").Value.Text).Hintf("add it to `loads`")
			return nil, false
		}
	}
	return actions, true
}

// options returns the factors that an action may take while another leads, the least favourable first.
func (a *action) options(leader *action) []float64 {
	switch {
	case a.role == permanent:
		return slices.Compact([]float64{a.greatest, a.least})
	case a == leader:
		return []float64{a.greatest}
	case a.role == required:
		return slices.Compact([]float64{a.greatest, a.least, 0})
	case a.varies() && a.leadsWith(leader):
		return slices.Compact([]float64{a.greatest, 0})
	case a.varies() && leader != nil:
		return slices.Compact([]float64{a.accompanying, 0})
	}
	return []float64{0}
}

// combine lists each distinct set of factors: with each variable action leading in turn, and then with none.
func combine(actions []*action) ([][]float64, error) {
	var found [][]float64
	seen := map[string]bool{}
	factors := make([]float64, len(actions))
	needsOne := slices.ContainsFunc(actions, func(a *action) bool { return a.role == required })
	tried := 0
	var fill func(i int, leader *action, hasRequired bool)
	fill = func(i int, leader *action, hasRequired bool) {
		if tried++; len(found) > maxCombinations || tried > 500*maxCombinations {
			return
		}
		if i == len(actions) {
			if key := fmt.Sprint(factors); hasRequired == needsOne && !seen[key] {
				seen[key], found = true, append(found, slices.Clone(factors))
			}
			return
		}
		for _, factor := range actions[i].options(leader) {
			clash := false
			for j, earlier := range actions[:i] {
				clash = clash || factor != 0 && factors[j] != 0 && earlier.excludes(actions[i])
			}
			if factors[i] = factor; !clash {
				fill(i+1, leader, hasRequired || factor != 0 && actions[i].role == required)
			}
		}
	}
	for _, leader := range actions {
		if leader.varies() {
			fill(0, leader, false)
		}
	}
	if fill(0, nil, false); len(found) > maxCombinations || tried > 500*maxCombinations {
		return nil, fmt.Errorf("these loads make more than %d combinations: give fewer of them labels of their own", maxCombinations)
	}
	return found, nil
}
