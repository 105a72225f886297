package main

import (
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"sync"
	"time"
)

// exitInterrupted is the shells' convention for Ctrl-C.
const exitInterrupted = 130

// writing is held while a file is being replaced, so that Ctrl-C leaves no half of one.
var writing sync.Mutex

// A progress line tells a person at a terminal that a long run is alive. Whatever else is printed erases it first.
type progress struct {
	sync.Mutex
	screen io.Writer
	shown  int    // the width of the line on the screen
	task   string // the module whose method ran last
}

var activity progress

func (p *progress) erase() {
	if p.shown > 0 {
		_, _ = fmt.Fprintf(p.screen, "\r%s\r", strings.Repeat(" ", p.shown))
		p.shown = 0
	}
}

func (p *progress) show(elapsed time.Duration) {
	p.Lock()
	defer p.Unlock()
	p.erase()
	p.shown, _ = fmt.Fprintf(p.screen, "working%s: %d s (Ctrl-C stops it)", p.task, int(elapsed.Seconds()))
}

func (p *progress) note(method string) {
	p.Lock()
	defer p.Unlock()
	module, _, _ := strings.Cut(method, ".")
	p.task = " on " + module
}

// stop erases the line for good.
func (p *progress) stop() {
	p.Lock()
	defer p.Unlock()
	p.erase()
	p.screen = io.Discard
}

// An erasing writer clears the progress line before it writes.
type erasing struct{ io.Writer }

func (w erasing) Write(data []byte) (int, error) {
	activity.Lock()
	defer activity.Unlock()
	activity.erase()
	return w.Writer.Write(data)
}

func isTerminal(file *os.File) bool {
	info, err := file.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0
}

// watch shows progress each second, and ends the process on Ctrl-C.
func watch() {
	interrupt := make(chan os.Signal, 1)
	signal.Notify(interrupt, os.Interrupt)
	if activity.screen = io.Discard; isTerminal(os.Stderr) {
		activity.screen = os.Stderr
	}
	go func() {
		for start, tick := time.Now(), time.Tick(time.Second); ; {
			select {
			case <-tick:
				activity.show(time.Since(start))
			case <-interrupt:
				writing.Lock()
				activity.stop()
				fmt.Fprintln(os.Stderr, "edif: stopped")
				os.Exit(exitInterrupted)
			}
		}
	}()
}
