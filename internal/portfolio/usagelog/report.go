package usagelog

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/internal/text/table"
	"github.com/billcycle/billcycle/schedule"
)

// Report adds up what became of the usage of a portfolio, row by row.
type Report struct {
	// Log is nil if no file was given.
	Log *Log
	Counts
	metered int // good subscriptions that have meters
	held    int // good records of subscriptions that are not billed
}

// Add takes a row that is billed.
func (r *Report) Add(id string, counts Counts, metered bool) {
	if metered {
		r.metered++
	}
	if counts.Records > 0 {
		r.Records, r.Free, r.Ignored, r.Repeats = r.Records+counts.Records, r.Free+counts.Free, r.Ignored+counts.Ignored, r.Repeats+counts.Repeats
		r.claim(id)
	}
}

// AddBad takes a row that is not billed.
func (r *Report) AddBad(id string) {
	if a := r.claim(id); a != nil {
		r.held += a.good
	}
}

// claim returns an account the first time that a row has its id.
func (r *Report) claim(id string) *account {
	a := r.Log.account(id)
	if a == nil || a.claimed {
		return nil
	}
	a.claimed = true
	return a
}

// Conclude reports the records that no row has claimed as bad, and sums up what was not billed.
func (r *Report) Conclude(to table.Reporter, forecast bool, namer table.Namer) {
	notes, warnings := r.Notes(), r.warnings()
	if r.Log != nil {
		notes = append(notes, unbilled(code.UsageOfOthers, r.Log.others, "for a subscription that is left out")...)
	}
	switch metered := words.Count(r.metered, "subscription") + " with meters"; {
	case r.metered == 0:
	case forecast:
		notes = append(notes, schedule.Note{Code: code.UsageInForecast, Text: "A forecast holds only the usage given: " + words.Count(r.Records, "record") + " for " + metered + "."})
	case r.Records == 0 && len(warnings) == 0 && (r.Log == nil || r.Log.others == 0):
		warnings = append(warnings, schedule.Note{Code: code.NoUsage,
			Text: "No usage is given for " + metered + ", so the meters count as unused; " + namer.With(table.Usage, "FILE") + " gives it."})
	}
	for _, note := range notes {
		to.Note(note)
	}
	for _, warning := range warnings {
		to.Warn(warning)
	}
}

func (r *Report) warnings() []schedule.Note {
	l, unknown := r.Log, 0
	if l == nil {
		return nil
	}
	for _, a := range l.unclaimed() {
		l.refuseUnknown(a)
		unknown += a.good
	}
	warnings := slices.Concat(
		unbilled(code.UsageBad, l.bad, "bad"),
		unbilled(code.UsageOfBadRows, r.held, "for a subscription whose row is bad"),
		unbilled(code.UsageOfUnknown, unknown, "for an unknown subscription. If that id is misspelt, the right one is billed on partial usage"))
	if l.unplaced > 0 {
		warnings = append(warnings, schedule.Note{Code: code.UsageUnplaced, Text: words.Count(l.unplaced, "bad record") +
			" of usage could belong to any subscription, so those with meters may be billed on partial usage. Fix the file and run again."})
	}
	return warnings
}

// unclaimed returns the accounts that no row has, in the order in which the files first have them.
func (l *Log) unclaimed() (accounts []*account) {
	for i := range l.shards {
		for _, a := range l.shards[i].accounts {
			if !a.claimed {
				accounts = append(accounts, a)
			}
		}
	}
	slices.SortFunc(accounts, func(a, b *account) int { return cmp.Compare(a.first, b.first) })
	return accounts
}

func (l *Log) refuseUnknown(a *account) {
	var places []place
	for i := range a.days {
		places = append(places, a.days[i].first)
	}
	for r := range a.records.all() {
		places = append(places, r.place)
	}
	slices.Sort(places)
	first, text := l.row(places[0], a.id, nil), "id is unknown; want that of a subscription"
	var lines []string
	for _, at := range places[1:min(len(places), 6)] {
		if f := l.row(at, "", nil); f.File == first.File {
			lines = append(lines, strconv.Itoa(f.Line))
		}
	}
	if more := a.good - 1; more > 0 {
		text += " (and so for " + words.Count(more, "more record")
		if lines != nil {
			text += ", as on line " + strings.Join(lines, ", line ")
		}
		text += ")"
	}
	first.Err = code.Errorf(code.UnknownSubscription, "%s", text)
	l.report.Bad(first)
}

// Others returns a note that counts the records which are not for [Options.Only], if there are any.
// That is an error if the subscription has no id to tell its own by.
func (l *Log) Others(namer table.Namer) ([]schedule.Note, error) {
	where := fmt.Sprintf("%s in line %d of %s", check.Quote(l.other.ID), l.other.Line, l.other.File)
	if l.others > 0 && *l.options.Only == "" {
		return nil, code.Errorf(code.NoID, "id is missing; want one that the usage has, such as %s (give it with %s)", where, namer.With(table.Set, "id=ID"))
	}
	return unbilled(code.UsageOfOthers, l.others, "for another subscription, such as "+where), nil
}
