package planfile

import (
	"errors"
	"slices"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/planfile/internal/source"
	"github.com/billcycle/billcycle/schedule"
)

// ErrorCode returns the code of an error of billcycle's, such as "bad_syntax": for
// a [schedule.FieldErrors] that of the first field. The manual lists the codes.
// It is "invalid" for any other error, and "" for nil.
func ErrorCode(err error) string {
	if field, ok := errors.AsType[schedule.FieldError](err); ok && field.Code != "" {
		return field.Code
	}
	return code.Of(err)
}

// newProblems returns the engine's errors that decoding has not told already, with
// the paths under from moved to where they are in the file.
func newProblems(err error, told check.List, from, to string) check.List {
	if len(told) >= source.MostProblems {
		return nil // some went untold, so there is no knowing what follows from them
	}
	var problems check.List
	for _, p := range problemsOf(err) {
		if rest, ok := check.Within(p.Path, from); ok {
			p.Path = check.Join(to, rest)
		}
		if !slices.ContainsFunc(told, func(q check.Problem) bool { return overlap(p.Path, q.Path) }) {
			problems = append(problems, p)
		}
	}
	return problems
}

func overlap(a, b string) bool {
	_, below := check.Within(a, b)
	_, above := check.Within(b, a)
	return below || above
}

func problemsOf(err error) check.List {
	fields, _ := errors.AsType[schedule.FieldErrors](err)
	return check.As[check.List](fields)
}
