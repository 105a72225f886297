package explain

import (
	"slices"

	"edif/lang/record"
)

func isHolder(s *record.Step) bool {
	return s.Value.Kind == record.List || s.Value.Kind == record.Fields
}

func passesOn(s *record.Step) bool { return s.Param && s.Term.Op == record.Ref }

// Operands returns the named values in a step's formula, looking through parameters that only pass a value on.
// behind is those of the conditions under which it ran, and of any part that has no formula, such as a root or a table's cell.
func Operands(s *record.Step) (operands, behind []*record.Step) {
	operands, whole := mentioned(s.Term)
	if !whole {
		return operands, needed(s)
	}
	for _, need := range s.Needs {
		if need.Name == "" && need.Value.Kind == record.Bool {
			decisive, _ := mentioned(need.Term)
			behind = append(behind, decisive...)
		}
	}
	return operands, behind
}

// mentioned returns the named values of a term, and whether they are all that it follows from.
func mentioned(root *record.Term) (steps []*record.Step, whole bool) {
	whole = true
	var walk func(t *record.Term)
	walk = func(t *record.Term) {
		switch {
		case t.Op == record.Ref && t.Step != nil && passesOn(t.Step):
			walk(t.Step.Term)
		case t.Op == record.Ref && t.Step != nil && !isHolder(t.Step):
			if !slices.Contains(steps, t.Step) {
				steps = append(steps, t.Step)
			}
		case t.Op == record.Expand:
			whole = whole && t.Args[1].Op != record.Literal
			walk(t.Args[1])
		default:
			computed := t.Op == record.Literal && t.Value.Kind != record.Bool && t.Value.Text == ""
			whole = whole && !computed && !slices.Contains([]record.Op{record.Ref, record.Func, record.Worked, record.Each}, t.Op)
			for _, arg := range t.Args {
				walk(arg)
			}
		}
	}
	walk(root)
	return steps, whole
}

// needed returns the nearest named values that a step depends on in any way, but for the table of a rule of combinations.
func needed(s *record.Step) []*record.Step {
	var steps []*record.Step
	seen := map[*record.Step]bool{}
	var walk func(s *record.Step)
	walk = func(s *record.Step) {
		for _, need := range s.Needs {
			if seen[need] || need.Term.Op == record.Func && need.Term.Name == "combinations" {
				continue
			}
			if seen[need] = true; need.Name == "" || isHolder(need) || passesOn(need) {
				walk(need)
			} else {
				steps = append(steps, need)
			}
		}
	}
	walk(s)
	return steps
}
