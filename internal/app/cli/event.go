package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/enum"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/schedule"
)

// parseEvent turns "2026-04-10 change quantity=5" into an event in JSON, and
// returns the name of its plan, if it has one. JSON itself is taken too.
func parseEvent(text string) (event, plan string, err error) {
	node, err := jsontree.FromText(text)
	if err == nil && node.Kind != jsontree.Object {
		node, err = eventOf(splitWords(text))
	}
	if err != nil {
		return "", "", fmt.Errorf("--event is %s; want %w", check.Quote(text), err)
	}
	encoded, err := node.EncodeCompact()
	return string(encoded), strings.TrimSpace(node.Get("plan").Value()), err
}

func eventOf(words []string) (jsontree.Node, error) {
	event := jsontree.Node{Kind: jsontree.Object}
	at := slices.IndexFunc(words, func(word string) bool {
		_, ok := input.Enum[schedule.EventType](word)
		return ok
	})
	if at < 1 {
		return event, fmt.Errorf("a date and then %s", check.OneOf(enum.Names[schedule.EventType]()))
	}
	var given []string
	for _, word := range append([]string{"on=" + strings.Join(words[:at], " "), "type=" + words[at]}, joinNames(words[at+1:])...) {
		if _, ok := input.Enum[schedule.When](word); ok {
			word = "when=" + word
		}
		field, text, _ := jsontree.CutAssignment(word)
		if text == "" || event.Has(field) || slices.Contains(given, field) && !strings.Contains(field, "[]") {
			return event, fmt.Errorf("now, period_end, term_end or FIELD=VALUE, each once, in place of %s%s", check.Quote(word), wordHint(word, &event))
		}
		given = append(given, field)
		value, err := valueOf(text)
		if err == nil {
			err = event.Set(field, value)
		}
		if err != nil {
			return event, err
		}
	}
	return event, nil
}

// joinNames puts "quantities.api" and "calls=3" back together.
func joinNames(words []string) []string {
	var joined []string
	for _, word := range words {
		if last := len(joined) - 1; last >= 0 && namesItem(joined[last]) && !strings.Contains(joined[last], "=") {
			joined[last] += " " + word
		} else {
			joined = append(joined, word)
		}
	}
	return joined
}

func namesItem(word string) bool { return strings.HasPrefix(strings.ToLower(word), "quantities.") }

// wordHint guesses what a stray word was meant for. It is never taken as more of a
// name, or a misspelt period_end would pass.
func wordHint(word string, event *jsontree.Node) string {
	switch {
	case namesItem(word) && strings.HasSuffix(word, "="):
		return " (0 removes an add-on)"
	case strings.Contains(word, "="):
		return ""
	case event.Has("name"):
		return " (put a name that has spaces in quotes)"
	case input.SameName(event.Get("type").Value(), "extra") && !event.Has("amount"):
		return " (an extra takes amount=AMOUNT)"
	default:
		return ""
	}
}

// valueOf also takes text in single quotes, since the event itself is often in double ones.
func valueOf(text string) (jsontree.Node, error) {
	if last := len(text) - 1; last > 0 && text[0] == '\'' && text[last] == '\'' {
		return jsontree.Node{Kind: jsontree.String, Text: text[1:last]}, nil
	}
	return jsontree.FromText(text)
}

// splitWords splits at spaces that are outside quotes, brackets and braces.
func splitWords(text string) []string {
	var found []string
	start, depth, quoted := 0, 0, false
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '"':
			quoted = !quoted
		case quoted && c == '\\':
			i++
		case quoted:
		case c == '\'' && i > 0 && text[i-1] == '=':
			i += strings.Index(text[i+1:]+" ", "' ") + 1
		case c == '[' || c == '{':
			depth++
		case c == ']' || c == '}':
			depth--
		case depth == 0 && (c == ' ' || c == '\t'):
			found, start = append(found, text[start:i]), i+1
		}
	}
	return slices.DeleteFunc(append(found, text[start:]), func(word string) bool { return word == "" })
}
