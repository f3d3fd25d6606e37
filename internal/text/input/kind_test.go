package input_test

import (
	"strings"
	"testing"

	"github.com/billcycle/billcycle/internal/text/input"
)

func TestKindOf(t *testing.T) {
	for want, texts := range map[input.Kind][]string{
		input.Other:    {"", "id,start|a,2026-01-01", "[Members]|id,start", "[[bin]]", "Report|{}"},
		input.Workbook: {"PK\x03\x04", "\xd0\xcf\x11\xe0"},
		input.OneLine:  {`{"id": 1}|`, `{"id": `, "\uFEFF {}", "\xff\xfe{\x00}\x00"},
		input.Document: {
			"[]", `[{"id": 1}]`, `[|{"id": 1},|{"id": 2}]`, "[null, {}]", "{", `{|"id" 1`, `{"id": 1,|"plan" 2}`,
			`{"data": [|{"id": 1}|]}`, `{"data": [|{"id": 1}]}`, `{"plan":|{"id": 1}|}`, `{"id": 1|, "a": 2|, "b": 3|}`, `{"id":|1, "a": `,
		},
		input.Lines: {
			`{}|{}`, `{}||broken|{}`, `{"id": "a|{"id": 2}`, `{"id": 1,|{"id": 2}`, `{"plan":|{"id": 2}`,
			`{"events": [|{"id": 2}|{"id": 3}`, `{'id': 1}|{'id': 2}`,
		},
	} {
		for _, text := range texts {
			for _, newline := range []string{"\n", "\r\n", "\r"} {
				if got := input.KindOf([]byte(strings.ReplaceAll(text, "|", newline))); got != want {
					t.Errorf("%q with %q: got kind %d; want %d", text, newline, got, want)
				}
			}
		}
	}
}
