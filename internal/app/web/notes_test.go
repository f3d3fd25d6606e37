package web_test

import (
	"html"
	"regexp"
	"strings"
	"testing"
)

var (
	noteItems    = regexp.MustCompile(`(?s)notes-title">.*?</ul>`)
	quotedLabels = regexp.MustCompile(`“([^”]*)”`)
	noteTargets  = regexp.MustCompile(`data-goto="([^"]*)"`)
)

// event is the setting that adds one on a day of 2026.
func event(day, kind, fields string) string {
	return `events[]={"on":"2026-` + day + `","type":"` + kind + `"` + strings.TrimSuffix(","+fields, ",") + `}`
}

// wantControls checks that the form has every label that text quotes.
func wantControls(t *testing.T, text, form string) {
	t.Helper()
	for _, label := range quotedLabels.FindAllStringSubmatch(html.UnescapeString(text), -1) {
		if !strings.Contains(html.UnescapeString(form), ">"+label[1]+"<") {
			t.Errorf("the form has no %s, which is in %s", label[0], text)
		}
	}
}

func TestTheEnginesNotesNameControls(t *testing.T) {
	const meter, yearly = `plan.meters[]={"name":"GB","price":1,"aggregate":"last"}`, `"plan":{"interval":"year","price":90}`
	reading := func(day string) string {
		return `usage[]={"on":"2026-` + day + `","meter":"GB","quantity":1` + day[3:] + `}`
	}
	for want, settings := range map[string][]string{
		"New first paid day":     {`plan.trials[]={"interval":"month"}`, event("01-10", "change", yearly)},
		"Move billing day to":    {"billing_month_day=1", event("02-10", "change", `"cycle":"restart"`)},
		"a whole period later":   {event("02-01", "change", `"quantity":2,"when":"period_end"`)},
		"from before both":       {event("02-05", "change", `"quantity":2,"proration":"none"`), event("02-10", "change", `"quantity":3`)},
		"Move each bill by days": {"offset_days=-8", event("02-27", "change", `"quantity":2`)},
		"this period has none":   {`discounts[]={"percent":10}`, event("02-10", "change", `"discounts":[{"percent":20,"cycles":2}]`)},
		"all of that usage":      {meter, reading("02-02"), event("02-10", "change", `"discounts":[{"percent":20}]`)},
		"rounds back":            {event("02-10", "change", `"raise_percent":0.01`)},
		"prices of meters":       {meter, event("02-10", "change", `"raise_percent":5`), event("03-10", "change", `"quantity":2`)},
		"New base price":         {"base_price=9", `plan.price={"percent_of":50}`, event("02-10", "change", `"raise_percent":5`), event("03-10", "change", `"quantity":2`)},
		"give the new plan one":  {`discounts[]={"percent":10,"cycles":6}`, event("02-10", "change", yearly)},
		"1 change of price":      {event("02-05", "change", `"price":12,"proration":"none"`), event("02-10", "change", yearly)},
		"2 repeats of an extra":  {"end=2026-02-20", event("02-05", "extra", `"amount":5,"repeat":{"interval":"month","times":3}`)},
		"To cover that too":      {"plan.billing_month_day=9", `discounts[]={"percent":10,"cycles":2}`},
		"long past the day":      {"plan.interval=year", `discounts[]={"percent":10,"until":"2026-03-01"}`},
		"Items and add-ons":      {"quantity=3", "plan.price=", `plan.items[]={"name":"a","price":1}`, "quantities.a=2"},
		"Prorate a short period": {meter, reading("02-02"), event("02-10", "change", `"cycle":"restart"`)},
		"past the tiers":         {`plan.meters[]={"name":"GB","price":{"volume":[{"up_to":5,"unit":1}]}}`},
		"remove that record":     {meter, "end=2026-02-10", reading("02-02"), reading("02-10")},
	} {
		v := show(t, edited(monthly, settings...))
		notes := noteItems.FindString(v.Result)
		wantText(t, notes, want)
		wantControls(t, notes, v.Form)
		if text := tags.ReplaceAllString(notes, ""); strings.Contains(text, "_") {
			t.Errorf("a note names a field of the JSON: %s", text)
		}
		for _, target := range noteTargets.FindAllStringSubmatch(notes, -1) {
			if !strings.Contains(v.Form, ` id="`+target[1]+`"`) {
				t.Errorf("%s: the form has no %s", want, target[1])
			}
		}
	}
}

func TestANoteLeadsToItsOwnControl(t *testing.T) {
	waits := event("02-01", "change", `"quantity":2,"when":"period_end"`)
	for want, s := range map[string]state{
		"field-events[0].when": edited(monthly, waits),
		"":                     edited(monthly, waits, event("06-10", "cancel", "")), // the note does not say which event
		"field-plan.rounding":  edited(exampleFile(t, "paypal.json"), "plan.trials="),
	} {
		if _, got, _ := strings.Cut(noteTargets.FindString(show(t, s).Result), "="); strings.Trim(got, `"`) != want {
			t.Errorf("got %s; want %q", got, want)
		}
	}
	wantText(t, show(t, edited(exampleFile(t, "paypal.json"))).Result, "round half up; “Rounding” changes it.")
	wantText(t, show(t, edited(exampleFile(t, "elasticpath.json"))).Result, "“The price is: For each period” charges")
	if result := load(t, upload{Document: exampleFile(t, "vendors/stripe.json")}).Result; !strings.Contains(result, "not their history") || noteTargets.MatchString(result) {
		t.Errorf("a mere remark leads nowhere: %s", noteItems.FindString(result))
	}
}
