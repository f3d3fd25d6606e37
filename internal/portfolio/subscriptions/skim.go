package subscriptions

import (
	"context"

	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/table"
)

// copy returns the file for a look ahead, which leaves no trace in the notes.
func (f *File) copy() (again *File, err error) {
	again = &File{options: f.options, catalog: newCatalog(f.catalog.plans)}
	if again.table, err = f.table.Copy(); err != nil {
		return nil, err
	}
	return again, again.prepare()
}

// skim looks ahead for each row's id and time zone, and whether it is left out. In JSON Lines
// it passes over the lines that are not wanted.
func (f *File) skim(ctx context.Context, wanted func(line string) bool, visit func(*Row)) error {
	again, err := f.copy()
	if err != nil {
		return err
	}
	p := again.newParser()
	return again.table.Each(ctx, func(c table.Chunk) error {
		for _, row := range p.skimChunk(c, wanted) {
			visit(&row)
		}
		return nil
	})
}

func (p *parser) skimChunk(c table.Chunk, wanted func(line string) bool) (rows []Row) {
	switch {
	case p.table.Document != nil:
		return p.appendList(nil, 0, p.table.Document)
	case p.table.Header != nil:
		for cells := range p.table.Rows(c) {
			rows = append(rows, Row{ID: cells.Text(colID), ShownID: cells.Shown(colID), Zone: table.Read(cells, colTimeZone, input.Zone), leftOut: cells.LeftOut})
		}
	default:
		for line := range p.table.Lines(c) {
			if wanted(line.Text) {
				rows = p.appendLine(rows, line)
			}
		}
	}
	return rows
}
