package workbook

import (
	"io"

	"github.com/billcycle/billcycle/internal/text/table"
)

// sheet gives out a grid row by row.
type sheet struct {
	book *book
	part string
	*grid
	// uncalculated says that the program which wrote the file put 0 for the value of every formula.
	uncalculated bool
	given        int
	texts        []string
}

func (s *sheet) read() (err error) {
	if s.grid, err = s.book.readGrid(s.part); err != nil {
		return err
	}
	s.uncalculated = isTrue(s.book.Calculation.OnLoad) && s.hasZeros && !s.hasResults && (len(s.book.Sheets) == 1 || !s.book.isCalculated())
	return s.fillMerges()
}

func (s *sheet) next() ([]string, error) {
	if s.grid == nil {
		if err := s.read(); err != nil {
			return nil, err
		}
	}
	if s.given == len(s.rows) {
		return nil, io.EOF
	}
	s.texts = s.texts[:0]
	for _, c := range s.rows[s.given].cells {
		if c.zeroFormula && s.uncalculated {
			c.text = table.Uncomputed
		}
		s.texts = append(append(s.texts, make([]string, int(c.column)-len(s.texts))...), c.text)
	}
	s.given++
	return s.texts, nil
}

func (s *sheet) look(line, column int) table.Look {
	r := &s.rows[line-1]
	if i, found := r.find(int32(column)); found && r.cells[i].format != nil {
		return r.cells[i].format.look
	}
	return table.Look{}
}

func (s *sheet) hidesRow(line int) bool { return s.rows[line-1].hidden }
