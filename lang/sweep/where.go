package sweep

import (
	"fmt"
	"math"
	"regexp"
	"strings"

	"github.com/expr-lang/expr"
	"github.com/expr-lang/expr/ast"

	"edif/lang/record"
)

// textOrName matches texts too, so that the quote that closes one is not taken for a prime.
var textOrName = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[\pL_][\pL\d_']*`)

// letterPrimes spells the primes of names with a letter that looks the same, since to expr a ' opens a text.
func letterPrimes(text string) string { return strings.ReplaceAll(text, "'", "\u02b9") }

// forExpr rewrites the names of a condition, and leaves its texts as they are.
func forExpr(condition string) string {
	return textOrName.ReplaceAllStringFunc(condition, func(token string) string {
		if token[0] == '"' || token[0] == '\'' {
			return token
		}
		return letterPrimes(token)
	})
}

// pathOf spells a name with its fields and positions, or gives "".
func pathOf(node ast.Node) string {
	switch n := node.(type) {
	case *ast.IdentifierNode:
		return n.Value
	case *ast.MemberNode:
		if field, ok := n.Property.(*ast.StringNode); ok && pathOf(n.Node) != "" {
			return pathOf(n.Node) + "." + field.Value
		} else if position, ok := n.Property.(*ast.IntegerNode); ok && pathOf(n.Node) != "" {
			return fmt.Sprintf("%s[%d]", pathOf(n.Node), position.Value)
		}
	}
	return ""
}

// paths lets a filter name a column such as wall.sliding[1], which expr would read as a field.
type paths map[string]any

func (known paths) Visit(node *ast.Node) {
	if _, ok := known[pathOf(*node)]; ok {
		ast.Patch(node, &ast.IdentifierNode{Value: pathOf(*node)})
	}
}

// variables gives a filter a row's cells, each in its column's unit. A missing number meets no comparison but !=.
func (t *Table) variables(row Row) map[string]any {
	number := func(v record.Value) float64 {
		if v.Kind != record.Number {
			return math.NaN()
		}
		return v.Magnitude()
	}
	env := map[string]any{}
	for i, column := range t.Columns {
		name := letterPrimes(column.Name)
		if env[name] = row.Cells[i].Text; column.Unit != nil {
			env[name] = number(row.Cells[i].In(column.Unit))
		}
	}
	// These come last, so that a value of the same name cannot stand for the verdict.
	env["ok"], env["status"], env["utilisation"] = row.Status == string(record.Pass), row.Status, number(row.Utilisation)
	return env
}

// Keep drops the rows of which an expr condition is false.
func (t *Table) Keep(condition string) error {
	env := t.variables(Row{Cells: make([]record.Value, len(t.Columns))})
	program, err := expr.Compile(forExpr(condition), expr.Env(env), expr.Patch(paths(env)), expr.AsBool())
	var kept []Row
	for _, row := range t.Rows {
		var holds any
		if err == nil {
			holds, err = expr.Run(program, t.variables(row))
		}
		if holds == true {
			kept = append(kept, row)
		}
	}
	if err != nil {
		return fmt.Errorf("--where: %w\n  hint: use the columns' names, `ok`, `status` and `utilisation`, with bare numbers in the columns' units", err)
	}
	t.Rows = kept
	return nil
}
