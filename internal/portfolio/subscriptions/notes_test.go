package subscriptions

import (
	"testing"

	"github.com/billcycle/billcycle/planfile"
)

func TestANoteIsWordedForItsFirstRowWhicheverWorkerIsFirst(t *testing.T) {
	var notes rowNotes
	notes.add(9, "late", []planfile.Note{{Text: "It ends on 2026-09-01."}})
	notes.add(2, "early", []planfile.Note{{Text: "It ends on 2026-02-01."}})
	if got := notes.all(); len(got) != 1 || got[0].Text != "early and 1 more: It ends on 2026-02-01." {
		t.Errorf("got %v", got)
	}
}
