package audit_test

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/audit"
	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/testkit/gen"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

func TestMain(m *testing.M) { os.Exit(gen.MainChecks(m, 200)) }

// day reads "03-15" as a day of 2026, and "" as no day.
func day(text string) date.Date {
	if text == "" {
		return date.Date{}
	}
	return date.MustParseISO("2026-" + text)
}

// monthly is 30.00 a seat from 10 January.
func monthly(events ...schedule.Event) schedule.Subscription {
	plan := schedule.Plan{Currency: "USD", Interval: calendar.Month, Price: pricing.PerUnit(decimal.NewFromInt(30))}
	return schedule.Subscription{ID: "s", Plan: plan, Start: day("01-10"), Events: events}
}

// recordsOf reads "DAY DOLLARS [STATUS] [CURRENCY] [invoice] [for=DAY] [#ID] [@SUBSCRIPTION], …".
func recordsOf(t *testing.T, text string) (records []audit.Record) {
	t.Helper()
	for item := range strings.SplitSeq(text, ",") {
		words := strings.Fields(item)
		if len(words) == 0 {
			continue
		}
		r, code := audit.Record{Date: day(strings.TrimPrefix(words[0], "none"))}, "USD"
		for _, word := range words[2:] {
			switch period, ok := strings.CutPrefix(word, "for="); {
			case ok:
				r.PeriodStart = day(period)
			case word == "invoice":
				r.IsInvoice = true
			case word[0] == '#':
				r.ID = word[1:]
			case word[0] == '@':
				r.SubscriptionID = word[1:]
			case r.Status.UnmarshalText([]byte(word)) != nil:
				code = word
			}
		}
		var err error
		if r.Amount, err = pricing.NewMoney(decimal.RequireFromString(words[1]).Shift(2).IntPart(), code); err != nil {
			t.Fatal(err)
		}
		records = append(records, r)
	}
	return records
}

func brief(findings []audit.Finding) string {
	var words []string
	for _, f := range findings {
		word := f.Date.String()[5:] + " " + f.Kind.String()
		if f.Kind.NeedsAttention() {
			word += " " + f.Expected.Decimal().String() + "/" + f.Billed.Decimal().String()
		}
		for _, mark := range []struct {
			set  bool
			text string
		}{{f.Together, " together"}, {f.Part, " part"}, {f.WithinProration, " near"}, {f.Record != nil && f.Record.Status == audit.Refunded, " refunded"}} {
			if mark.set {
				word += mark.text
			}
		}
		words = append(words, word)
	}
	return strings.Join(words, ", ")
}

func TestCompare(t *testing.T) {
	arrears, daily, free := monthly(), monthly(), monthly()
	arrears.Plan.Timing, daily.Plan.Interval, free.Plan.Price = schedule.Arrears, calendar.Day, pricing.PerUnit(decimal.Zero)
	// 14 of February's 28 days are credited for two seats and charged for one: -15.00.
	downgrade := monthly(schedule.Event{On: day("02-24"), Type: schedule.Change, When: schedule.Now, Quantity: new(int64(1))})
	downgrade.Quantity = new(int64(2))
	steep := downgrade // -135.00, which pays for four and a half months
	steep.Quantity = new(int64(10))
	weekly, setup, terms := monthly(), monthly(), monthly()
	weekly.Plan.Interval, setup.Plan.SetupFee, terms.PayWithinDays = calendar.Week, decimal.NewFromInt(50), new(30)
	dearer := daily // no later run adds up to 60.00
	dearer.Events = []schedule.Event{{On: day("01-12"), Type: schedule.Change, Quantity: new(int64(3))}}
	for _, c := range []struct {
		name, from, until, records, want string
		sub                              schedule.Subscription
	}{
		{"a day either way", "", "04-01", "03-10 30, 01-09 30, 02-11 30", "01-10 ok, 02-10 ok, 03-10 ok", monthly()},
		{"two days either way", "", "03-01", "01-08 30, 02-12 30", "01-10 ok, 02-10 late", monthly()},
		{"seven days early, and eight", "", "03-01", "01-03 30, 02-02 30", "01-10 ok, 02-02 unexpected 0/30, 02-10 missing 30/0", monthly()},
		{"under half a week early", "", "01-18", "01-06 30, 01-14 30", "01-06 unexpected 0/30, 01-10 missing 30/0, 01-17 ok", weekly},
		{"always nearer the next invoice", "", "01-29", "01-15 30, 01-21 30, 01-27 30", "01-10 late, 01-17 late, 01-24 late", weekly},
		{"an early payer's gap", "", "04-09", "02-07 30, 03-07 30, 04-07 30", "01-10 missing 30/0, 02-10 ok, 03-10 ok", monthly()},
		{"a late payer's gap, in its own month", "", "05-01", "01-15 30, 03-15 30, 04-15 30", "01-10 late, 02-10 missing 30/0, 03-10 late, 04-10 late", monthly()},
		{"45 days past the first", "", "03-01", "02-10 30, 02-25 30", "01-10 late, 02-10 ok", monthly()},
		{"46 days past it", "", "03-01", "02-10 30, 02-26 30", "01-10 missing 30/0, 02-10 ok, 02-26 unexpected 0/30", monthly()},
		{"a gap, and a double long after", "", "05-01", "02-10 30, 03-10 30, 04-10 30, 04-10 30", "01-10 missing 30/0, 02-10 ok, 03-10 ok, 04-10 ok, 04-10 unexpected 0/30", monthly()},
		{"daily, a day late", "", "01-13", "01-11 30, 01-12 30, 01-13 30", "01-10 ok, 01-11 ok, 01-12 ok", daily},
		{"daily, a double", "", "01-13", "01-10 30, 01-10 30, 01-11 30, 01-12 30", "01-10 ok, 01-10 unexpected 0/30, 01-11 ok, 01-12 ok", daily},
		{"daily, with records that go on", "", "01-13", "01-10 30, 01-12 30, 01-13 30, 01-14 30, 01-15 30", "01-10 ok, 01-11 missing 30/0, 01-12 ok", daily},

		{"in parts", "", "02-01", "01-10 18, 01-20 12", "01-10 ok part, 01-10 late part", monthly()},
		{"in parts, with another between", "", "02-01", "01-10 18, 01-10 7, 01-11 12", "01-10 ok part, 01-10 ok part, 01-10 unexpected 0/7", monthly()},
		{"in parts that name their period", "", "02-01", "01-10 18 for=01-10, 01-11 12 for=01-10", "01-10 ok part, 01-10 ok part", monthly()},
		{"parts do not hide a gap", "", "03-01", "02-10 18, 02-11 12", "01-10 missing 30/0, 02-10 ok part, 02-10 ok part", monthly()},
		{"a part alone", "", "02-01", "01-10 18", "01-10 different 30/18", monthly()},
		{"the setup fee, long before", "", "02-01", "01-01 50, 01-10 30", "01-10 ok part, 01-10 ok part", setup},
		{"the setup fee alone", "", "02-01", "01-01 50", "01-10 missing 30/0, 01-10 ok part", setup},
		{"the setup fee twice", "", "02-01", "01-01 50, 01-10 80", "01-01 unexpected 0/50, 01-10 ok", setup},

		{"time to pay", "", "04-01", "02-09 30, 03-10 30", "01-10 ok, 02-10 ok, 03-10 open", terms},
		{"the last day to pay", "", "02-09", "", "01-10 open", terms},
		{"the day after it", "", "02-10", "", "01-10 missing 30/0", terms},
		{"time to pay, and early", "", "03-11", "01-07 30, 02-07 30, 03-07 30", "01-10 ok, 02-10 ok, 03-10 ok", terms},
		{"a wrong amount is not open", "", "02-09", "02-08 29", "01-10 different 30/29", terms},
		{"no time to issue an invoice", "", "03-01", "01-10 30 invoice", "01-10 ok, 02-10 missing 30/0", terms},

		{"missed, then double", "", "03-01", "02-10 30, 02-10 30", "01-10 late, 02-10 ok", monthly()},
		{"the nearest of two", "", "02-01", "01-20 30, 01-11 30", "01-10 ok, 01-20 unexpected 0/30", monthly()},
		{"the amount before the date", "", "02-01", "01-10 5, 01-25 30", "01-10 late, 01-10 unexpected 0/5", monthly()},
		{"a refunded double", "", "02-01", "01-10 30 refunded, 01-10 30", "01-10 ok, 01-10 unexpected 0/30 refunded", monthly()},
		{"a refund", "", "02-01", "01-10 30 refunded", "01-10 ok refunded", monthly()},
		{"failed, then paid", "", "03-01", "01-10 30 failed, 01-15 30, 02-10 30 failed", "01-10 late, 02-10 missing 30/0", monthly()},
		{"a day's proration", "02-01", "03-01", "02-10 59.03, 02-24 -14.03", "02-10 different 60/59.03, 02-24 different -15/-14.03 near", downgrade},
		{"another currency", "", "02-01", "01-10 30 EUR", "01-10 different 30/30", monthly()},
		{"the latest run", "", "04-01", "03-10 60", "01-10 missing 30/0, 02-10 late together, 03-10 late together", monthly()},
		{"a run behind a payment", "", "04-01", "03-10 30, 03-12 60", "01-10 late together, 02-10 late together, 03-10 ok", monthly()},
		{"two runs", "", "05-01", "02-10 60, 04-09 60", "01-10 late together, 02-10 late together, 03-10 late together, 04-10 late together", monthly()},
		{"a run behind twelve open invoices", "", "01-12", "01-23 60", "01-10 late together, 01-11 late together", dearer},
		{"no run behind thirteen", "", "01-12", "01-24 60", "01-10 missing 30/0, 01-11 missing 30/0", dearer},
		{"no run in another currency", "", "03-01", "02-10 60 EUR", "01-10 missing 30/0, 02-10 different 30/60", monthly()},
		{"no paying ahead", "", "03-01", "01-10 60", "01-10 different 30/60, 02-10 missing 30/0", monthly()},
		{"a run short of the latest", "", "03-11", "03-10 120", "01-10 late together, 02-10 late together, 03-10 missing 15/0", downgrade},
		{"by period, months late", "", "03-01", "06-10 30 for=01-10, 02-10 20 for=02-10", "01-10 late, 02-10 different 30/20", monthly()},
		{"a period twice", "", "03-01", "01-10 30 for=01-10, 02-10 30 for=01-10", "01-10 ok, 02-10 missing 30/0, 02-10 unexpected 0/30", monthly()},
		{"a period of no invoice", "", "02-01", "01-10 30 for=01-09", "01-10 ok", monthly()},
		{"in arrears, sent early", "", "02-11", "01-10 30 for=01-10, 02-10 30 for=02-10", "02-10 ok", arrears},
		{"zero needs no record", "", "04-01", "01-10 0, 02-10 5, 03-10 5 for=03-10", "01-10 ok, 02-10 unexpected 0/5, 03-10 different 0/5", free},
		{"daily", "", "01-13", "01-10 30, 01-12 30", "01-10 ok, 01-11 missing 30/0, 01-12 ok", daily},

		{"credit as an invoice", "02-01", "04-01", "02-10 60, 02-24 -15, 03-10 30", "02-10 ok, 02-24 ok, 03-10 ok", downgrade},
		{"credit as less to pay", "02-01", "04-01", "02-10 60, 03-10 15", "02-10 ok, 03-10 ok", downgrade},
		{"credit from before the window", "03-01", "04-01", "03-10 15", "03-10 ok", downgrade},
		{"credit invoiced before the window", "03-01", "04-01", "03-10 30", "03-10 ok", downgrade},
		{"credit never given", "02-01", "04-01", "02-10 60, 03-10 30", "02-10 ok, 02-24 missing -15/0, 03-10 ok", downgrade},
		{"credit that lasts past the window", "02-01", "05-10", "02-10 300, 05-09 30", "02-10 ok, 05-09 unexpected 0/30", steep},
		{"credit that waits", "02-01", "03-01", "02-10 60", "02-10 ok, 02-24 open", downgrade},
		{"a credit note does not wait", "02-01", "03-01", "02-10 60 invoice", "02-10 ok, 02-24 missing -15/0", downgrade},
		{"credit given twice", "02-01", "04-01", "02-10 60, 02-24 -15, 03-10 15", "02-10 ok, 02-24 ok, 03-10 different 30/15", downgrade},

		{"early across from", "02-10", "03-01", "02-09 30", "02-10 ok", monthly()},
		{"late across from", "02-01", "03-01", "02-02 30, 02-10 30", "02-10 ok", monthly()},
		{"early across until", "", "02-10", "01-10 30, 02-09 30", "01-10 ok", monthly()},
		{"late across until", "", "01-11", "01-20 30, 02-10 30", "01-10 late", monthly()},
		{"a run across from", "03-01", "04-01", "01-10 30, 03-10 60", "03-10 late together", monthly()},
		{"no run with what the records do not cover", "03-01", "04-01", "03-10 60", "03-10 different 30/60", monthly()},
		{"no double hidden there", "03-01", "04-01", "03-09 30, 03-10 30", "03-09 unexpected 0/30, 03-10 ok", monthly()},
	} {
		t.Run(c.name, func(t *testing.T) {
			s, err := schedule.New(c.sub)
			if err != nil {
				t.Fatal(err)
			}
			findings, err := audit.Compare(s, recordsOf(t, c.records), day(c.from), day(c.until))
			if got := brief(findings); got != c.want || err != nil {
				t.Errorf("got  %s, %v\nwant %s", got, err, c.want)
			}
		})
	}
}

func TestWithoutAScheduleAllIsUnexpected(t *testing.T) {
	findings, err := audit.Compare(nil, recordsOf(t, "01-10 30, 02-10 30 failed, 03-10 30"), date.Date{}, day("03-10"))
	if got := brief(findings); got != "01-10 unexpected 0/30" || err != nil {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestBadInputIsNamed(t *testing.T) {
	records := recordsOf(t, "none 30, 01-10 30, 01-10 30, 01-10 30")
	records[1].Status, records[2].Amount, records[3].PeriodStart = 9, pricing.Money{}.WithMinor(1), date.Max()
	_, err := audit.Compare(nil, records, day("02-01"), day("01-01"))
	fields, _ := errors.AsType[schedule.FieldErrors](err)
	var paths []string
	for _, field := range fields {
		paths = append(paths, field.Path)
	}
	if want := []string{"until", "records[0].date", "records[1].status", "records[2].amount", "records[3].period_start"}; !slices.Equal(paths, want) {
		t.Errorf("got %v; want %v", paths, want)
	}
}

func TestAWindowNeedsItsEnd(t *testing.T) {
	_, err := audit.Compare(nil, nil, date.Date{}, date.Date{})
	if want := "until is missing; want the day after the last that the records cover"; fmt.Sprint(err) != want {
		t.Errorf("got %v; want %s", err, want)
	}
}

func TestMerge(t *testing.T) {
	for _, c := range []struct{ name, records, want string }{
		{"in order of date", "02-10 1 @a, 01-10 2 @b, 01-10 3 @a", "a: 3 paid 1 paid; b: 2 paid"},
		{"twice without an id", "01-10 1 @a, 01-10 1 @a", "a: 1 paid 1 paid"},
		{"twice with one", "01-10 1 @a #x, 01-10 1 @a #x", "a: 1 paid"},
		{"an id used again", "01-10 1 @a #x, 01-11 1 @a #x, 01-10 2 @a #x, 01-10 1 @b #x", "a: 1 paid 2 paid 1 paid; b: 1 paid"},
		{"pending, then denied", "01-10 1 @a #x failed, 01-10 1 @a #x unpaid", "a: 1 failed"},
		{"failed, then paid", "01-10 1 @a #x, 01-10 1 @a #x failed", "a: 1 paid"},
		{"one names the subscription", "01-10 1 #x refunded, 01-10 1 @a #x, 01-10 2 #y", ": 2 paid; a: 1 refunded"},
		{"made void by id", "none 0 #x failed, none 0 #x refunded, 01-10 1 @a #x", "a: 1 failed"},
		{"a draft, then sent", "01-10 1 @a #x draft, 01-10 1 @a #x unpaid", "a: 1 unpaid"},
		{"a refund by id", "none 0 #x refunded, 01-10 1 @a #x, none 0 #y @a refunded", ": 0 refunded; a: 1 refunded"},
	} {
		var groups []string
		for id, records := range audit.Merge(recordsOf(t, c.records)) {
			text := id + ":"
			for _, r := range records {
				text += " " + strconv.FormatInt(r.Amount.Minor()/100, 10) + " " + r.Status.String()
			}
			groups = append(groups, text)
		}
		slices.Sort(groups)
		if got := strings.Join(groups, "; "); got != c.want {
			t.Errorf("%s: got %s; want %s", c.name, got, c.want)
		}
	}
}

func TestSummaryKeepsCurrenciesApart(t *testing.T) {
	s, _ := schedule.New(monthly())
	findings, _ := audit.Compare(s, recordsOf(t, "01-10 28 EUR, 02-10 30, 02-11 1"), date.Date{}, day("04-01"))
	var summary audit.Summary
	summary.Add(findings...)
	if got, want := fmt.Sprint(summary.OK, summary.Different, summary.Missing, summary.Unexpected, summary.Totals), "1 1 1 1 [{EUR 0.00 EUR 28.00 EUR} {USD 90.00 USD 31.00 USD}]"; got != want {
		t.Errorf("got %s; want %s", got, want)
	}
}

func TestSummaryCountsEachRecordThatDidNotStayOnce(t *testing.T) {
	s, _ := schedule.New(monthly())
	findings, _ := audit.Compare(s, recordsOf(t, "02-10 60 charged_back, 03-10 30 unpaid, 04-10 30 unpaid, 05-10 30"), date.Date{}, day("06-01"))
	var summary audit.Summary
	summary.Add(findings...)
	if got, want := fmt.Sprint(summary.Uncollected), "[{unpaid 2 60.00 USD} {charged_back 1 60.00 USD}]"; got != want {
		t.Errorf("got %s; want %s", got, want)
	}
}
