// Command edif checks structural designs and writes their memos.
package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"edif/lang/diff"
	"edif/lang/record"
	"edif/lang/source"
	"edif/render/terminal"
)

// version is printed in every memo.
const version = "0.1.0"

// The exit statuses.
const (
	exitOK    = 0
	exitFails = 1 // a check or a claim fails, or a range is broken
	exitError = 2 // the input or the call is wrong, and nothing is written
)

type globalFlags struct {
	Color   string           `enum:"auto,always,never" default:"auto" help:"Colour the output: auto, always or never."`
	Version kong.VersionFlag `help:"Print the version."`
}

// commands returns the command that a word names, or else all of them. Describing all to kong takes over a millisecond.
func commands(word string) []kong.Option {
	var all []kong.Option
	for _, c := range []struct {
		name string
		command
		help string
	}{
		{"init", &initCommand{}, "Start a design from a template."},
		{"serve", &serveCommand{}, "Show a design's memo in a browser, and keep it current."},
		{"check", &checkCommand{}, "Run designs and list their checks."},
		{"build", &buildCommand{}, "Write a design's memo."},
		{"doc", &docCommand{}, "Browse and search the library."},
		{"diff", &diffCommand{}, "Say what changed between two files or two revisions."},
		{"log", &logCommand{}, "Show each check's utilisation, commit by commit."},
		{"explain", &explainCommand{}, "Show how a value or a check came about, and what moves it most."},
		{"sweep", &sweepCommand{}, "Run a design over ranges of its inputs."},
		{"fmt", &fmtCommand{}, "Lay files out in the one way."},
		{"git-setup", &gitSetupCommand{}, "Make git diff show what changed in this repository's designs."},
		{"lsp", &lspCommand{}, "Serve an editor over the Language Server Protocol."},
		{"completion", &completionCommand{}, "Print a shell's completion script."},
		{"version", &versionCommand{}, "Print the version."},
	} {
		if all = append(all, kong.DynamicCommand(c.name, c.help, "", c.command)); c.name == word {
			return all[len(all)-1:]
		}
	}
	return all
}

// A command runs, and returns its exit status.
type command interface{ run(*console) int }

type versionCommand struct{}

func (*versionCommand) run(c *console) int {
	c.printf("edif %s\n", version)
	return exitOK
}

// console is where a command speaks.
type console struct {
	out, err io.Writer
	palette  terminal.Palette
}

func main() {
	// A run is short and keeps nearly all that it allocates, so collecting often would only cost time.
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(400)
	}
	watch()
	status := run(os.Args[1:], &console{erasing{os.Stdout}, erasing{os.Stderr}, wantsColour()})
	activity.stop()
	os.Exit(status)
}

func wantsColour() terminal.Palette {
	onScreen := isTerminal(os.Stdout) || os.Getenv("GIT_PAGER_IN_USE") != ""
	// The old Windows console prints colour codes as they are. The terminals that obey them say who they are.
	obeys := runtime.GOOS != "windows" || os.Getenv("WT_SESSION")+os.Getenv("TERM")+os.Getenv("TERM_PROGRAM") != ""
	return terminal.Palette(onScreen && obeys && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb")
}

// exited is how kong's --help and --version end a run.
type exited int

func run(args []string, c *console) (status int) {
	defer func() {
		switch stop := recover().(type) {
		case nil:
		case exited:
			status = int(stop)
		default:
			status = c.fail("internal error, not a fault of your file: %v\n%s", stop, debug.Stack())
		}
	}()
	if len(args) == 0 {
		run([]string{"--help"}, &console{out: c.err, err: c.err})
		return exitError
	}
	if args[0] == "help" {
		args = append(slices.Clone(args[1:]), "--help")
	}
	if args[0] == driverCommand { // git passes paths that may look like flags
		return c.drive(args[1:])
	}
	var global globalFlags
	parser := kong.Must(&global, append(commands(args[0]),
		kong.Name("edif"), kong.Description("Checks a structural design written in a .edif file, and writes its memo.\n\nTo start: edif init, then edif serve beam.edif"),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}),
		kong.Vars{"version": "edif " + version}, kong.Writers(c.out, c.err), kong.Exit(func(code int) { panic(exited(code)) }))...)
	if args[0] == completeCommand {
		c.printf("%s\n", strings.Join(nextWords(parser.Model.Node, args[1:]), "\n"))
		return exitOK
	}
	context, err := parser.Parse(args)
	if err != nil {
		return c.misuse(args, err)
	}
	c.palette = global.Color == "always" || global.Color == "auto" && c.palette
	return context.Selected().Target.Addr().Interface().(command).run(c)
}

func (c *console) printf(format string, args ...any) { _, _ = fmt.Fprintf(c.out, format, args...) }

// fail reports a problem that has no place in a file.
func (c *console) fail(format string, args ...any) int {
	_, _ = fmt.Fprintf(c.err, "edif: "+format+"\n", args...)
	return exitError
}

// misuse reports a wrong call.
func (c *console) misuse(args []string, err error) int {
	help := "edif --help"
	if parse, ok := errors.AsType[*kong.ParseError](err); ok && parse.Context.Selected() != nil {
		help = "edif " + parse.Context.Selected().Name + " --help"
	}
	err = fmt.Errorf("%w\n  hint: see `%s`", err, help)
	switch { // a script that asked for JSON still gets its object
	case !slices.Contains(args, "--json"):
	case args[0] == "diff":
		c.json(diff.Report(nil, source.Problem(err)))
	default:
		c.json(record.Report(nil, source.Problem(err)))
	}
	return c.fail("%v", err)
}

func (c *console) report(diags source.List) {
	for _, d := range diags {
		_, _ = io.WriteString(c.err, d.String())
	}
}

// json prints a report, and returns the exit status of having done so.
func (c *console) json(report any) int {
	if err := record.WriteJSON(c.out, report); err != nil {
		return c.fail("cannot write the JSON: %v", err)
	}
	return exitOK
}
