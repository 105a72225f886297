package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"
)

// chain writes a sheet of n formulas with units, each using the one before.
func chain(b *testing.B, n int) string {
	formulas := []string{"sqrt(P^2 + b^2)", "(P + 2*b)/3", "P*F/(F + q*b)", "P + q*b^2/(8*F)"}
	var sheet strings.Builder
	sheet.WriteString("b = 0.3 m\nF = 50 kN\nq = 10 kN/m\np_0 = 1 m\n")
	for i := range n {
		fmt.Fprintf(&sheet, "p_%d = %s\n", i+1, strings.ReplaceAll(formulas[i%len(formulas)], "P", fmt.Sprint("p_", i)))
	}
	path := filepath.Join(b.TempDir(), "chain.edif")
	if err := os.WriteFile(path, []byte(sheet.String()), 0o644); err != nil {
		b.Fatal(err)
	}
	return path
}

// program builds edif, since a user waits for the whole process.
func program(b *testing.B) string {
	dir := b.TempDir()
	if out, err := exec.Command("go", "build", "-o", dir, ".").CombinedOutput(); err != nil {
		b.Fatalf("%v\n%s", err, out)
	}
	return filepath.Join(dir, "edif")
}

func benchmark(b *testing.B, name, program string, args ...string) {
	b.Run(name, func(b *testing.B) {
		var cpu []float64
		for b.Loop() {
			command := exec.Command(program, args...)
			if err := command.Run(); command.ProcessState == nil || command.ProcessState.ExitCode() == exitError {
				b.Fatal(command, ": ", err)
			}
			state := command.ProcessState
			if cpu = append(cpu, 1000*(state.UserTime()+state.SystemTime()).Seconds()); runtime.GOOS == "linux" {
				b.ReportMetric(float64(reflect.ValueOf(state.SysUsage()).Elem().FieldByName("Maxrss").Int())/1024, "MiB")
			}
		}
		// On a shared machine, the least says more of the program and the median more of its neighbours.
		slices.Sort(cpu)
		b.ReportMetric(cpu[0], "least-cpu-ms")
		b.ReportMetric(cpu[len(cpu)/2], "median-cpu-ms")
	})
}

func BenchmarkProcess(b *testing.B) {
	edif, out := program(b), filepath.Join(b.TempDir(), "out")
	benchmark(b, "start", edif, "version")
	for _, n := range []int{2000, 20000} {
		benchmark(b, fmt.Sprint("chain/", n), edif, "build", chain(b, n), "-o", out+".html")
	}
	benchmark(b, "check", edif, "check", "../../examples/beam.edif")
	benchmark(b, "sweep", edif, "sweep", "../../examples/basement-wall.edif", "--vary", "H=3 m..4.98 m:0.02 m", "--vary", "q=1 kN/m2..10.9 kN/m2:0.1 kN/m2")
	examples, _ := filepath.Glob("../../examples/*.edif")
	for _, path := range examples {
		benchmark(b, "pdf/"+filepath.Base(path), edif, "build", path, "-o", out+".pdf")
	}
}
