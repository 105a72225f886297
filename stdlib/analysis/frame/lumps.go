package frame

import (
	"math"
	"slices"
)

// The weight on a member vibrates as two masses at its ends. This file measures what that leaves out.

// A lump is a weight at a distance from a member's start.
type lump struct {
	x, weight float64
	own       bool // it is the member's own
}

// shares are the parts of a weight that go to each end.
func (b *member) shares(x float64) [2]float64 { return [2]float64{1 - x/b.length, x / b.length} }

// lost gives the share of the mass that could swing across its member and is lumped where it cannot move, along the
// axis that loses most, and the member that loses most of it.
func (v *vibration) lost(vertical bool) (share float64, loser int) {
	for axis := range v.up() + 1 {
		if axis == v.up() && !vertical {
			continue
		}
		lost, total := make([]float64, len(v.members)), 0.0
		for k, lumps := range v.inner {
			b := &v.members[k]
			for _, w := range lumps {
				for end, part := range b.shares(w.x) {
					if !v.nodes[b.nodes[end]].moves(axis) {
						lost[k] += part * w.weight / gravity * (1 - b.axes[along][axis]*b.axes[along][axis])
					}
				}
			}
			total += lost[k]
		}
		if here := total / (total + v.total[axis]); here > share {
			share, loser = here, slices.Index(lost, slices.Max(lost))
		}
	}
	return share, loser
}

// severity adds up the stresses of a section's forces, at its radii of gyration, times its area.
func (s *section) severity(f six) float64 {
	return math.Abs(f[axial]) + math.Hypot(f[mainShear], f[sideShear]) +
		math.Abs(f[mainMoment])*math.Sqrt(s.area/s.inertia[0]) + math.Abs(f[sideMoment])*math.Sqrt(s.area/s.inertia[1])
}

// swung gives the severity of the forces in a member, as a simple span, when what it carries is thrown sideways at 1 g.
// A rigid floor holds its own members all along.
func (v *vibration) swung(k int) (severity float64) {
	b := &v.members[k]
	if v.inRigidFloor(b) {
		return 0
	}
	carried := slices.DeleteFunc(slices.Clone(v.inner[k]), func(w lump) bool { return w.own || min(w.x, b.length-w.x) < near })
	var ends [2]float64
	var moment float64
	for _, here := range carried {
		sum := 0.0
		for _, w := range carried {
			sum += w.weight * min(w.x, here.x) * (1 - max(w.x, here.x)/b.length)
		}
		moment = max(moment, sum)
		for end, share := range b.shares(here.x) {
			ends[end] += share * here.weight
		}
	}
	shear := max(ends[0], ends[1])
	for axis := range v.up() {
		main, side := b.axes[top][axis], b.axes[right][axis]
		severity = max(severity, b.severity(six{0, main * moment, side * moment, main * shear, side * shear}))
	}
	return severity
}

// unseen gives the greatest ratio of the forces that a member's weights cause in it at 1 g, and the earthquake leaves
// out, to the greatest that the cases give it.
func (a *analysis) unseen() (ratio float64, member int) {
	noise := a.noise()
	for k := range a.members {
		swung := a.quake.swung(k)
		if swung <= noise {
			continue
		}
		s, found := a.survey(k, a.probe, (*strained).forces), 1e-3*swung // keeps the ratio finite
		s.sample(false)
		for c := range a.cases {
			for _, r := range s.sweep(nil, c) {
				found = max(found, a.members[k].severity(r.values))
			}
		}
		if swung/found > ratio*(1+1e-9) {
			ratio, member = swung/found, k
		}
	}
	return ratio, member
}
