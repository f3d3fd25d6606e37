package web

import (
	"errors"
	"net/http"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/billcycle/billcycle/internal/app/render"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/schedule"
)

// problem is a refusal in the form of RFC 9457.
type problem struct {
	Title  string       `json:"title"`
	Status int          `json:"status"`
	Detail string       `json:"detail"`
	Code   string       `json:"code"`
	Errors []fieldError `json:"errors"`
}

type fieldError struct {
	Path  string `json:"path"`
	Value string `json:"value"`
	Want  string `json:"want"`
	Code  string `json:"code"`
}

func (p *problem) Error() string { return p.Detail }

// ErrorCode is for [code.Of].
func (p *problem) ErrorCode() string { return p.Code }

// refuse is for a request that is wrong as HTTP, where the status says how.
func refuse(status int, detail string) *problem { return refuseAs(code.BadRequest, status, detail) }

func refuseAs(kind string, status int, detail string) *problem {
	return &problem{Title: http.StatusText(status), Status: status, Detail: detail, Code: kind}
}

func refuseFields(status int, fields schedule.FieldErrors) *problem {
	p := refuseAs(planfile.ErrorCode(fields), status, fields.Error())
	for _, field := range fields {
		p.Errors = append(p.Errors, fieldError(field))
	}
	return p
}

// problemOf tells what could not be read (400) from what was read and is invalid (422).
func problemOf(err error) *problem {
	if p, ok := errors.AsType[*problem](err); ok {
		return p
	}
	if fields, ok := errors.AsType[schedule.FieldErrors](err); ok {
		return refuseFields(http.StatusUnprocessableEntity, fields)
	}
	return refuseAs(code.Of(err), http.StatusBadRequest, err.Error())
}

func (p *problem) write(w http.ResponseWriter) {
	answer{"application/problem+json", append(render.JSON(p, jsontext.WithIndent("  ")), '\n')}.write(w, p.Status)
}
