package view_test

import (
	"encoding/json"
	"os"
	"reflect"
	"slices"
	"testing"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/billcycle/billcycle/internal/testkit/gen"
	"github.com/billcycle/billcycle/invoice"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
	"github.com/billcycle/billcycle/view"
)

func TestMain(m *testing.M) { os.Exit(gen.Main(m)) }

func roundTrip[T any](t rapid.TB, value T) {
	var back T
	text := must(json.Marshal(value))
	if err := json.Unmarshal(text, &back); err != nil || !reflect.DeepEqual(value, back) {
		t.Fatalf("%s comes back as %+v, %v", text, back, err)
	}
}

func TestViewsComeBackFromJSONAsTheyWere(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		sub := gen.Subscription().Draw(t, "subscription")
		before, event := must(schedule.New(sub)), gen.Event(sub).Draw(t, "event")
		sub.Events = append(slices.Clone(sub.Events), event)
		after := must(schedule.New(sub))
		roundTrip(t, view.NewQuote(must(invoice.NewQuote(before, after, event.On.Add(40), invoice.QuoteOptions{}))))
		if c, ok := after.Next(event.On); ok {
			roundTrip(t, view.NewCharge(after, c))
		}
		if inv, ok := invoice.Next(after, event.On); ok {
			roundTrip(t, view.NewExplainedInvoice(inv))
		}
	})
}

func TestQuoteSentence(t *testing.T) {
	on := date.New(2026, 4, 21)
	for want, event := range map[string]schedule.Event{
		"$0.00 today ($19.20 is credited), $0.00 on 1 May 2026, then $14.40 a month": {Type: schedule.Change, Quantities: seats(1)},
		"$0.00 today ($24.00 is credited), then nothing more":                        {Type: schedule.Cancel, When: schedule.Now},
		"$0.00 today, and the last day is 30 Apr 2026":                               {Type: schedule.Cancel},
		"$0.00 today, and from 1 May 2026 paused":                                    {Type: schedule.Pause},
		"$0.00 today, $36.00 on 1 May 2026, then $36.00 a month, and from 1 Aug 2026 $72.00 a month": {
			Type: schedule.Change, When: schedule.PeriodEnd, Discounts: []pricing.Discount{{Percent: decimal.NewFromInt(50), Cycles: 3}},
		},
	} {
		sub := acme()
		event.On = on
		sub.Events = []schedule.Event{event}
		q := must(invoice.NewQuote(must(schedule.New(acme())), must(schedule.New(sub)), on, invoice.QuoteOptions{}))
		if got := view.QuoteSentence(q); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestZeroValuesHaveNoDates(t *testing.T) {
	got := view.NewQuote(invoice.Quote{Next: new(invoice.Invoice)})
	if got.On != "" || got.Next.Date != "" || view.NewCharge(nil, schedule.Charge{}).Date != "" || view.Sentence(acme(), nil) != "" {
		t.Errorf("got %+v", got)
	}
	if got := view.Price(decimal.New(1, 1<<30), "USD"); got != "" {
		t.Errorf("a number of a billion digits is %q", got)
	}
}
