package usagelog

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/billcycle/billcycle/internal/testkit/report"
	"github.com/billcycle/billcycle/internal/text/table"
	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/schedule"
)

func TestMemoryDoesNotGrowWithRows(t *testing.T) {
	var month strings.Builder
	for day := 1; day <= 25; day++ {
		fmt.Fprintf(&month, "a,calls,2026-01-%02d,1,\na,calls,2026-01-%02[1]d,2,r%[1]d\n", day)
	}
	text := "id,meter,on,quantity,record_id\n" + strings.Repeat(month.String(), 4000)
	file := func(read func(table.Source) error) error { return read(table.Source{Reader: strings.NewReader(text)}) }
	var told report.Kept
	log, err := Read(t.Context(), Files{Files: []table.Opener{file}}, Options{Workers: 3}, &told)
	if err != nil || told.BadRows != nil {
		t.Fatal(err, told.BadRows)
	}
	if a := log.account("a"); cap(a.records) > 2*leastLimit || len(a.days) != 25 {
		t.Errorf("200,000 rows take %d bytes and %d days", cap(a.records), len(a.days))
	}
	sub, err := planfile.ReadSubscription(strings.NewReader(`{"id": "a", "start": "2026-01-02", "end": "2026-02-01",
		"plan": {"currency": "USD", "interval": "month", "meters": [{"name": "calls", "price": 1}]}}`), planfile.Options{})
	if err != nil {
		t.Fatal(err)
	}
	counts, err := log.Merge(&sub, schedule.New)
	if want := (Counts{Records: 200_000, Free: 4001, Repeats: 25 * 3999}); err != nil || counts != want {
		t.Fatalf("got %+v, %v; want %+v", counts, err, want)
	}
	if got := sub.Schedule.Summary().Total.Amount(); got != "96048.00" {
		t.Errorf("got %s; want 24 days of 4,002", got)
	}
}

// The file fills its shards several times, and has faults of each kind all through it.
func TestWorkersFindWhatOneDoes(t *testing.T) {
	random, long := rand.New(rand.NewPCG(1, 2)), strings.Repeat("x", 400)
	text := []byte("id,meter,on,quantity,record_id\n")
	for i := range 20_000 {
		quantity := 1 + i%7
		if i%997 == 0 {
			quantity = -1
		}
		text = fmt.Appendf(text, "s%d,m%d,2026-01-%02d,%d,%d%s\n", random.IntN(40), random.IntN(20), 1+random.IntN(28), quantity, random.IntN(15_000), long)
	}
	read := func(workers int) (lines []string) {
		file := func(read func(table.Source) error) error { return read(table.Source{Reader: bytes.NewReader(text)}) }
		var told report.Kept
		log, err := Read(t.Context(), Files{Files: []table.Opener{file}}, Options{Workers: workers}, &told)
		if err != nil || len(told.BadRows) < 100 {
			t.Fatalf("got %d bad rows, %v", len(told.BadRows), err)
		}
		for _, row := range told.BadRows {
			lines = append(lines, row.Place()+row.Err.Error())
		}
		good := 0
		for _, a := range log.unclaimed() {
			good += a.good
			for r := range a.records.all() {
				lines = append(lines, fmt.Sprint(a.id, " ", r.place, " ", log.meters[r.meter]))
			}
		}
		if good+len(told.BadRows) != 20_000 {
			t.Errorf("%d workers: %d records are good, and %d bad", workers, good, len(told.BadRows))
		}
		return lines
	}
	if !slices.Equal(read(1), read(8)) {
		t.Error("eight workers differ from one")
	}
}

func TestAnIDAsItIsWrittenGoesBeforeOneAsItIsShown(t *testing.T) {
	ids := IDs{LeftOut: map[string]bool{"7": false, "8": false, "008": true}, ByShown: map[string]string{"007": "7", "008": "8"}}
	for _, c := range [][3]string{{"007", "", "7"}, {"008", "", "008"}, {"8", "008", "8"}, {"9", "008", "008"}, {"9", "009", "9"}} {
		if got := ids.own(c[0], c[1]); got != c[2] {
			t.Errorf("%s, shown as %q, is %s; want %s", c[0], c[1], got, c[2])
		}
	}
}
