package table

import (
	"slices"
	"strings"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/input"
)

// Field is an index into a schema's Fields.
type Field int

// Spec describes a field.
type Spec struct {
	// Name is our own. One that ends in a dot, as "quantities." does, stands for a
	// family of fields: see [Header.Members].
	Name string
	// Common are the names that others give its column.
	Common []string
	// Required refuses a header without its column, unless it has a default.
	Required bool
	// Lenient is for a field that changes no amount. Under a common name, its column makes no header or row bad.
	Lenient bool
	// Verbatim marks a field such as an id, for which any text will do.
	Verbatim bool
	// NotInTotals marks the field, such as a date, that every record has and a row of totals lacks.
	NotInTotals bool
	// Shares lets the field keep its column in a known layout, though the user gives that to another field too.
	// It is for one that states a fact, which the other does not contradict as cancel would end.
	Shares bool
	// Refused is for a field that is known only so that a value in it can be refused. No message offers it.
	Refused bool
}

// Layout is another product's table.
type Layout struct {
	Name string
	// Marks tell it: a header must have all the titles of one of these lists.
	Marks [][]string
	// Columns gives a field's title. A second title serves where the first is absent or empty.
	Columns map[Field][]string
	// Unused are titles that do not mean here what they commonly do, or that others account for.
	// They get no warning.
	Unused []string
}

// Schema is what a kind of record holds.
type Schema struct {
	// Of names the records in messages: "subscriptions".
	Of      string
	Fields  []Spec
	Layouts []Layout
	// Rivals are fields that say one thing in several ways. Only those of the best rank get a column.
	Rivals []Field
	// Needs, if set, returns the fields that a header lacks besides the required ones.
	Needs func(*Header) []Need
	// MoneyWords make a column that is not used worth a warning, if its title has one.
	// One with spaces around it must be a whole word.
	MoneyWords []string
	// Chooses says that the user can leave rows out, so that a message may offer it.
	Chooses bool
	// Whole are the kinds of JSON to pass on as [File.Document]. Otherwise JSON must be in lines.
	Whole []input.Kind
	// Together, if set, says by their first valid line whether JSON Lines are passed on whole too.
	Together func(first string) bool
}

// Need is a field that a header lacks.
type Need struct {
	Field Field
	// Default is an example of a default, if one value may serve every row.
	Default string
	// Or is another way out.
	Or string
}

// Requiring returns the schema with one more field that is required.
func (s Schema) Requiring(f Field) Schema {
	s.Fields = slices.Clone(s.Fields)
	s.Fields[f].Required = true
	return s
}

// Check finds the faults of a mapping that need no file.
func (s *Schema) Check(mapping Mapping) error {
	_, err := newMatcher(s, mapping)
	return err
}

// Has reports whether FIELD=… names one of the schema's fields.
func (s *Schema) Has(setting string) bool {
	name, _, _ := strings.Cut(setting, "=")
	return s.ownName(name) != ""
}

// ownName returns the name of the field that text spells, or "".
func (s *Schema) ownName(text string) string {
	family, member, dotted := strings.Cut(text, ".")
	for _, spec := range s.Fields {
		switch name, isFamily := strings.CutSuffix(spec.Name, "."); {
		case !isFamily && input.SameName(text, name):
			return name
		case isFamily && dotted && strings.TrimSpace(member) != "" && input.SameName(family, name):
			return spec.Name + strings.TrimSpace(member)
		}
	}
	return ""
}

func (s *Schema) names() (names []string) {
	for _, spec := range s.Fields {
		if strings.HasSuffix(spec.Name, ".") {
			spec.Name += "NAME"
		}
		if !spec.Refused {
			names = append(names, spec.Name)
		}
	}
	return names
}

// pair is a field's name and what the user gives it.
type pair struct{ field, value string }

func (s *Schema) pairs(option, right string, texts []string) (pairs []pair, err error) {
	for _, text := range texts {
		left, value, _ := strings.Cut(text, "=")
		p := pair{s.ownName(left), strings.TrimSpace(value)}
		switch {
		case p.value == "":
			return nil, code.Errorf(code.BadOption, "%s is %s; want FIELD=%s", option, check.Quote(text), right)
		case p.field == "":
			return nil, code.Errorf(code.BadOption, "%s is %s; want FIELD=%s, where FIELD is %s", option, check.Quote(text), right, check.OneOf(s.names()))
		case slices.ContainsFunc(pairs, func(q pair) bool { return q.field == p.field && q != p }):
			return nil, code.Errorf(code.BadOption, "%s gives %s twice; want it once", option, p.field)
		}
		pairs = append(pairs, p)
	}
	return pairs, nil
}
