package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/schedule"
)

// handle is what the user calls a column: its title if that is short and its own, or else its number.
func (h *Header) handle(i int) string {
	const longest = 80
	if title := h.titles[i]; len(title) <= longest && len(named(h.titles, title)) == 1 && !strings.ContainsAny(title, "\r\n") {
		return title
	}
	return "#" + strconv.Itoa(i+1)
}

// offer words the option that gives a field a column.
func (h *Header) offer(field string, i int) string {
	return h.Namer.With(Column, field+"="+h.handle(i))
}

// list joins as many items as a person would read.
func list(items []string) string {
	const most = 100
	if len(items) > most {
		items = append(items[:most:most], fmt.Sprintf("and %d more", len(items)-most))
	}
	return strings.Join(items, ", ")
}

func (h *Header) found() string {
	var titles []string
	for _, title := range h.titles {
		if title != "" {
			titles = append(titles, check.Quote(title))
		}
	}
	return list(titles)
}

func (h *Header) twice(f Field, first, second int) error {
	return code.Errorf(code.RepeatedColumn, "the header has the column %s twice, as %s and %s; choose with %s or %s", h.Name(f),
		check.Quote(h.titles[first]), check.Quote(h.titles[second]), h.offer(h.Name(f), first), h.offer(h.Name(f), second))
}

// refuseIfLacking has a line for each field that is missing.
func (h *Header) refuseIfLacking() error {
	var needs []Need
	for f, spec := range h.schema.Fields {
		if spec.Required && !h.Has(Field(f)) {
			needs = append(needs, Need{Field: Field(f)})
		}
	}
	if h.schema.Needs != nil {
		needs = append(needs, h.schema.Needs(h)...)
	}
	if needs == nil {
		return nil
	}
	var names []string
	var advice strings.Builder
	for _, need := range needs {
		name := h.Name(need.Field)
		names = append(names, name)
		advice.WriteString("\nfor " + name + ", give " + h.Namer.With(Column, name+"=HEADER"))
		if need.Default != "" {
			advice.WriteString(", or one for all rows, as in " + h.Namer.With(Default, name+"="+need.Default))
		}
		if need.Or != "" {
			advice.WriteString(", or " + need.Or)
		}
	}
	return code.Errorf(code.MissingColumn, "the header has no column %s; its columns are %s%s", check.OneOf(names), h.found(), advice.String())
}

func (m *matcher) noHeader() error {
	var names []string
	for _, spec := range m.Fields {
		if spec.Required {
			names = append(names, spec.Name)
		}
	}
	return code.Errorf(code.NoHeader, "there is no header; want a table of %s with titles such as %s in its first 64 KiB, or JSON Lines", m.Of, list(names))
}

// Describe says which columns became which fields, unless all have our own names, and which are not used.
func (f *File) Describe(to Reporter) (told bool) {
	h := f.Header
	if h == nil {
		return false
	}
	note := func(kind string, text string) {
		to.Note(schedule.Note{Code: kind, Text: text})
		told = true
	}
	if h.sheet != nil {
		note(code.SheetRead, "The sheet "+check.Quote(h.sheet.Name)+" is read.")
	}
	if matches, foreign := h.matches(); h.Layout >= 0 {
		note(code.ColumnsRead, "Columns, in the layout of "+h.schema.Layouts[h.Layout].Name+": "+list(matches)+".")
	} else if foreign {
		note(code.ColumnsRead, "Columns: "+list(matches)+".")
	}
	if unused := h.unused(); unused != nil {
		note(code.UnusedColumns, "Columns that are not used: "+list(unused)+".")
	}
	return told
}

func (h *Header) unused() []string {
	var unused []string
	for i, title := range h.titles {
		if title == "" || h.uses[i] == used || h.uses[i] == ignored {
			continue
		}
		text := check.Quote(title)
		if name := h.meant(i); name != "" {
			text += " (if it is " + name + ", give " + h.offer(name, i) + ")"
		}
		unused = append(unused, text)
	}
	return unused
}

func (h *Header) matches() (matches []string, foreign bool) {
	for i, title := range h.titles {
		var names []string
		for _, c := range h.columns {
			if c.at == i {
				names = append(names, c.name)
			} else if c.orElse == i {
				names = append(names, c.name+" where "+check.Quote(h.titles[c.at])+" is empty")
			}
		}
		switch as := strings.Join(names, " and "); {
		case names == nil:
		case input.SameName(title, as):
			matches = append(matches, as)
		default:
			matches, foreign = append(matches, check.Quote(title)+" as "+as), true
		}
	}
	return matches, foreign
}

// fillers leave a title's meaning as it is: "Lease end date" may be the end, and "End user" is not.
var fillers = strings.Fields("of on at per date day time id code no number name type unit month year lease contract membership subscription agreement tenancy")

// meant returns the field without a column that a title is a slip for, or is with words that keep its meaning.
func (h *Header) meant(i int) string {
	isTitle := func(name string) bool { return key(name) == key(h.titles[i]) }
	known := slices.IndexFunc(h.schema.Fields, func(spec Spec) bool { return slices.ContainsFunc(spec.Common, isTitle) })
	nearest, likely := input.Nearest(h.titles[i], h.schema.names())
	bare := strings.Join(slices.DeleteFunc(wordsOf(h.titles[i]), func(word string) bool { return slices.Contains(fillers, word) }), "_")
	for f, spec := range h.schema.Fields {
		near := (known < 0 || known == f) && (likely && spec.Name == nearest || bare == spec.Name)
		if near && h.columns[f].at < 0 && h.Layout < 0 && !spec.Refused {
			return spec.Name
		}
	}
	return ""
}

// Conclude tells of a code page that was guessed and of rows that were not as the others, and warns of the columns that speak of
// money, hold a value and are not used. Call it once every chunk has been parsed.
func (f *File) Conclude(to Reporter) {
	if f.text != nil && f.text.Guessed() {
		to.Note(schedule.Note{Code: code.GuessedEncoding, Text: input.GuessNote})
	}
	h := f.Header
	if h == nil {
		return
	}
	if rows := h.hiddenRows.Load(); rows > 0 {
		to.Note(schedule.Note{Code: code.HiddenRows, Text: "The sheet has " + words.Count(rows, "hidden row") + ", read like the others: hiding or filtering leaves no row out."})
	}
	if h.totalsLine > 0 {
		to.Note(schedule.Note{Code: code.TotalsSkipped, Text: "The last row, " + check.Line(h.totalsLine) + ", is taken for a row of totals and skipped."})
	}
	for f, c := range h.columns {
		if places := h.roundedTo[f].Load(); places > 0 {
			to.Note(schedule.Note{Code: code.Rounded, Field: c.name, Text: fmt.Sprintf("Where %s has more than %d decimals, it is rounded to %[2]d.", c.name, places)})
		}
	}
	for i := range h.titles {
		if rows := h.lost[i].Load(); rows > 0 {
			to.Warn(schedule.Note{Code: code.UnusedValue, Text: h.warning(i, rows)})
		}
	}
}
