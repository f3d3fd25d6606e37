package portfolio_test

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/portfolio"
	"github.com/billcycle/billcycle/schedule"
)

// The file spans many chunks, and every subscription is looked at only after the last.
func TestSubscriptionsAreTheCallersToKeep(t *testing.T) {
	var file strings.Builder
	file.WriteString("id,start,price,quantity,interval,currency,discount_amount,cancel\n")
	for i := range 3000 {
		fmt.Fprintf(&file, "s%d,2026-01-01,%d.50,%d,month,EUR,0.%02d,2026-%02d-10\n", i, i+1, i%5+1, i%100, i%12+1)
	}
	var subs []portfolio.Subscription
	for sub, err := range portfolio.Read(strings.NewReader(file.String()), portfolio.Options{}) {
		if err != nil {
			t.Fatal(err)
		}
		subs = append(subs, sub)
	}
	if len(subs) != 3000 {
		t.Fatalf("got %d subscriptions", len(subs))
	}
	for i, sub := range subs {
		again, err := schedule.New(sub.Subscription)
		if err != nil {
			t.Fatal(err)
		}
		charges := slices.Collect(sub.Schedule.All())
		want := int64((100*i+150)*(i%5+1) - i%100)
		if sub.Line != i+2 || len(charges) != i%12+1 || charges[0].Total.Minor() != want || !slices.Equal(charges, slices.Collect(again.All())) {
			t.Fatalf("line %d: got %v; want %d of %d cents", sub.Line, charges, i%12+1, want)
		}
		if price := sub.Subscription.Plan.Price.Value().String(); price != fmt.Sprint(i+1, ".5") {
			t.Fatalf("line %d: the plan's price is %s", sub.Line, price)
		}
	}
}

func TestJSONLines(t *testing.T) {
	plans, err := planfile.ReadPlans(strings.NewReader(`{"id": "p", "schedule": 3, "amount": 500}`))
	if err != nil {
		t.Fatal(err)
	}
	const line = `{"id": "a", "plan": "p", "start": "01/02/2026"}` + "\n"
	var got []string
	options := portfolio.Options{Plans: plans, DateOrder: planfile.DayFirst, Note: func(n planfile.Note) { got = append(got, n.Field) }}
	for sub, err := range portfolio.Read(strings.NewReader(line+"\n"+line), options) {
		if _, ok := errors.AsType[schedule.FieldErrors](err); ok {
			got = append(got, err.Error())
		} else if charge, ok := sub.Schedule.Next(date.Date{}); ok {
			got = append(got, fmt.Sprint(sub.Subscription.Plan.ID, " ", charge.Date, " ", charge.Total))
		}
	}
	want := []string{"p 2026-02-01 5.00 USD", `line 3, id "a": id is repeated from line 1; want each id once`}
	if len(got) < 3 || !slices.Equal(got[:2], want) || !slices.Contains(got, "currency") {
		t.Errorf("got %q", got)
	}
}

func TestOtherErrorsComeLast(t *testing.T) {
	const file = "id,start,price,interval,currency,coupon\na,2026-01-01,1,month,USD,HALF\n"
	for want, r := range map[string]io.Reader{
		"no column start":                    strings.NewReader("id,price\n"),
		"broken":                             io.MultiReader(strings.NewReader(file+strings.Repeat("\n", 100_000)), iotest.ErrReader(errors.New("broken"))),
		`The column "coupon" has a value in`: strings.NewReader(file),
	} {
		var last error
		for _, err := range portfolio.Read(r, portfolio.Options{}) {
			last = err
		}
		if _, ofRow := errors.AsType[*portfolio.RowError](last); ofRow || !strings.Contains(fmt.Sprint(last), want) {
			t.Errorf("got %v; want %s", last, want)
		}
	}
	warnings := 0
	for _, err := range portfolio.Read(strings.NewReader(file), portfolio.Options{Warn: func(string) { warnings++ }}) {
		if err != nil {
			t.Error(err)
		}
	}
	for _, err := range portfolio.Read(strings.NewReader(file), portfolio.Options{Warn: func(string) { warnings++ }}) {
		if err == nil {
			break
		}
	}
	if warnings != 1 {
		t.Errorf("got %d warnings; want one, from the loop that reached the end", warnings)
	}
}

func TestAVendorsListIsReadWhole(t *testing.T) {
	one, err := os.ReadFile("../examples/vendors/stripe.json")
	if err != nil {
		t.Fatal(err)
	}
	var notes, got []string
	options := portfolio.Options{Note: func(n planfile.Note) { notes = append(notes, n.Text) }}
	list := fmt.Sprintf(`{"object": "list", "data": [`+"\n%s, %s, %[1]s]}", one, strings.ReplaceAll(string(one), `"sub_`, `"sub_2`))
	for sub, err := range portfolio.Read(strings.NewReader(list), options) {
		got = append(got, fmt.Sprint(sub.Schedule != nil, " ", err))
	}
	if len(got) != 3 || got[0] != "true <nil>" || got[1] != got[0] || !strings.HasSuffix(got[2], "id is repeated; want each id once") {
		t.Errorf("got %q", got)
	}
	if told := strings.Count(strings.Join(notes, "\n"), "today's terms"); told != 1 {
		t.Errorf("got notes %q; want that on today's terms once", notes)
	}
}

func TestWhereAndSkip(t *testing.T) {
	const file = "id,start,price,interval,currency,kind\na,2026-01-01,1,month,EUR,Flat\nb,,,,,Vacant\nc,2026-01-01,1,month,EUR,Shop\nd,2026-01-01,1,month,EUR,Shop"
	var got []string
	options := portfolio.Options{Where: map[string][]string{"kind": {"flat", "shop"}}, Skip: map[string][]string{"id": {"c"}}}
	options.Note = func(n planfile.Note) { got = append(got, n.Text) }
	for sub, err := range portfolio.Read(strings.NewReader(file), options) {
		got = append(got, fmt.Sprint(sub.Subscription.ID, err))
	}
	if want := []string{"a<nil>", "d<nil>", "Left out by Options.Where and Options.Skip: 2 rows."}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestNoPriceIsRoundedWithoutANote(t *testing.T) {
	for row, want := range map[string]string{
		"0.0000000000016,1000000000":           "[price] [a 0]",
		"8.333333333333334,2.9999999999999996": "[quantity price] [a 25]",
		"8.330000000000000,3":                  "[] [a 24.99]",
		"8.333333333333,3":                     "[] [a 25]",
	} {
		var rounded []string
		totals := firstTotals("id,start,interval,currency,price,quantity\na,2026-01-01,month,USD,"+row, portfolio.Options{Note: func(n planfile.Note) {
			if n.Code == "rounded" {
				rounded = append(rounded, n.Field)
			}
		}})
		if got := fmt.Sprint(rounded, totals); got != want {
			t.Errorf("%s: got %s, want %s", row, got, want)
		}
	}
}
