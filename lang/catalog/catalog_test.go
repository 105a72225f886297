package catalog_test

import (
	"strings"
	"testing"

	"edif/lang/catalog"
	"edif/stdlib"
)

func TestATextParameterListsWhatItMayBe(t *testing.T) {
	modules := catalog.Read(stdlib.Files, "en")
	for path, want := range map[string]string{
		"cte.fire_risk risk":        `Level of risk: "low", "medium", "high"`,
		"members.punching position": `Position of the column: "interior", "edge", "corner"`, // through its standard's clause
		"members.beam system":       `Structural system: "simple", "end", "interior", "cantilever"`,
		"ehe08.cover exposure":      "Exposure class", // only some classes are looked up
	} {
		clause, param, _ := strings.Cut(path, " ")
		got := ""
		for _, p := range catalog.Find(modules, clause).Params {
			if p.Name == param {
				got = p.About
			}
		}
		if got != want {
			t.Errorf("%s: %q, want %q", path, got, want)
		}
	}
}
