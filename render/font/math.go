package font

import (
	"encoding/binary"
	"sync"
)

// A table is bytes of the maths face, read by the offsets of the OpenType specification.
type table []byte

func (t table) word(at int) int   { return int(binary.BigEndian.Uint16(t[at:])) }
func (t table) sub(at int) table  { return t[t.word(at):] }
func (t table) em(at int) float64 { return float64(int16(t.word(at))) / UnitsPerEm }

var mathTable = sync.OnceValue(func() table {
	file := table(files[Math].data)
	for record := file[12:]; ; record = record[16:] {
		if string(record[:4]) == "MATH" {
			return file[binary.BigEndian.Uint32(record[8:]):]
		}
	}
})

// A Constant is one of the MATH table's lengths, by its position among them.
type Constant int

// The constants that the layout uses.
const (
	AxisHeight           Constant = 1
	SubscriptShift       Constant = 4
	SubscriptTopMax      Constant = 5
	SuperscriptShift     Constant = 7
	SuperscriptBottomMin Constant = 9
	SuperscriptDropMax   Constant = 10
	ScriptGapMin         Constant = 11
	SpaceAfterScript     Constant = 13
	NumeratorShift       Constant = 28
	NumeratorShiftFull   Constant = 29
	DenominatorShift     Constant = 30
	DenominatorShiftFull Constant = 31
	FractionGap          Constant = 32
	FractionGapFull      Constant = 33
	RadicalGap           Constant = 45
	RadicalRule          Constant = 47
)

// Em returns the constant's value.
func (c Constant) Em() float64 { return mathTable().sub(4).em(8 + 4*int(c)) }

// Variable returns the mathematical italic of a letter. It is still that letter to search and copy.
func (f *Family) Variable(r rune) *Glyph {
	shape := r
	switch {
	case r == 'h':
		shape = 'ℎ'
	case r >= 'a' && r <= 'z':
		shape += '𝑎' - 'a'
	case r >= 'A' && r <= 'Z':
		shape += '𝐴' - 'A'
	case r >= 'α' && r <= 'ω':
		shape += '𝛼' - 'α'
	default:
		return f.Glyph(Italic, r)
	}
	g := f.Glyph(Math, shape)
	g.Rune = r
	return g
}

// construction returns how a glyph grows upward, or nil if it does not.
func construction(id uint16) table {
	variants := mathTable().sub(8)
	coverage := variants.sub(2)
	for i := range coverage.word(2) {
		first, last, index := coverage.word(4+2*i), coverage.word(4+2*i), i
		if coverage.word(0) == 2 { // ranges, not single glyphs
			first, last, index = coverage.word(4+6*i), coverage.word(6+6*i), coverage.word(8+6*i)
		}
		if first <= int(id) && int(id) <= last {
			return variants.sub(10 + 2*(index+int(id)-first))
		}
	}
	return nil
}

// A Piece is one glyph of a tall sign, with its baseline's height above the sign's foot.
type Piece struct {
	Glyph *Glyph
	Y     float64
}

// Stretched returns a bracket or a radical at least so tall, and its height: a larger form if the face has one, or else built of parts.
func (f *Family) Stretched(r rune, height float64) (pieces []Piece, actual float64) {
	g := f.Glyph(Math, r)
	grows := construction(g.ID)
	for i := 0; grows != nil && i < grows.word(2) && g.Ascent+g.Descent < height; i++ {
		g = f.part(uint16(grows.word(4+4*i)), r)
	}
	if grows == nil || g.Ascent+g.Descent >= height || grows.word(0) == 0 {
		return []Piece{{g, g.Descent}}, g.Ascent + g.Descent
	}
	assembly, overlap := grows.sub(0), mathTable().sub(8).em(0)
	for repeats := 0; actual < height; repeats++ {
		pieces, actual = nil, overlap
		for i := range assembly.word(4) {
			record := assembly[6+10*i:]
			copies := 1
			if isExtender := record.word(8)&1 != 0; isExtender {
				copies = repeats
			}
			for range copies {
				part := f.part(uint16(record.word(0)), 0)
				pieces = append(pieces, Piece{part, actual - overlap + part.Descent})
				actual += record.em(6) - overlap
			}
		}
	}
	return pieces, actual
}

func (f *Family) part(id uint16, r rune) *Glyph {
	key := glyphKey{Math, -rune(id)}
	if f.glyphs[key] == nil {
		f.glyphs[key] = f.byID(Math, id, r)
	}
	return f.glyphs[key]
}
