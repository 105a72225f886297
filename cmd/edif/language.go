package main

import (
	"cmp"
	"os"
	"strings"
)

// languageFlag is for the commands that have no project to take a language from.
type languageFlag struct {
	Lang string `enum:",es,en" default:"" placeholder:"es|en" help:"The language. By default, the system's."`
}

func (f languageFlag) language() string {
	if system := cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_MESSAGES"), os.Getenv("LANG"), systemLocale()); f.Lang == "" && strings.HasPrefix(system, "es") {
		return "es"
	}
	return cmp.Or(f.Lang, "en")
}
