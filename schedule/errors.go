package schedule

import (
	"strings"

	"github.com/billcycle/billcycle/internal/core/check"
)

// FieldError is one invalid field.
type FieldError struct {
	// Path names the field as JSON does: "plan.trials[0].frequency".
	Path string
	// Value describes what the field holds, and Want what it may hold. Both are
	// for people, and their wording may change.
	Value, Want string
	// Code is for programs, and never changes. The manual lists the codes.
	Code string
}

// Error returns a sentence such as "billing_month_day is 32; want 1 to 31".
func (e FieldError) Error() string {
	path := e.Path
	if path == "" {
		path = "the document"
	}
	return path + " is " + e.Value + "; want " + e.Want
}

// FieldErrors is everything that is wrong with an input. Get it from an error
// with errors.As or errors.AsType.
type FieldErrors []FieldError

// Error returns a line for each field.
func (e FieldErrors) Error() string {
	lines := make([]string, len(e))
	for i, field := range e {
		lines[i] = field.Error()
	}
	return strings.Join(lines, "\n")
}

// Unwrap lets errors.As find the first [FieldError].
func (e FieldErrors) Unwrap() []error {
	errs := make([]error, len(e))
	for i, field := range e {
		errs[i] = field
	}
	return errs
}

// refusal returns the error for one field.
func refusal(path, value, want string) error {
	var problems check.List
	problems.Add(path, value, want)
	return check.As[FieldErrors](problems)
}
