package subscriptions

import (
	"fmt"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/internal/text/safe"
	"github.com/billcycle/billcycle/schedule"
)

// hashAll appends the hash of each row's id. Any goroutine may call it at any time.
func (s *idSet) hashAll(hashes []uint32, rows []Row) []uint32 {
	for i := range rows {
		hashes = append(hashes, s.hash(rows[i].ID))
	}
	return hashes
}

// refuseRepeats must get the rows in the file's order. It counts the id of a bad row
// too: which of two rows is the real one must not depend on a typo in the first.
func (s *idSet) refuseRepeats(rows []Row, hashes []uint32) error {
	s.warm(hashes)
	for i := range rows {
		r := &rows[i]
		if r.ID == "" || len(r.ID) > mostIDBytes {
			continue
		}
		before := s.count // a line may hold several rows, so it does not tell them apart
		first, err := s.add(r.ID, hashes[i], r.Line)
		if err != nil {
			return err
		}
		if s.count == before {
			r.Err = repeated(first)
		}
	}
	return nil
}

func repeated(line int) error {
	value := "repeated"
	if line > 0 {
		value += " from " + check.Line(line)
	}
	return schedule.FieldErrors{{Path: "id", Value: value, Want: "each id once", Code: code.RepeatedID}}
}

// checkID records an id that could not begin a usable key.
func checkID(id string, problems *check.List) {
	switch {
	case id == "":
		problems.Add("id", check.Missing, "one, as it begins the key of each charge")
	case len(id) > mostIDBytes || safe.HasControl(id):
		problems.Add("id", check.Quote(id), fmt.Sprintf("at most %d bytes, without control characters", mostIDBytes))
	}
}

func (r *reading) countShown(row *Row) {
	if row.ShownID == "" {
		return
	}
	if r.shownIDs++; r.shownIDs == 1 {
		r.firstShown = "The id " + row.ID + " is a number that its cell shows as " + row.ShownID
	}
}

// warnOfShown leaves the ids as they are, since stored keys begin with them.
func (r *reading) warnOfShown() {
	if r.shownIDs > 0 {
		r.report.Warn(schedule.Note{Code: code.IDShownOtherwise, Text: r.firstShown + " (" + words.Count(r.shownIDs, "such row") +
			"). Ids and keys have the bare number, without leading zeros; to keep those, store the ids as text."})
	}
}
