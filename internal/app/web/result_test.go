package web_test

import (
	"regexp"
	"strings"
	"testing"
)

func TestInvoicesAsACustomerSeesThem(t *testing.T) {
	s := edited(saas(t))
	s.Invoices = true
	wantText(t, show(t, s).Result,
		"Date 10 Jul 2026 Plan Studio Subscription birch Amount due CA$218.40",
		"render minutes 10 Jun to 9 Jul 2026 1325 used and 500 included: 825 × 0.04 (33.00) 1325 CA$0.04 CA$33.00",
		"editors, unused Credit for 28 Jun to 9 Jul 2026, 12 of 30 days",
		"Subtotal CA$195.00 GST at 5% CA$9.75 PST at 7% CA$13.65 Total due CA$218.40", "There is nothing to pay")
	for _, format := range []string{"csv", "json"} {
		want := command(t, saas(t), "preview", "-", "--invoices", "--format", format)
		if got := post("/page/download?file=invoices."+format, encode(t, s)).Body.String(); got != want {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	}
}

func TestAnInvoiceSaysWhenToPayIt(t *testing.T) {
	s := edited(monthly, "pay_within_days=10", "pay_from_month_end=true")
	s.Invoices = true
	wantText(t, show(t, s).Result, "Date 1 Feb 2026 Pay by 10 Mar 2026")
}

func TestInvoicesBringCreditIntoTheWindow(t *testing.T) {
	s := edited(monthly, `events[]={"on":"2026-01-20","type":"extra","amount":"-14"}`)
	s.Invoices, s.From, s.Until = true, "2026-03-01", "2026-04-01"
	wantText(t, show(t, s).Result, "Total $10.00 Credit applied -$4.00 Due $6.00 Credit left $0.00", "1 invoice, with $6.00 due in all.")
	s.From = s.Until
	wantText(t, show(t, s).Result, "No invoices")

	s = state{Scenario: scenario{Document: daily("")}, Invoices: true, From: "2400-01-01", Until: "2400-01-02"}
	if v := show(t, s); paths(v.Errors) != "from" {
		t.Errorf("a balance of too many charges: %+v", v.Errors)
	}
}

func TestUsageThatIsNotBilledIsSaid(t *testing.T) {
	s := edited(saas(t), "end=2026-07-01", "events=", `usage[]={"on":"2026-06-03","meter":"render minutes","quantity":90}`)
	const want = "1 record of usage not billed: free before the paid start. 1 record of usage not billed: after the end"
	for _, s.Invoices = range []bool{false, true} {
		wantText(t, show(t, s).Result, "Some usage is not billed "+want, "585 render minutes on 2 Jul 2026; 90 render minutes on 3 Jun 2026.")
	}
	s.Kept = &scenario{Document: saas(t)}
	wantText(t, show(t, s).Result, "Some usage is not billed B: "+want)
	if strings.Contains(show(t, edited(saas(t))).Result, "not billed") {
		t.Error("all of the example's usage is billed")
	}
}

func TestTheHeadingHasTheQuantityAndTheCoupon(t *testing.T) {
	wantText(t, load(t, upload{Document: exampleFile(t, "vendors/stripe.json")}).Result,
		"(price_locker) a month, for 3 units 50% off if a period begins before 30 Jan 2026 (WELCOME); plus")
	wantText(t, show(t, edited(monthly, `discounts[]={"amount":2,"cycles":3}`)).Result, "$10.00 a month; $2.00 off for 3 cycles")
	wantText(t, show(t, edited(saas(t), "quantity=3")).Result, "(editors) a month Usage") // no price goes by it
}

func TestDatesAreWrittenInOneWay(t *testing.T) {
	s := edited(saas(t), "offset_days=3", "end=2026-08-20", `discounts[]={"percent":5,"until":"2026-07-01"}`)
	s.Kept = &scenario{Document: saas(t)}
	for _, s.Invoices = range []bool{false, true} {
		result := show(t, s).Result
		wantText(t, result, "was dated 10 Aug 2026, for 10 Aug to 9 Sep 2026")
		if iso := regexp.MustCompile(`.*\d{4}-\d\d-\d\d`).FindString(tags.ReplaceAllString(result, "")); iso != "" {
			t.Errorf("found %s", iso)
		}
	}
}

func TestAComparisonSaysWhatDiffers(t *testing.T) {
	const ten, five = `{"name":"ten","percent":10}`, `{"name":"five","amount":5}`
	plan := func(price string) string {
		return `events=[{"on":"2026-07-01","type":"change","plan":{"currency":"CAD","interval":"month","price":` + price + `}}]`
	}
	for _, test := range []struct {
		a, b         []string
		heading, row string
	}{
		{nil, nil, "Their terms are the same", "Both: Studio"},
		{[]string{"plan.items[0].price=60.50"}, []string{"plan.items[0].price=60.5"}, "Their terms are the same", "Both: Studio"},
		{nil, []string{"events[0].quantities.editors=9"}, "They differ in events", "Event 28 Jun 2026: Change to 6 × editors, settled on the next bill 28 Jun 2026: Change to 9"},
		{nil, []string{`events[]={"on":"2026-09-01","type":"pause"}`}, "They differ in events", "Event none 1 Sep 2026: Pause"},
		{nil, []string{"quantities.editors=5", "plan.items[0].price=70"}, "They differ in item workspace price and quantity of editors", "Quantity of editors 4 5"},
		{nil, []string{"usage[0].quantity=1"}, "They differ in usage of render minutes", "1325 in 2 records 586 in 2 records"},
		{nil, []string{"usage[0].on=2026-07-20"}, "They differ in usage 1 on", "18 Jun 2026 20 Jul 2026"},
		{nil, []string{"taxes[1].percent=8", "shift=following", "start=2026-05-30", "plan.timing=arrears"}, "and more", "Tax PST percent 7 8"},
		{nil, []string{"discounts[]=" + ten}, "They differ in discounts", "Discounts not set ten, 10%"},
		{[]string{plan("80")}, []string{plan("90")}, "They differ in event's plan price", "price 80 90"},
		{[]string{"discounts=[" + ten + "," + five + "]"}, []string{"discounts=[" + five + "," + ten + "]"}, "They differ in order of discounts", "a month; CA$5.00 off (five); 10% off (ten)"},
	} {
		s := edited(saas(t), test.b...)
		s.Kept = &scenario{Document: saas(t), Set: test.a}
		result := show(t, s).Result
		heading, _, _ := strings.Cut(result, "</h2>")
		wantText(t, heading, test.heading)
		wantText(t, result, test.row)
	}
}
