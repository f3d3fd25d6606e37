package main

import "testing"

// Each charge is dated 40 days after the day in its key: 10 January, 10 February, 13 March.
func TestLookingBackLeavesOutOnlyWhatWasBilledBeforeTheFirstKey(t *testing.T) {
	const doc = `{"id": "a", "start": "2024-12-01", "offset_days": 40, "plan": {"currency": "USD", "interval": "month", "price": "10"}}`
	for _, c := range []struct{ nextDue, billedUntil string }{{"2025-01-05", "2025-02-05"}, {"2025-02-05", "2025-01-05"}} {
		a := account{id: "a", doc: doc, usage: make([]record, 1), since: day("2025-02-01"), nextDue: day(c.nextDue), billedUntil: day(c.billedUntil)}
		ok(t, a.parse(nil))
		var keys []string
		for _, e := range must(a.reconcile(day("2025-03-31"))) {
			keys = append(keys, e.Key)
		}
		wantLines(t, keys, "a/2025-01-01", "a/2025-02-01")
	}
}
