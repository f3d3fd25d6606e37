package web

import (
	"bytes"
	"embed"
	"errors"
	"html/template"
	"io"
	"net/url"
	"sync"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/app/render"
	"github.com/billcycle/billcycle/internal/app/web/form"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/schedule"
)

//go:embed templates
var templateFiles embed.FS

// templates are parsed on first use, as only one of the commands needs them.
var templates = sync.OnceValue(func() *template.Template {
	return template.Must(template.ParseFS(templateFiles, "templates/*.html"))
})

// viewRequest asks for a state, or else a link, or else an example.
type viewRequest struct {
	State   *state `json:"state"`
	Link    string `json:"link"`
	Example string `json:"example"`
	// Upload replaces the state's scenario.
	Upload *form.Upload `json:"upload"`
	// Form asks for the form as well, which typing leaves as it is.
	Form bool `json:"form"`
	// Start is for a document that has none. The default is today.
	Start string `json:"start"`
	Edit  *edit  `json:"edit"`
}

// pageView has either a result or errors. An invalid scenario is an ordinary view,
// since it still has a form and a link.
type pageView struct {
	State   state         `json:"state"`
	Link    string        `json:"link"`
	Form    string        `json:"form,omitzero"`
	Result  string        `json:"result,omitzero"`
	Errors  []fieldError  `json:"errors"`
	Remarks []form.Remark `json:"remarks"`
}

// view is POST /page/view.
func (s *server) view(_ url.Values, body []byte) (answer, error) {
	var request viewRequest
	if err := json.Unmarshal(body, &request, jsontext.AllowInvalidUTF8(true)); err != nil {
		return answer{}, err
	}
	start := s.today()
	if day, err := calendar.ParseDate(request.Start); err == nil {
		start = day
	}
	var v pageView
	var err error
	v.State, err = request.state(s.today())
	if err == nil && request.Upload != nil {
		v.State.Event = 0
		v.State.Scenario, err = request.Upload.Scenario(start)
	}
	if q, ok := questionOf(err); ok {
		return answer{typeJSON, render.JSON(q)}, nil
	}
	if err == nil {
		err = v.fill(start, &request)
	}
	if err != nil {
		return answer{}, err
	}
	return answer{typeJSON, render.JSON(v)}, nil
}

func (r *viewRequest) state(today date.Date) (state, error) {
	switch {
	case r.State != nil:
		return *r.State, nil
	case r.Link != "":
		return readLink(r.Link)
	default:
		return example(r.Example, today)
	}
}

// question is the answer to an upload that needs more from the user.
type question struct {
	Question  string       `json:"question"`
	Choices   form.Choices `json:"choices,omitzero"`
	NeedsPlan bool         `json:"needsPlan,omitzero"`
}

func questionOf(err error) (question, bool) {
	if choices, ok := errors.AsType[form.Choices](err); ok {
		return question{Question: "The file has more than one thing to open. Choose one.", Choices: choices}, true
	}
	if needs, ok := errors.AsType[form.NeedsPlan](err); ok {
		return question{Question: needs.Error(), NeedsPlan: true}, true
	}
	return question{}, false
}

func (v *pageView) fill(start date.Date, request *viewRequest) error {
	d, err := v.State.Scenario.Open(start)
	if err != nil {
		return err
	}
	if v.Link, err = v.State.link(); err != nil {
		return err
	}
	controls := sync.OnceValue(func() form.Form { return form.New(d, v.State.From, v.State.Until) })
	if err := v.fillResult(d, controls, request.Edit); err != nil {
		for _, field := range fieldsOf(err) {
			v.Errors = append(v.Errors, fieldError(field))
		}
	}
	if request.Form {
		v.Form, err = execute("form", controls())
	}
	return err
}

func (v *pageView) fillResult(d *form.Draft, controls func() form.Form, latest *edit) error {
	o, err := v.State.compute(d)
	if err != nil {
		return err
	}
	r, err := newResult(o, &v.State)
	if err != nil {
		return err
	}
	r.Notes, v.Remarks = pageNotes(o, controls, d.Converted), remarks(d, latest, o.preview)
	v.Result, err = execute("result", r)
	return err
}

// fieldsOf puts any error in the one shape that the form shows.
func fieldsOf(err error) schedule.FieldErrors {
	if fields, ok := errors.AsType[schedule.FieldErrors](err); ok {
		return fields
	}
	return schedule.FieldErrors{{Value: err.Error(), Code: code.Of(err)}}
}

func execute[Data any](name string, data Data) (string, error) {
	var buffer boundedBuffer
	if err := templates().ExecuteTemplate(&buffer, name, data); err != nil {
		return "", err
	}
	return string(buffer.bytes), nil
}

// decodeText is POST /page/text. An uploaded file is decoded here, so that the
// page takes the same encodings as the command.
func decodeText(_ url.Values, body []byte) (answer, error) {
	text, err := input.UTF8(bytes.NewReader(body))
	if err != nil {
		return answer{}, err
	}
	decoded, err := io.ReadAll(text)
	return answer{typeText, decoded}, err
}
