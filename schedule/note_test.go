package schedule_test

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

func noteCodes(t failer, s sub) string {
	var codes []string
	for _, note := range mustNew(t, s).Notes(s) {
		codes = append(codes, note.Code)
	}
	return strings.Join(codes, " ")
}

func TestNotesAreGivenOnlyWhereTheAmountsDiffer(t *testing.T) {
	discounting := func(on string, list ...pricing.Discount) schedule.Event {
		return schedule.Event{On: day(on), Type: schedule.Change, Discounts: append([]pricing.Discount{}, list...)}
	}
	half, coupon := pricing.Discount{Percent: dec("50")}, pricing.Discount{Percent: dec("50"), Cycles: 2}
	halfUntil := func(until string) option { return off(pricing.Discount{Percent: dec("50"), Until: day(until)}) }
	yearly, ahead := every(1, calendar.Year), func(s *sub) { s.OffsetDays = -10 }
	highest, latest := takenAs(pricing.AggregateMax), takenAs(pricing.AggregateLast)
	otherMeter := func(on string) option { return events(moveTo(on, planOf("30", calls(included("7"))))) }
	rise := unprorated(raiseBy("04-11", "10"))
	for _, c := range []struct {
		code         string
		noted, quiet []option
	}{
		{"change_waits_a_period", []option{events(deferred(seats("05-01", 2)))}, []option{events(deferred(seats("05-01", 1)))}},
		{"change_waits_a_period", []option{events(deferred(raiseBy("05-01", "2")))}, []option{events(deferred(raiseBy("04-30", "2")))}},
		{"settled_on_older_terms", []option{events(unprorated(seats("04-11", 2)), seats("04-21", 3))}, []option{events(unprorated(seats("04-11", 1)), seats("04-21", 3))}},
		{"settled_on_older_terms", []option{events(unprorated(seats("04-11", 2)), seats("04-30", 3))}, []option{events(unprorated(seats("04-11", 2)), seats("05-01", 3))}},
		{"bill_dated_later", []option{ahead, events(seats("04-22", 2))}, []option{ahead, events(seats("04-21", 2))}},
		{"discount_gap", []option{off(half), events(discounting("04-11", coupon))}, []option{off(half), events(discounting("05-01", coupon))}},
		{"discount_gap", []option{off(coupon), events(discounting("04-11", coupon))}, []option{events(discounting("04-11", coupon))}},
		{"discount_outlasts_until", []option{yearly, halfUntil("04-03")}, []option{yearly, halfUntil("04-02")}},
		{"discount_outlasts_until", []option{yearly, halfUntil("2027-03-01")}, []option{yearly, halfUntil("2027-03-02")}},
		{"discount_ends_with_plan", []option{off(coupon), events(moveTo("04-11", planOf("300", yearly)))}, []option{off(coupon), events(moveTo("06-11", planOf("300", yearly)))}},
		{"short_span_counts_in_full", []option{calls(highest), otherMeter("05-11"), used("05-05", "9")}, []option{calls(highest, prorating), otherMeter("05-11"), used("05-05", "9")}},
		{"short_span_counts_in_full", []option{calls(), otherMeter("05-11"), used("05-25", "9")}, []option{calls(), otherMeter("05-11"), used("05-25", "2")}},
		{"usage_takes_last_discount", []option{calls(), events(discounting("04-11", half)), used("04-05", "9")}, []option{calls(), events(discounting("04-11", half)), used("05-05", "9")}},
		{"reading_on_the_end", []option{calls(latest), endingOn("05-01"), used("04-05", "9", "05-01", "0")}, []option{calls(latest), endingOn("05-01"), used("04-05", "9", "05-01", "9")}},
		{"price_not_raised", []option{events(raiseBy("05-01", "0.01"))}, []option{events(raiseBy("05-01", "0"))}},
		{"price_not_raised", []option{calls(), events(rise)}, []option{events(rise)}},
		{"price_not_raised", []option{priced(pricing.PercentOf(dec("5"))), based("90"), events(rise)}, nil},
		{"price_change_lapsed", []option{events(rise, moveTo("04-21", planOf("9")))}, []option{events(rise, moveTo("05-21", planOf("9")))}},
		{"extras_dropped", []option{endingOn("05-20"), events(repeating(3, calendar.Month, extraOf("04-11", "5")))}, []option{endingOn("05-20"), events(repeating(2, calendar.Month, extraOf("04-11", "5")))}},
	} {
		same(t, "the notes", noteCodes(t, monthly(c.noted...)), c.code)
		same(t, "the notes beside "+c.code, noteCodes(t, monthly(c.quiet...)), "")
	}
}

func TestANoteCountsTheExtrasThatAreDropped(t *testing.T) {
	sub := monthly(endingOn("04-20"), events(repeating(4, calendar.Month, extraOf("04-11", "49"))))
	text := mustNew(t, sub).Notes(sub)[0].Text
	same(t, "whether this has their number and sum: "+text, strings.Contains(text, "3 repeats") && strings.Contains(text, "147.00 USD"), true)
}

func TestAPreparedPlanGetsTheSameNotes(t *testing.T) {
	forAll(t, func(t *rapid.T, c scenario) {
		bare := c.sub
		bare.Plan = plan{}
		sameList(t, "the notes", c.s.Notes(bare), c.s.Notes(c.sub))
	})
}
