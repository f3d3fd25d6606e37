package planfile

import (
	"reflect"
	"strings"
	"testing"

	"github.com/rickb777/date"
	"github.com/santhosh-tekuri/jsonschema/v6"
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/planfile/internal/shape"
	"github.com/billcycle/billcycle/planfile/internal/shapedoc"
	"github.com/billcycle/billcycle/planfile/internal/source"
	"github.com/billcycle/billcycle/schedule"
)

// A field without a row would be lost in writing.
func TestEveryGoFieldHasARow(t *testing.T) {
	checkRows(t, reflect.TypeFor[schedule.Subscription](), subscriptionFields.shape)
}

func checkRows(t *testing.T, goType reflect.Type, s shape.Shape) {
	for goType.Kind() == reflect.Pointer || goType.Kind() == reflect.Slice {
		goType = goType.Elem()
	}
	for _, form := range s.Forms {
		checkRows(t, goType, form)
	}
	if s.Of != nil {
		checkRows(t, goType, *s.Of)
	}
	if s.Type != shape.Object {
		return
	}
	var keys source.Keys
	for _, f := range s.Fields {
		keys.Add(f.Name, false)
	}
	for f := range goType.Fields() {
		if i := keys.Index(f.Name); i >= 0 {
			checkRows(t, f.Type, s.Fields[i].Shape)
		} else if f.IsExported() {
			t.Errorf("%v.%s has no row in the table %q", goType, f.Name, s.Name)
		}
	}
}

type sample struct {
	amounts map[string]decimal.Decimal
	week    int
	days    []date.Date
}

var sampleFields = newTable("plan",
	row("amounts", mapOf(signedAmount), "by name",
		func(s *sample) *map[string]decimal.Decimal { return &s.amounts }),
	row("week", wholeOr(1, 4, "last", -1).or("1"), "of the month",
		func(s *sample) *int { return &s.week }),
	row("days", evenEmpty(listOf(2, day)), "some days",
		func(s *sample) *[]date.Date { return &s.days }),
).readBefore("amounts", "week")

// rewritten returns a sample as it is written back, or what is wrong with it.
func rewritten(t *testing.T, document string) string {
	root, err := jsontree.FromText(document)
	if err != nil {
		t.Fatal(err)
	}
	var r subscriptionReader
	var s sample
	if sampleFields.read(&r, source.NewValue(&root, "", &r.problems), &s); len(r.problems) > 0 {
		return check.As[schedule.FieldErrors](r.problems).Error()
	}
	written, err := encodeCompact(new(sampleFields.write(&s)))
	if err != nil {
		t.Fatal(err)
	}
	return strings.TrimSpace(string(written))
}

func TestARowReadsAndWrites(t *testing.T) {
	for document, want := range map[string]string{
		`{"week": null, "amounts": {}}`:                                              "{}",
		`{"days": [], "Week": "LAST", "amounts": {"b": -1.50, "A a": 0, "c": null}}`: `{"amounts":{"A a":"0","b":"-1.50"},"week":"last","days":[]}`,
		`{"week": "4", "days": ["31 Jan 2026"]}`:                                     `{"week":4,"days":["2026-01-31"]}`,
		`{"dais": 1, "days": [null], "amounts": {"a.b": "-1e-13"}, "week": 5, "WEEK": 1}`: `week is a duplicate key, given as "week" and "WEEK"; want it once
week is 5; want 1 to 4 or last
amounts."a.b" is -1e-13; want an amount, with at most 18 digits before the point and 12 after
days[0] is missing; want a value
dais is an unknown key; want a known key, the nearest being days`,
	} {
		if got := rewritten(t, document); got != want {
			t.Errorf("%s: got\n%s\nwant\n%s", document, got, want)
		}
	}
}

func TestARowIsInTheSchemaAndTheManual(t *testing.T) {
	parsed := func(text string) any {
		document, err := jsonschema.UnmarshalJSON(strings.NewReader(text))
		if err != nil {
			t.Fatal(err)
		}
		return document
	}
	compiler := jsonschema.NewCompiler()
	if err := compiler.AddResource("sample", parsed(shapedoc.Schema(sampleFields.shape, subscriptionFields.shape))); err != nil {
		t.Fatal(err)
	}
	schema := compiler.MustCompile("sample")
	for document, want := range map[string]bool{
		`{"amounts": {"a": "-1.5"}, "week": "last"}`: true, `{"week": 4}`: true, `{"week": 5}`: false, `{"amounts": {"a": "x"}}`: false,
	} {
		if err := schema.Validate(parsed(document)); (err == nil) != want {
			t.Errorf("%s: got %v", document, err)
		}
	}
	page, err := shapedoc.Manual("<!-- plan fields: written by go generate -->\n<!-- end of plan fields -->\n", sampleFields.shape)
	if want := "| `amounts` | for each name: amount, which may be negative | | by name |\n| `week` | 1 to 4 or `last` | 1 | of the month |\n"; !strings.Contains(page, want) {
		t.Errorf("got %s, %v; want it to have %s", page, err, want)
	}
}

func TestAnEntryThatIsNoObjectHasOneProblem(t *testing.T) {
	root, _ := jsontree.FromText(`{"GBP": 5}`)
	var r subscriptionReader
	mapOf(objectOf(packageFields)).read(&r, source.NewValue(&root, "prices", &r.problems), new(map[string]block))
	if got, want := check.As[schedule.FieldErrors](r.problems).Error(), "prices.GBP is 5; want an object"; got != want {
		t.Errorf("got %s; want %s", got, want)
	}
}
