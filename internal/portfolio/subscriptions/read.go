package subscriptions

import (
	"context"
	"slices"
	"time"

	"github.com/billcycle/billcycle/audit"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/portfolio/usagelog"
	"github.com/billcycle/billcycle/internal/text/table"
	"github.com/billcycle/billcycle/schedule"
)

// Row is a subscription's schedule, or why it has none.
type Row struct {
	// Line is 0 in a file that is one piece of JSON.
	Line int
	ID   string
	// ShownID is what a sheet shows for the id, such as 00007 for 7, if that differs.
	ShownID  string
	Schedule *schedule.Schedule
	// Subscription is set if the options ask for it.
	Subscription *schedule.Subscription
	// Before is the schedule without [Options.Events], if there are any. It is Schedule itself if the row got none.
	Before *schedule.Schedule
	// Labels has the text for each of [Options.Labels].
	Labels []string
	Err    error
	Zone   *time.Location
	// Audit is set for a vendor's subscription.
	Audit audit.Options

	outcome
	spare   *schedule.Schedule // to overwrite for a what-if
	usage   usagelog.Counts
	leftOut bool
	metered bool // one of its plans has meters
}

// Job is what to do with the rows, which are overwritten afterwards. All of it is optional.
type Job struct {
	// NewWorker is called once for each worker. What it returns gets the rows of one chunk
	// after another, side by side with the other workers. Once it has waited its turn, it may write.
	NewWorker func() func(rows []Row, turn table.Turn) error
	// Each then gets every row, good or bad, in the file's order.
	Each func(*Row)
	// LeftOut gets the rows that [Options.Choice] leaves out, which have nothing but their id. No other function does.
	LeftOut func(*Row)
	// Progress is told now and then how many rows are done.
	Progress func(rows int64)
	// Forecast says that usage is expected to be incomplete.
	Forecast bool
	// Past says that the job is about past months, of which a table knows only today's terms.
	Past bool
}

// Counts is how many rows a file has.
type Counts struct{ Good, Bad int64 }

// reading is what the workers share, each part guarded by a turn.
type reading struct {
	*File
	Job
	ids        *idSet
	counts     Counts
	leftOut    int
	shownIDs   int
	firstShown string // in words
	used       usagelog.Report
	tried      outcomes
}

// Read does a job on every row. It reports how the columns are read, then the bad rows in order,
// and last what was assumed or not used. It stops early if ctx is done, or reading or the job fails.
func (f *File) Read(ctx context.Context, job Job) (Counts, error) {
	if f.table.Describe(f.report) && f.columns.onlyPlan != nil {
		f.report.Note(schedule.Note{Code: code.OnlyPlan, Text: "There is no column plan, so every row is billed on the one plan that is loaded."})
	}
	if f.whatIf != nil { // each row has two schedules
		f.table.ShrinkChunks()
	}
	r := &reading{File: f, Job: job, ids: newIDSet(), used: usagelog.Report{Log: f.usage}}
	workers := make([]func(table.Chunk) error, max(f.options.Workers, 1))
	for i := range workers {
		workers[i] = r.newWorker()
	}
	if err := f.table.Each(ctx, workers...); err != nil {
		return Counts{}, err
	}
	r.noteLeftOut()
	for _, note := range slices.Concat(PlanNotes(f.catalog.used()), f.rowNotes.all()) {
		f.report.Note(note)
	}
	f.columns.conclude(f.report)
	r.warnOfShown()
	if job.Past && f.columns != nil {
		f.report.Note(schedule.Note{Code: code.NoHistory, Text: "A table has no history, so past months show today's terms."})
	}
	r.tried.conclude(f.report, f.whatIf)
	f.reach.conclude(f.report, f.options.Mapping.Namer)
	f.table.Conclude(f.report)
	r.used.Conclude(f.report, job.Forecast, f.options.Mapping.Namer)
	return r.counts, nil
}

// newWorker returns the steps of a chunk. Only the two that need the file's order wait for it.
func (r *reading) newWorker() func(table.Chunk) error {
	p, work := r.newParser(), func([]Row, table.Turn) error { return nil }
	if r.NewWorker != nil {
		work = r.NewWorker()
	}
	var hashes []uint32
	var leftOut []Row
	return func(c table.Chunk) error {
		rows := p.parse(c)
		if len(r.options.Choice) > 0 {
			rows, leftOut = setAside(rows, leftOut[:0])
		}
		hashes = r.ids.hashAll(hashes[:0], rows)
		if err := c.Early.Take(func() error { return r.ids.refuseRepeats(rows, hashes) }); err != nil {
			return err
		}
		if err := work(rows, c.Late); err != nil {
			return err
		}
		return c.Late.Take(func() error { r.account(rows, leftOut); return nil })
	}
}

func (r *reading) account(rows, leftOut []Row) {
	r.leftOut += len(leftOut)
	for i := 0; i < len(leftOut) && r.LeftOut != nil; i++ {
		r.LeftOut(&leftOut[i])
	}
	for i := range rows {
		row := &rows[i]
		if row.Err != nil {
			r.counts.Bad++
			r.used.AddBad(row.ID)
			r.report.Bad(table.BadRow{File: r.name, Line: row.Line, ID: row.ID, Err: row.Err})
		} else {
			r.counts.Good++
			r.countShown(row)
			r.used.Add(row.ID, row.usage, row.metered)
			r.tried.add(row)
		}
		if r.Each != nil {
			r.Each(row)
		}
	}
	if r.Progress != nil {
		r.Progress(r.counts.Good + r.counts.Bad)
	}
}
