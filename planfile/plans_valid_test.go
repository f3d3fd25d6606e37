package planfile_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/billcycle/billcycle/planfile"
)

func ExampleKeepValidPlans() {
	file, notes, err := planfile.KeepValidPlans([]byte(`[
		{"id": "basic", "interval": "month", "price": 10},
		{"id": "gold", "interval": "month", "price": 20, "billing_month_day": 32}
	]`))
	if err != nil {
		fmt.Println(err)
		return
	}
	plans, _ := planfile.ReadPlans(strings.NewReader(string(file)))
	fmt.Println(len(plans), plans[0].Plan.ID)
	fmt.Println(notes[0].Text)
	// Output:
	// 1 basic
	// The plan "gold" is left out, as billing_month_day is 32; want 1 to 31 or last.
}

func TestOnlyValidPlansAreKept(t *testing.T) {
	const (
		plan       = `{"type": "subscription_plan", "id": "p", "attributes": {"billing_interval_type": "month"}}`
		subscriber = `{"type": "subscription_subscriber", "attributes": {"name": "private"}}`
		offering   = `{"type": "subscription_offering", "attributes": {}}`
	)
	for _, file := range []string{
		plan + "\n" + subscriber,
		`{"data": [` + subscriber + `, ` + plan + `]}`,
		`{"data": [` + offering + `, ` + subscriber + `], "included": {"plans": [` + plan + `]}}`,
		`[` + plan + `, {"data": ` + subscriber + `, "meta": "private"}]`,
		plan + `{"event_type": "X", "summary": "private", "resource": {"name": "private"}}`,
	} {
		kept, notes, err := planfile.KeepValidPlans([]byte(file))
		plans, _ := planfile.ReadPlans(strings.NewReader(string(kept)))
		if err != nil || len(notes) > 0 || len(plans) != 1 || strings.Contains(string(kept), "private") {
			t.Errorf("%s\nbecame %s, with %v and %v", file, kept, notes, err)
		}
	}
	if kept, _, err := planfile.KeepValidPlans([]byte(subscriber)); kept != nil || planfile.ErrorCode(err) != "wrong_document" {
		t.Errorf("a file without a plan became %s, with %v", kept, err)
	}
}
