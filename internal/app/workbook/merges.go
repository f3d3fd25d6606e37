package workbook

import (
	"strings"

	"github.com/xuri/excelize/v2"
)

// merge is cells that are merged down a column. Those to the right of it stay empty.
type merge struct {
	column      int32
	top, bottom int // indexes of rows
}

func (g *grid) addMerge(area string) error {
	from, to, isRange := strings.Cut(area, ":")
	if !isRange {
		return nil
	}
	left, top, err := excelize.CellNameToCoordinates(from)
	if err != nil {
		return err
	}
	right, bottom, err := excelize.CellNameToCoordinates(to)
	if top != bottom {
		g.merges = append(g.merges, merge{int32(min(left, right) - 1), min(top, bottom) - 1, max(top, bottom) - 1})
	}
	return err
}

// fillMerges repeats a merged cell in each of its rows. An empty row stays so: it only makes the one above taller.
func (g *grid) fillMerges() error {
	room := mostUnpacked / len("<c><v>1</v></c>") // no more cells than a file could have
	for _, m := range g.merges {
		if m.top >= len(g.rows) {
			continue
		}
		i, found := g.rows[m.top].find(m.column)
		for n := m.top + 1; found && n <= m.bottom && n < len(g.rows); n++ {
			if room--; room < 0 {
				return errTooLarge
			}
			if len(g.rows[n].cells) > 0 {
				g.rows[n].put(g.rows[m.top].cells[i])
			}
		}
	}
	return nil
}
