package billrun_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/app/billrun"
	"github.com/billcycle/billcycle/internal/portfolio/subscriptions"
	"github.com/billcycle/billcycle/internal/testkit/report"
	"github.com/billcycle/billcycle/internal/text/table"
	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/schedule"
)

const plans = `
{"id": "team", "currency": "USD", "interval": "month", "price": "10"}
{"id": "team", "currency": "JPY", "interval": "month", "price": "1500"}
{"id": "share", "interval": "month", "price": {"percent_of": "10"}}
{"id": "daily", "currency": "USD", "interval": "day", "price": "1"}`

var march = calendar.Period{Start: date.New(2026, 3, 1), End: date.New(2026, 4, 1)}

func open(t testing.TB, r io.Reader, told *report.Kept) (*subscriptions.File, error) {
	t.Helper()
	read, err := planfile.ReadPlans(strings.NewReader(plans))
	if err != nil {
		t.Fatal(err)
	}
	return subscriptions.Open(t.Context(), table.Source{Reader: r}, subscriptions.Options{Plans: read, Workers: 3}, told)
}

func appendCharge(b []byte, _ *schedule.Schedule, c *schedule.Charge) []byte {
	return fmt.Appendf(b, "%q %s %s\n", c.SubscriptionID, c.Date, c.Total)
}

// bill returns March's charges, then the bad rows, a line for each.
func bill(t *testing.T, file string) string {
	t.Helper()
	var told report.Kept
	p, err := open(t, strings.NewReader(file), &told)
	if err != nil {
		return err.Error()
	}
	var out, bad bytes.Buffer
	_, err = billrun.Run(t.Context(), p, billrun.Job{Window: march, Append: appendCharge, Out: &out})
	for _, row := range told.BadRows {
		fmt.Fprintf(&bad, "line %d %q: %v\n", row.Line, row.ID, row.Err)
	}
	if err != nil {
		t.Fatal(err)
	}
	return out.String() + bad.String()
}

func TestCSVAsSpreadsheetsSaveIt(t *testing.T) {
	const want = "\"007\" 2026-03-31 148.14 EUR\n\"Café\" 2026-03-15 1500 JPY\n"
	for name, file := range map[string]string{
		"commas":     "id,plan,start,currency,base_price,tax_percent\n007,share,2026-01-31,EUR,1234.50,20\nCafé,team,2026-01-15,JPY,,",
		"semicolons": "sep=;\r\nID;Plan;Start;Currency;Base Price;taxPercent\r\n007;share;31.01.2026;eur;1.234,50;20%\r\n;;;;;\r\nCaf\xe9;team;15.01.2026;jpy;;\r\n",
		"tabs":       "\uFEFFOur customers, by plan\n\n id \tplan\tstart\tcurrency\tbase_price\ttax_percent\n007\tshare\t31 Jan 2026\tEUR\t1234,5\t20\n\nCafé\tteam\t20260115\tJPY\t\t\n",
		"quotes":     "\"id\",\"note\",\"plan\",\"start\",\"currency\",\"base_price\",\"tax_percent\"\n\"007\",\"a \"\"b\"\",\nc\", \"share\" ,2026-01-31,EUR,\"1,234.50\",20\nCafé,5\" disk,team,2026-01-15,JPY,\"\",\"\"",
		"old Mac":    "id,plan,start,currency,base_price,tax_percent,note\r007,share,2026-01-31,EUR,1234.50,20,x\rCafé,team,2026-01-15,JPY,,\r",
		"JSON Lines": "{\"id\": \"007\", \"plan\": \"share\", \"start\": \"2026-01-31\", \"currency\": \"EUR\", \"base_price\": 1234.5, \"tax_percent\": 20}\r\n\r\n" +
			`{"id": "Café", "start": "2026-01-15", "plan": {"schedule": 3, "amount": 150000}, "currency": "JPY"}`,
	} {
		if got := bill(t, file); got != want {
			t.Errorf("%s: got\n%s", name, got)
		}
	}
}

func TestRowEnds(t *testing.T) {
	const want = "\"a\" 2026-03-31 1.00 USD\n\"b\" 2026-03-31 2.00 USD\n"
	for name, file := range map[string]string{
		"CR, with LF in cells":             "id,plan,start,note,quantity\ra,daily,2026-03-31,\"1\n2\",1\rb,daily,2026-03-31,\"3\n4\",2\r",
		"LF, with CR in a cell":            "id,plan,start,note,quantity\na,daily,2026-03-31,\"" + strings.Repeat("x\r", 40_000) + "\",1\nb,daily,2026-03-31,,2\n",
		"CR, and a last LF":                "id,plan,start,quantity\ra,daily,2026-03-31,1\rb,daily,2026-03-31,2\n",
		"CRLF, with a column put after it": "id,plan,start\r,quantity\na,daily,2026-03-31\r,1\nb,daily,2026-03-31\r,2\n",
	} {
		if got := bill(t, file); got != want {
			t.Errorf("%s: got\n%.500s", name, got)
		}
	}
	for file, want := range map[string]string{
		"id,plan,start,note\ra,daily,2026-03-31,x\nb,daily,2026-03-31,y\n":                 "the row has 7 cells",
		strings.Repeat("\n", 64<<10-16) + "id,plan,start,quantity\na,daily,2026-03-31,2\n": "there is no header",
	} {
		if got := bill(t, file); !strings.Contains(got, want) {
			t.Errorf("%.50q: got %s; want %s", file, got, want)
		}
	}
}

func TestAnIDHasNoControlCharacter(t *testing.T) {
	for _, control := range "\n\r\t\x00\x7f\u0085\u2028\u202e" {
		for _, file := range []string{
			fmt.Sprintf("id,plan,start\n\"a%cb\",daily,2026-03-31\n", control),
			fmt.Sprintf(`{"id": "a\u%04xb", "plan": "daily", "start": "2026-03-31"}`, control),
		} {
			if got := bill(t, file); !strings.HasPrefix(got, "line ") || !strings.Contains(got, "without control characters") {
				t.Errorf("%q: got %s", file, got)
			}
		}
	}
}

func TestEveryColumnIsRead(t *testing.T) {
	const file = `id,plan,start,end,time_zone,currency,quantity,anchor,billing_month_day,shift,calendar,installments
zone,team,2026-03-02T01:00:00Z,,America/New_York,USD,0,,,,,1
end,team,2026-03-01,2026-03-17,,USD,31,,,,,
anchor,team,2026-02-01,,,USD,,2025-01-09,,,,
day,team,2026-02-01,,,USD,,2025-01-09,10,,,
easter,team,2026-01-03,,,USD,,,,Preceding,TARGET,
`
	const want = `"zone" 2026-03-01 0.00 USD
"end" 2026-03-01 160.00 USD
"anchor" 2026-03-09 10.00 USD
"day" 2026-03-10 10.00 USD
"easter" 2026-03-03 10.00 USD
`
	if got := bill(t, file); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestBadRowsHoldUpNoOther(t *testing.T) {
	for _, c := range []struct{ row, want string }{
		{"x,team,2026-02-30,USD,-1,", `"x": start is "2026-02-30"; want a real date: February 2026 has no day 30` + "\nquantity is -1; want 0 to"},
		{"x,team,01/02/2026,USD,,", "could be first"},
		{"x,gold,2026-01-01,USD,,", `plan is "gold"; want the id of a plan, such as "team", "share" or "daily"`},
		{"x,,2026-01-01,USD,,", "plan is missing"},
		{"x,team,2026-01-01,,,", `currency is missing; want one of those that the plan has a price in: "JPY" or "USD"`},
		{"x,team,2026-01-01,EUR,,", `currency is "EUR"; want one that the plan has a price in`},
		{"x,share,2026-01-01,EUR,,", "base_price is missing"},
		{",team,2026-01-01,USD,,", `"": id is missing`},
		{"x\x1b,team,2026-01-01,USD,,", "without control characters"},
		{"a,team,2026-01-01,USD,,", `"a": id is repeated from line 2`},
		{"x,team,2026-01-01,USD,1,5,", "has 7 cells; want 6"},
		{"x,team,2026-01-01,USD", "has 4 cells; want 6"},
		{"x,team,2026-01-01,USD,,10%", "give a subscription with discounts in JSON Lines"},
		{`x,"team,2026-01-01,USD,,`, `"x": a quote is not closed`},
		{`x,"team"s,2026-01-01,USD,,`, `"x": a quote is not closed`},
		{strings.Repeat("x", 5<<20), "the row is too large"},
	} {
		got := bill(t, "id,plan,start,currency,quantity,discounts\na,team,2026-01-01,USD,,\n"+c.row+"\n\"b\",team,2026-01-02,USD,,\n")
		bad, ok := strings.CutPrefix(got, "\"a\" 2026-03-01 10.00 USD\n\"b\" 2026-03-02 10.00 USD\nline 3 ")
		if !ok || !strings.Contains(bad, c.want) || strings.Contains(bad, "\nline ") {
			t.Errorf("%.50s: got\n%.500s\nwant %s", c.row, got, c.want)
		}
	}
}

func TestBadJSONLines(t *testing.T) {
	got := bill(t, `{"id": "a", "plan": "team", "start": "2026-01-01", "currency": "USD", "quantiy": 2}
{"id": "b", "plan": }
{"id": "a", "plan": "daily", "start": "2026-03-31"}
{"plan": "daily", "start": "2026-03-31"}
{"id": 7, "plan": "team", "currency": "USD", "start": "2026-03-01", "events": [{"on": "2026-03-31", "type": "change", "plan": "daily"}]}`)
	const want = `"7" 2026-03-01 10.00 USD
"7" 2026-03-31 -0.32 USD
"7" 2026-03-31 1.00 USD
line 1 "a": quantiy is an unknown key; want a known key, the nearest being quantity
line 2 "": column 21: broken JSON: missing value after object name
line 3 "a": id is repeated from line 1; want each id once
line 4 "": id is missing; want one, as it begins the key of each charge
`
	if got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestFilesThatAreNoPortfolio(t *testing.T) {
	for file, want := range map[string]string{
		"":                         "the file is empty",
		"1,2\n3,4\n":               "there is no header",
		"a,b\n1,2\n":               `no column id, start or plan; its columns are "a", "b"`,
		"plan,start\n":             "no column id",
		"id,start\n":               "no column plan",
		"id,plan,start,Start\n":    "the column start twice",
		"[{\"id\": \"a\"}]":        "an object of no known kind",
		"{\n  \"id\": \"a\"\n}\n":  "an object of no known kind",
		"- id: a\n  plan: team\n":  "seems to be YAML; want subscriptions in CSV",
		"PK\x03\x04[Content_Types": "want it saved as CSV",
	} {
		if got := bill(t, file); !strings.Contains(got, want) {
			t.Errorf("%q: got %s; want %s", file, got, want)
		}
	}
}

// The file spans many chunks, with rows that are quoted across lines, repeats
// far apart, and quotes that are never closed.
func TestOrderAndLinesAcrossChunks(t *testing.T) {
	var file, charges, bad strings.Builder
	file.WriteString("id,plan,start,quantity,note\n")
	lines, line := make([]int, 30_000), 2
	for i := range lines {
		lines[i] = line
		row := fmt.Sprintf("s%d,daily,2026-03-31,%d,", i, i)
		switch {
		case i%1000 == 999:
			row = fmt.Sprintf("s%d,daily,2026-03-31,1,", i/1000)
			fmt.Fprintf(&bad, "line %d \"s%d\": id is repeated from line %d; want each id once\n", line, i/1000, lines[i/1000])
		case i%1000 == 500:
			row += `"open`
			fmt.Fprintf(&bad, "line %d \"s%d\": a quote is not closed where its cell ends; want a quoted cell to end with a quote, and \"\" for one within it\n", line, i)
		case i%7 == 0:
			row += "\"two\nlines\""
			fallthrough
		default:
			fmt.Fprintf(&charges, "\"s%d\" 2026-03-31 %d.00 USD\n", i, i)
		}
		file.WriteString(row + "\n")
		line += strings.Count(row, "\n") + 1
	}
	got, want := strings.Split(bill(t, file.String()), "\n"), strings.Split(charges.String()+bad.String(), "\n")
	for i := range max(len(got), len(want)) {
		if i >= len(got) || i >= len(want) || got[i] != want[i] {
			t.Fatalf("from line %d, got %.2q; want %.2q", i, got[min(i, len(got)):], want[min(i, len(want)):])
		}
	}
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(b []byte) (int, error) { return f(b) }

func TestALongWindowIsWrittenInPieces(t *testing.T) {
	p, err := open(t, strings.NewReader("id,plan,start\na,daily,2026-01-01\nb,daily,2026-01-01\n"), new(report.Kept))
	if err != nil {
		t.Fatal(err)
	}
	var sizes []int
	_, err = billrun.Run(t.Context(), p, billrun.Job{
		Window: calendar.Period{Start: march.Start, End: march.Start.Add(5000)},
		Append: func(b []byte, _ *schedule.Schedule, _ *schedule.Charge) []byte {
			return append(b, make([]byte, 1000)...)
		},
		Out: writerFunc(func(b []byte) (int, error) { sizes = append(sizes, len(b)); return len(b), nil }),
	})
	total := 0
	for _, size := range sizes {
		total += size
	}
	if err != nil || total != 10_000_000 || slices.Max(sizes) > 3<<20 {
		t.Errorf("got writes of %v, %v", sizes, err)
	}
}

func TestRunStopsEarly(t *testing.T) {
	var file strings.Builder
	file.WriteString("id,plan,start\n")
	for i := range 20_000 {
		fmt.Fprintf(&file, "s%d,daily,2026-03-31\n", i)
	}
	broken := errors.New("broken")
	stalled, stall := io.Pipe()
	defer func() { _ = stall.Close() }()
	ctx, cancel := context.WithCancelCause(t.Context())
	defer cancel(nil)
	for name, c := range map[string]struct {
		ctx  context.Context
		rest io.Reader
		out  writerFunc
	}{
		"reading fails":                  {t.Context(), iotest.ErrReader(broken), io.Discard.Write},
		"writing fails":                  {t.Context(), strings.NewReader(""), func([]byte) (int, error) { return 0, broken }},
		"stopped while the input stalls": {ctx, stalled, func(b []byte) (int, error) { cancel(broken); return len(b), nil }},
	} {
		p, err := open(t, io.MultiReader(strings.NewReader(file.String()), c.rest), new(report.Kept))
		if err != nil {
			t.Fatal(err)
		}
		if _, err := billrun.Run(c.ctx, p, billrun.Job{Window: march, Append: appendCharge, Out: c.out}); !errors.Is(err, broken) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func FuzzPortfolio(f *testing.F) {
	f.Add("id;plan;start;quantity\r\na;daily;1.3.2026;2\r\n\"b\nc\";daily;2026-03-01;\"1,0\"\r\n")
	f.Add("title\nid,plan,start,currency,base_price,shift,calendar\na,share,20260101,eur,5,following,us\n\"open\n")
	f.Add(`{"id": "a", "plan": "daily", "start": "2026-03-30"}` + "\n[]\n")
	f.Fuzz(func(t *testing.T, file string) {
		var told report.Kept
		p, err := open(t, strings.NewReader(file), &told)
		if err != nil {
			return
		}
		result, err := billrun.Run(t.Context(), p, billrun.Job{Window: march})
		if err != nil || int(result.Rows.Bad) != len(told.BadRows) {
			t.Errorf("got %+v, %v after %d bad rows", result, err, len(told.BadRows))
		}
		for i, row := range told.BadRows {
			if i > 0 && row.Line < told.BadRows[i-1].Line || row.Err.Error() == "" {
				t.Errorf("line %d is bad row %d: %v", row.Line, i, row.Err)
			}
		}
	})
}
