package portfolio_test

import (
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/portfolio"
	"github.com/billcycle/billcycle/schedule"
)

const metered = `{"id": "api", "currency": "USD", "interval": "month", "meters": [{"name": "calls", "price": "1"}]}`

// billed returns each subscription's usage up to March and each error, a line for each.
func billed(t *testing.T, file io.Reader, options portfolio.Options, usage ...string) string {
	t.Helper()
	var err error
	if options.Plans, err = planfile.ReadPlans(strings.NewReader(metered)); err != nil {
		t.Fatal(err)
	}
	for _, text := range usage {
		options.Usage = append(options.Usage, strings.NewReader(text))
	}
	var lines []string
	for sub, err := range portfolio.Read(file, options) {
		if err != nil {
			lines = append(lines, err.Error())
			continue
		}
		again, err := schedule.New(sub.Subscription) // which must hold the usage too
		if err != nil {
			t.Fatal(err)
		}
		for c := range again.Between(date.New(2026, 1, 1), date.New(2026, 3, 2)) {
			if !c.Total.IsZero() {
				lines = append(lines, fmt.Sprint(c.Key(), " ", c.Total))
			}
		}
	}
	return strings.Join(lines, "\n")
}

func TestAnInstantIsDatedInItsRowsZone(t *testing.T) {
	const usage = "id,meter,on,quantity\na,calls,2026-02-01T03:00:00Z,2\nb,calls,2026-02-01T03:00:00Z,3\n"
	const a, b = `{"id": "a", "plan": "api", "start": "2026-01-01", "time_zone": "America/New_York"}`, `{"id": "b", "plan": "api", "start": "2026-01-01"}`
	for _, file := range []string{"id,start,time_zone\na,2026-01-01,America/New_York\nb,2026-01-01,\n", a + "\n" + b, "[" + a + "," + b + "]"} {
		begun := strings.NewReader("[[" + file)
		_, _ = begun.Seek(2, io.SeekStart)
		for _, r := range []io.Reader{begun, iotest.OneByteReader(strings.NewReader(file))} {
			if got := billed(t, r, portfolio.Options{}, usage); got != "a/2026-01-01/usage 2.00 USD\nb/2026-02-01/usage 3.00 USD" {
				t.Errorf("%s from a %T: got\n%s", file, r, got)
			}
		}
	}
}

func TestWhatIsWrongWithUsageIsTold(t *testing.T) {
	const header = "id,meter,on,quantity\n"
	for _, c := range []struct {
		options portfolio.Options
		usage   []string
		want    string
	}{
		{want: "No usage is given for 1 subscription with meters, so the meters count as unused; Options.Usage gives it."},
		{usage: []string{header, header + "a,calls,2026-01-05,-1"}, want: "usage file 2: line 2, id \"a\": quantity is -1"},
		{usage: []string{header + "a,calls,2026-01-05,-1"}, want: "line 2, id \"a\": usage is incomplete"},
		{usage: []string{"id,on,quantity\n"}, want: `as in Options.Defaults{"usage.meter": "NAME"}`},
		{portfolio.Options{Defaults: map[string]string{"usage.meter": "calls"}}, []string{"id,on,quantity\na,2026-01-05,4"}, "a/2026-01-01/usage 4.00 USD"},
		{options: portfolio.Options{Ignore: []string{"usage.note"}}, want: "and there is none; want Options.Usage"},
	} {
		if got := billed(t, strings.NewReader("id,start\na,2026-01-01\n"), c.options, c.usage...); !strings.Contains(got, c.want) {
			t.Errorf("%q: got\n%s\nwant %s", c.usage, got, c.want)
		}
	}
}

func TestLeavingTheLoopStopsTheReading(t *testing.T) {
	usage := strings.NewReader("id,meter,on,quantity\n" + strings.Repeat("a,calls,never,1\n", 100_000))
	for _, err := range portfolio.Read(strings.NewReader("{}"), portfolio.Options{Usage: []io.Reader{usage}}) {
		if err != nil {
			break
		}
	}
	payments := strings.NewReader("id,date,amount\n" + strings.Repeat("a,2026-01-01,1\n", 100_000))
	for _, err := range portfolio.ReadRecords(payments, nil, portfolio.Options{}) {
		if err != nil {
			break
		}
	}
	if usage.Len() < 1e6 || payments.Len() < 1e6 {
		t.Errorf("only %d and %d bytes are left", usage.Len(), payments.Len())
	}
}
