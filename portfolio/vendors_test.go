package portfolio_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/portfolio"
)

func stripeSubscription(id string, seats, padding int) string {
	return fmt.Sprintf(`{"id": %q, "object": "subscription", "start_date": 1768467600, "description": %q, "items": {"data": [{"quantity": %d, `+
		`"price": {"object": "price", "currency": "usd", "unit_amount": 1000, "recurring": {"interval": "month"}}}]}}`, id, strings.Repeat("x", padding), seats)
}

// firstTotals lists each subscription's first charge, or "bad".
func firstTotals(file string, options portfolio.Options) (totals []string) {
	for sub, err := range portfolio.Read(strings.NewReader(file), options) {
		if err != nil {
			totals = append(totals, "bad")
			continue
		}
		first, _ := sub.Schedule.Next(date.Date{})
		totals = append(totals, sub.Subscription.ID+" "+first.Total.Decimal().String())
	}
	return totals
}

func TestAListOnOneLineMayBeLargerThanASubscription(t *testing.T) {
	page := func(a, b string) string {
		return `{"object": "list", "data": [` + stripeSubscription(a, 1, 3<<20) + `,` + stripeSubscription(b, 2, 3<<20) + `]}`
	}
	for file, want := range map[string]string{
		page("a", "b"): "[a 10 b 20]",
		stripeSubscription("a", 1, 5<<20) + "\n" + page("b", "c") + "\n" + stripeSubscription("d", 3, 0): "[bad b 10 c 20 d 30]",
	} {
		if got := fmt.Sprint(firstTotals(file, portfolio.Options{})); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestALogOfWebhooksGivesTheLatestOfEach(t *testing.T) {
	event := func(at int, object string) string {
		return fmt.Sprintf(`{"id": "evt_%d", "object": "event", "created": %[1]d, "data": {"object": %s}}`+"\n", at, object)
	}
	a, b := event(2, stripeSubscription("a", 1, 0)), event(3, stripeSubscription("b", 2, 0))
	for file, want := range map[string]string{
		event(1, `{"object": "invoice"}`) + a + b + event(4, stripeSubscription("a", 5, 0)): "[a 50 b 20]",
		a + `{"id": "cut` + "\n" + b + event(4, stripeSubscription("a", 5, 0)):              "[a 50 b 20 bad]",
		`ut": 1}` + "\n" + event(4, stripeSubscription("a", 5, 0)) + b + a:                  "[a 50 b 20 bad]",
		"[\n" + strings.TrimSpace(a) + ",\n" + b + "]":                                      "[a 10 b 20]",
	} {
		if got := fmt.Sprint(firstTotals(file, portfolio.Options{})); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestEachSubscriptionToAPricingOptionHasItsOwnPlansPrice(t *testing.T) {
	plans, err := planfile.ReadPlans(strings.NewReader(`{"id": "monthly", "attributes": {"billing_interval_type": "month"},
		"meta": {"prices": {"basic": {"price": {"USD": {"amount": 500}}}, "pro": {"price": {"USD": {"amount": 900}}}}}}`))
	if err != nil {
		t.Fatal(err)
	}
	const line = `{"id": %[1]q, "type": "subscription", "attributes": {"plan_id": %[1]q, "pricing_option_id": "monthly", "currency": "USD", "started_at": "2026-01-15"}}` + "\n"
	if got := fmt.Sprint(firstTotals(fmt.Sprintf(line, "basic")+fmt.Sprintf(line, "pro"), portfolio.Options{Plans: plans})); got != "[basic 5 pro 9]" {
		t.Errorf("got %s", got)
	}
}

func TestNotesOnThePlansWithinRowsNameARowAndCountAll(t *testing.T) {
	var file strings.Builder
	for i := range 150 {
		fmt.Fprintf(&file, `{"id": "s%d", "start": "2026-01-01", "plan": {"id": "p%[1]d", "schedule": 3, "scheduleFactor": 1, "amount": 500}}`+"\n", i)
	}
	file.WriteString(`{"id": "last", "start": "2026-01-01", "currency": "USD", "plan": {"id": "q", "schedule": 3, "amount": 500}}`)
	var got []string
	firstTotals(file.String(), portfolio.Options{Note: func(n planfile.Note) {
		about, _, _ := strings.Cut(n.Text, ":")
		got = append(got, n.Field+" of "+about)
	}})
	if want := "[currency of s0 and 149 more plan.frequency of last]"; fmt.Sprint(got) != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestABrokenWebhookIsNamedByItsLine(t *testing.T) {
	for _, object := range []string{stripeSubscription("a", 1, 0), `{"object": "invoice"}`} {
		var last error
		for _, err := range portfolio.Read(strings.NewReader("\n"+`{"object": "event", "data": {"object": `+object+"}}\n{]\n"), portfolio.Options{}) {
			last = err
		}
		if !strings.Contains(fmt.Sprint(last), "line 3") {
			t.Errorf("got %v, want an error for line 3", last)
		}
	}
}
