package usagelog

import (
	"slices"

	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/schedule"
)

// Counts is what became of records of usage, counted as they were given and not as they were folded.
type Counts struct {
	Records       int
	Free, Ignored int
	// Repeats are the records of a file whose id came before.
	Repeats int
}

// Count counts a subscription's own records.
func Count(sub *planfile.Subscription) Counts {
	records := sub.Subscription.Usage
	counts, seen := Counts{Records: len(records)}, make(map[string]bool)
	for i := range records {
		r := &records[i]
		if metering, _ := sub.Schedule.Metering(r.Meter, r.On); metering != schedule.UsageBilled && !seen[r.ID] {
			counts.add(metering, 1)
			seen[r.ID] = r.ID != ""
		}
	}
	return counts
}

// Metered reports whether any plan of a subscription has a meter.
func Metered(sub *schedule.Subscription) bool { return len(meters(sub)) > 0 }

func (c *Counts) add(metering schedule.Metering, records int) {
	switch metering {
	case schedule.UsageFree:
		c.Free += records
	case schedule.UsageIgnored:
		c.Ignored += records
	}
}

// Notes count the records which no charge holds.
func (c Counts) Notes() []schedule.Note {
	return slices.Concat(
		unbilled(code.UsageFree, c.Free, "free before the paid start"),
		unbilled(code.UsageIgnored, c.Ignored, "after the end, or for a meter that the plan then lacked"),
		unbilled(code.UsageRepeated, c.Repeats, "a repeat of an earlier record with the same id"))
}

// Unbilled returns the sentences of [Counts.Notes].
func (c Counts) Unbilled() (lines []string) {
	for _, note := range c.Notes() {
		lines = append(lines, note.Text)
	}
	return lines
}

// unbilled returns a note, unless there are no records.
func unbilled(kind string, records int, why string) []schedule.Note {
	if records == 0 {
		return nil
	}
	return []schedule.Note{{Code: kind, Text: words.Count(records, "record") + " of usage not billed: " + why + "."}}
}
