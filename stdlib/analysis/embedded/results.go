package embedded

import (
	"math"
	"slices"

	"edif/stdlib/analysis/rounding"
)

// A diagram has two values at each node: just above it and just below.
type diagram []pair

// A result is a solved stage. A positive moment stretches the face of the cut, and the shear is its slope downwards.
type result struct {
	displacement, moment, shear diagram
	pressure                    diagram   // effective, behind less in front
	reactions                   []float64 // positive if they hold the wall back
	thrust, thrustMoment        [2]float64
	passive                     float64 // the limit of the thrust in front
	passiveShare                float64
	driving, resisting          float64 // limit moments about the lowest support
}

// measure works out the forces by statics, from the head down. Moments of thrusts are about the toe.
func (m *model) measure(g mesh, s *stage, st state, sys *system) result {
	var r result
	loads := slices.Clone(sys.loads)
	for i, sp := range sys.springs {
		force := sp.at(st.shape[sp.node][0])
		loads[sp.node][0] += force
		if i < len(s.supports) {
			r.reactions = append(r.reactions, -force)
		}
	}
	var shear, moment, previous float64
	for i, z := range g.z {
		moment, previous = moment+shear*(z-previous), z
		r.shear = append(r.shear, pair{shear, shear - loads[i][0]})
		r.moment = append(r.moment, pair{moment, moment + loads[i][1]})
		shear, moment = r.shear[i][1], r.moment[i][1]

		u, net := st.shape[i][0], 0.0
		for side, sense := range inwards {
			p := s.lawAt(side, z).pressure(-sense*u - st.yielded[side][i])
			net += sense * p
			r.thrust[side] += p * g.tributary[i]
			r.thrustMoment[side] += p * g.tributary[i] * (m.length - z)
		}
		r.passive += s.lawAt(front, z).passive * g.tributary[i]
		r.displacement, r.pressure = append(r.displacement, pair{u, u}), append(r.pressure, pair{net, net})
	}
	// Nothing is beyond the ends, where a diagram shows its inner side.
	for _, d := range []diagram{r.shear, r.moment} {
		d[0][0], d[len(d)-1][1] = d[0][1], d[len(d)-1][0]
	}
	noise := 1e-7 * (r.thrust[back] + r.thrust[front])
	r.shear.snap(noise)
	r.moment.snap(noise * m.length)
	r.pressure.snap(noise / m.length)
	r.displacement.snap(1e-12)
	for i, force := range r.reactions {
		r.reactions[i] = rounding.Snap(force, noise)
	}
	if z, found := s.pivot(); found {
		r.driving, r.resisting = s.limitMoments(z, m.length)
	}
	return r
}

// pivot is the depth of the lowest support, if the toe can swing out about it. Props and anchors above it then go slack,
// and only a slab stops the turn.
func (s *stage) pivot() (z float64, found bool) {
	for _, p := range s.supports {
		z = max(z, p.z)
	}
	stops := func(p support) bool { return p.tied && p.z < z-coincident }
	return z, len(s.supports) > 0 && !slices.ContainsFunc(s.supports, stops)
}

func (d diagram) snap(noise float64) {
	for i, p := range d {
		d[i] = pair{rounding.Snap(p[0], noise), rounding.Snap(p[1], noise)}
	}
}

// peak is the greatest value times a sign, never under zero, and its node.
func (d diagram) peak(sign float64) (value float64, node int) {
	for i, p := range d {
		if v := max(sign*p[0], sign*p[1]); v > value {
			value, node = v, i
		}
	}
	return value, node
}

// extreme is the value furthest from zero.
func (d diagram) extreme() float64 {
	high, _ := d.peak(1)
	low, _ := d.peak(-1)
	if low > high {
		return -low
	}
	return high
}

// at interpolates a diagram. At a node it gives the value just above.
func (g mesh) at(d diagram, z float64) float64 {
	i := g.node(z)
	if i == 0 || g.z[i] <= z+coincident {
		return d[i][0]
	}
	t := (z - g.z[i-1]) / (g.z[i] - g.z[i-1])
	return d[i-1][1] + t*(d[i][0]-d[i-1][1])
}

// bound is the envelope of some diagrams on the side of a sign, zero included.
func bound(diagrams []diagram, sign float64) diagram {
	out := make(diagram, len(diagrams[0]))
	for _, d := range diagrams {
		for i, p := range d {
			out[i] = pair{sign * max(sign*out[i][0], sign*p[0]), sign * max(sign*out[i][1], sign*p[1])}
		}
	}
	return out
}

// outline thins a diagram for drawing. It keeps the peaks and the jumps, but not the steps that lumping the soil makes.
func (g mesh) outline(d diagram) (z, values []float64) {
	high, top := d.peak(1)
	low, bottom := d.peak(-1)
	jump := 0.1 * (high + low)
	pointed := make([]bool, len(d))
	for _, z := range g.points {
		pointed[g.node(z)] = true
	}
	stride, last := len(d)/50+1, len(d)-1
	for i, p := range d {
		breaks := i > 0 && math.Abs(p[0]-d[i-1][1]) > jump || i < last && math.Abs(d[i+1][0]-p[1]) > jump
		switch {
		case pointed[i]:
			z, values = append(z, g.z[i], g.z[i]), append(values, p[0], p[1])
		case i == top && high > 0:
			z, values = append(z, g.z[i]), append(values, high)
		case i == bottom && low > 0:
			z, values = append(z, g.z[i]), append(values, -low)
		case i%stride == 0 || i == last || breaks:
			z, values = append(z, g.z[i]), append(values, (p[0]+p[1])/2)
		}
	}
	return z, values
}
