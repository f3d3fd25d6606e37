package workbook

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"path"
	"strings"

	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/input"
)

const (
	mostUnpacked = 256 << 20
	oleMark      = "\xd0\xcf\x11\xe0"
)

var (
	errTooLarge = code.Errorf(code.TooLarge, "the workbook is too large; want at most 256 MiB unpacked, or the sheet saved as CSV")
	errForeign  = code.Errorf(code.WrongDocument, "the file is an archive or a damaged workbook; want an .xlsx workbook, or the sheet saved as CSV")
)

// archive is a workbook's parts. It is all in memory, so there is nothing to close,
// and an interrupt leaves no customer's data in a temporary file.
type archive struct {
	parts    map[string]*zip.File
	unpacked uint64 // so far; many sheets may name one part
}

func openArchive(r io.Reader) (*archive, error) {
	packed, err := io.ReadAll(io.LimitReader(r, mostUnpacked+1))
	switch {
	case err != nil:
		return nil, err
	case bytes.HasPrefix(packed, []byte(oleMark)):
		return nil, code.Errorf(code.WrongDocument, "the file is an .xls workbook or has a password; want it saved as .xlsx without one, or as CSV")
	case len(packed) > mostUnpacked:
		return nil, errTooLarge
	}
	files, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	if err != nil {
		return nil, errForeign
	}
	a, size := &archive{parts: make(map[string]*zip.File)}, uint64(0)
	for _, part := range files.File {
		if size += min(part.UncompressedSize64, mostUnpacked+1); size > mostUnpacked {
			return nil, errTooLarge
		}
		a.parts[partKey(part.Name)] = part
	}
	return a, nil
}

func partKey(name string) string {
	return strings.ToLower(path.Join("/", strings.ReplaceAll(name, `\`, "/")))
}

func (a *archive) has(part string) bool { return a.parts[partKey(part)] != nil }

// read passes a part's XML to do.
func (a *archive) read(name string, do func(*xml.Decoder) error) error {
	part := a.parts[partKey(name)]
	if part == nil {
		return errForeign
	}
	if a.unpacked += part.UncompressedSize64; a.unpacked > 2*mostUnpacked { // a sheet may be read twice
		return errTooLarge
	}
	packed, err := part.Open()
	if err != nil {
		return errForeign
	}
	defer func() { _ = packed.Close() }() // it was only read
	text, err := input.UTF8(packed)
	if err == nil {
		decoder := xml.NewDecoder(text)
		decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
		err = do(decoder)
	}
	if err != nil && !errors.Is(err, errTooLarge) {
		return errForeign
	}
	return err
}

func (a *archive) decode(part string, into any) error {
	return a.read(part, func(d *xml.Decoder) error { return d.Decode(into) })
}

// event is the start of an element, or its end with the text that stood last in it.
type event struct {
	name       string
	isEnd      bool
	attributes []xml.Attr
	text       []byte
}

func (e event) closes(name string) bool { return e.isEnd && e.name == name }

func (e event) attribute(name string) string {
	for i := range e.attributes {
		if e.attributes[i].Name.Local == name {
			return e.attributes[i].Value
		}
	}
	return ""
}

// walk visits the elements of a large part, several times as fast as decode would.
func (a *archive) walk(part string, visit func(event) error) error {
	return a.read(part, func(d *xml.Decoder) error {
		var open []string
		var text []byte
		for elements := 0; ; {
			token, err := d.RawToken()
			if errors.Is(err, io.EOF) && len(open) == 0 && elements > 0 {
				return nil
			}
			switch t := token.(type) {
			case xml.StartElement:
				open, text, elements = append(open, t.Name.Local), text[:0], elements+1
				err = visit(event{name: t.Name.Local, attributes: t.Attr})
			case xml.CharData:
				text = append(text, t...)
			case xml.EndElement:
				if len(open) == 0 || open[len(open)-1] != t.Name.Local {
					return errForeign
				}
				open, err = open[:len(open)-1], visit(event{name: t.Name.Local, isEnd: true, text: text})
			}
			if err != nil {
				return err
			}
		}
	})
}
