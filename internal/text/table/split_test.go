package table

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// drawCell has no space at its ends, which the splitter drops.
func drawCell(t *rapid.T) string {
	parts := rapid.SampledFrom([]string{"a", "é", " ", ",", ";", "\t", "|", `"`, "\n", "\r", "\r\n", "x\rx\rx\rx", "x\nx\nx\nx"})
	return strings.TrimSpace(strings.Join(rapid.SliceOfN(parts, 0, 6).Draw(t, "cell"), ""))
}

func drawTable(t *rapid.T) [][]string {
	// With a bare comma for a title, a header of tabs would be one of commas as well.
	title := rapid.Custom(func(t *rapid.T) string { return "x" + drawCell(t) + "x" })
	others := rapid.SliceOfN(title, 0, 3).Draw(t, "titles")
	titles := rapid.Permutation(append(others, "id", "start")).Draw(t, "header")
	row := rapid.SliceOfN(rapid.Custom(drawCell), len(titles), len(titles))
	return append([][]string{titles}, rapid.SliceOfN(row, 0, 8).Draw(t, "rows")...)
}

func drawFile(t *rapid.T, table [][]string) string {
	delimiter := rapid.SampledFrom(strings.Split(delimiters, "")).Draw(t, "delimiter")
	newline := rapid.SampledFrom([]string{"\n", "\r\n", "\r"}).Draw(t, "newline")
	quoteAll := rapid.Bool().Draw(t, "quote all")
	lines := rapid.SliceOfN(rapid.SampledFrom([]string{"", "Customers", `5" disks`, "\"Two\nlines\""}), 0, 2).Draw(t, "above")
	for _, row := range table {
		cells := slices.Clone(row)
		for i, cell := range cells {
			if quoteAll || strings.ContainsAny(cell, delimiter+"\"\r\n") {
				cells[i] = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
			}
		}
		lines = append(lines, strings.Join(cells, delimiter))
	}
	return strings.Join(lines, newline) + rapid.SampledFrom([]string{"", newline}).Draw(t, "end")
}

func TestSplittingGivesTheCellsThatWereWritten(t *testing.T) {
	m, err := newMatcher(&Schema{Fields: []Spec{{Name: "id", Required: true}, {Name: "start", Required: true}}}, Mapping{})
	if err != nil {
		t.Fatal(err)
	}
	rapid.Check(t, func(t *rapid.T) {
		table := drawTable(t)
		file := drawFile(t, table)
		h, found := findHeader(file, true, m.score)
		if !found {
			t.Fatalf("no header in %q", file)
		}
		got := [][]string{h.titles}
		chunks := &chunker{
			longest: 4 << 20,
			r:       strings.NewReader(file[h.end:]), newline: string(rune(h.newline)), whole: h.wholeRows,
			size: rapid.IntRange(1, len(file)).Draw(t, "chunk size"),
		}
		for c, ok, _ := chunks.next(); ok; c, ok, _ = chunks.next() {
			for text := c.text; text != ""; {
				r := h.scan(text, nil)
				if r.err != nil {
					t.Fatalf("%q: %v", file, r.err)
				}
				got, text = append(got, r.cells), text[r.size:]
			}
		}
		if !slices.EqualFunc(got, table, slices.Equal) {
			t.Fatalf("%q: got %q; want %q", file, got, table)
		}
	})
}
