package planfile_test

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/audit"
	"github.com/billcycle/billcycle/planfile"
)

var simulated = flag.Int("simulate", 300, "how many subscriptions of Stripe to simulate")

type object = map[string]any

// stripeTerms are in cents and Unix time.
type stripeTerms struct {
	unit, quantity int64
	interval       string
}

func (t stripeTerms) price() object {
	return object{"id": fmt.Sprint("price_", t.interval, t.unit), "object": "price", "currency": "usd", "unit_amount": t.unit, "recurring": object{"interval": t.interval}}
}

func (t stripeTerms) plan() object {
	return object{"currency": "USD", "interval": t.interval, "price": dollars(t.unit)}
}

func dollars(cents int64) string { return fmt.Sprintf("%d.%02d", cents/100, cents%100) }

type stripeLine struct {
	kind               string // renewal, proration or one-off
	terms              stripeTerms
	amount, start, end int64
}

type stripeBill struct {
	created int64
	lines   []stripeLine
	stray   int64 // added to the total alone
}

func (b stripeBill) renewal() int {
	return slices.IndexFunc(b.lines, func(l stripeLine) bool { return l.kind == "renewal" && l.amount > 0 })
}

// account bills one subscription by the second, as Stripe does, and keeps the contract that it should follow.
type account struct {
	*rand.Rand
	newShape, automaticTax bool
	tax, discount          int64 // percent

	terms                                stripeTerms
	start, trialEnd, anchor, began, ends int64
	renewals                             int
	pending                              []stripeLine
	bills                                []stripeBill
	contract                             object
	events                               []object
	until                                date.Date
}

const secondsInDay = 24 * 60 * 60

func dayAt(unix int64) date.Date { return date.NewAt(time.Unix(unix, 0).UTC()) }

func newAccount(seed uint64) *account {
	a := &account{Rand: rand.New(rand.NewPCG(seed, 2))}
	a.newShape, a.tax, a.discount = a.IntN(2) == 0, []int64{0, 0, 19}[a.IntN(3)], []int64{0, 0, 0, 25}[a.IntN(4)]
	a.automaticTax = a.tax > 0 && a.IntN(2) == 0
	a.terms = stripeTerms{500 + a.Int64N(9500), 1 + a.Int64N(5), []string{"week", "month", "month", "year"}[a.IntN(4)]}
	a.start = 1767225600 + a.Int64N(365*secondsInDay)
	a.contract = object{"id": "sub_1", "start": dayAt(a.start), "quantity": a.terms.quantity, "plan": a.terms.plan()}
	if a.anchor = a.start; a.IntN(4) == 0 {
		a.trialEnd = a.start + 14*secondsInDay
		a.anchor, a.contract["trial_end"] = a.trialEnd, dayAt(a.trialEnd)
		a.bills = append(a.bills, stripeBill{created: a.start, lines: []stripeLine{{"renewal", a.terms, 0, a.start, a.trialEnd}}})
	}
	a.renew()
	for range 1 + a.IntN(12) {
		if at := a.began + a.Int64N(a.ends-a.began); a.IntN(3) == 0 {
			a.change(at)
		} else if a.IntN(4) == 0 {
			amount := 8 + a.Int64N(5000)
			a.pending = append(a.pending, stripeLine{"one-off", stripeTerms{amount, 1, ""}, amount, at, at})
			a.events = append(a.events, object{"on": dayAt(at), "type": "extra", "amount": dollars(amount)})
		}
		a.renew()
	}
	a.until = dayAt(a.began).Add(1)
	if at := a.began + a.Int64N(a.ends-a.began); a.IntN(3) == 0 && dayAt(at).After(dayAt(a.began)) && dayAt(at).Before(dayAt(a.ends)) {
		a.change(at)
		a.until = dayAt(at).Add(1)
	}
	return a
}

// boundary keeps the anchor's day of the month where a month has it.
func (a *account) boundary(n int) int64 {
	at := time.Unix(a.anchor, 0).UTC()
	if a.terms.interval == "week" {
		return at.AddDate(0, 0, 7*n).Unix()
	}
	if a.terms.interval == "year" {
		n *= 12
	}
	next := at.AddDate(0, n, 0)
	if next.Day() != at.Day() {
		next = next.AddDate(0, 0, -next.Day())
	}
	return next.Unix()
}

func (a *account) renew() {
	a.began, a.ends = a.boundary(a.renewals), a.boundary(a.renewals+1)
	a.renewals++
	a.pending = append(a.pending, stripeLine{"renewal", a.terms, a.terms.unit * a.terms.quantity, a.began, a.ends})
	a.send(a.began)
}

func (a *account) send(at int64) {
	a.bills, a.pending = append(a.bills, stripeBill{created: at, lines: a.pending}), nil
}

func rounded(amount, part, whole int64) int64 {
	if amount < 0 {
		return -rounded(-amount, part, whole)
	}
	return (2*amount*part + whole) / (2 * whole)
}

func (a *account) prorate(at, sign int64) {
	amount := rounded(sign*a.terms.unit*a.terms.quantity, (a.ends-at)*(100-a.discount), (a.ends-a.began)*100)
	a.pending = append(a.pending, stripeLine{"proration", a.terms, amount, at, a.ends})
}

func (a *account) change(at int64) {
	event, how := object{"on": dayAt(at), "type": "change"}, a.IntN(7)
	a.events = append(a.events, event)
	prorated := how > 1 || dayAt(at) == dayAt(a.began) // or the contract could not say which came first
	if prorated {
		a.prorate(at, -1)
	} else {
		event["proration"] = "none"
	}
	switch {
	case how == 6 && a.terms.interval != "year":
		a.terms.interval, a.terms.unit, a.anchor, a.renewals = "year", a.terms.unit*10, at, 0
		event["plan"] = a.terms.plan()
		a.renew()
		return
	case how%2 == 0 && prorated:
		a.terms.unit += 100 + a.Int64N(1000)
		event["price"] = dollars(a.terms.unit)
	default:
		a.terms.quantity = 1 + (a.terms.quantity+a.Int64N(4))%5
		event["quantity"] = a.terms.quantity
	}
	if prorated {
		if a.prorate(at, 1); a.IntN(2) == 0 {
			a.send(at)
		}
	}
}

func (a *account) rates() []object {
	if a.tax == 0 || a.automaticTax {
		return nil
	}
	return []object{{"percentage": a.tax, "inclusive": false}}
}

// subscription is the contract, or Stripe's object as it is at the end.
func (a *account) subscription(own bool) object {
	if own {
		sub := maps.Clone(a.contract)
		if sub["events"] = a.events; a.rates() != nil {
			sub["tax_percent"] = a.tax
		}
		if a.discount > 0 {
			sub["discounts"] = []object{{"percent": a.discount}}
		}
		return sub
	}
	sub := object{
		"id": "sub_1", "object": "subscription", "status": "active", "start_date": a.start, "created": a.start, "billing_cycle_anchor": a.anchor,
		"current_period_start": a.began, "current_period_end": a.ends, "default_tax_rates": a.rates(), "automatic_tax": object{"enabled": a.automaticTax},
		"items": object{"data": []object{{"price": a.terms.price(), "quantity": a.terms.quantity}}},
	}
	if a.trialEnd != 0 {
		sub["trial_end"] = a.trialEnd
	}
	if a.discount > 0 {
		sub["discount"] = object{"start": a.start, "coupon": object{"percent_off": a.discount, "duration": "forever"}}
	}
	return sub
}

func (a *account) line(l stripeLine) (line object, total int64) {
	var discount int64
	if l.kind != "proration" {
		discount = l.amount - rounded(l.amount, 100-a.discount, 100)
	}
	tax := rounded(l.amount-discount, a.tax, 100)
	line = object{"amount": l.amount, "quantity": l.terms.quantity, "period": object{"start": l.start, "end": l.end}, "discount_amounts": []object{{"amount": discount}}}
	if a.newShape {
		details := map[bool]string{false: "subscription_item_details", true: "invoice_item_details"}[l.kind == "one-off"]
		line["parent"], line["taxes"] = object{details: object{"proration": l.kind == "proration"}}, []object{{"amount": tax, "tax_behavior": "exclusive"}}
		line["pricing"] = object{"price_details": object{"price": l.terms.price()["id"]}, "unit_amount_decimal": fmt.Sprint(l.terms.unit)}
	} else {
		line["type"] = map[bool]string{false: "invoiceitem", true: "subscription"}[l.kind == "renewal"]
		line["proration"], line["price"], line["tax_amounts"] = l.kind == "proration", l.terms.price(), []object{{"amount": tax, "inclusive": false}}
	}
	return line, l.amount - discount + tax
}

func (a *account) invoices(bills []stripeBill) (all []object) {
	for i, b := range bills {
		lines, total := []object{}, b.stray
		for _, l := range b.lines {
			line, amount := a.line(l)
			lines, total = append(lines, line), total+amount
		}
		all = append(all, object{
			"id": fmt.Sprint("in_", i), "object": "invoice", "subscription": "sub_1", "status": "paid", "created": b.created, "currency": "usd", "total": total,
			"default_tax_rates": a.rates(), "automatic_tax": object{"enabled": a.automaticTax}, "lines": object{"data": lines},
		})
	}
	return all
}

func asJSON(t *testing.T, value any) *bytes.Reader {
	text, err := json.Marshal(value)
	if err != nil {
		t.Fatal(err)
	}
	return bytes.NewReader(text)
}

func (a *account) troubles(t *testing.T, own bool, bills []stripeBill) []audit.Finding {
	sub, err := planfile.ReadSubscription(asJSON(t, a.subscription(own)), planfile.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var records []audit.Record
	for record, err := range planfile.ReadRecords(asJSON(t, a.invoices(bills)), planfile.RecordOptions{}) {
		if records = append(records, record); err != nil {
			t.Fatal(err)
		}
	}
	findings, _, err := sub.Audit.Compare(sub.Schedule, records, date.Date{}, a.until)
	if err != nil {
		t.Fatal(err)
	}
	return slices.DeleteFunc(findings, func(f audit.Finding) bool { return !f.Kind.NeedsAttention() })
}

func (a *account) renewsOn(day date.Date) bool {
	return slices.ContainsFunc(a.bills, func(b stripeBill) bool { return b.renewal() >= 0 && dayAt(b.created) == day })
}

// spoiled returns the bills with each fault that could be known in the i-th. Without
// history a proration cannot be missed or checked, and with it one cannot be missed if it may wait for
// the next invoice, or is of a billing day, on which the schedule has none.
func (a *account) spoiled(own bool, i int) map[string][]stripeBill {
	with := func(b stripeBill) []stripeBill { return slices.Concat(a.bills[:i], []stripeBill{b}, a.bills[i+1:]) }
	b, stray, altered := a.bills[i], a.bills[i], a.bills[i]
	if b.lines[0].amount == 0 {
		return nil
	}
	stray.stray, altered.lines = []int64{1, -1, 500}[a.IntN(3)], slices.Clone(b.lines)
	faults := map[string][]stripeBill{"doubled": append(slices.Clone(a.bills), b), "given another total": with(stray)}
	at := b.renewal()
	if at >= 0 || own && b.created < a.began && !a.renewsOn(dayAt(b.created)) {
		faults["dropped"] = slices.Delete(slices.Clone(a.bills), i, i+1)
	}
	if at < 0 && own {
		at = len(b.lines) - 1
	}
	if at >= 0 {
		altered.lines[at].amount += b.lines[at].terms.unit*b.lines[at].terms.quantity*2 + 7
		faults["altered"] = with(altered)
	}
	if at := b.renewal(); at >= 0 && !slices.ContainsFunc(a.events, func(e object) bool { return e["on"] == dayAt(b.created) }) {
		altered.lines = slices.Clone(b.lines)
		altered.lines[at].amount += 2
		faults["altered by two cents"] = with(altered)
	}
	return faults
}

func TestSimulatedStripeInvoices(t *testing.T) {
	for name, own := range map[string]bool{"the contract": true, "Stripe's object": false} {
		var falseAlarms, faults int
		for seed := range uint64(*simulated) {
			a := newAccount(seed)
			if found := a.troubles(t, own, a.bills); len(found) > 0 {
				t.Logf("against %s, account %d is correct, but: %v", name, seed, found)
				falseAlarms++
				continue
			}
			i := a.IntN(len(a.bills))
			for fault, bills := range a.spoiled(own, i) {
				if faults++; len(a.troubles(t, own, bills)) == 0 {
					t.Errorf("against %s, account %d: invoice %d of %d was %s, and nothing needs attention", name, seed, i, len(a.bills), fault)
				}
			}
		}
		t.Logf("against %s: %d false alarms in %d, and %d faults", name, falseAlarms, *simulated, faults)
		if falseAlarms*100 > *simulated || faults < *simulated {
			t.Errorf("against %s, want at most 1%% of false alarms", name)
		}
	}
}
