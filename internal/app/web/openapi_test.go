package web_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"net/http"
	"net/http/httptest"
	"os"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/santhosh-tekuri/jsonschema/v6"

	views "github.com/billcycle/billcycle/view"
)

const openAPIFile = "../../../docs/openapi.json"

type object = map[string]any

// description is the OpenAPI file, made strict: it allows answers to gain fields and values, and this test does not.
type description struct {
	t        *testing.T
	root     object
	compiler *jsonschema.Compiler
	// seen holds the responses that were checked, and the schemas' fields that they had.
	seen map[string]bool
}

func readDescription(t *testing.T) *description {
	d := &description{t: t, compiler: jsonschema.NewCompiler(), seen: make(map[string]bool)}
	text, err := os.ReadFile(openAPIFile)
	if err != nil || json.Unmarshal([]byte(strings.ReplaceAll(string(text), `"x-extensible-enum"`, `"enum"`)), &d.root) != nil {
		t.Fatal("the description cannot be read:", err)
	}
	for name := range d.at("components", "schemas") {
		if schema := d.at("components", "schemas", name); schema["properties"] != nil {
			schema["additionalProperties"] = false
		}
	}
	if err := d.compiler.AddResource(openAPIFile, d.root); err != nil {
		t.Fatal(err)
	}
	return d
}

// at follows keys from the top, and any reference that it meets. It is nil if they lead nowhere.
func (d *description) at(keys ...string) object {
	o := d.root
	for _, key := range keys {
		if o, _ = o[key].(object); o["$ref"] != nil && key != "schema" {
			o = d.at(strings.Split(fmt.Sprint(o["$ref"]), "/")[1:]...)
		}
	}
	return o
}

func (d *description) validate(content object, text string) {
	d.t.Helper()
	schema, err := d.compiler.Compile(openAPIFile + fmt.Sprint(content["$ref"]))
	if err != nil {
		d.t.Fatal(err)
	}
	value, err := jsonschema.UnmarshalJSON(strings.NewReader(text))
	if err == nil {
		err = schema.Validate(value)
	}
	if err != nil {
		d.t.Fatalf("%v\nin %.2000s", err, text)
	}
	d.see(schema, value)
}

func (d *description) see(schema *jsonschema.Schema, value any) {
	for _, other := range append([]*jsonschema.Schema{schema.Ref}, schema.OneOf...) {
		if other != nil {
			d.see(other, value)
		}
	}
	members, _ := value.(object)
	for key, member := range members {
		if field := schema.Properties[key]; field != nil {
			_, pointer, _ := strings.Cut(field.Location, "#")
			d.seen[pointer] = true
			d.see(field, member)
		}
	}
	elements, _ := value.([]any)
	for i := 0; schema.Items2020 != nil && i < len(elements); i++ {
		d.see(schema.Items2020, elements[i])
	}
}

// check holds a real answer to the description, and the request too if that was taken.
func (d *description) check(target, body string, w *httptest.ResponseRecorder, status int) {
	d.t.Helper()
	path, _, _ := strings.Cut(target, "?")
	schema := d.at("paths", path, "post", "responses", fmt.Sprint(w.Code), "content", w.Header().Get("Content-Type"), "schema")
	if w.Code != status || schema == nil {
		d.t.Fatalf("%s: got %d in %s; want %d, as described: %.500s", target, w.Code, w.Header().Get("Content-Type"), status, w.Body)
	}
	d.seen[fmt.Sprint(path, " ", status)] = true
	if d.validate(schema, w.Body.String()); status == http.StatusOK {
		d.validate(d.at("paths", path, "post", "requestBody", "content", "application/json", "schema"), body)
	}
}

func (d *description) post(target, body string, status int) {
	d.t.Helper()
	d.check(target, body, post(target, body), status)
}

// rich has what the stored subscriptions lack: a correction where prices include tax, and usage that is not billed.
const rich = `{"start": "2026-01-01", "trial_end": "2026-01-16", "end": "2026-09-01", "pay_within_days": 9,
	"plan": {"currency": "EUR", "interval": "month", "billing_month_days": [1, 16], "price": "12", "tax_percent": "20", "price_includes_tax": true,
		"meters": [{"name": "GB", "price": "1", "included": 5}]},
	"events": [{"on": "2026-10-01", "type": "pause"}, {"on": "2026-03-01", "type": "extra", "amount": "7", "taxable": false}],
	"usage": [{"on": "2026-01-02", "meter": "GB", "quantity": 9}, {"on": "2026-02-02", "meter": "GB", "quantity": 9}, {"on": "2027-01-02", "meter": "GB", "quantity": 9}]}`

func TestRealAnswersAreAsOpenAPIDescribesThem(t *testing.T) {
	d := readDescription(t)
	stored, err := os.ReadFile("../../testkit/compat/testdata/v1/subscriptions.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	for _, sub := range append(slices.Collect(strings.Lines(string(stored))), rich, saas(t), exampleFile(t, "paypal.json")) {
		d.post("/v1/preview?invoices=true", sub, http.StatusOK)
		d.post("/v1/quote", `{"subscription": `+sub+`}`, http.StatusOK)
	}
	d.post("/v1/quote", `{"subscription": `+rich+`, "events": [{"on": "2026-02-01", "type": "change", "quantity": 2}], "balance": 1}`, http.StatusOK)
	d.post("/v1/quote", `{"subscription": `+rich+`, "new": true, "on": "2026-01-01"}`, http.StatusOK)
	d.post("/v1/quote", `{"subscription": `+monthly+`, "after": `+monthly+`, "billed_until": "2026-02-01"}`, http.StatusOK)
	for path := range d.at("paths") {
		d.post(path, encode(t, d.at("paths", path, "post", "requestBody", "content", "application/json")["example"]), http.StatusOK)
		d.post(path, "{", http.StatusBadRequest)
		d.post(path, strings.Repeat(" ", 4<<20+1), http.StatusRequestEntityTooLarge)
		stalled := httptest.NewRecorder()
		handler.ServeHTTP(stalled, httptest.NewRequest(http.MethodPost, path, iotest.ErrReader(os.ErrDeadlineExceeded)))
		d.check(path, "", stalled, http.StatusRequestTimeout)
	}
	d.post("/v1/preview", `{"interval": "moon"}`, http.StatusUnprocessableEntity)
	d.post("/v1/quote", `{"subscription": {"interval": "moon"}}`, http.StatusUnprocessableEntity)

	var described []string
	for path := range d.at("paths") {
		for status := range d.at("paths", path, "post", "responses") {
			described = append(described, path+" "+status)
		}
	}
	for name := range d.at("components", "schemas") {
		for field := range d.at("components", "schemas", name, "properties") {
			described = append(described, "/components/schemas/"+name+"/properties/"+field)
		}
	}
	if unseen := slices.DeleteFunc(described, func(what string) bool { return d.seen[what] }); len(unseen) > 0 {
		t.Errorf("described, but never seen: %q", unseen)
	}
}

// A new field may be so rare that no answer above has it.
func TestOpenAPIHasEveryFieldOfPackageView(t *testing.T) {
	d := readDescription(t)
	for _, value := range []any{views.Charge{}, views.Quote{}, views.Terms{}, views.LaterTerms{}, views.Item{}, views.Invoice{}, views.Line{}, views.Rate{}, views.Tax{}, views.Note{}} {
		kind := reflect.TypeOf(value)
		schema := d.at("components", "schemas", kind.Name())
		required, _ := schema["required"].([]any)
		for field := range kind.Fields() {
			name, optional := strings.CutSuffix(field.Tag.Get("json"), ",omitzero")
			described := d.at("components", "schemas", kind.Name(), "properties", name) != nil
			if name != "steps" && (!described || !optional && !slices.Contains(required, any(name))) { // only the command explains
				t.Errorf("%s.%s is not described, or is always there and not required", kind.Name(), name)
			}
		}
	}
}

// The server lists what it takes when it refuses something else.
func TestOpenAPIHasEveryParameter(t *testing.T) {
	d := readDescription(t)
	var parameters []string
	list, _ := d.at("paths", "/v1/preview", "post")["parameters"].([]any)
	for _, parameter := range list {
		parameters = append(parameters, fmt.Sprint(parameter.(object)["name"]))
	}
	for target, described := range map[string][]string{
		"/v1/preview?other=1": parameters, "/v1/quote": slices.Collect(maps.Keys(d.at("components", "schemas", "QuoteRequest", "properties"))),
	} {
		taken := regexp.MustCompile(`, | or `).Split(wantProblem(t, post(target, `{"other": 1}`), http.StatusBadRequest).Errors[0].Want, -1)
		if !slices.Equal(slices.Sorted(slices.Values(taken)), slices.Sorted(slices.Values(described))) {
			t.Errorf("%s takes %q, but is described with %q", target, taken, described)
		}
	}
}
