package syntax

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"edif/lang/source"
	"edif/lang/unit"
)

// maxNesting bounds brackets and blocks, so that no file can exhaust the stack.
const maxNesting = 100

type scanner struct {
	file     *source.File
	text     string // the file, up to the end of the part being read
	at       int
	tokens   []token
	asides   []token // comments, and the line ends that fall inside a statement
	diags    source.List
	brackets []int        // offsets of the open brackets
	unclosed map[int]bool // brackets known never to close
	gaveUp   bool
	inUsing  bool
}

// lex splits file.Text[start:end] into tokens. A newline token ends a statement.
func lex(file *source.File, start, end int, room []token) *scanner {
	unclosed := map[int]bool{}
	for {
		known := len(unclosed)
		s := &scanner{file: file, text: file.Text[:end], at: start, unclosed: unclosed}
		s.tokens = slices.Grow(room[:0], (end-start)/4+2)
		for s.at < end {
			s.next()
		}
		s.abandonBrackets(0)
		// A bracket that never closes has swallowed the lines after it: read them again.
		if len(unclosed) == known || known > 0 {
			s.tokens = append(s.tokens, token{Type: lexer.EOF, Pos: lexer.Position{Offset: end}})
			return s
		}
	}
}

func (s *scanner) rest() string { return s.text[s.at:] }

func (s *scanner) take(kind lexer.TokenType, size int) token {
	t := token{Type: kind, Value: s.text[s.at : s.at+size], Pos: lexer.Position{Offset: s.at}}
	s.at += size
	return t
}

func (s *scanner) emit(kind lexer.TokenType, size int) {
	s.tokens = append(s.tokens, s.take(kind, size))
}

func (s *scanner) invalid(size int, format string, args ...any) *source.Diagnostic {
	span := source.Span{File: s.file, Start: s.at, End: s.at + size}
	s.emit(tokInvalid, size)
	return s.diags.Errorf(span, format, args...)
}

// back returns the nth token before the next one; the start of the file counts as a newline.
func (s *scanner) back(n int) *token {
	if len(s.tokens) < n {
		return &token{Type: tokNewline}
	}
	return &s.tokens[len(s.tokens)-n]
}

func (s *scanner) lineLength() int {
	if n := strings.IndexByte(s.rest(), '\n'); n >= 0 {
		return n
	}
	return len(s.rest())
}

func (s *scanner) next() {
	rest := s.rest()
	r, size := utf8.DecodeRuneInString(rest)
	switch {
	case r == '\n':
		s.newline()
	case unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff':
		s.at += size
	case strings.HasPrefix(rest, "//"):
		s.asides = append(s.asides, s.take(tokComment, s.lineLength()))
	case s.back(1).Type == tokNewline && s.markdownLine(), s.unit(), s.bars():
	case isDigit(rest, 0):
		s.number()
	case r == '"' || r == '“' || r == '”':
		s.quoted(size)
	case isNameStart(r):
		s.word()
	default:
		s.operator(r, size)
	}
}

var continuing = map[string]bool{
	"+": true, "-": true, "*": true, "/": true, "^": true, "=": true, "->": true, "..": true,
	"<": true, "<=": true, ">": true, ">=": true, "==": true, "!=": true,
	"and": true, "or": true, "not": true, "then": true, "else": true, "where": true, "using": true,
}

func (s *scanner) newline() {
	inBrackets := len(s.brackets) > 0 && s.text[s.brackets[len(s.brackets)-1]] != '{'
	last := spelling(s.back(1))
	if inBrackets || continuing[last] || last == "," && s.inUsing {
		s.asides = append(s.asides, s.take(tokNewline, 1))
		return
	}
	s.inUsing = false
	s.emit(tokNewline, 1)
}

// cutLanguage splits a leading language tag from a heading or a line of prose.
func cutLanguage(line string) (lang, rest string) {
	for _, tag := range Languages {
		if after, ok := strings.CutPrefix(line, tag); ok {
			return tag, strings.TrimLeft(after, " ")
		}
	}
	return "", line
}

func (s *scanner) markdownLine() bool {
	switch _, rest := cutLanguage(s.rest()); {
	case strings.HasPrefix(rest, "#"):
		s.emit(tokHeading, s.lineLength())
	case strings.HasPrefix(rest, ">") && !strings.HasPrefix(rest, ">="):
		s.emit(tokProse, s.lineLength())
	default:
		return false
	}
	return true
}

// unit reads a unit where one may stand: after a number, `->`, a parameter's `:` or `using … in`.
func (s *scanner) unit() bool {
	last := s.back(1)
	switch op := spelling(last); {
	case last.Type == tokNumber && !isDigit(s.rest(), 0), op == "->", op == "in" && s.inUsing, s.inType():
	default:
		return false
	}
	u, size, _ := unit.Scan(s.rest())
	if u != nil {
		s.emit(tokUnit, size)
	}
	return u != nil
}

func (s *scanner) inType() bool {
	n := 1
	for n <= maxNesting && spelling(s.back(n)) == "[" {
		n++
	}
	return spelling(s.back(n)) == ":"
}

// barsPattern matches 4Ø20, Ø16/ and their plain spellings 4d20 and d16@. The spacing follows as a number.
var barsPattern = regexp.MustCompile(`^(?:(\d+) ?[Øø⌀∅φϕΦ] ?|(\d+)d|[Øø⌀∅]|(d))(\d+(?:\.\d+)?)([/@]| c/ ?)?`)

func (s *scanner) bars() bool {
	rest := s.rest()
	after := strings.TrimPrefix(rest[skipDigits(rest, 0):], " ")
	if after == "" || after[0] < 0x80 && (after[0] != 'd' || !isDigit(after, 1)) {
		return false // without the cost of the pattern
	}
	m := barsPattern.FindStringSubmatch(rest)
	if m == nil || m[3] != "" && m[5] != "@" {
		return false // d16 is a name
	}
	s.emit(tokBars, len(m[0]))
	return true
}

func isDigit(text string, i int) bool { return i < len(text) && text[i] >= '0' && text[i] <= '9' }

func skipDigits(text string, i int) int {
	for isDigit(text, i) {
		i++
	}
	return i
}

func (s *scanner) number() {
	rest := s.rest()
	follows := func(i int, signs string) bool {
		return i < len(rest) && strings.IndexByte(signs, rest[i]) >= 0 && isDigit(rest, i+1)
	}
	n := skipDigits(rest, 0)
	if follows(n, ".") {
		n = skipDigits(rest, n+1)
	}
	if follows(n, ".,") {
		for follows(n, ".,") {
			n = skipDigits(rest, n+1)
		}
		s.punctuatedNumber(rest[:n])
		return
	}
	if follows(n, "eE") {
		n = skipDigits(rest, n+1)
	} else if follows(n+1, "+-") && (rest[n] == 'e' || rest[n] == 'E') {
		n = skipDigits(rest, n+2)
	}
	s.emit(tokNumber, n)
}

func (s *scanner) punctuatedNumber(text string) {
	if strings.Count(text, ",") != 1 || strings.Contains(text, ".") {
		s.invalid(len(text), "`%s` has separators that can be read in more than one way", text).
			Hintf("write a decimal point and no thousands separator, as in `1500.25`; put a space after a comma that parts two values")
		return
	}
	join := func(with string) string { return strings.Replace(text, ",", with, 1) }
	s.invalid(len(text), "the comma in `%s` is ambiguous: it may mark decimals (%s) or thousands (%s)", text, join("."), join("")).
		Hintf("write `%s` for decimals, `%s` for thousands, or `%s` for two values", join("."), join(""), join(", "))
}

func (s *scanner) quoted(opening int) {
	line := s.rest()[:s.lineLength()]
	escaped := false
	for i, r := range line[opening:] {
		switch {
		case escaped:
			escaped = false
		case r == '\\':
			escaped = true
		case r == '"' || opening > 1 && r == '”':
			s.emit(tokString, opening+i+utf8.RuneLen(r))
			return
		}
	}
	s.invalid(len(line), "this text has no closing quote").Hintf(`end it with " on the same line`)
}

func isNameStart(r rune) bool {
	return r == '_' || r == '⌀' || r == '∅' || unicode.IsLetter(r) && r != 'º'
}

func (s *scanner) word() {
	rest := s.rest()
	size := len(rest) - len(strings.TrimLeftFunc(rest, func(r rune) bool {
		return isNameStart(r) || r >= '0' && r <= '9' || r == '\'' || r == '′' || r == '’'
	}))
	word := rest[:size]
	if !reserved[word] {
		s.emit(tokName, size)
		return
	}
	if word == "then" || word == "else" || word == "using" || word == "where" {
		// No statement starts with these, so the line continues the one above.
		for len(s.tokens) > 0 && s.back(1).Type == tokNewline {
			s.asides = append(s.asides, *s.back(1))
			s.tokens = s.tokens[:len(s.tokens)-1]
		}
	}
	s.inUsing = s.inUsing || word == "using"
	s.emit(tokKeyword, size)
}

var strayHints = map[rune]string{
	';': "part values with a comma and a space, and statements with a new line",
	'&': "write `and`", '|': "write `or`, or `abs(x)` for a magnitude", '!': "write `not`, or `!=` for “differs from”",
	'#': "a comment starts with `//`; a heading starts a line of its own",
	'%': "`%` is a unit and follows a number, as in `2 %`", '√': "write `sqrt(x)`",
	'\'': `write text between double quotes, as in "text"`,
}

func (s *scanner) operator(r rune, size int) {
	rest := s.rest()
	if len(rest) > 1 {
		switch rest[:2] {
		case "->", "..", "<=", ">=", "==", "!=":
			s.emit(tokOperator, 2)
			return
		case "**":
			s.invalid(2, "`**` is not an operator").Hintf("write a power with `^`")
			return
		}
	}
	_, power := unit.LeadingPower(rest)
	switch {
	case r == '(' || r == '[' || r == '{':
		s.openBracket()
	case r == ')' || r == ']' || r == '}':
		s.closeBracket(r)
	case r == '.' && isDigit(rest, 1):
		s.invalid(skipDigits(rest, 1), "a number cannot start with a point").Hintf("write `0%s`", rest[:skipDigits(rest, 1)])
	case strings.ContainsRune("+-*/^=<>,.:", r) || typographic[rest[:size]] != "":
		s.emit(tokOperator, size)
	case power > 0:
		s.emit(tokPower, power)
	default:
		s.invalid(size, "the character %q has no meaning here", r).Hint = strayHints[r]
	}
}

func (s *scanner) openBracket() {
	switch {
	case s.unclosed[s.at]:
		bracket := s.rest()[:1]
		s.invalid(1, "this `%s` is never closed", bracket).Hintf("add the missing `%s`", map[string]string{"(": ")", "[": "]"}[bracket])
	case len(s.brackets) == maxNesting:
		s.invalid(1, "brackets nest more than %d deep", maxNesting).Hintf("give the inner parts names of their own")
		s.at, s.brackets, s.gaveUp = len(s.text), nil, true
	default:
		s.brackets = append(s.brackets, s.at)
		s.emit(tokOperator, 1)
	}
}

func (s *scanner) closeBracket(r rune) {
	opener := map[rune]byte{')': '(', ']': '[', '}': '{'}[r]
	for i := len(s.brackets) - 1; i >= 0; i-- {
		if s.text[s.brackets[i]] == opener {
			s.abandonBrackets(i + 1)
			s.brackets = s.brackets[:i]
			s.emit(tokOperator, 1)
			return
		}
		if s.text[s.brackets[i]] == '{' {
			break
		}
	}
	s.invalid(1, "this `%c` closes nothing", r).Hintf("remove it, or add the missing `%c`", opener)
}

// abandonBrackets marks the round and square brackets open above depth as never closed.
// The parser reports an unclosed block.
func (s *scanner) abandonBrackets(depth int) {
	for _, offset := range s.brackets[depth:] {
		if s.text[offset] != '{' {
			s.unclosed[offset] = true
		}
	}
}
