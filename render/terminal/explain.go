package terminal

import (
	"fmt"
	"math"
	"strings"

	"edif/lang/explain"
	"edif/lang/record"
)

// maxIndent keeps a long chain of steps on the screen.
const maxIndent = 24

type tree struct {
	strings.Builder
	Palette
	shown map[*record.Step]bool
}

// Derivation prints how a value or a check came about, down to the inputs.
func (p Palette) Derivation(e *explain.Explanation) string {
	t := &tree{Palette: p, shown: map[*record.Step]bool{}}
	if e.Check == nil {
		t.step(e.Step, 0)
	} else {
		t.WriteString(aligned("", [][]string{{p.paint(bold, e.Name), p.status(e.Check.Status), utilisation(e.Check.Verdict), title(e.Check)}}))
		for _, condition := range e.Roots() {
			t.WriteString("  verify " + formulaOf(condition) + "\n")
			t.operands(condition, 2)
		}
	}
	return t.String()
}

// Sensitivity lists the inputs that move a value or a check, the greatest first.
func (p Palette) Sensitivity(e *explain.Explanation) string {
	if len(e.Effects) == 0 {
		return "It has no number that an input could move.\n"
	}
	t, subject := &strings.Builder{}, e.Name
	if e.Check != nil {
		subject = "the utilisation"
	}
	var rows [][]string
	var idle, stuck []string
	for _, effect := range e.Effects {
		switch input := effect.Input; {
		case !effect.Measured:
			stuck = append(stuck, input.Name)
		case math.Abs(effect.Change) < 1e-9:
			idle = append(idle, input.Name)
		default:
			rows = append(rows, []string{input.Name, input.Value.String(), percent(effect.Change), safe(input.About)})
		}
	}
	fmt.Fprintf(t, "%s\n%s", p.paint(bold, fmt.Sprintf("Raising an input by %v %% changes %s by", 100*explain.Nudge, subject)), aligned("  ", rows))
	if len(idle) > 0 {
		t.WriteString("  nothing: " + strings.Join(idle, ", ") + "\n")
	}
	if len(stuck) > 0 {
		t.WriteString("  not measured, as the design then gives no result: " + strings.Join(stuck, ", ") + "\n")
	}
	if e.Skipped > 0 {
		fmt.Fprintf(t, "  and %d more inputs were not tried\n", e.Skipped)
	}
	return t.String()
}

func formulaOf(s *record.Step) string {
	return shortened(strings.Join(strings.Fields(s.Formula.Text()), " "), maxFormula)
}

func (t *tree) step(s *record.Step, depth int) {
	line := strings.Repeat("  ", min(depth, maxIndent)) + t.paint(bold, s.Name) + " = "
	value, remark := shortened(s.Value.String(), maxFormula), safe(s.About)
	switch {
	case t.shown[s]:
		t.WriteString(line + value + t.paint(faint, "  (above)") + "\n")
		return
	case s.Term.Op != record.Literal && formulaOf(s) != value && s.Term.Op != record.Ref || s.Term.Op == record.Ref && !s.Param:
		line += formulaOf(s) + " = "
	case s.Default:
		remark = strings.TrimSpace(remark + " (default)")
	case !s.Span.File.Library:
		remark = strings.TrimSpace(remark + " (input, " + s.Span.Place() + ")")
	}
	if s.Invalid {
		value += " " + t.status(record.Invalid)
	}
	t.shown[s] = true
	t.WriteString(strings.TrimRight(line+value+"  "+t.paint(faint, remark), " ") + "\n")
	t.operands(s, depth+1)
}

func (t *tree) operands(s *record.Step, depth int) {
	operands, behind := explain.Operands(s)
	for _, operand := range operands {
		t.step(operand, depth)
	}
	for _, cause := range behind {
		if !t.shown[cause] {
			t.step(cause, depth)
		}
	}
}
