package main

import (
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"edif/lang/catalog"
	"edif/stdlib"
)

// completeCommand is what the shells' scripts call, with the words before the cursor.
const completeCommand = "complete-words"

type completionCommand struct {
	Shell string `arg:"" enum:"bash,zsh,fish,powershell" help:"bash, zsh, fish or powershell."`
}

// Each script offers edif's words, and falls back on the names of files.
var completionScripts = map[string]string{
	"bash": `_edif() { COMPREPLY=($(compgen -W "$(edif complete-words "${COMP_WORDS[@]:1:COMP_CWORD-1}")" -- "$2")); [ -n "$2" ] || [ "$COMP_CWORD" = 1 ] || [ "$3" = init ] || [ "$3" = doc ] || COMPREPLY=(); }
complete -o default -F _edif edif
`,
	"zsh": `_edif() { compadd -- ${(f)"$(edif complete-words ${words[2,CURRENT-1]})"}; (( CURRENT > 2 )) && _files }
compdef _edif edif
`,
	"fish": "complete -c edif -a '(edif complete-words (commandline -opc)[2..])'\n",
	"powershell": `Register-ArgumentCompleter -Native -CommandName edif -ScriptBlock {
  param($word, $command, $cursor)
  $before = @($command.CommandElements | Select-Object -Skip 1 | Where-Object { $_.Extent.EndOffset -lt $cursor } | ForEach-Object { "$_" })
  edif complete-words @before | Where-Object { $_.StartsWith($word) -and ($word -or -not $_.StartsWith('-')) }
}
`,
}

func (cmd *completionCommand) run(c *console) int {
	c.printf("%s", completionScripts[cmd.Shell])
	return exitOK
}

// nextWords returns what may follow the words typed so far.
func nextWords(root *kong.Node, typed []string) []string {
	var words []string
	if len(typed) == 0 {
		for _, command := range root.Children {
			words = append(words, command.Name)
		}
		return words
	}
	i := slices.IndexFunc(root.Children, func(n *kong.Node) bool { return n.Name == typed[0] })
	if i < 0 {
		return nil
	}
	for _, flag := range slices.Concat(root.Children[i].Flags, root.Flags) {
		if typed[len(typed)-1] == "--"+flag.Name && !flag.IsBool() {
			return strings.FieldsFunc(flag.Enum, func(r rune) bool { return r == ',' })
		}
		words = append(words, "--"+flag.Name)
	}
	switch strings.Join(typed, " ") {
	case "init":
		return append(words, templateNames()...)
	case "completion":
		return root.Children[i].Positional[0].EnumSlice()
	case "doc":
		return append(words, topics(catalog.Read(stdlib.Files, "en"))...)
	}
	return words
}
