package web_test

import (
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
)

func TestPreviewAnswersAsTheCommandDoes(t *testing.T) {
	documents := map[string]string{
		"own":     exampleFile(t, "subscription.json"),
		"PayPal":  `{"start": "2026-01-31", "quantity": 6, "plan": ` + exampleFile(t, "paypal.json") + `}`,
		"closing": `{"start": "2026-01-31", "currency": "GBP", "plan": ` + exampleFile(t, "elasticpath.json") + `}`,
		"cards":   `{"id": "<a> é", "start": "2026-01-31", "installments": 2, "plan": ` + exampleFile(t, "pagarme.json") + `}`,
		"events":  strings.Replace(monthly, "{", `{"events": [{"on": "2026-03-10", "type": "cancel", "when": "now"}], `, 1),
	}
	windows := map[string][]string{
		"":                                  nil,
		"?from=&until=":                     nil,
		"?from=2026-03-01":                  {"--from", "2026-03-01"},
		"?until=20260601":                   {"--until", "20260601"},
		"?from=2026-03-01&until=2028-01-01": {"--from", "2026-03-01", "--until", "2028-01-01"},
		"?from=2020-01-01&until=2020-01-01": {"--from", "2020-01-01", "--until", "2020-01-01"},
	}
	for name, document := range documents {
		for query, flags := range windows {
			want := command(t, document, append([]string{"preview", "-", "--format", "json"}, flags...)...)
			w := post("/v1/preview"+query, document)
			if w.Code != http.StatusOK || w.Header().Get("Content-Type") != "application/json" || w.Body.String() != want {
				t.Errorf("%s%s: got %d\n%s\nwant\n%s", name, query, w.Code, w.Body, want)
			}
		}
	}
}

func TestPreviewOfABarePlanStartsTodayAndSaysSo(t *testing.T) {
	if body := post("/v1/preview", exampleFile(t, "team.json")).Body.String(); !strings.Contains(body, "today, 2026-03-05") {
		t.Error(body)
	}
}

func TestPreviewRefusals(t *testing.T) {
	invalid := `{"start": "2026-02-30", "plan": {"currency": "USD", "interval": "month", "billing_month_day": 32, "price": 1}}`
	tests := []struct {
		name, query, body string
		status            int
		paths, detail     string
	}{
		{"no body", "", "", 400, "", "nothing to read"},
		{"broken JSON", "", "{\n\"start\": }", 400, "", "line 2"},
		{"bad date", "?from=soon", monthly, 400, "from", "soon"},
		{"backward window", "?from=2026-02-01&until=2026-01-01", monthly, 400, "until", "not before"},
		{"unknown parameter", "?to=2027-01-01", monthly, 400, "to", "from, until, invoices or balance"},
		{"repeated parameter", "?from=2026-01-01&from=2027-01-01", monthly, 400, "from", "more than once"},
		{"broken query", "?from=%zz", monthly, 400, "", "query"},
		{"invalid fields", "", invalid, 422, "start plan.billing_month_day", "want 1 to 31"},
		{"a file's name", "", `{"start": "2026-01-01", "plan": "../../../examples/team.json"}`, 422, "plan", "the plan itself"},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			p := wantProblem(t, post("/v1/preview"+test.query, test.body), test.status)
			if paths(p.Errors) != test.paths || !strings.Contains(p.Detail, test.detail) {
				t.Errorf("got %+v; want paths %q and %q", p, test.paths, test.detail)
			}
		})
	}
}

func TestBodyLimit(t *testing.T) {
	atLimit := monthly + strings.Repeat(" ", 4<<20-len(monthly))
	if w := post("/v1/preview", atLimit); w.Code != http.StatusOK {
		t.Errorf("at the limit: %d %s", w.Code, w.Body)
	}
	for _, target := range []string{"/v1/preview", "/page/view", "/page/download", "/page/text"} {
		wantProblem(t, post(target, atLimit+" "), http.StatusRequestEntityTooLarge)
	}
	w, ofUnknownLength := httptest.NewRecorder(), io.MultiReader(strings.NewReader(atLimit+" "))
	handler.ServeHTTP(w, httptest.NewRequest(http.MethodPost, "/v1/preview", ofUnknownLength))
	wantProblem(t, w, http.StatusRequestEntityTooLarge)
}

func daily(terms string) string {
	return `{"start": "2026-01-01", "plan": {"currency": "USD", "interval": "day", "price": 1` + terms + `}}`
}

func TestChargeLimit(t *testing.T) {
	const latest = "2053-05-19" // 10,000 days after the start
	w := post("/v1/preview?until="+latest, daily(""))
	if n := strings.Count(w.Body.String(), `"key"`); w.Code != http.StatusOK || n != 10_000 {
		t.Errorf("at the limit: status %d, %d charges", w.Code, n)
	}
	tests := map[string]struct{ query, body string }{
		"one too many":               {"?until=2053-05-20", daily("")},
		"the widest window":          {"?until=9999-12-31", daily("")},
		"a long term":                {"", daily(`, "length": 100000, "end_behavior": "close"`)},
		"a long trial":               {"", daily(`, "trials": [{"interval": "day", "cycles": 100000}]`)},
		"a trial and twelve periods": {"", daily(`, "trials": [{"interval": "day", "cycles": 9995}]`)},
	}
	for name, test := range tests {
		p := wantProblem(t, post("/v1/preview"+test.query, test.body), http.StatusUnprocessableEntity)
		if paths(p.Errors) != "until" || !strings.Contains(p.Errors[0].Want, latest) {
			t.Errorf("%s: %+v", name, p)
		}
	}
}

func TestAnswerLimit(t *testing.T) {
	longID := strings.Replace(daily(""), "{", `{"id": "`+strings.Repeat("x", 100_000)+`", `, 1)
	p := wantProblem(t, post("/v1/preview?until=2036-01-01", longID), http.StatusUnprocessableEntity)
	if !strings.Contains(p.Detail, "32 MiB") {
		t.Error(p.Detail)
	}
}

func TestAProblemHasTheCodeOfItsCause(t *testing.T) {
	const plan = `"interval": "month", "currency": "USD", "price": 1`
	for _, c := range []struct {
		target, body string
		status       int
		code         string
	}{
		{"/v1/preview", `{`, http.StatusBadRequest, "bad_syntax"},
		{"/v1/preview?to=2026-01-01", `{` + plan + `}`, http.StatusBadRequest, "unknown_key"},
		{"/v1/preview", `{"billing_month_day": 32, ` + plan + `}`, http.StatusUnprocessableEntity, "out_of_range"},
		{"/v1/preview", `{"start": "2026-01-01", "plan": {"can_pause": false, ` + plan + `}, "events": [{"on": "2026-02-02", "type": "pause"}]}`, http.StatusUnprocessableEntity, "event_refused"},
		{"/v1/preview", strings.Repeat(" ", 5<<20), http.StatusRequestEntityTooLarge, "too_large"},
		{"/v2", "", http.StatusNotFound, "bad_request"},
	} {
		if p := wantProblem(t, post(c.target, c.body), c.status); p.Code != c.code {
			t.Errorf("%s has the code %q, want %q", p.Detail, p.Code, c.code)
		}
	}
}
