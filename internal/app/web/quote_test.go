package web_test

import (
	"encoding/json"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestAQuoteIsTheCommandsByteForByte(t *testing.T) {
	const plan, event = `{"currency": "USD", "interval": "month", "price": "10"}`, `{"on": "2026-03-16", "type": "change", "quantity": 4}`
	dearer := strings.Replace(monthly, "10.00", "12.00", 1)
	after := filepath.Join(t.TempDir(), "after.json")
	if err := os.WriteFile(after, []byte(dearer), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		subscription, fields string
		args                 []string
	}{
		{monthly, `"events": [` + event + `]`, []string{"--event", event}},
		{monthly, `"after": ` + dearer + `, "on": "2026-02-10", "balance": 1.5`, []string{after, "--on", "2026-02-10", "--balance", "1.50"}},
		{monthly, `"new": true, "on": "2026-01-01"`, []string{"--new", "--on", "2026-01-01"}},
		{monthly, `"billed_until": "2026-03-01", "on": null`, []string{"--billed-until", "2026-03-01", "--on", "2026-03-05"}},
		{plan, `"on": "2026-07-07"`, []string{"--on", "2026-07-07"}},
		{exampleFile(t, "vendors/stripe.json"), `"new": false`, []string{"--on", "2026-03-05"}},
	} {
		got := post("/v1/quote", `{"subscription": `+c.subscription+`, `+c.fields+`}`).Body.String()
		if want := command(t, c.subscription, append([]string{"quote", "--format", "json", "-"}, c.args...)...); got != want {
			t.Errorf("%s: got\n%s\nwant\n%s", c.fields, got, want)
		}
	}
}

func TestAQuotesRefusalsNameTheField(t *testing.T) {
	with := func(fields string) string { return `{"subscription": ` + monthly + `, ` + fields + `}` }
	for body, want := range map[string]struct {
		status int
		path   string
	}{
		`{}`:                                     {http.StatusBadRequest, "subscription"},
		with(`"event": []`):                      {http.StatusBadRequest, "event"},
		with(`"events": {}`):                     {http.StatusBadRequest, "events"},
		with(`"new": "yes"`):                     {http.StatusBadRequest, "new"},
		with(`"on": "soon"`):                     {http.StatusBadRequest, "on"},
		with(`"balance": -1`):                    {http.StatusBadRequest, "balance"},
		with(`"billed_until": "2027-01-01"`):     {http.StatusUnprocessableEntity, "billed_until"},
		with(`"events": [{"type": "cancel"}]`):   {http.StatusUnprocessableEntity, "subscription.events[0].on"},
		with(`"after": {"start": "2026-01-01"}`): {http.StatusUnprocessableEntity, "after.plan"},

		strings.Replace(with(`"on": "2400-01-01"`), "month", "day", 1): {http.StatusUnprocessableEntity, "on"},
	} {
		var got problem
		if err := json.Unmarshal(post("/v1/quote", body).Body.Bytes(), &got); err != nil || got.Status != want.status || len(got.Errors) == 0 || got.Errors[0].Path != want.path {
			t.Errorf("%s: got %+v, %v; want %v", body, got, err, want)
		}
	}
}
