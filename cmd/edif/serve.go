package main

import (
	"fmt"
	"net"
	"net/http"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"time"

	"edif/cmd/edif/preview"
	"edif/lang"
	"edif/lang/record"
	"edif/lang/source"
)

type serveCommand struct {
	File      string `arg:"" help:"The design."`
	Port      uint16 `help:"The port on this machine. By default, any free one."`
	NoBrowser bool   `help:"Do not open a browser."`
	designFlags
}

func (cmd *serveCommand) run(c *console) int {
	if _, err := lang.ReadFile(cmd.File); err != nil {
		return c.fail("cannot read %s: %v\n  hint: `edif init` writes a first design", cmd.File, err)
	}
	listener, err := net.Listen("tcp", fmt.Sprint("127.0.0.1:", cmd.Port))
	if err != nil {
		return c.fail("cannot listen: %v\n  hint: leave out --port, and a free one is taken", err)
	}
	activity.stop()
	address := "http://" + listener.Addr().String() + "/"
	c.printf("The memo of %s is at %s\nIt follows each save. Ctrl-C stops it.\n", cmd.File, address)
	if !cmd.NoBrowser && isTerminal(os.Stdout) {
		openBrowser(address)
	}
	server := &http.Server{Handler: preview.Handler(listener.Addr().String(), version, cmd.tryOut), ReadHeaderTimeout: 10 * time.Second}
	return c.fail("%v", server.Serve(listener))
}

// tryOut runs the design with inputs from the page, which take the place of the command line's.
func (cmd *serveCommand) tryOut(sets []string) (*record.Record, source.List, []string) {
	flags := cmd.designFlags
	flags.origins = true
	flags.Set = append(slices.DeleteFunc(slices.Clone(cmd.Set), func(set string) bool {
		return slices.ContainsFunc(sets, func(tried string) bool { return nameSetBy(tried) == nameSetBy(set) })
	}), sets...)
	return flags.load(cmd.File)
}

func nameSetBy(set string) string {
	name, _, _ := strings.Cut(set, "=")
	return strings.TrimSpace(name)
}

// openBrowser is a courtesy: the address is on the screen if it fails.
func openBrowser(address string) {
	opener := map[string][]string{"windows": {"rundll32", "url.dll,FileProtocolHandler"}, "darwin": {"open"}}[runtime.GOOS]
	if opener == nil {
		opener = []string{"xdg-open"}
	}
	go func() { _ = exec.Command(opener[0], append(opener[1:], address)...).Run() }()
}
