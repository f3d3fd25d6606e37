// Package code names every kind of error and note. Programs decide by these
// codes, so one that is released keeps its meaning, whatever its words become.
package code

import (
	"errors"
	"fmt"
)

// Errors in one field.
const (
	Missing       = "missing"
	Invalid       = "invalid"
	OutOfRange    = "out_of_range"
	WrongType     = "wrong_type"
	UnknownKey    = "unknown_key"
	Duplicate     = "duplicate"
	AmbiguousDate = "ambiguous_date"
	TooLarge      = "too_large"
	EventRefused  = "event_refused"
)

// Errors in a document or a request as a whole, and in a vendor's object.
const (
	BadSyntax            = "bad_syntax"
	WrongDocument        = "wrong_document"
	NoPlans              = "no_plans"
	UnknownPlan          = "unknown_plan"
	SeveralPlans         = "several_plans"
	SeveralSubscriptions = "several_subscriptions"
	VendorError          = "vendor_error"
	Incomplete           = "incomplete"
	Unsupported          = "unsupported"
	BadRequest           = "bad_request"
)

// coded is an error that has a code. An error about fields has one in each instead.
type coded interface {
	error
	ErrorCode() string
}

type codedError struct {
	error
	code string
}

func (e codedError) ErrorCode() string { return e.code }

func (e codedError) Unwrap() error { return e.error }

// Errorf is [fmt.Errorf] for an error with a code.
func Errorf(code, format string, args ...any) error {
	return codedError{fmt.Errorf(format, args...), code}
}

// Of returns the code of an error: [Invalid] if it has none, and "" for nil.
func Of(err error) string {
	if c, ok := errors.AsType[coded](err); ok {
		return c.ErrorCode()
	}
	if err == nil {
		return ""
	}
	return Invalid
}
