// Package rounding keeps the error of floating-point arithmetic out of results, which the memo would print.
package rounding

import "math"

// Snap returns zero for what is no larger than noise.
func Snap(x, noise float64) float64 {
	if math.Abs(x) <= noise {
		return 0
	}
	return x
}
