package table

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/words"
)

// watch is a column that is not used, though its title says that it may bear on money.
type watch struct {
	at int
	// unlessYes is for a title such as "Active", under which it is a no that matters.
	unlessYes bool
}

var (
	// stateWords are those of a column that says which rows count.
	stateWords = []string{"status", " active ", " inactive ", "isactive"}
	// asideWords make a title one about something else: the merchant's own labels, a card, a login.
	asideWords = []string{"metadata", " card exp", " cc exp", " last active ", " active since ", " active from ", " end user", " end customer", " year to date "}

	wordStart = regexp.MustCompile(`(\p{Ll})(\p{Lu})`)
)

func wordsOf(title string) []string {
	return strings.FieldsFunc(strings.ToLower(wordStart.ReplaceAllString(title, "$1 $2")), func(r rune) bool { return !unicode.IsLetter(r) })
}

// speaksOf reports whether a title has one of the words. One with spaces around it must be a whole word.
func speaksOf(title string, some []string) bool {
	spaced, joined := " "+strings.Join(wordsOf(title), " ")+" ", strings.ToLower(title)
	return slices.ContainsFunc(some, func(word string) bool { return strings.Contains(spaced, word) || strings.Contains(joined, word) })
}

func (h *Header) watchUnused() {
	for i, title := range h.titles {
		if h.uses[i] == free && speaksOf(title, h.schema.MoneyWords) && !speaksOf(title, asideWords) {
			h.watched = append(h.watched, watch{i, speaksOf(title, []string{" active ", "isactive"}) && !speaksOf(title, []string{" until ", " to "})})
		}
	}
}

func (r *Row) countLost(w watch) {
	text := r.at(w.at)
	if w.unlessYes && !IsNull(text) && !isYes(text) && !isOneOf(text, "active", "x") || !w.unlessYes && HoldsValue(text) {
		r.lost[w.at]++
	}
}

// PassOver counts a field's cell for [File.Conclude], as one that was not used.
func (r *Row) PassOver(f Field) { r.countLost(watch{at: r.columns[f].at}) }

func (h *Header) warning(i int, rows int64) string {
	field := cmp.Or(h.meant(i), "FIELD")
	if f := slices.IndexFunc(h.columns, func(c column) bool { return c.at == i }); f >= 0 {
		field = h.columns[f].name
	}
	use := "Use it with " + h.offer(field, i)
	if field == "FIELD" && h.schema.Chooses && speaksOf(h.titles[i], stateWords) {
		use = "Leave rows out by it with " + h.Namer.With(Skip, h.handle(i)+"=VALUE")
	}
	return fmt.Sprintf("The column %s has a value in %s that was not used, so the amounts may be wrong. %s, or set it aside with %s.",
		check.Quote(h.titles[i]), words.Count(rows, "row"), use, h.Namer.With(Ignore, h.handle(i)))
}
