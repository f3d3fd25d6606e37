package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/schedule"
)

// record is a row of the table of usage.
type record struct {
	schedule.Usage
	ignored bool
	seq     int64
}

// firstDayInDoubt returns the first day whose usage can bear on a charge dated nextDue or
// later. Usage is billed after its days, and never across two billing periods.
// An offset or a shift moves a charge that many days later.
func (a *account) firstDayInDoubt() date.Date {
	if a.takesOver() {
		return beginning
	}
	day := a.nextDue.Add(-1)
	if a.sub.Shift != calendar.NoShift {
		day = calendar.Preceding.Apply(day, a.sub.Calendar, calendar.NewHolidays("", a.sub.Holidays...))
	}
	day = day.Add(-date.PeriodOfDays(max(a.sub.OffsetDays, 0)))
	if period := a.schedule.On(day).Period; !period.Start.IsZero() { // unset before the start and after the end
		return period.Start
	}
	return day.Max(beginning)
}

// firstKey is where the part of the ledger begins that is read: a key goes on with its period's first day.
func (a *account) firstKey() string { return a.id + "/" + a.since.String() }

// addUsage lays the schedule out again with the records. An error names them by id.
func (a *account) addUsage() (err error) {
	if len(a.usage) == 0 {
		return nil
	}
	listed := len(a.sub.Usage) // in the subscription's own JSON
	// Within a day, the last reading is the one inserted last.
	slices.SortFunc(a.usage, func(x, y record) int { return cmp.Compare(x.seq, y.seq) })
	a.sub.Usage = slices.Grow(a.sub.Usage, len(a.usage))
	for _, r := range a.usage {
		a.sub.Usage = append(a.sub.Usage, r.Usage)
	}
	a.schedule, err = schedule.New(a.sub)
	fields, _ := errors.AsType[schedule.FieldErrors](err)
	for i, field := range fields {
		var n int
		var name string
		if _, err := fmt.Sscanf(field.Path, "usage[%d].%s", &n, &name); err == nil && n >= listed {
			fields[i].Path = fmt.Sprintf("usage record %q: %s", a.sub.Usage[n].ID, name)
		}
	}
	return err
}

// mismarked returns the records whose column "ignored" is out of date.
func (a *account) mismarked() []record {
	return slices.DeleteFunc(a.usage, func(r record) bool {
		metering, _ := a.schedule.Metering(r.Meter, r.On)
		return r.ignored == (metering == schedule.UsageIgnored)
	})
}
