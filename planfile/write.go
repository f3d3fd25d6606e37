package planfile

import (
	"bytes"
	"fmt"
	"io"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/schedule"
)

// WritePlans writes one plan as an object, or several as a list, in billcycle's
// own JSON. It writes nothing unless all of it can be read back.
func WritePlans(w io.Writer, plans ...schedule.Plan) error {
	if len(plans) == 0 {
		return schedule.FieldErrors{{Path: "plans", Value: "empty", Want: "at least one", Code: code.Missing}}
	}
	list := jsontree.Node{Kind: jsontree.List}
	for i := range plans {
		if _, err := schedule.Prepare(plans[i]); err != nil && len(plans) > 1 {
			return check.As[schedule.FieldErrors](newProblems(err, nil, "", check.Index("", i)))
		} else if err != nil {
			return err
		}
		list.Kids = append(list.Kids, encodePlan(&plans[i]))
	}
	if len(plans) == 1 {
		return write(w, &list.Kids[0])
	}
	return write(w, &list)
}

// WriteSubscription writes a subscription, with its plan and events, in
// billcycle's own JSON. A Calendar that is not from [BankHolidays] is written
// among the holidays. It writes nothing unless all of it can be read back.
func WriteSubscription(w io.Writer, sub schedule.Subscription) error {
	sub = withNamedCalendar(sub)
	if _, err := schedule.New(sub); err != nil {
		return err
	}
	return write(w, new(subscriptionFields.write(&document{Subscription: sub})))
}

// withNamedCalendar moves the days of a calendar that JSON cannot name to the holidays.
func withNamedCalendar(sub schedule.Subscription) schedule.Subscription {
	if named, ok := calendars[sub.Calendar.Name()]; sub.Calendar != nil && (!ok || named() != sub.Calendar) {
		sub.Holidays, sub.Calendar = append(sub.Calendar.Dates(), sub.Holidays...), nil
	}
	return sub
}

func write(w io.Writer, n *jsontree.Node) error {
	text, err := n.Encode()
	// Indentation must not take a document past the limits of reading.
	if err != nil || len(text) > check.MaxDocumentBytes {
		if text, err = encodeCompact(n); err != nil {
			return err
		}
	}
	_, err = w.Write(text)
	return err
}

func encodeCompact(n *jsontree.Node) ([]byte, error) {
	text, err := n.EncodeCompact()
	if err == nil && len(text) > check.MaxDocumentBytes {
		_, err = jsontree.Parse(bytes.NewReader(text))
	}
	if err != nil {
		return nil, fmt.Errorf("cannot be written: %w", err)
	}
	return text, nil
}
