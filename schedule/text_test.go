package schedule_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/billcycle/billcycle/schedule"
)

func TestResultsSurviveEncodingJSON(t *testing.T) {
	type results struct {
		Comparison schedule.Comparison
		Status     schedule.Status
		Summary    schedule.Summary
		Steps      []schedule.Step
	}
	s := mustNew(t, monthly(events(at("04-21", schedule.Cancel, schedule.Now))))
	first, _ := s.Next(day("04-01"))
	comparison, _ := schedule.Diff(mustNew(t, monthly()), s, day("04-01"), day("06-01"))
	want := results{comparison, s.On(day("04-02")), s.Summary(), s.Explain(first)}
	text, err := json.Marshal(want)
	same(t, "the error", err, nil)
	for _, name := range []string{`"Kind":"credit"`, `"Kind":"removed"`, `"Kind":"item"`, `"State":"active"`, `"Difference":"-40.00 USD"`} {
		same(t, "whether it has "+name, strings.Contains(string(text), name), true)
	}
	var got results
	same(t, "the error", json.Unmarshal(text, &got), nil)
	same(t, "what was read", fmt.Sprintf("%+v", got), fmt.Sprintf("%+v", want))
}

func TestOnlyNamesAreTextOfAKind(t *testing.T) {
	const want = "; want added, removed or changed"
	_, err := schedule.DeltaKind(9).MarshalText()
	same(t, "the error", fmt.Sprint(err), "schedule.DeltaKind is 9"+want)
	same(t, "the error", fmt.Sprint(new(schedule.DeltaKind).UnmarshalText([]byte("1"))), `schedule.DeltaKind is "1"`+want)
	same(t, "whether an empty state is refused", new(schedule.State).UnmarshalText(nil) != nil, true)
}

func TestEncodingJSONRefusesAPlanRatherThanLoseItsPrice(t *testing.T) {
	_, err := json.Marshal(monthly())
	same(t, "whether it points to planfile", strings.Contains(fmt.Sprint(err), "planfile.WritePlans"), true)
}
