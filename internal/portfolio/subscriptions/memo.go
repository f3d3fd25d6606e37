package subscriptions

import (
	"strings"

	"github.com/billcycle/billcycle/internal/text/table"
)

// memo keeps what rows tend to repeat. It starts afresh when it is full, so that
// memory does not grow with a file in which they do not.
type memo[K comparable, V any] map[K]V

func (m *memo[K, V]) put(key K, value V) {
	const most = 4096
	if *m == nil || len(*m) == most {
		*m = make(memo[K, V])
	}
	(*m)[key] = value
}

// readOnce is [table.Read] for a field that has few values.
func readOnce[T any](r *table.Row, f table.Field, seen *memo[string, T], parse func(string) (T, error)) (value T) {
	text := r.Value(f)
	if text == "" {
		return value
	}
	value, ok := (*seen)[text]
	if ok {
		return value
	}
	value, err := parse(text)
	if r.Record(f, text, err); err == nil {
		seen.put(strings.Clone(text), value)
	}
	return value
}
