// Package arith holds the numerical primitives of the language, on SI floats.
//
// Each returns NaN where its result is undefined and for any argument that is
// not finite, so that a fault deep in a formula always reaches its result.
package arith

import (
	"math"
	"slices"
)

// noise is the relative size of a difference that only float rounding explains.
// Below it 30 cm equals 0.3 m, and their difference is exactly zero.
const noise = 1e-13

// MaxMagnitude bounds every value, so that it prints in any unit without overflow.
const MaxMagnitude = 1e250

// Compare returns -1, 0 or 1 as a is less than, equal to or greater than b.
func Compare(a, b float64) int {
	switch {
	case math.Abs(a-b) <= noise*max(math.Abs(a), math.Abs(b)):
		return 0
	case a < b:
		return -1
	}
	return 1
}

// Holds reports whether a relation ("<", "<=", ">", ">=", "==", "!=") is true of a Compare result.
func Holds(relation string, order int) bool {
	switch relation {
	case "<":
		return order < 0
	case "<=":
		return order <= 0
	case ">":
		return order > 0
	case ">=":
		return order >= 0
	case "==":
		return order == 0
	}
	return order != 0
}

// Finite reports whether x is a number that can be printed.
func Finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// Sound reports whether x is a number that a design may go on with.
func Sound(x float64) bool { return math.Abs(x) <= MaxMagnitude }

// Apply runs the named primitive.
func Apply(name string, args ...float64) float64 {
	for _, x := range args {
		if !Finite(x) {
			return math.NaN()
		}
	}
	return primitives[name](args)
}

// Names lists the primitives.
func Names() []string {
	names := make([]string, 0, len(primitives))
	for name := range primitives {
		names = append(names, name)
	}
	return names
}

var primitives = map[string]func([]float64) float64{
	"add":        add,
	"divide":     func(x []float64) float64 { return x[0] / x[1] },
	"power":      func(x []float64) float64 { return math.Pow(x[0], x[1]) },
	"min":        slices.Min[[]float64],
	"max":        slices.Max[[]float64],
	"sqrt":       unary(math.Sqrt),
	"abs":        unary(math.Abs),
	"ln":         unary(math.Log),
	"log10":      unary(math.Log10),
	"exp":        unary(math.Exp),
	"sin":        unary(sin),
	"cos":        unary(cos),
	"tan":        unary(func(x float64) float64 { return sin(x) / cos(x) }),
	"cot":        unary(func(x float64) float64 { return cos(x) / sin(x) }),
	"asin":       unary(func(x float64) float64 { return math.Asin(snap(x)) }),
	"acos":       unary(func(x float64) float64 { return math.Acos(snap(x)) }),
	"atan":       unary(math.Atan),
	"round_up":   toStep(math.Ceil),
	"round_down": toStep(math.Floor),
	"round":      toStep(func(x float64) float64 { return math.Round(snap(2*x) / 2) }),
}

func unary(f func(float64) float64) func([]float64) float64 {
	return func(x []float64) float64 { return f(x[0]) }
}

func add(terms []float64) float64 {
	sum, largest := 0.0, 0.0
	for _, x := range terms {
		sum, largest = sum+x, max(largest, math.Abs(x))
		if math.Abs(sum) <= noise*largest {
			sum, largest = 0, 0
		}
	}
	return sum
}

func sin(x float64) float64 { return zeroAtRoot(math.Sin(x), x) }
func cos(x float64) float64 { return zeroAtRoot(math.Cos(x), x) }

// zeroAtRoot makes cos(90°) zero, and so tan(90°) an error.
func zeroAtRoot(y, angle float64) float64 {
	if math.Abs(y) <= 1e-15*math.Abs(angle) {
		return 0
	}
	return y
}

// snap moves a number that is whole but for rounding onto the whole number.
func snap(x float64) float64 {
	if whole := math.Round(x); Compare(x, whole) == 0 {
		return whole
	}
	return x
}

// IsWhole reports whether x is a whole number but for rounding.
func IsWhole(x float64) bool { return snap(x) == math.Round(x) }

// toStep rounds to a multiple of the second argument, or to a whole number without one.
func toStep(whole func(float64) float64) func([]float64) float64 {
	return func(x []float64) float64 {
		step := 1.0
		if len(x) > 1 {
			step = x[1]
		}
		if step <= 0 {
			return math.NaN()
		}
		return whole(snap(x[0]/step)) * step
	}
}

// Primitive returns the name of the primitive behind an operator or a function of the language.
func Primitive(name string) string {
	switch name {
	case "/":
		return "divide"
	case "^":
		return "power"
	}
	return name
}
