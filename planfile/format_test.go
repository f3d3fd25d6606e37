package planfile

import (
	"slices"
	"strings"
	"testing"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/planfile/internal/source"
	"github.com/billcycle/billcycle/pricing"
)

func TestEachVendorIsWhole(t *testing.T) {
	for _, v := range vendors {
		if v.Name == "" || v.Identify == nil || v.IdentifyRecord == nil || v.ReadPlan == nil || v.ReadSubscription == nil || v.ReadRecord == nil {
			t.Errorf("format %d lacks a required field", v.format)
		}
		if hooks := v.IsWebhook != nil; hooks != (v.WebhookPath != "") {
			t.Errorf("%s has only a part of what webhooks need", v.Name)
		}
	}
}

// acme is a vendor of which the package knows nothing but this value.
var acme = source.Vendor{
	Name: "Acme",
	Identify: func(n *jsontree.Node) source.Match {
		kind := map[string]source.Kind{"rate": source.IsPlan, "contract": source.IsSubscription}[n.Get("acme").Value()]
		return source.Match{Kind: kind, Sure: kind != source.Unknown}
	},
	IdentifyRecord: func(n, _ *jsontree.Node) source.Match {
		if n.Get("acme").Value() != "bill" {
			return source.Match{}
		}
		return source.Match{Kind: source.IsRecord, Sure: true, Name: "a bill of Acme"}
	},
	ReadPlan: func(o *source.Object) []source.Plan {
		var p source.Plan
		p.ID, p.Currency, p.Interval, p.Price = o.Get("id").Label(), "USD", calendar.Month, pricing.PerUnit(o.Get("cents").Minor(2))
		return []source.Plan{p}
	},
	ReadSubscription: func(o *source.Object, given source.Given) (s source.Subscription) {
		s.ID, s.Start = o.Get("id").Label(), o.Get("since").Day(nil)
		s.Use(given.FindPlan(o.Get("rate"), "", "fetch it"))
		return s
	},
	ReadRecord: func(o *source.Object, _ source.Given) (r source.Record) {
		r.Amount = o.Get("cents").MinorMoney(o.Get("currency").Unit("USD"), 2)
		return r
	},
	IsWebhook:   func(n *jsontree.Node) bool { return n.Has("notice") },
	WebhookPath: "notice",
	Order:       source.Order{Sent: "at"},
	Paging:      source.Paging{More: "cursor.more"},
}

func TestAVendorIsOneValueInTheList(t *testing.T) {
	released := vendors
	t.Cleanup(func() { vendors = released })
	vendors = append(slices.Clone(vendors), vendors[0])
	vendors[len(released)].format, vendors[len(released)].Vendor = Format(len(released)+2), &acme

	const file = `{"cursor": {"more": true}, "data": [{"acme": "rate", "id": "r", "cents": 1250}]}
		{"at": 20, "notice": {"acme": "contract", "id": "c", "rate": "r", "since": "2026-02-01"}}
		{"at": 10, "notice": {"acme": "contract", "id": "c", "rate": "r", "since": "2026-01-01"}}
		{"at": 30, "notice": {"acme": "bill", "cents": 1250}}`
	sub, err := ReadSubscription(strings.NewReader(file), Options{})
	if err != nil {
		t.Fatal(err)
	}
	first, _ := sub.Schedule.Next(sub.Subscription.Start)
	got := []string{sub.Format.String(), first.Date.String(), first.Total.String()}
	for _, note := range sub.Notes {
		got = append(got, note.Code)
	}
	for r, err := range ReadRecords(strings.NewReader(file), RecordOptions{}) {
		got = append(got, r.Amount.String()+ErrorCode(err))
	}
	if want := []string{"Acme", "2026-02-01", "12.50 USD", "no_history", "latest_taken", "more_pages", "12.50 USD"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
