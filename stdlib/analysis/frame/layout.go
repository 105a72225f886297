package frame

import (
	"math"
	"slices"
)

const (
	// Things closer than this, in metres, were meant to be joined.
	touching = 0.01
	// The sines of the slopes above which a member is upright, and plumb.
	uprightRise, plumbRise = 0.71, 0.99
)

// checkLayout refuses members that look joined and are not, and a member given twice. Members may cross.
func (m *model) checkLayout() error {
	if len(m.nodes) > maxNodes || len(m.members) > maxMembers {
		return &fault{cause: tooLarge}
	}
	pair := func(i, j int) [2]int { return [2]int{min(i, j), max(i, j)} }
	joined := map[[2]int]bool{}
	for k, b := range m.members {
		ends := pair(b.nodes[0], b.nodes[1])
		if joined[ends] {
			return &fault{cause: doubled, member: k + 1}
		}
		joined[ends] = true
	}
	for k, b := range m.members {
		start := m.nodes[b.nodes[0]].at
		chord := m.nodes[b.nodes[1]].at.minus(start)
		length := chord.norm()
		gap := min(touching, length/2)
		for i := range m.nodes {
			p := m.nodes[i].at.minus(start)
			x := min(max(p.dot(chord)/length, 0), length)
			if off := p.minus(chord.times(x / length)); !(off.dot(off) < gap*gap) || i == b.nodes[0] || i == b.nodes[1] {
				continue
			}
			if gap < x && x < length-gap {
				return &fault{cause: onSpan, node: i + 1, member: k + 1}
			}
			if ends := pair(i, b.nodes[int(math.Round(x/length))]); !joined[ends] {
				return &fault{cause: coincident, node: ends[1] + 1}
			}
		}
	}
	return nil
}

func (m *model) rise(b *member) float64 { return math.Abs(b.axes[along][m.up()]) }

// isTip reports whether an end of a member is the tip of a cantilever: nothing props it, or what is joined to it,
// short of coming back to the root. Cantilevers side by side do not prop one another.
func (m *model) isTip(k, end int) bool {
	if m.grid != nil {
		return false
	}
	b := &m.members[k]
	tip, root := b.nodes[end], b.nodes[1-end]
	upright, outward := m.rise(b) > uprightRise, m.nodes[tip].at.minus(m.nodes[root].at)
	outward[m.up()] = 0
	reached := map[int]bool{tip: true}
	for queue := []int{tip}; len(queue) > 0; queue = queue[1:] {
		n := &m.nodes[queue[0]]
		if n.held[m.up()] || n.springs[m.up()] > 0 || m.rise(b) > plumbRise && n.supported() {
			return false
		}
		for _, other := range n.members {
			for _, i := range m.members[other].nodes {
				ahead := m.nodes[i].at.minus(m.nodes[root].at).dot(outward) > near*outward.norm()
				if other != k && !reached[i] && (upright || ahead) {
					reached[i], queue = true, append(queue, i)
				}
			}
		}
	}
	return true
}

func (m *model) inRigidFloor(b *member) bool {
	return slices.ContainsFunc(m.floors, func(height float64) bool {
		return max(math.Abs(m.nodes[b.nodes[0]].at[m.up()]-height), math.Abs(m.nodes[b.nodes[1]].at[m.up()]-height)) < near
	})
}

// isLostTie reports whether a member looks like a tie or a strut, and a rigid floor takes its axial force.
func (m *model) isLostTie(k int) bool {
	b := &m.members[k]
	slopes := func(other int) bool {
		rise := m.rise(&m.members[other])
		return 0.02 < rise && rise < plumbRise
	}
	return m.grid == nil && m.inRigidFloor(b) && (b.hinged == [2]bool{true, true} ||
		slices.ContainsFunc(slices.Concat(m.nodes[b.nodes[0]].members, m.nodes[b.nodes[1]].members), slopes))
}
