package web

import (
	"cmp"
	"fmt"
	"net/http"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/app/preview"
	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/schedule"
)

const (
	maxBodyBytes = check.MaxDocumentBytes
	// maxAnswerBytes is for what a count of charges does not bound: every
	// charge repeats the subscription's id, however long that is.
	maxAnswerBytes = 32 << 20

	maxCharges     = 10_000 // in an answer of the API
	maxPageCharges = 1_000  // on the page, which explains and draws each
	maxPageSteps   = 20_000 // in all the explanations on the page
	maxLinkBytes   = 1 << 20
)

var (
	errBodyTooLarge   = refuseAs(code.TooLarge, http.StatusRequestEntityTooLarge, "the request is too large; want at most 4 MiB")
	errBodyStalled    = refuse(http.StatusRequestTimeout, "the request's body did not arrive in time; want all of it within "+readTimeout.String())
	errBodyBroken     = refuse(http.StatusBadRequest, "the request's body is cut short or badly framed; want all that its headers announce")
	errAnswerTooLarge = refuseAs(code.TooLarge, http.StatusUnprocessableEntity, "the answer is too large; want a window that gives at most 32 MiB")
)

type boundedBuffer struct{ bytes []byte }

func (b *boundedBuffer) Write(p []byte) (int, error) {
	if len(b.bytes)+len(p) > maxAnswerBytes {
		return 0, errAnswerTooLarge
	}
	b.bytes = append(b.bytes, p...)
	return len(p), nil
}

// boundedPreview is preview.New, or a refusal if that would show too many
// charges. It counts them first, as preview.New would read millions to the end.
func boundedPreview(sub planfile.Subscription, bounds preview.Bounds, most int) (*preview.Preview, error) {
	if err := checkCount(sub.Schedule, bounds.From, cmp.Or(bounds.Until, shownAtLeast(sub.Schedule)), most); err != nil {
		return nil, err
	}
	p := preview.New(sub, bounds)
	if p.Count > most {
		return nil, checkCount(sub.Schedule, bounds.From, date.Max(), most)
	}
	return p, nil
}

// shownAtLeast returns a day up to which a preview with no bound shows every charge.
func shownAtLeast(s *schedule.Schedule) date.Date {
	spans := s.Spans()
	if spans[len(spans)-1].State == schedule.StateEnded {
		return date.Max()
	}
	day := spans[0].Start
	for _, span := range spans {
		if span.State == schedule.StateTrial {
			day = span.End
		}
	}
	return day
}

// checkCount reads at most one charge too many, and names the last until that would do.
func checkCount(s *schedule.Schedule, from, until date.Date, most int) error {
	count := 0
	for c := range s.Between(from, until) {
		if count++; count > most {
			return tooMuch(fmt.Sprintf("%d charges", most), c.Date)
		}
	}
	return nil
}

func tooMuch(limit string, latest date.Date) error {
	return schedule.FieldErrors{{Path: "until", Value: "too far off, with more than " + limit + " to show", Want: latest.String() + " or earlier", Code: code.TooLarge}}
}
