package planfile_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/rickb777/date"
	"pgregory.net/rapid"

	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/schedule"
)

// untilMay lists the day and the total of each charge before May 2026.
func untilMay(s *schedule.Schedule) string {
	var charges []string
	for c := range s.Between(date.Date{}, date.New(2026, 5, 1)) {
		charges = append(charges, c.Date.Format("01-02 ")+c.Total.Decimal().String())
	}
	if len(charges) == 0 {
		return "none"
	}
	return strings.Join(charges, ", ")
}

func TestVendorsSubscriptions(t *testing.T) {
	for _, c := range subscriptionCases {
		sub, err := subscribe(edited(t, c.sub, c.edits...))
		switch {
		case c.charges == "":
			expectErrors(t, err, c.told)
		case err != nil:
			t.Errorf("%q: %v", c.edits, err)
		case untilMay(sub.Schedule) != c.charges || !strings.Contains(fmt.Sprint(sub.Notes), c.told):
			t.Errorf("%q: got %s, %v; want %s, %q", c.edits, untilMay(sub.Schedule), sub.Notes, c.charges, c.told)
		}
	}
}

func TestDatesThatAgreeAndWholePeriodsGetNoNote(t *testing.T) {
	for _, file := range []string{
		edited(t, payPalSub, "billing_info.next_billing_time=2026-03-15T10:00:00Z"),
		edited(t, pagarmeSub, "billing_type=postpaid", "current_cycle.billing_at=2026-02-15T00:00:00Z", "next_billing_at=2026-03-17T00:00:00Z"),
		edited(t, stripeSub, "cancel_at="+mar15),
		edited(t, payPalSub, "billing_info.next_billing_time=2026-03-15T10:00:00Z", payPalStates+"20.0"),
		edited(t, pagarmeSub, "next_billing_at=2026-03-15T00:00:00Z"),
		edited(t, stripeSub, "created="+jan15, "billing_cycle_anchor="+feb15, halfOff),
		edited(t, elasticPathSub, "data.attributes.started_at=2026-01-15T09:00:00Z", "included.plans[1].attributes.fixed_price.USD.amount=2000"),
		stripeSub,
	} {
		if sub, err := subscribe(file); err != nil || len(sub.Notes) != 1 {
			t.Errorf("%s: got %v, %v", file, sub.Notes, err)
		}
	}
}

func TestSettingsWorkOnAVendorsSubscription(t *testing.T) {
	const cancel = `events[]={"on": "2026-02-01", "type": "cancel"}`
	for _, c := range []struct {
		sub             string
		set             edits
		charges, silent string
	}{
		{payPalSub, edits{"time_zone=America/Los_Angeles", cancel}, "01-14 20", "UTC"},
		{payrixSub, edits{"currency=CAD", "plan.price=5", cancel}, "01-15 5", "USD"},
		{elasticPathSub, edits{"base_price=7", "start=2026-04-03"}, "04-03 7", "meta.price"},
		{pagarmeSub, edits{"quantity=3", cancel}, "01-15 60", "quantity"},
		{edited(t, stripeSub, "default_tax_rates[]="+vat), edits{"tax_percent=10", "quantity=2", cancel}, "01-15 44", "current_period_end"},
		{edited(t, stripeSub, `discounts=["di_1"]`), edits{`discounts=[{"percent": 10}]`, cancel}, "01-15 18", "coupon"},
		{edited(t, stripeSub, halfOff, "discounts[0].start="+feb01), edits{"discounts=[]"}, monthly, "coupon"},
		{edited(t, stripeSub, `default_tax_rates=["txr_1"]`), edits{"tax_percent=10", cancel}, "01-15 22", "txr_1"},
		{edited(t, stripeSub, "start_date="), edits{"start=2026-04-15"}, "04-15 20", "start_date"},
		{edited(t, stripeSub, "billing_cycle_anchor="+apr01), edits{cancel}, "01-15 10.97, 02-01 20", "short first period"},
		{edited(t, pagarmeSub, `discounts=[{"value": 5, "item_id": "si_1"}]`), edits{`discounts=[{"amount": 1}]`, cancel}, "01-15 19", "item"},
		{edited(t, payPalSub, payPalStates+"35"), edits{"plan.price=35", cancel}, "01-15 35", "total_price_per_cycle"},
		{edited(t, elasticPathSub, onOption, optionPrices), edits{"base_price=9", "start=2026-04-03"}, "04-03 9", "meta.price"},
	} {
		sub, err := subscribe(c.sub, c.set...)
		if err != nil {
			t.Fatalf("%q: %v", c.set, err)
		}
		if got := untilMay(sub.Schedule); got != c.charges || strings.Contains(fmt.Sprint(sub.Notes), c.silent) {
			t.Errorf("%q: got %s, %v", c.set, got, sub.Notes)
		}
	}
	sub, err := subscribe(edited(t, payrixSub, "finish=20260415"), cancel)
	if err != nil || !strings.Contains(fmt.Sprint(sub.Notes), "finish is assumed") {
		t.Errorf("a further event hid an assumption: %v, %v", sub.Notes, err)
	}
	sub, err = subscribe(edited(t, stripeSub, secondItem), "quantity=4")
	if err != nil || !strings.Contains(fmt.Sprint(sub.Notes), "quantity changes nothing") {
		t.Errorf("a quantity was dropped in silence: %v, %v", sub.Notes, err)
	}
}

func TestANamedPlanIsLookedUpAndLeftAsItIs(t *testing.T) {
	plans := mustRead(t, edited(t, payPalMonthly, "id=P-1"))
	file := edited(t, payPalSub, "plan=", `shipping_amount={"value": "3", "currency_code": "USD"}`, "start_time=2026-04-15T12:00:00Z")
	for range 2 {
		sub, err := planfile.ReadSubscription(strings.NewReader(file), planfile.Options{FindPlan: plans.Find})
		if err != nil || untilMay(sub.Schedule) != "04-15 23" {
			t.Fatalf("got %+v, %v", sub.Subscription, err)
		}
	}
	_, err := planfile.ReadSubscription(strings.NewReader(edited(t, file, "plan_id=P-2")), planfile.Options{FindPlan: plans.Find})
	expectErrors(t, err, `plan_id is "P-2"; want the id of a plan, such as "P-1"`)
}

func TestOnlyARequestStartsToday(t *testing.T) {
	options := planfile.Options{Today: date.New(2026, 4, 2)}
	_, err := planfile.ReadSubscription(strings.NewReader(edited(t, payPalSub, "start_time=")), options)
	expectErrors(t, err, "start is missing")
	sub, err := planfile.ReadSubscription(strings.NewReader(edited(t, payPalSub, "start_time=", "id=")), options)
	if err != nil || untilMay(sub.Schedule) != "04-02 20" {
		t.Errorf("got %+v, %v", sub.Subscription, err)
	}
}

func payPalHook(sent, resource string) string {
	return `{"event_type": "E", "create_time": "2026-01-` + sent + `T00:00:00Z", "summary": "PRIVATE", "resource": ` + resource + `}`
}

func TestSubscriptionsInListsAndWebhooks(t *testing.T) {
	named := edited(t, payPalSub, "plan=")
	for file, note := range map[string]string{
		payPalHook("15", payPalSub):              "",
		`{"subscriptions": [` + payPalSub + `]}`: "",
		`{"events": [` + payPalHook("15", edited(t, named, "quantity=5")) + `,` + payPalHook("16", named) + `,` + payPalHook("14", edited(t, named, "quantity=9")) +
			`,` + payPalHook("15", `{"billing_agreement_id": "I-1"}`) + `,` + payPalHook("01", edited(t, payPalMonthly, "id=P-1")) + `]}`: "the latest is taken",
		`{"id": "hook_1", "type": "subscription.created", "data": ` + pagarmeSub + `}`: "",
		`{"data": [` + pagarmeSub + `], "paging": {"total": 4}}`:                       "further pages",
		`{"response": {"data": [` + payrixSub + `], "errors": []}}`:                    "",
		`{"triggered_by": "subscription.created", "payload": ` + elasticPathSub + `}`:  "",
		`{"object": "event", "data": {"object": ` + stripeSub + `}}`:                   "",
		`{"object": "list", "has_more": true, "data": [` + stripeSub + `]}`:            "further pages",
	} {
		sub, err := subscribe(file)
		if err != nil || untilMay(sub.Schedule) != monthly || !strings.Contains(fmt.Sprint(sub.Notes), note) {
			t.Errorf("%s: got %v, %v", file, sub.Notes, err)
		}
		_, err = planfile.ReadPlans(strings.NewReader(file))
		if _, told := errors.AsType[schedule.FieldErrors](err); !told || !errors.Is(err, planfile.ErrSubscription) {
			t.Errorf("%s as plans: got %v", file, err)
		}
	}
}

func TestOneOfSeveralSubscriptionsIsPickedByItsID(t *testing.T) {
	file := `[` + stripeSub + `,` + edited(t, stripeSub, "id=sub_2") + `]`
	read := func(id string) (planfile.Subscription, error) {
		return planfile.ReadSubscription(strings.NewReader(file), planfile.Options{PlanID: id})
	}
	if sub, err := read("sub_2"); err != nil || sub.Subscription.ID != "sub_2" {
		t.Errorf("got %q, %v", sub.Subscription.ID, err)
	}
	_, err := read("")
	expectErrors(t, err, `subscription is a choice of 2; want the id of one, such as "sub_1" or "sub_2"`)
	_, err = read("sub_3")
	expectErrors(t, err, `subscription is "sub_3"`)
}

func TestReadSubscriptionsGoesOnPastABadOne(t *testing.T) {
	for file, want := range map[string]string{
		`{"object": "list", "data": [` + edited(t, stripeSub, "id=bad", "status=gone") + `, {"object": "invoice"}, {"x": 1},` + stripeSub + `]}`: ":data[1] :data[2] bad:data[0].status sub_1",
		payrixSub + "\n" + example(t, "subscription"): "t1_sbn_1 sub_1",
		`{"object": "list", "data": []}`:              "",
		stripePrice:                                   ":",
		`{"object"`:                                   ":",
	} {
		var got []string
		for sub, err := range planfile.ReadSubscriptions(strings.NewReader(file), planfile.Options{}) {
			if field, _ := errors.AsType[schedule.FieldError](err); err != nil {
				sub.Subscription.ID += ":" + field.Path
			}
			got = append(got, sub.Subscription.ID)
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s: got %q, want %q", file, got, want)
		}
	}
}

func TestWhatWasBilledIsNamed(t *testing.T) {
	for file, want := range map[string]string{
		`{"object": "list", "data": [{"object": "invoice", "customer_name": "PRIVATE"}, {"object": "invoice"}]}`: "data[0] is an invoice of Stripe",
		`{"object": "event", "data": {"object": {"object": "invoice"}}}`:                                         "data.object is an invoice of Stripe, in a webhook of Stripe",
		`{"object": "subscription_item", "plan": {}}`:                                                            `the document is Stripe's object "subscription_item"`,
		`{"transactions": [{"payer_email": "PRIVATE"}]}`:                                                         "the document is a list of transactions of PayPal",
		payPalHook("15", `{"billing_agreement_id": "I-1"}`):                                                      "resource is a transaction of PayPal, in a webhook of PayPal",
		payPalHook("15", `{"dispute_id": "1"}`):                                                                  "resource is neither plan nor subscription, in a webhook",
		`{"id": "in_1", "created_at": "", "customer": ` + customer + `}`:                                         "the document is an invoice of Pagar.me",
		`{"response": {"data": [{"id": "t1_txn_1", "first": "PRIVATE"}]}}`:                                       "response.data[0] is a transaction of Payrix",
		`{"data": [{"type": "subscription_invoice", "attributes": {}}]}`:                                         "data[0] is an invoice of Elastic Path",
		`{"data": {"type": "order", "attributes": {}}}`:                                                          `data is a resource of type "order"`,
		`{"error": {"message": "No such price"}}`:                                                                `the document is a vendor's error response, "No such price"`,
	} {
		_, asPlans := planfile.ReadPlans(strings.NewReader(file))
		expectErrors(t, asPlans, want)
		if _, err := subscribe(file, "start=2026-01-15"); fmt.Sprint(err) != fmt.Sprint(asPlans) || strings.Contains(fmt.Sprint(err), "PRIVATE") {
			t.Errorf("%s as a subscription: got %v", file, err)
		}
	}
}

// vendorSubscription piles the cases' edits on each other.
func vendorSubscription(t *rapid.T) string {
	sub := rapid.SampledFrom([]string{payPalSub, pagarmeSub, payrixSub, elasticPathSub, stripeSub}).Draw(t, "vendor")
	var choices []edits
	for _, c := range subscriptionCases {
		if c.sub == sub && (c.charges != "" || len(choices)%4 == 0) {
			choices = append(choices, c.edits)
		}
	}
	return edited(t, sub, slices.Concat(rapid.SliceOfN(rapid.SampledFrom(choices), 0, 4).Draw(t, "edits")...)...)
}

func TestAConvertedSubscriptionPreviewsAsTheOriginal(t *testing.T) {
	billed := 0
	rapid.Check(t, func(t *rapid.T) {
		original := vendorSubscription(t)
		sub, err := subscribe(original)
		if err != nil {
			t.Skip("the edits contradict each other")
		}
		converted := writtenSubscription(t, sub.Subscription)
		settings := rapid.SliceOfN(rapid.SampledFrom([]string{
			"quantity=4", "tax_percent=7.7", "plan.rounding=half_even", `events[]={"on": "2026-04-20", "type": "cancel", "when": "now", "by": "merchant"}`,
		}), 0, 3).Draw(t, "settings")
		want, wantErr := subscribe(original, settings...)
		got, gotErr := subscribe(converted, settings...)
		if (gotErr == nil) != (wantErr == nil) || gotErr == nil && !slices.Equal(firstCharges(got.Schedule), firstCharges(want.Schedule)) {
			t.Fatalf("%s differs once converted: %v, %v", original, wantErr, gotErr)
		}
		if gotErr == nil {
			billed++
		}
	})
	if billed == 0 {
		t.Error("every subscription was refused")
	}
}

func TestNothingAboutTheCustomerComesOut(t *testing.T) {
	for _, c := range subscriptionCases {
		file := edited(t, c.sub, c.edits...)
		sub, err := subscribe(file)
		_, asPlans := planfile.ReadPlans(strings.NewReader(file))
		out := fmt.Sprintf("%+v %v %v %v", sub.Subscription, sub.Notes, err, asPlans)
		if err == nil {
			out += writtenSubscription(t, sub.Subscription)
		}
		if !strings.Contains(file, "PRIVATE") || strings.Contains(out, "PRIVATE") {
			t.Errorf("%s\ngives %s", file, out)
		}
	}
}
