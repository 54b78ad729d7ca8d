package text

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"

	"github.com/go-text/typesetting/font"
	ot "github.com/go-text/typesetting/font/opentype"
)

// FontFiles holds the contents of a program's own TrueType or OpenType files.
// Any may be nil. Of a collection, the first font is used.
type FontFiles struct {
	// Regular, Bold and Mono take the places of the built-in fonts. Without Bold,
	// Regular serves for both, and is made bold if it is a variable font.
	Regular, Bold, Mono []byte
	// Fallback supplies the characters that those lack, such as icons, emoji or
	// another script. These fonts are tried in order, and before any installed one.
	Fallback [][]byte
}

// Fonts are a program's own fonts, for [Params.Fonts] or a view's theme. They
// never change, and any goroutines may share them. Nil means the built-in fonts.
type Fonts struct {
	own      [fontCount]*font.Font // nil where the built-in one stays
	fallback []*font.Font
}

// ParseFonts reads files, and keeps none of their bytes. Its error names the one
// that is no font, is cut short or has nothing to draw. Call it once for a set of
// files, since a [Shaper] keeps every font that it has used. It is safe from any goroutine.
func ParseFonts(files FontFiles) (*Fonts, error) {
	fonts := &Fonts{fallback: make([]*font.Font, len(files.Fallback))}
	var err error
	for i, data := range [...][]byte{Regular: files.Regular, Bold: files.Bold, Mono: files.Mono} {
		if data == nil {
			continue
		}
		if fonts.own[i], err = parseFont(data); err != nil {
			return nil, fmt.Errorf("text: the font file %s: %w", [...]string{Regular: "Regular", Bold: "Bold", Mono: "Mono"}[i], err)
		}
	}
	for i, data := range files.Fallback {
		if fonts.fallback[i], err = parseFont(data); err != nil {
			return nil, fmt.Errorf("text: the font file Fallback[%d]: %w", i, err)
		}
	}
	fonts.own[Bold] = cmp.Or(fonts.own[Bold], fonts.own[Regular])
	return fonts, nil
}

func parseFont(data []byte) (f *font.Font, err error) {
	if err := checkDirectory(data); err != nil {
		return nil, err
	}
	err = guard(func() error {
		loaders, err := ot.NewLoaders(bytes.NewReader(data))
		if err != nil {
			return err
		}
		if f, err = readFont(loaders[0]); err == nil {
			newFace(f, false) // it reads the layout tables, and must not fail later
		}
		return err
	})
	return f, err
}

// checkDirectory makes sure that data holds all of its first font's tables. The
// parser would allocate any length that it is told, and do without a table that is cut.
func checkDirectory(data []byte) error {
	errShort := errors.New("it is cut short")
	size := uint64(len(data))
	word := func(at uint64) uint64 { return uint64(binary.BigEndian.Uint32(data[at:])) }
	const header, record = 12, 16
	if size < header+record {
		return errShort
	}
	var start uint64
	switch string(data[:4]) {
	case "\x00\x01\x00\x00", "true", "OTTO":
	case "ttcf":
		start = word(header)
	case "wOFF", "wOF2":
		return errors.New("it is a web font (WOFF); convert it to TrueType or OpenType")
	default:
		return errors.New("it is neither TrueType nor OpenType")
	}
	if start+header > size {
		return errShort
	}
	for i := range word(start+4) >> 16 {
		if at := start + header + i*record; at+record > size || word(at+8)+word(at+12) > size {
			return errShort
		}
	}
	return nil
}

// ownFace returns the face that sp asks for.
func (s *Shaper) ownFace(sp spec) faceID {
	if sp.fonts == nil || sp.fonts.own[sp.font] == nil {
		return faceID(sp.font)
	}
	return s.programFace(sp.fonts.own[sp.font], sp)
}

// programFace returns the face of one of the program's fonts, at sp's weight.
func (s *Shaper) programFace(f *font.Font, sp spec) faceID {
	key := programFont{f, sp.font == Bold}
	id, ok := s.program[key]
	if !ok {
		if id = s.addFace(newFace(f, key.bold)); id == missingFace {
			id = faceID(sp.font)
		}
		s.program[key] = id
	}
	return id
}

// A programFont is a key of Shaper.program.
type programFont struct {
	font *font.Font
	bold bool
}
