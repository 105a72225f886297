package linear

import (
	"errors"
	"math"
	"slices"
)

const (
	// A pivot that has lost all but this part of its diagonal entry is rounding error.
	leastPivot = 1e-12
	// The most entries of a factor: 800 MB.
	maxEntries = 100_000_000
)

var errTooLarge = errors.New("the model is too large to solve: its factorised stiffness would pass 800 MB")

// Factor is a factorised matrix. It is safe for concurrent use.
type Factor struct {
	original []int32 // the caller's number for each row
	panels   []panel
}

// A panel is a run of columns of the factor. Its first rows are those columns' own, and its values go row by row.
type panel struct {
	width  int
	rows   []int32
	values []float64
}

func (p *panel) row(i int) []float64 { return p.values[i*p.width : (i+1)*p.width] }

// Factor reorders and factorises the matrix, which it leaves as it was. The error is a *SingularError,
// unless the factor would not fit in memory.
func (m *Matrix) Factor() (*Factor, error) {
	f, owner, err := m.layOut()
	if err != nil {
		return nil, err
	}
	place := make([]int, len(owner))
	for k := range f.panels {
		p := &f.panels[k]
		if column := p.factorise(func(j int) float64 { return m.diagonal[f.original[p.rows[j]]] }); column >= 0 {
			return nil, &SingularError{int(f.original[p.rows[column]])}
		}
		for from := p.width; from < len(p.rows); {
			from = p.update(owner[p.rows[from]], from, place)
		}
	}
	return f, nil
}

// layOut makes the panels, fills them with the matrix, and tells which holds each column.
func (m *Matrix) layOut() (*Factor, []*panel, error) {
	groups := order(m.neighbours())
	f := &Factor{panels: make([]panel, len(groups))}
	entries := 0
	for _, g := range groups {
		f.original = append(f.original, g.own...)
		entries += len(g.own) * (len(g.own) + len(g.reach))
	}
	if entries > maxEntries {
		return nil, nil, errTooLarge
	}
	position := make([]int32, len(f.original))
	for k, i := range f.original {
		position[i] = int32(k)
	}
	owner, room := make([]*panel, len(position)), make([]float64, entries)
	for k, g := range groups {
		p := &f.panels[k]
		p.width, p.rows = len(g.own), slices.Concat(g.own, g.reach)
		p.values, room = room[:p.width*len(p.rows)], room[p.width*len(p.rows):]
		for r, i := range p.rows {
			p.rows[r] = position[i]
		}
		slices.Sort(p.rows[p.width:])
		for r, i := range g.own {
			owner[position[i]], p.row(r)[r] = p, m.diagonal[i]
		}
	}
	for _, e := range m.entries {
		i, j := max(position[e.i], position[e.j]), min(position[e.i], position[e.j])
		p := owner[j]
		r, _ := slices.BinarySearch(p.rows, i)
		p.row(r)[j-p.rows[0]] += e.value
	}
	return f, owner, nil
}

// factorise finishes a panel that has had all its updates. It gives the column whose pivot fails, or -1.
func (p *panel) factorise(diagonal func(column int) float64) int {
	for j := 0; j < p.width; j += 2 {
		k := min(j+1, p.width-1)
		a, b := p.row(j), p.row(k)
		for i := j; i < len(p.rows); i += 3 {
			for n, s := range p.products(i, j, k, j) {
				if i+n >= len(p.rows) {
					break
				}
				row := p.row(i + n)
				if !settle(row, a, j, i+n, s[0], diagonal) {
					return j
				}
				if k > j && i+n > j && !settle(row, b, k, i+n, s[1]+row[j]*b[j], diagonal) {
					return k
				}
			}
		}
	}
	return -1
}

// settle finishes the entry of row i in column j, given the product of the two rows before that column.
func settle(row, pivotRow []float64, j, i int, product float64, diagonal func(int) float64) bool {
	rest := row[j] - product
	if i > j {
		row[j] = rest / pivotRow[j]
		return true
	}
	row[j] = math.Sqrt(rest)
	return rest > leastPivot*math.Abs(diagonal(j))
}

// update subtracts a panel's share from a later one, which holds the column of its row `from`. It gives the first
// row beyond that panel's columns.
func (p *panel) update(target *panel, from int, place []int) int {
	first, to, r := target.rows[0], from, 0
	for i := from; i < len(p.rows); i++ {
		for target.rows[r] != p.rows[i] {
			r++
		}
		if place[i] = r*target.width - int(first); r < target.width {
			to++
		}
	}
	for i := from; i < len(p.rows); i += 3 {
		count := min(3, len(p.rows)-i)
		// What this leaves above the target's diagonal is never read.
		for j := from; j < min(to, i+3); j += 2 {
			k := min(j+1, to-1)
			sums := p.products(i, j, k, p.width)
			left, right := int(p.rows[j]), int(p.rows[k])
			for n, at := range place[i : i+count] {
				if target.values[at+left] -= sums[n][0]; k > j {
					target.values[at+right] -= sums[n][1]
				}
			}
		}
	}
	return to
}

// products multiplies three rows from i by the rows j and k, over their first n columns. Nearly all the time goes
// here, and six sums at once is what the registers hold.
func (p *panel) products(i, j, k, n int) [3][2]float64 {
	last, w := len(p.rows)-1, p.width
	a, b, c := p.values[i*w:][:n], p.values[min(i+1, last)*w:][:n], p.values[min(i+2, last)*w:][:n]
	u, v := p.values[j*w:][:n], p.values[k*w:][:n]
	var au, av, bu, bv, cu, cv float64
	for t, x := range u {
		y := v[t]
		au, av = au+a[t]*x, av+a[t]*y
		bu, bv = bu+b[t]*x, bv+b[t]*y
		cu, cv = cu+c[t]*x, cv+c[t]*y
	}
	return [3][2]float64{{au, av}, {bu, bv}, {cu, cv}}
}

// Solve gives the x for which the matrix times x is b. It leaves b as it was.
func (f *Factor) Solve(b []float64) []float64 {
	y := make([]float64, len(f.original))
	for k, i := range f.original {
		y[k] = b[i]
	}
	for _, p := range f.panels {
		own := y[p.rows[0]:][:p.width]
		for r, i := range p.rows {
			row := p.row(r)
			if y[i] -= dot(row[:min(r, p.width)], own); r < p.width {
				y[i] /= row[r]
			}
		}
	}
	for _, p := range slices.Backward(f.panels) {
		own := y[p.rows[0]:][:p.width]
		for r, i := range slices.Backward(p.rows) {
			row := p.row(r)
			if r < p.width {
				y[i] /= row[r]
			}
			known := y[i]
			for j, v := range row[:min(r, p.width)] {
				own[j] -= v * known
			}
		}
	}
	x := make([]float64, len(y))
	for k, i := range f.original {
		x[i] = y[k]
	}
	return x
}

func dot(a, b []float64) (total float64) {
	b = b[:len(a)]
	for i, v := range a {
		total += v * b[i]
	}
	return total
}
