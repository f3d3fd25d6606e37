// Package workbook hands the sheets of an .xlsx file to package table.
//
// It reads the XML itself. The stream of rows that excelize offers has neither a cell's type and format nor
// formulas and merged cells, all of which bear on money, and it takes broken XML for the sheet's end.
package workbook

import (
	"cmp"
	"io"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/billcycle/billcycle/internal/text/table"
)

// Sheets reads a workbook, and returns its sheets. Each is unpacked when its first row is asked for.
func Sheets(r io.Reader) (sheets []table.Sheet, err error) {
	b := new(book)
	if b.archive, err = openArchive(r); err != nil {
		return nil, err
	}
	if err := b.readIndex(); err != nil {
		return nil, err
	}
	b.isCalculated = sync.OnceValue(b.findResults)
	for _, entry := range b.Sheets {
		s := &sheet{book: b, part: entry.part}
		hidden := entry.State != "" && entry.State != "visible"
		sheets = append(sheets, table.Sheet{Name: entry.Name, Hidden: hidden, Next: s.next, Look: s.look, HidesRow: s.hidesRow})
	}
	return sheets, nil
}

// book is what the sheets of a workbook share.
type book struct {
	*archive
	index
	texts        []string // that cells give by their number
	formats      []format // by a cell's style
	isCalculated func() bool
}

// index is the workbook's own part.
type index struct {
	Properties struct {
		From1904 string `xml:"date1904,attr"`
	} `xml:"workbookPr"`
	Calculation struct {
		OnLoad string `xml:"fullCalcOnLoad,attr"`
	} `xml:"calcPr"`
	Sheets []sheetEntry `xml:"sheets>sheet"`
}

type sheetEntry struct {
	Name  string `xml:"name,attr"`
	State string `xml:"state,attr"`
	ID    string `xml:"id,attr"`
	part  string
}

func isTrue(attribute string) bool { return attribute == "1" || attribute == "true" }

func (b *book) readIndex() error {
	main := cmp.Or(b.links("").ofType("officeDocument"), "xl/workbook.xml")
	if err := b.decode(main, &b.index); err != nil || len(b.Sheets) == 0 {
		return errForeign
	}
	links, parts := b.links(main), make(map[string]string)
	for _, l := range links {
		parts[l.ID] = l.Target
	}
	for i := range b.Sheets {
		b.Sheets[i].part = parts[b.Sheets[i].ID]
	}
	if part := cmp.Or(links.ofType("styles"), path.Join(main, "../styles.xml")); b.has(part) {
		if err := b.readFormats(part); err != nil {
			return err
		}
	}
	if part := cmp.Or(links.ofType("sharedStrings"), path.Join(main, "../sharedStrings.xml")); b.has(part) {
		return b.readTexts(part)
	}
	return nil
}

func (b *book) readTexts(part string) error {
	var text richText
	return b.walk(part, func(e event) error {
		if text.take(e); e.closes("si") {
			b.texts = append(b.texts, text.flush())
		}
		return nil
	})
}

// findResults reports whether a formula of any sheet holds more than 0, and so has been calculated.
func (b *book) findResults() bool {
	return slices.ContainsFunc(b.Sheets, func(entry sheetEntry) bool {
		g, err := b.readGrid(entry.part)
		return err == nil && g.hasResults
	})
}

// link is a part's relationship to another.
type link struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:",attr"`
	Target string `xml:",attr"`
}

type links []link

// links returns those of a part, or for "" of the archive, with each target as a path from the root.
func (a *archive) links(part string) links {
	var found struct{ Relationship links }
	folder, name := path.Split(part)
	_ = a.decode(folder+"_rels/"+name+".rels", &found) // what is then missing is refused where it is needed
	for i, l := range found.Relationship {
		if !strings.HasPrefix(l.Target, "/") {
			found.Relationship[i].Target = path.Join(folder, l.Target)
		}
	}
	return found.Relationship
}

func (all links) ofType(kind string) string {
	for _, l := range all {
		if path.Base(l.Type) == kind {
			return l.Target
		}
	}
	return ""
}
