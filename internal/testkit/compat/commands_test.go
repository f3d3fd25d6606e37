package compat_test

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/billcycle/billcycle/internal/app/cli"
)

// Each entry of commands.txtar is named by an exit status and a command line, and
// holds its output. What is in words may change, so it is left out, or is a star.
func TestCommandsKeepTheirAnswers(t *testing.T) {
	archive := txtar.Parse([]byte(strings.Join(lines(t, "v1/commands.txtar"), "\n") + "\n"))
	t.Chdir("testdata/v1/inputs")
	for _, entry := range archive.Files {
		t.Run(entry.Name, func(t *testing.T) {
			var stdout, stderr bytes.Buffer
			words := strings.Fields(entry.Name)
			if status := cli.Run(t.Context(), words[1:], strings.NewReader(""), &stdout, &stderr); strconv.Itoa(status) != words[0] {
				t.Fatalf("exit status %d: %s", status, &stderr)
			}
			read := cells
			if bytes.HasPrefix(entry.Data, []byte("{")) {
				read = values
			}
			if !holds(read(t, stdout.Bytes()), read(t, entry.Data)) {
				t.Errorf("got\n%s\nwhich lacks something of\n%s", &stdout, entry.Data)
			}
		})
	}
}

func cells(t *testing.T, text []byte) (all []any) {
	rows, err := csv.NewReader(bytes.NewReader(text)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, cell := range slices.Concat(rows...) {
		all = append(all, cell)
	}
	return all
}

func values(t *testing.T, text []byte) (all []any) {
	for decoder := json.NewDecoder(bytes.NewReader(text)); decoder.More(); {
		var value any
		if err := decoder.Decode(&value); err != nil {
			t.Fatal(err)
		}
		all = append(all, value)
	}
	return all
}

// holds reports whether an output has all that it had. JSON may have gained fields and notes.
func holds(now, before any) bool {
	switch before := before.(type) {
	case map[string]any:
		object, _ := now.(map[string]any)
		for key, value := range before {
			if key == "notes" && !keepsNotes(object[key], value) || key != "notes" && !holds(object[key], value) {
				return false
			}
		}
		return object != nil
	case []any:
		list, _ := now.([]any)
		return slices.EqualFunc(list, before, holds)
	default:
		return now == before || before == "*"
	}
}

// keepsNotes reports whether each note is still there, in its order.
func keepsNotes(now, before any) bool {
	notes, isList := now.([]any)
	wanted, _ := before.([]any)
	for _, note := range notes {
		if len(wanted) > 0 && holds(note, wanted[0]) {
			wanted = wanted[1:]
		}
	}
	return isList && len(wanted) == 0
}

func TestEveryFieldHasAFixture(t *testing.T) {
	text, err := os.ReadFile("../../../docs/billcycle.schema.json")
	if err != nil {
		t.Fatal(err)
	}
	var schema struct {
		Definitions map[string]struct{ Properties map[string]any } `json:"$defs"`
	}
	if err := json.Unmarshal(text, &schema); err != nil || len(schema.Definitions) == 0 {
		t.Fatalf("the schema has no definitions: %v", err)
	}
	stored := strings.Join(slices.Concat(lines(t, "v1/subscriptions.jsonl"), lines(t, "v1/extended.jsonl")), "")
	for name, definition := range schema.Definitions {
		for field := range definition.Properties {
			if !strings.Contains(stored, strconv.Quote(field)+":") {
				t.Errorf("no stored subscription has the field %s of %s", field, name)
			}
		}
	}
}
