package cli_test

import (
	"io"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/billcycle/billcycle/internal/app/cli"
)

func TestAForecastsWorkbookHasAllThatIsTold(t *testing.T) {
	const file = "id,start,price,interval,currency,zip\na,2026-01-01,1000,month,USD,01234\nb,2026-01-01,500,month,JPY,\nc,soon,1,month,USD,\n"
	name := filepath.Join(t.TempDir(), "rise.xlsx")
	args := []string{"forecast", "-", "--from=2026-03-01", "--until=2026-04-01", "--by=zip", "--event=2026-03-01 change raise_percent=10", "-o", name}
	if status := cli.Run(t.Context(), args, strings.NewReader(file), io.Discard, io.Discard); status != 1 {
		t.Errorf("got status %d; want 1 for the bad row", status)
	}
	book, err := excelize.OpenFile(name)
	if err != nil {
		t.Fatal(err)
	}
	if got := book.GetSheetList(); !slices.Equal(got, []string{"Forecast", "JPY", "USD", "Largest changes", "Notes"}) {
		t.Errorf("got the sheets %q", got)
	}
	for _, c := range []struct{ sheet, want string }{
		{"Forecast", "2026-03|01234|USD|1|1,100.00|0.00|1,100.00|1,000.00|100.00"},
		{"JPY", "2026-03|JPY|1|550|0|550|500|50"},
		{"Largest changes", "a|USD|1,000.00|1,100.00|100.00"},
		{"Notes", "summary||USD: +$100.00 billed"},
		{"Notes", "note|no_history|"},
		{"Notes", `bad row|invalid|standard input: line 4, id "c": start`},
	} {
		rows, err := book.GetRows(c.sheet)
		if err != nil || !slices.ContainsFunc(rows, func(row []string) bool { return strings.HasPrefix(strings.Join(row, "|"), c.want) }) {
			t.Errorf("%s: got %q, %v; want %s", c.sheet, rows, err, c.want)
		}
	}
}
