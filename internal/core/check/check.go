// Package check collects what is wrong with an input, so that all of it can be
// reported at once. Paths are only built for the fields that fail, which keeps
// the validation of good input free of allocation.
package check

import (
	"errors"
	"fmt"
	"iter"
	"strconv"
	"strings"

	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/core/enum"
	"github.com/billcycle/billcycle/internal/core/words"
)

// Missing is the Value of a field that was not given.
const Missing = "missing"

// Problem is one invalid field. It converts to schedule.FieldError.
type Problem struct {
	Path, Value, Want, Code string
}

// List is the problems found so far.
type List []Problem

// Add records that the field at path holds value, and what it should hold.
func (l *List) Add(path, value, want string) {
	kind := code.Invalid
	if value == Missing {
		kind = code.Missing
	}
	l.AddAs(kind, path, value, want)
}

// AddAs is like [List.Add], for a problem with a more exact code than missing or invalid.
func (l *List) AddAs(kind, path, value, want string) {
	*l = append(*l, Problem{path, value, want, kind})
}

// problem is what [Problem] and schedule.FieldError both are.
type problem = struct{ Path, Value, Want, Code string }

// As converts a List to schedule.FieldErrors, or back.
func As[To ~[]T, T, F ~problem](from []F) To {
	to := make(To, len(from))
	for i, p := range from {
		to[i] = T(p)
	}
	return to
}

// Err returns nil, or an error with a line for each problem.
func (l *List) Err() error {
	var errs []error
	for _, p := range *l {
		errs = append(errs, code.Errorf(p.Code, "%s is %s; want %s", p.Path, p.Value, p.Want))
	}
	return errors.Join(errs...)
}

// Under moves the problems from index mark on below the given path.
func (l *List) Under(mark int, path string) {
	for i := mark; i < len(*l); i++ {
		(*l)[i].Path = Join(path, (*l)[i].Path)
	}
}

// UnderIndex moves the problems from index mark on below list[index].
func (l *List) UnderIndex(mark int, list string, index int) {
	if len(*l) > mark {
		l.Under(mark, Index(list, index))
	}
}

// Range reports whether v is from lowest to highest, and records it if not.
func (l *List) Range(path string, v, lowest, highest int64) bool {
	if v >= lowest && v <= highest {
		return true
	}
	l.AddAs(code.OutOfRange, path, strconv.FormatInt(v, 10), Between(lowest, highest))
	return false
}

// Count checks a number that is either unset (0) or from 1 to highest.
func (l *List) Count(path string, v, highest int) bool {
	return v == 0 || l.Range(path, int64(v), 1, int64(highest))
}

// Len reports whether a list is short enough, and records it if not.
func (l *List) Len(path string, n, most int) bool {
	if n > most {
		l.AddAs(code.TooLarge, path, fmt.Sprintf("a list of %d", n), fmt.Sprintf("at most %d", most))
	}
	return n <= most
}

// Each yields the indexes of a list of n, unless that is too long. What is
// recorded meanwhile is moved below the element.
func (l *List) Each(path string, n, most int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, more := 0, l.Len(path, n, most); more && i < n; i++ {
			mark := len(*l)
			more = yield(i)
			l.UnderIndex(mark, path, i)
		}
	}
}

// Enum reports whether v is one of its type's values, and records it if not.
func Enum[T enum.Value](l *List, path string, v T) bool {
	if enum.Valid(v) {
		return true
	}
	value := v.String()
	if v == 0 {
		value = Missing
	}
	l.Add(path, value, OneOf(enum.Names[T]()))
	return false
}

// Choice is like [Enum] for a type whose zero value is its default, which needs no look.
func Choice[T enum.Value](l *List, path string, v T) bool { return v == 0 || Enum(l, path, v) }

// Join returns the path of child within parent. Either may be empty, and parent
// may be a [Line].
func Join(parent, child string) string {
	switch {
	case parent == "" || child == "":
		return parent + child
	case strings.HasPrefix(parent, "line ") && !strings.Contains(parent, ":"):
		return parent + ": " + child
	case child[0] == '[':
		return parent + child
	default:
		return parent + "." + child
	}
}

// Line returns the path of a document in a file of JSON Lines.
func Line(n int) string { return "line " + strconv.Itoa(n) }

// Within returns the rest of path if it is parent or lies below it.
func Within(path, parent string) (rest string, ok bool) {
	rest, ok = strings.CutPrefix(path, parent)
	if !ok || parent != "" && rest != "" && !strings.ContainsAny(rest[:1], ".[:") {
		return "", false
	}
	return strings.TrimLeft(rest, ".: "), true
}

// Index returns the path of a list's element.
func Index(list string, i int) string {
	return list + "[" + strconv.Itoa(i) + "]"
}

// Member returns the path of an object's member whose key is data, in quotes
// unless it is plain.
func Member(object, key string) string {
	name := Quote(key)
	if bare := name[1 : len(name)-1]; bare == key && bare != "" && !strings.ContainsAny(bare, ".[: ") {
		name = bare
	}
	return Join(object, name)
}

// Between words a range of whole numbers.
func Between(lowest, highest int64) string {
	return fmt.Sprintf("%d to %d", lowest, highest)
}

// OneOf words a choice: "a, b or c".
func OneOf[T string | int](choices []T) string {
	var b strings.Builder
	for i, choice := range choices {
		switch {
		case i > 0 && i == len(choices)-1:
			b.WriteString(" or ")
		case i > 0:
			b.WriteString(", ")
		}
		fmt.Fprint(&b, choice)
	}
	return b.String()
}

// Quote makes text from the input safe and short enough for a message.
func Quote(text string) string { return strconv.Quote(words.Shorten(text)) }
