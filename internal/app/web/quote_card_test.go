package web_test

import (
	"strings"
	"testing"
)

func TestAnEventIsQuotedFirst(t *testing.T) {
	seats := event("04-16", "change", `"quantity":3`)
	for want, settings := range map[string][]string{
		"Quote on 16 Apr 2026 Change to 3 units Due now $10.00 on 16 Apr 2026 Next bill $30.00 on 1 May 2026 Then $30.00 a month was $10.00 a month": {seats},

		"Due now $10.00 on 16 Apr 2026, pay by 26 Apr 2026":                         {seats, "pay_within_days=10"},
		"Then $30.00 a month the last day is 31 Aug 2026":                           {seats, "end=2026-09-01"},
		"Then $15.00 a month from 1 Jul 2026, $30.00 a month":                       {seats, `discounts[]={"percent":50,"cycles":6}`},
		"Due now $30.00 on 1 Apr 2026 Next":                                         {event("04-01", "change", `"quantity":3`)},
		"Due now $30.00 on 1 Jan 2026 Next":                                         {event("01-01", "change", `"quantity":3`)},
		"Due now $0.00 on 16 Apr 2026 Next bill $40.00":                             {event("04-16", "change", `"quantity":3,"settle":"period_end"`)},
		"$0.00 on 16 Apr 2026, $5.00 credited Next bill $5.00 on 1 May 2026, after": {"quantity=2", event("04-16", "change", `"quantity":1`)},
		"Next bill None Then Nothing more the last day is 30 Apr 2026":              {event("04-16", "cancel", "")},
		"Next bill None Then Paused from 1 May 2026":                                {event("04-16", "pause", "")},
		"Resume Due now $5.00":                                                      {event("02-16", "pause", ""), event("04-16", "resume", "")},
		"Cancel at the period's end Due":                                            {event("02-16", "cancel", ""), seats},
		"There is no quote: more than 100000 charges":                               {"plan.interval=day", `events[]={"on":"2400-01-01","type":"pause"}`},
	} {
		card, _, _ := strings.Cut(show(t, edited(monthly, settings...)).Result, "</section>")
		wantText(t, card, want)
	}
	if strings.Contains(show(t, edited(monthly)).Result, "Quote") {
		t.Error("there is a quote without an event")
	}
}

func TestALinkSaysWhichEventIsQuoted(t *testing.T) {
	scenario := encode(t, edited(monthly, event("02-15", "change", `"quantity":3`), event("04-16", "cancel", "")).Scenario)
	for number, want := range map[string]string{"1": "Change to 3 units Due now $10.00", "2": "Cancel", "3": "Cancel", "-1": "Cancel"} {
		card, _, _ := strings.Cut(ask(t, viewRequest{Link: pack(t, `{"scenario": `+scenario+`, "event": `+number+`}`)}).Result, "</section>")
		wantText(t, card, "(event 2) "+want)
	}
}
