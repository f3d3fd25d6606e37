package render_test

import (
	"bufio"
	"slices"
	"strings"
	"testing"

	"github.com/billcycle/billcycle/internal/app/render"
)

func TestATableAlignsWideCharacters(t *testing.T) {
	var out strings.Builder
	w := bufio.NewWriter(&out)
	rows := []render.Row{{Cells: []string{"山田太郎", "1"}}, {Cells: []string{"Jose\u0301", "2"}}, {Cells: []string{"👩\u200d🔧 €", "3"}}}
	render.Table(w, []render.Column{{Title: "Id"}, {Title: "N", Right: true}}, slices.Values(rows))
	want := "Id        N\n--------  -\n山田太郎  1\nJose\u0301      2\n👩\u200d🔧 €      3\n"
	if err := w.Flush(); err != nil || out.String() != want {
		t.Errorf("got\n%s", out.String())
	}
}
