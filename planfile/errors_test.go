package planfile_test

import (
	"strings"
	"testing"

	"github.com/billcycle/billcycle/planfile"
)

func TestEachKindOfErrorHasItsCode(t *testing.T) {
	const plan = `"interval": "month", "currency": "USD", "price": 1`
	const sub = `{"start": "2026-01-01", "plan": {` + plan + `}`
	for _, c := range []struct{ code, file string }{
		{"", sub + `}`},
		{"missing", `{"start": "2026-01-01", "plan": {"currency": "USD", "price": 1}}`},
		{"invalid", sub + `, "time_zone": "Mars"}`},
		{"out_of_range", sub + `, "base_price": -1}`},
		{"out_of_range", sub + `, "billing_month_day": 32}`},
		{"ambiguous_date", sub + `, "end": "01/02/2027"}`},
		{"wrong_type", sub + `, "events": 3}`},
		{"unknown_key", sub + `, "seats": 3}`},
		{"duplicate", sub + `, "trial_end": "2026-02-01", "trialEnd": "2026-03-01"}`},
		{"too_large", sub + `, "id": "` + strings.Repeat("x", 5<<20) + `"}`},
		{"too_large", sub + `, "taxes": [` + strings.Repeat(`{"percent": 1},`, 10) + `{"percent": 1}]}`},
		{"bad_syntax", sub},
		{"bad_syntax", "interval: month"},
		{"wrong_document", `{"object": "invoice"}`},
		{"no_plans", `{"start": "2026-01-01", "plan": "gold"}`},
		{"no_plans", `{"id": "I-1", "plan_id": "P-1", "start_time": "2026-01-01T00:00:00Z"}`},
		{"several_plans", `[{"id": "a", ` + plan + `}, {"id": "b", ` + plan + `}]`},
		{"several_subscriptions", sub + "}\n" + sub + "}"},
		{"several_subscriptions", `[{"object": "subscription", "id": "a"}, {"object": "subscription", "id": "b"}]`},
		{"vendor_error", `{"error": {"message": "No such price"}}`},
		{"incomplete", `{"id": "P-1", "status": "ACTIVE"}`},
		{"unsupported", `{"payment_definitions": []}`},
	} {
		_, err := planfile.ReadSubscription(strings.NewReader(c.file), planfile.Options{})
		if got := planfile.ErrorCode(err); got != c.code {
			t.Errorf("%.120s\ngives %q (%v), want %q", c.file, got, err, c.code)
		}
	}
}
