package subscriptions

import (
	"errors"
	"slices"

	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/internal/text/table"
	"github.com/billcycle/billcycle/schedule"
)

// outcomes adds up what became of a what-if's events. It gets the good rows in order.
type outcomes struct {
	missed   int
	notes    rowNotes
	refusals []refusal
}

// refusal is the rows that refuse the events for one cause.
type refusal struct {
	cause, first string
	rows         int
}

func (o *outcomes) add(row *Row) {
	if row.missed {
		o.missed++
	}
	o.notes.add(row.Line, row.ID, row.notes)
	if row.refusal != nil {
		o.refuse(row)
	}
}

func (o *outcomes) refuse(row *Row) {
	const most = 20 // the last stands for all further causes
	field, _ := errors.AsType[schedule.FieldError](row.refusal)
	cause := field.Code + " " + kindOf(field.Path+" "+field.Want, "")
	i := slices.IndexFunc(o.refusals, func(r refusal) bool { return r.cause == cause })
	if i < 0 && len(o.refusals) < most {
		o.refusals = append(o.refusals, refusal{cause: cause, first: table.BadRow{Line: row.Line, ID: row.ID}.Place() + row.refusal.Error()})
	}
	if i < 0 {
		i = len(o.refusals) - 1
	}
	o.refusals[i].rows++
}

func (o *outcomes) conclude(to table.Reporter, w *whatIf) {
	if o.missed > 0 {
		days := words.Day(w.events[0].On)
		if w.events[0].On != w.events[len(w.events)-1].On {
			days = "the day of one or more of them"
		}
		to.Note(schedule.Note{Code: code.EventMissed,
			Text: "Not given " + w.option + ": " + words.Count(o.missed, "subscription") + " that had not started, or had ended, by " + days + "."})
	}
	for _, note := range o.notes.all() {
		to.Note(note)
	}
	for _, r := range o.refusals {
		to.Warn(schedule.Note{Code: code.EventRefused,
			Text: "Counted unchanged: " + words.Count(r.rows, "subscription") + " for which " + w.option + " is refused, such as " + r.first + "."})
	}
}
