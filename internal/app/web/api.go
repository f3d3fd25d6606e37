package web

import (
	"bytes"
	"cmp"
	"io"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/app/preview"
	"github.com/billcycle/billcycle/internal/app/render"
	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/schedule"
)

// preview is POST /v1/preview.
func (s *server) preview(query url.Values, body []byte) (answer, error) {
	bounds, problems := readWindow(query.Get("from"), query.Get("until"))
	invoices, more := wantsInvoices(query)
	if problems = slices.Concat(problems, more, checkParameters(query, previewParameters)); len(problems) > 0 {
		return answer{}, refuseFields(http.StatusBadRequest, problems)
	}
	sub, err := planfile.ReadSubscription(bytes.NewReader(body), planfile.Options{Today: s.today()})
	if err != nil {
		return answer{}, err
	}
	if invoices {
		return answerInvoices(sub, bounds, query.Get("balance"))
	}
	p, err := boundedPreview(sub, bounds, maxCharges)
	if err != nil {
		return answer{}, err
	}
	return written(typeJSON, func(w io.Writer) error { return render.PreviewJSON(w, p, false) })
}

var previewParameters = []string{"from", "until", "invoices", "balance"}

// checkParameters refuses what would be ignored: a misspelt until must not
// quietly give another window.
func checkParameters(query url.Values, parameters []string) (problems schedule.FieldErrors) {
	for _, name := range slices.Sorted(maps.Keys(query)) {
		if !slices.Contains(parameters, name) {
			problems = append(problems, schedule.FieldError{Path: name, Value: "an unknown parameter", Want: cmp.Or(check.OneOf(parameters), "none"), Code: code.UnknownKey})
		} else if len(query[name]) > 1 {
			problems = append(problems, schedule.FieldError{Path: name, Value: "given more than once", Want: "one value", Code: code.Duplicate})
		}
	}
	return problems
}

// readWindow reads two dates, of which either may be empty.
func readWindow(from, until string) (bounds preview.Bounds, problems schedule.FieldErrors) {
	read := func(path, text string) date.Date {
		if strings.TrimSpace(text) == "" {
			return date.Date{}
		}
		day, err := input.Style{}.Date(text, nil)
		if err != nil {
			problems = append(problems, schedule.FieldError{Path: path, Value: check.Quote(text), Want: err.Error(), Code: code.Of(err)})
			return date.Date{}
		}
		return day
	}
	bounds.From, bounds.Until = read("from", from), read("until", until)
	if !bounds.Until.IsZero() && bounds.Until.Before(bounds.From) {
		problems = append(problems, schedule.FieldError{
			Path: "until", Value: bounds.Until.String(), Want: "a day that is not before from, " + bounds.From.String(), Code: code.Invalid,
		})
	}
	return bounds, problems
}
