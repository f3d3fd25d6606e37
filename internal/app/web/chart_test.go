package web_test

import (
	"regexp"
	"strings"
	"testing"
)

func TestTimelineGeometry(t *testing.T) {
	s := edited(strings.Replace(monthly, `"month"`, `"day", "frequency": 25`, 1),
		`plan.trials[]={"interval":"day","frequency":25}`,
		`events[]={"on":"2026-02-20","type":"pause","when":"now"}`,
		`events[]={"on":"2026-03-17","type":"resume"}`,
		`events[]={"on":"2026-03-17","type":"change","quantity":2}`)
	s.Until = "2026-04-11" // 100 days, so that a day is 1%
	result := show(t, s).Result
	for _, want := range []string{
		`band trial.*\s*<rect x="0.00%" [^>]*width="25.00%"`,
		`band active.*\s*<rect x="25.00%" [^>]*width="25.00%"`,
		`band paused.*\s*<rect x="50.00%" [^>]*width="25.00%"`,
		`bar free.*<circle cx="0.00%"`,
		`x1="25.00%" x2="25.00%" y1="124" y2="86"`, // half as high as the next
		`x1="75.00%" x2="75.00%" y1="124" y2="48"`,
		`marker.*Pause.*<circle cx="50.00%"`,
	} {
		if !regexp.MustCompile(want).MatchString(result) {
			t.Errorf("nothing matches %s", want)
		}
	}
}

func TestRunningTotalsShareAScale(t *testing.T) {
	s := state{Scenario: scenario{Document: daily(""), Set: []string{"quantity=2"}}, Kept: &scenario{Document: daily("")}, Until: "2026-01-03"}
	result := show(t, s).Result
	for _, want := range []string{`"line A" d="M0 1000H0V750H5000V500H10000"`, `"line B" d="M0 1000H0V500H5000V0H10000"`} {
		if !strings.Contains(result, want) {
			t.Errorf("%s is missing", want)
		}
	}
}

func TestOddSchedulesAreDrawn(t *testing.T) {
	tests := map[string]struct {
		settings          []string
		from, until, want string
	}{
		"free":               {[]string{"plan.price=0"}, "", "", "Total shown $0.00"},
		"an empty window":    {nil, "2026-02-02", "2026-02-02", "no charges"},
		"before the start":   {nil, "", "2020-01-01", "no charges"},
		"after the end":      {[]string{"end=2026-03-01"}, "2030-01-01", "", "no charges"},
		"cancelled at once":  {[]string{`events[]={"on":"2026-01-01","type":"cancel","when":"now"}`}, "", "", "before its first day"},
		"paused for good":    {[]string{`events[]={"on":"2026-01-10","type":"pause"}`}, "", "", "Paused: from 1 Feb 2026"},
		"a credit alone":     {[]string{`events[]={"on":"2026-04-16","type":"cancel","when":"now"}`}, "2026-04-02", "", "-$5.00 on 16 Apr"},
		"an event too late":  {[]string{"end=2026-03-01", `events[]={"on":"2026-06-01","type":"pause"}`}, "", "", "ignored"},
		"an event far off":   {[]string{`events[]={"on":"2036-06-01","type":"pause"}`}, "", "", "outside the days shown"},
		"the calendar's end": {[]string{"start=9999-11-15"}, "", "", "15 Nov 9999"},
		"all of time":        {[]string{"plan.interval=year", "plan.frequency=100"}, "1971-01-01", "9999-12-31", "80 charges"},
		"the longest period": {[]string{"plan.interval=year", "plan.frequency=100000"}, "", "", "1 charge"},
		"the largest charge": {[]string{"quantity=1000000000000"}, "", "", "$120,000,000,000,000.00"},
	}
	for name, test := range tests {
		t.Run(name, func(t *testing.T) {
			s := state{Scenario: scenario{Document: monthly, Set: test.settings}, From: test.from, Until: test.until}
			alone := show(t, s)
			wantText(t, alone.Result, test.want)
			s.Kept = &s.Scenario
			compared := show(t, s)
			wantText(t, compared.Result, "A and B cost the same")
			if bad := regexp.MustCompile(`="(-|1\d[1-9]\.|[2-9]\d\d\.)[\d.]+%"`).FindString(alone.Result + compared.Result); bad != "" {
				t.Errorf("%s is off the chart", bad)
			}
		})
	}
}

func TestEventsInWords(t *testing.T) {
	for event, want := range map[string]string{
		`"type":"extra","amount":"25","name":"Training"`:                                                     "One-off fee of CA$25.00 (Training)",
		`"type":"extra","amount":"-5","when":"period_end"`:                                                   "One-off credit of CA$5.00 at the period's end",
		`"type":"cancel","when":"now","proration":"none"`:                                                    "Cancel, without a credit",
		`"type":"change","quantities":{"workspace":2,"editors":0},"settle":"period_end"`:                     "Change to 0 × editors and 2 × workspace, settled on the next bill",
		`"type":"extra","amount":"90","taxable":false,"repeat":{"interval":"month","frequency":6,"times":4}`: "Fee of CA$90.00, not taxed, every 6 months, 4 times",
		`"type":"change","raise_percent":3,"proration":"none","repeat":{"interval":"year","times":2}`:        "Price rise of 3%, not prorated, every year, 2 times",
		`"type":"change","raise_percent":-2.5,"item":"editors"`:                                              "Price cut of 2.5% for editors",
		`"type":"change","price":18,"item":"editors","when":"period_end"`:                                    "Change to a price of CA$18.00 for editors at the period's end",
		`"type":"change","price":{"volume":[{"unit":9}]},"item":"editors"`:                                   "Change to a new volume price for editors",
		`"type":"change","price":70,"plan":{"name":"Flat","interval":"month","price":80}`:                    "Change to Flat, to a price of CA$70.00",
		`"type":"change","taxes":[]`:                                                                         "Change to no tax",
		`"type":"change","taxes":[{"name":"HST","percent":13}],"proration":"none"`:                           "Change to 13% HST, not prorated",
		`"type":"change","trial_end":"2026-06-20"`:                                                           "Change to a paid start on 20 Jun 2026",
		`"type":"change","anchor":"2026-07-15"`:                                                              "Change to billing dates through 15 Jul 2026",
		`"type":"change","quantity":2,"cycle":"restart","term":"restart"`:                                    "Change to 2 units, with billing dates afresh, with a new term",
	} {
		wantText(t, show(t, edited(saas(t), `events=[{"on":"2026-06-05",`+event+`}]`)).Result, "5 Jun 2026 "+want)
	}
}

func TestEachCopyOfAnEventHasAMarker(t *testing.T) {
	s := edited(monthly, "end=2026-05-31", `events[]={"on":"2026-01-31","type":"extra","amount":5,"repeat":{"interval":"month","times":9}}`)
	s.From, s.Until = "2026-02-01", "2027-01-01"
	result := show(t, s).Result
	var days []string
	for _, m := range regexp.MustCompile(`class="marker"><title>([^:]*)`).FindAllStringSubmatch(result, -1) {
		days = append(days, m[1])
	}
	if got := strings.Join(days, ", "); got != "28 Feb 2026, 31 Mar 2026, 30 Apr 2026" || strings.Contains(result, "outside") {
		t.Errorf("markers on %s", got)
	}
}

func TestABarShowsItsUsageAndExtra(t *testing.T) {
	s := edited(monthly, `plan.meters[]={"name":"calls","price":1}`, `usage[]={"on":"2026-01-09","meter":"calls","quantity":20}`,
		`events[]={"on":"2026-02-01","type":"extra","amount":10}`, `events[]={"on":"2026-02-10","type":"extra","amount":-20}`)
	result := show(t, s).Result
	for _, want := range []string{
		`\$40.00 on 1 Feb 2026, with \$10.00 one-off, with \$20.00 for usage`,
		`class="extra" [^>]*y1="67" y2="48"`, `class="usage" [^>]*y1="105" y2="67"`, // a quarter and a half of 76
		`bar credit"><title>-\$20.00 on 10 Feb 2026</title><line [^>]*y1="124" y2="162"`,
	} {
		if !regexp.MustCompile(want).MatchString(result) {
			t.Errorf("nothing matches %s", want)
		}
	}
}

func TestRunningTotalsMayGoBelowZero(t *testing.T) {
	s := edited(monthly, `events[]={"on":"2026-01-01","type":"extra","amount":-20}`)
	s.Kept, s.Until = &scenario{Document: monthly}, "2026-02-01"
	result := show(t, s).Result
	for _, want := range []string{`"line A" d="M0 500H0V0H10000"`, `"line B" d="M0 500H0V1000H10000"`} {
		if !strings.Contains(result, want) {
			t.Errorf("%s is missing", want)
		}
	}
}
