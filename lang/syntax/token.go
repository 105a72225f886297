package syntax

import (
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2/lexer"
)

// A token's Value is its text exactly as typed, and its Pos holds only the byte offset.
type token = lexer.Token

const (
	tokName lexer.TokenType = -(iota + 2)
	tokKeyword
	tokNumber
	tokUnit
	tokBars
	tokString
	tokOperator
	tokPower // superscript digits
	tokHeading
	tokProse
	tokComment
	tokNewline
	tokInvalid // already reported by the lexer
)

// reserved words are never names. Every other word of the grammar is a keyword
// only where a statement starts, so new statements break no old file.
var reserved = map[string]bool{
	"if": true, "then": true, "else": true, "for": true, "in": true, "and": true, "or": true, "not": true,
	"true": true, "false": true, "using": true, "where": true, "within": true,
}

// Languages lists the languages that a text may be tagged with.
var Languages = []string{"es", "en"}

// LoadKinds lists the kinds that a load may carry.
var LoadKinds = []string{"permanent", "earth", "water", "imposed", "snow", "wind", "temperature", "accidental", "seismic"}

// typographic maps the signs that come with pasted text to the keyboard's.
var typographic = map[string]string{
	"−": "-", "–": "-", "×": "*", "·": "*", "⋅": "*", "÷": "/", "≤": "<=", "≥": ">=", "≠": "!=",
}

// spelling returns an operator or keyword as the grammar spells it, and "" for any other token.
func spelling(t *token) string {
	if t.Type != tokOperator && t.Type != tokKeyword {
		return ""
	}
	if t.Value[0] >= 0x80 {
		return typographic[t.Value]
	}
	return t.Value
}

var sameLetters = strings.NewReplacer("µ", "μ", "′", "'", "’", "'", "ø", "Ø", "⌀", "Ø", "∅", "Ø")

// CanonicalName gives one spelling to the letters that keyboards type in several ways.
func CanonicalName(name string) string {
	for i := range len(name) {
		if name[i] >= 0x80 {
			return sameLetters.Replace(name)
		}
	}
	return name
}

func rangeOf(t *token) Range { return Range{t.Pos.Offset, t.Pos.Offset + len(t.Value)} }

// definition tells participle the token types. Tokens come from lex, never from Lex.
type definition struct{ lexer.Definition }

func (definition) Symbols() map[string]lexer.TokenType {
	return map[string]lexer.TokenType{"EOF": lexer.EOF}
}

// replay feeds tokens already read to participle.
type replay []token

func (r *replay) Next() (token, error) {
	t := (*r)[0]
	*r = (*r)[1:]
	return t, nil
}

// A room is memory for tokens. A design parses many small parts of the library, one after another.
type room struct {
	lexed  []token
	peeker *lexer.PeekingLexer
	held   []token // the peeker's own
}

var rooms = sync.Pool{New: func() any { return new(room) }}

// peekAt returns participle's lexer over tokens, the last of which is the end. It copies a token at a time into a slice
// that it grows as it goes, so where the last one has room, its tokens are overwritten instead.
func (r *room) peekAt(tokens []token) *lexer.PeekingLexer {
	if len(tokens) > len(r.held) {
		feed := replay(tokens)
		r.peeker, _ = lexer.Upgrade(&feed) // replay never fails
		r.held = r.peeker.Range(0, lexer.RawCursor(len(tokens)))
	}
	copy(r.held, tokens)
	r.peeker.LoadCheckpoint(lexer.Checkpoint{})
	return r.peeker
}
