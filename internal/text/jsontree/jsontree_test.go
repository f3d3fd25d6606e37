package jsontree_test

import (
	"io"
	"runtime"
	"strings"
	"testing"

	"github.com/billcycle/billcycle/internal/text/jsontree"
)

func TestParseErrors(t *testing.T) {
	for text, want := range map[string]string{
		" \n":                                "nothing to read",
		"{\n  \"é\": tru }":                  "line 2, column 11: broken JSON",
		"{\"a\": 1,\r\n \"b\": [1, 2,]\r\n}": "line 2, column 12: broken JSON: a comma too many",
		"{\"a\": {\"b\": 1,\n\"b\": 2}}":     `line 2, column 1: duplicate key "b"`,
		"{\"a\": [1":                         "line 1, column 9: broken JSON: it ends too early",
		"{}\n{} x":                           "line 2, column 4: broken JSON",
		strings.Repeat("[", 101):             "line 1, column 101: nested too deep; want at most 100 levels",
	} {
		if _, err := jsontree.Parse(strings.NewReader(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v; want %s", text, err, want)
		}
	}
}

func TestOtherFormatsAreNamed(t *testing.T) {
	for text, want := range map[string]string{
		"# Gold\n\ninterval: month\nprice: 1,50\n": "seems to be YAML",
		"---\nid: a":                   "seems to be YAML",
		"- id: a":                      "seems to be YAML",
		"id,interval\ra,month":         "seems to be CSV",
		"\"id\";\"unit price\"\r\na;1": "seems to be CSV",
		"sep=;\nid;price":              "seems to be CSV",
		"name\tprice\n":                "seems to be CSV",
		"[plan]\nprice = 1":            "seems to be TOML",
		"<!DOCTYPE html>":              "seems to be HTML or XML",
		"%PDF-1.7":                     "seems to be PDF",
		"PK\x03\x04\x14":               "seems to be a workbook",
		"\xd0\xcf\x11\xe0\xa1":         "seems to be a workbook",
		"\x1f\x8b\x08\x00":             "or an archive",
		"{id: a, price: 1}":            "line 1, column 2: broken JSON",
		"# Gold\n{\"a\": 1, \"b\": 2}": "line 1, column 1: broken JSON",
		"\"id\": \"a\", \"price\": 1}": "broken JSON",
	} {
		if _, err := jsontree.Parse(strings.NewReader(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v; want %s", text, err, want)
		}
	}
}

func TestALargeDocumentIsReadWhole(t *testing.T) {
	large := `{"list": [` + strings.Repeat(`"`+strings.Repeat("x", 20)+`",`, 110_000) + "\"\xe9\"]}"
	documents, err := jsontree.Parse(strings.NewReader("{\"a\": 1}\n" + large + "\n[" + large + "," + large + "]"))
	if err != nil || len(documents) != 3 {
		t.Fatal(len(documents), err)
	}
	for _, n := range []*jsontree.Node{&documents[1].Node, &documents[2].Kids[1]} {
		if list := n.Get("list").Elements(); len(list) != 110_001 || list[110_000].Text != "é" {
			t.Errorf("got %d elements", len(list))
		}
	}
	if last := documents[2]; last.Line != 3 || !last.Guessed {
		t.Errorf("got line %d, guessed %t", last.Line, last.Guessed)
	}
}

func TestAnOversizedDocumentIsNotBuilt(t *testing.T) {
	var before, after runtime.MemStats
	text := `{"list": [` + strings.Repeat("[0],", 1<<20) + "0]}"
	runtime.ReadMemStats(&before)
	_, err := jsontree.Parse(strings.NewReader(text))
	runtime.ReadMemStats(&after)
	// The whole tree takes over 400 MiB.
	if used := (after.TotalAlloc - before.TotalAlloc) >> 20; err == nil || !strings.Contains(err.Error(), "4 MiB") || used > 100 {
		t.Errorf("got %v after allocating %d MiB", err, used)
	}
}

func TestParseKeepsNumbersAndLines(t *testing.T) {
	deepest := strings.Repeat("[", 100) + strings.Repeat("]", 100)
	documents, err := jsontree.Parse(strings.NewReader("\n{\"unitPrice\":\n0.10000000000000000001}\n\n" + deepest))
	if err != nil || len(documents) != 2 {
		t.Fatal(documents, err)
	}
	if got := documents[0].Get("unit_price").Value(); got != "0.10000000000000000001" || documents[0].Line != 2 || documents[1].Line != 5 {
		t.Errorf("got %s on line %d, then line %d", got, documents[0].Line, documents[1].Line)
	}
}

// endless repeats a text for good, and counts what is read of it.
type endless struct {
	text string
	read int
}

func (e *endless) Read(b []byte) (int, error) {
	n := copy(b, e.text[e.read%len(e.text):])
	e.read += n
	return n, nil
}

func TestOversizedInputIsNotReadToItsEnd(t *testing.T) {
	for _, c := range []struct {
		start, repeat, want string
		mostRead            int
	}{
		{`{"name": "`, strings.Repeat("x", 4096), "4 MiB", 5 << 20},
		{`{"items": [`, `{"name": "` + strings.Repeat("x", 4096) + `"},`, "4 MiB", 5 << 20},
		{``, strings.Repeat(" ", 4096), "4 MiB", 5 << 20},
		{`{"data": [`, `{"name": "` + strings.Repeat("x", 1<<20) + `"},`, "64 MiB", 65 << 20},
	} {
		rest := &endless{text: c.repeat}
		_, err := jsontree.Parse(io.MultiReader(strings.NewReader(c.start), rest), "data")
		if err == nil || !strings.Contains(err.Error(), c.want) || rest.read > c.mostRead {
			t.Errorf("%s: got %v after %d bytes; want %s", c.start, err, rest.read, c.want)
		}
	}
}

func TestSet(t *testing.T) {
	const start = `{"basePrice":1,"list":[{"a":1},2]}`
	for _, c := range []struct{ path, value, want string }{
		{"base_price", "2.50", `{"basePrice":"2.50","list":[{"a":1},2]}`},
		{"base_price", `"[null]"`, `{"basePrice":"[null]","list":[{"a":1},2]}`},
		{"base_price", "", `{"basePrice":null,"list":[{"a":1},2]}`},
		{"base_price.off", "5", `{"basePrice":{"off":"5"},"list":[{"a":1},2]}`},
		{"list[0].a", "[true]", `{"basePrice":1,"list":[{"a":[true]},2]}`},
		{"list[0]", "null", `{"basePrice":1,"list":[2]}`},
		{"list[]", "{}", `{"basePrice":1,"list":[{"a":1},2,{}]}`},
		{"new[0].b", "x", `{"basePrice":1,"list":[{"a":1},2],"new":[{"b":"x"}]}`},
		{"quantities.api v1.2", "3", `{"basePrice":1,"list":[{"a":1},2],"quantities":{"api v1.2":"3"}}`},
		{`list[0].quantities."[é]"`, "3", `{"basePrice":1,"list":[{"a":1,"quantities":{"[é]":"3"}},2]}`},
		{"list[3]", "x", "an index from 0 to 2"},
		{"list..a", "x", "a field such as quantity or plan.trials[0].price"},
	} {
		root, _ := jsontree.FromText(start)
		value, _ := jsontree.FromText(c.value)
		var got []byte
		if err := root.Set(c.path, value); err != nil {
			got = []byte(err.Error())
		} else {
			got, _ = root.EncodeCompact()
		}
		if strings.TrimSpace(string(got)) != c.want {
			t.Errorf("%s=%s: got %s; want %s", c.path, c.value, got, c.want)
		}
	}
}

func TestShiftJISIsNotBlamedOnTheJSON(t *testing.T) {
	_, err := jsontree.Parse(strings.NewReader("{\"name\": \"\x83\x5c\x83\x74\"}"))
	if err == nil || !strings.Contains(err.Error(), "saved as UTF-8") {
		t.Errorf("got %v", err)
	}
}
