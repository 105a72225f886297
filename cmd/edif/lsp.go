package main

import (
	"os"

	"edif/cmd/edif/lsp"
)

type lspCommand struct {
	Stdio bool `hidden:""` // editors pass it, and it is the only way
}

func (*lspCommand) run(c *console) int {
	activity.stop()
	if err := lsp.Serve(os.Stdin, c.out, designFlags{}.options(), version); err != nil {
		return c.fail("%v", err)
	}
	return exitOK
}
