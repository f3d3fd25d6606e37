package web_test

import (
	"bytes"
	"encoding/json"
	"html"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/app/cli"
	"github.com/billcycle/billcycle/internal/app/web"
)

var handler = web.Handler(func() date.Date { return date.New(2026, 3, 5) })

const monthly = `{"start": "2026-01-01", "plan": {"currency": "USD", "interval": "month", "price": "10.00"}}`

func request(method, target, body string) *httptest.ResponseRecorder {
	w := httptest.NewRecorder()
	handler.ServeHTTP(w, httptest.NewRequest(method, target, strings.NewReader(body)))
	return w
}

func post(target, body string) *httptest.ResponseRecorder {
	return request(http.MethodPost, target, body)
}

// command returns what billcycle prints for a document on standard input.
func command(t testing.TB, document string, args ...string) string {
	t.Helper()
	var stdout, stderr bytes.Buffer
	if status := cli.Run(t.Context(), args, strings.NewReader(document), &stdout, &stderr); status != 0 {
		t.Fatalf("billcycle %v: status %d: %s", args, status, &stderr)
	}
	return stdout.String()
}

func exampleFile(t testing.TB, name string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join("..", "..", "..", "examples", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

type fieldError struct{ Path, Value, Want string }

type problem struct {
	Title, Detail, Code string
	Status              int
	Errors              []fieldError
}

func wantProblem(t *testing.T, w *httptest.ResponseRecorder, status int) problem {
	t.Helper()
	if kind := w.Header().Get("Content-Type"); w.Code != status || kind != "application/problem+json" {
		t.Fatalf("got %d in %s; want a problem with %d: %.300s", w.Code, kind, status, w.Body)
	}
	p := decode[problem](t, w)
	if p.Status != status || p.Title == "" || p.Detail == "" || p.Code == "" || p.Errors == nil {
		t.Fatalf("incomplete problem: %s", w.Body)
	}
	return p
}

func paths(errors []fieldError) string {
	var all []string
	for _, e := range errors {
		all = append(all, e.Path)
	}
	return strings.Join(all, " ")
}

func decode[T any](t testing.TB, w *httptest.ResponseRecorder) (value T) {
	t.Helper()
	if err := json.Unmarshal(w.Body.Bytes(), &value); err != nil {
		t.Fatalf("%v in %.300s", err, w.Body)
	}
	return value
}

func encode[T any](t testing.TB, value T) string {
	t.Helper()
	text, err := json.Marshal(value)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

type scenario struct {
	Document  string              `json:"document"`
	Plan      string              `json:"plan,omitempty"`
	Set       []string            `json:"set"`
	Converted bool                `json:"converted,omitempty"`
	Notes     []map[string]string `json:"notes,omitempty"`
}

type state struct {
	Invoices bool      `json:"invoices,omitempty"`
	Scenario scenario  `json:"scenario"`
	Kept     *scenario `json:"kept,omitempty"`
	From     string    `json:"from,omitempty"`
	Until    string    `json:"until,omitempty"`
}

func edited(document string, settings ...string) state {
	return state{Scenario: scenario{Document: document, Set: settings}}
}

type viewRequest struct {
	State   *state  `json:"state,omitempty"`
	Link    string  `json:"link,omitempty"`
	Form    bool    `json:"form"`
	Example string  `json:"example,omitempty"`
	Upload  *upload `json:"upload,omitempty"`
	Edit    *edit   `json:"edit,omitempty"`
}

type edit struct {
	Path   string   `json:"path"`
	Before []string `json:"before"`
}

type upload struct {
	Document string   `json:"document"`
	Plans    string   `json:"plans"`
	Pick     string   `json:"pick"`
	Set      []string `json:"set"`
}

type view struct {
	State              state
	Link, Form, Result string
	Errors             []fieldError
	Remarks            []struct{ Path, Text, Clears string }
	// An upload may get a question instead.
	Question  string
	Choices   []struct{ Value, Label string }
	NeedsPlan bool
}

func ask(t testing.TB, r viewRequest) view {
	t.Helper()
	w := post("/page/view", encode(t, r))
	if w.Code != http.StatusOK {
		t.Fatalf("status %d: %s", w.Code, w.Body)
	}
	return decode[view](t, w)
}

func show(t testing.TB, s state) view {
	t.Helper()
	return ask(t, viewRequest{State: &s, Form: true})
}

var tags = regexp.MustCompile(`<[^>]*>`)

// wantText checks that markup, without its tags, holds each phrase.
func wantText(t *testing.T, markup string, phrases ...string) {
	t.Helper()
	text := strings.Join(strings.Fields(html.UnescapeString(tags.ReplaceAllString(markup, " "))), " ")
	for _, phrase := range phrases {
		if !strings.Contains(text, phrase) {
			t.Errorf("%q is not in %.2000q", phrase, text)
		}
	}
}

func saas(t testing.TB) string { return exampleFile(t, "saas.json") }
