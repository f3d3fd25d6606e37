package table_test

import (
	"context"
	"fmt"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/billcycle/billcycle/internal/testkit/report"
	"github.com/billcycle/billcycle/internal/text/table"
)

const (
	id table.Field = iota
	on
	amount
)

var payments = &table.Schema{
	Of: "payments",
	Fields: []table.Spec{
		id:     {Name: "id", Required: true, Common: []string{"reference", "number"}},
		on:     {Name: "on", Required: true, Common: []string{"paid_at"}},
		amount: {Name: "amount"},
	},
	Layouts:    []table.Layout{{Name: "a till", Marks: [][]string{{"till", "slip"}}, Columns: map[table.Field][]string{id: {"slip", "till"}}, Unused: []string{"amount"}}},
	MoneyWords: []string{"amount", "tax"},
}

// read returns the notes, a line for each row, and the warnings.
func read(source table.Source, mapping table.Mapping) string {
	f, err := table.Open(source, payments, mapping)
	if err != nil {
		return err.Error()
	}
	var told report.Kept
	f.Describe(&told)
	lines := told.Notes
	err = f.Each(context.Background(), func(c table.Chunk) error {
		for r := range f.Rows(c) {
			r.Zone = time.FixedZone("", -5*60*60)
			line := fmt.Sprint(r.Line, " ", r.Text(id), " ", r.Date(on), " ", r.Money(amount, "USD"))
			if r.Err != nil || len(r.Problems) > 0 {
				line = fmt.Sprint(r.Line, " ", r.Err, " ", r.Problems.Err())
			}
			lines = append(lines, line)
		}
		return nil
	})
	if err != nil {
		return err.Error()
	}
	f.Conclude(&told)
	return strings.Join(append(lines, told.Warnings...), "\n")
}

func text(file string) table.Source { return table.Source{Reader: strings.NewReader(file)} }

func TestMatching(t *testing.T) {
	for _, c := range []struct {
		file    string
		mapping table.Mapping
		want    string
	}{
		{"Reference,id,Paid At\nx,a,2026-01-31", table.Mapping{}, "Columns: id, \"Paid At\" as on.\nunused_columns: Columns that are not used: \"Reference\".\n2 a 2026-01-31 0"},
		{"Reference,id,on\nx,a,2026-01-31", table.Mapping{Columns: []string{"id=reference"}}, "2 x 2026"},
		{"Reference,id,on\nx,a,2026-01-31", table.Mapping{Ignore: []string{"id"}}, "2 x 2026"},
		{"reference,Number,on\n", table.Mapping{}, `choose with column id=reference or column id=Number`},
		{"id,on,on\n", table.Mapping{}, `choose with column on=#2 or column on=#3`},
		{"id,on,on\na,,2026-01-31", table.Mapping{Columns: []string{"on=#3"}}, "2 a 2026-01-31"},
		{"till,slip,id,on,amount\nt,,x,2026-01-31,5\nt,s,x,2026-01-31,0", table.Mapping{}, "2 t 2026-01-31 0\n3 s 2026-01-31 0"},
		{"id,on,Tax due\na,2026-01-31,5", table.Mapping{}, `Use it with column FIELD=Tax due, or set it aside with ignore Tax due.`},
		{"id,on,amount\na,,NULL", table.Mapping{Defaults: []string{"on=2026-02-01", "amount=3"}}, "2 a 2026-02-01 3"},
		{"Report: March\n\nWho;When\na;1.2.2026", table.Mapping{}, "no column id or on; its columns are \"Who\", \"When\"\nfor id, give column id=HEADER"},
		{"Report: March\n\nWho;When\na;1.2.2026", table.Mapping{Columns: []string{"id=who", "on=when"}}, "4 a 2026-02-01"},
		{"id,on\n", table.Mapping{Columns: []string{"amount=sum"}}, `want one of the columns: "id", "on"`},
		{"id,on\n", table.Mapping{Columns: []string{"sum=on"}}, "where FIELD is id, on or amount"},
		{"id,on\n", table.Mapping{Sheet: "March"}, "the file is no workbook"},
		{"{}", table.Mapping{Ignore: []string{"x"}}, "only with a table"},
		{"1,2\n", table.Mapping{}, "there is no header"},
	} {
		if got := read(text(c.file), c.mapping); !strings.Contains(got, c.want) {
			t.Errorf("%q: got\n%s\nwant\n%s", c.file, got, c.want)
		}
	}
}

func TestAKnownTitleIsNoSlipForAnotherField(t *testing.T) {
	schema := &table.Schema{Fields: []table.Spec{{Name: "id"}, {Name: "quantity", Common: []string{"seats"}}, {Name: "status"}}}
	f, err := table.Open(text("id,quantity,seats\na,1,2"), schema, table.Mapping{})
	if err != nil {
		t.Fatal(err)
	}
	var told report.Kept
	f.Describe(&told)
	if got, want := strings.Join(told.Notes, " "), `unused_columns: Columns that are not used: "seats".`; got != want {
		t.Errorf("got %s; want %s", got, want)
	}
}

func TestSpellings(t *testing.T) {
	const noDate = "1970-01-01"
	for cells, want := range map[string]string{
		"1769828400|$12.50":                   "2026-01-30 12.5",
		"1769828400000|-US$3":                 "2026-01-30 -3",
		"2026-01-31 03:00|1,200.00 usd":       "2026-01-31 1200",
		"2026-01-31T03:00:00Z|N/A":            "2026-01-30 0",
		"2026-01-31 03:00:00 UTC|.5":          "2026-01-30 0.5",
		"2026-01-31T23:00:00-08:00|":          "2026-02-01 0",
		"20260131|":                           "2026-01-31 0",
		"0|":                                  noDate,
		"0.0|":                                noDate,
		"1,769,828,400|":                      "2026-01-30",
		"null|":                               noDate,
		"-|":                                  noDate,
		"0000-00-00 00:00:00|":                noDate,
		"2026-02-30 10:00|":                   "has no day 30",
		"46053|":                              "want a date such as",
		"2026-01-31|€12":                      `want an amount in USD, which is not written with "€"`,
		"2026-01-31|1.200 €":                  "want 1200 or 1.2000",
		"2026-01-31|$1.200":                   "2026-01-31 1.2",
		"2026-01-31|CA$12":                    "want an amount in USD",
		"2026-01-31|12k":                      "want an amount in USD",
		"2026-01-31|free":                     "want a number",
		"2026-01-31|1|moved by a stray split": "the row has 4 cells",
	} {
		if got := read(text("id|on|amount\na|"+cells), table.Mapping{}); !strings.Contains(got, want) {
			t.Errorf("%s: got %s; want %s", cells, got, want)
		}
	}
	if got := read(text("id,On (UTC)\na,2026-01-31 03:00\nb,31 Jan 2026 3:00"), table.Mapping{}); strings.Count(got, "2026-01-30") != 2 {
		t.Errorf("a title that says UTC: got %s", got)
	}
}

func sheet(name string, rows ...[]string) table.Sheet {
	number, shown := func(int, int) table.Look { return table.Look{Number: true} }, func(int) bool { return false }
	return table.Sheet{Name: name, Look: number, HidesRow: shown, Next: func() (row []string, err error) {
		if len(rows) == 0 {
			return nil, io.EOF
		}
		row, rows = rows[0], rows[1:]
		return row, nil
	}}
}

func TestTheFirstSheetWithAHeaderIsRead(t *testing.T) {
	hidden := sheet("Old", []string{"id", "on"}, []string{"old", "2025-01-31"})
	hidden.Hidden = true
	sheets := []table.Sheet{
		hidden,
		sheet("Empty"),
		sheet("Cover", []string{"Made by", "Accounts"}),
		sheet("March", []string{"Two\nlines"}, nil, []string{"id", "on", "amount"}, []string{`a,"b"`, "2026-01-31"}, nil, []string{"c", "2026-02-01", "1.234", "aside"}),
	}
	book := func(sheet string) table.Source {
		return table.Source{Reader: strings.NewReader("PK\x03\x04"), Sheet: sheet, Unpack: func(io.Reader) ([]table.Sheet, error) { return sheets, nil }}
	}
	if got := read(book(" old"), table.Mapping{Sheet: "March"}); !strings.HasSuffix(got, "2 old 2025-01-31 0") {
		t.Errorf("a hidden sheet that is named: got %s", got)
	}
	if got := read(book(""), table.Mapping{Sheet: "April"}); got != `sheet is "April"; want "Old", "Empty", "Cover" or "March"` {
		t.Errorf("an unknown sheet: got %s", got)
	}
	got := read(book(""), table.Mapping{})
	if want := "sheet_read: The sheet \"March\" is read.\n4 a,\"b\" 2026-01-31 0\n6 c 2026-02-01 1.234"; got != want {
		t.Errorf("got\n%s", got)
	}
}
