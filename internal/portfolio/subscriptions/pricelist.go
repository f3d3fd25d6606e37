package subscriptions

import (
	"bytes"
	"context"
	"io"
	"slices"
	"strconv"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/internal/text/table"
	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/schedule"
)

// PlansPrefix marks the fields and headers of a price list, in a mapping that serves other tables too.
const PlansPrefix = "plans."

// CheckPlans finds the faults of a price list's mapping that need no file.
func CheckPlans(mapping table.Mapping) error { return priceListSchema().Check(mapping) }

// ReadPlans reads plans in JSON of any format, or a price list, and reports whether it was that.
// A list with a bad row is refused whole, as those who name that plan might else be billed on another.
func ReadPlans(ctx context.Context, source table.Source, mapping table.Mapping, to table.Reporter) (plans planfile.Plans, isTable bool, err error) {
	kind, err := source.Kind()
	if err != nil {
		return nil, false, err
	}
	if kind != input.Other && kind != input.Workbook && source.Sheet == "" {
		plans, err = planfile.ReadPlans(source.Reader)
		return plans, false, err
	}
	var seen bytes.Buffer
	rest := source.Reader
	source.Reader = io.TeeReader(rest, &seen)
	f, err := table.Open(source, priceListSchema(), mapping)
	if noTable := err == nil && f.Header == nil || code.Of(err) == code.NoHeader || code.Of(err) == code.WrongDocument; noTable && kind == input.Other {
		plans, err = planfile.ReadPlans(io.MultiReader(&seen, rest)) // which says best what else it is
		return plans, false, err
	}
	if err != nil {
		return nil, true, err
	}
	list := &priceList{file: source.Name, to: table.Named(to, source.Name), lines: make(map[[2]string]int)}
	return list.read(ctx, f)
}

// priceList reads a table with a plan in each row.
type priceList struct {
	*table.Row
	file     string
	to       table.Reporter
	plans    planfile.Plans
	lines    map[[2]string]int // by id and currency
	bad      int
	taxRates rates
}

func (l *priceList) read(ctx context.Context, f *table.File) (planfile.Plans, bool, error) {
	f.Describe(l.to)
	err := f.Each(ctx, func(c table.Chunk) error {
		for l.Row = range f.Rows(c) {
			if err := l.addPlan(); err != nil {
				l.bad++
				l.to.Bad(table.BadRow{File: l.file, Line: l.Line, ID: l.Text(listID), Err: err})
			}
		}
		return nil
	})
	switch {
	case err != nil:
		return nil, true, err
	case l.bad > 0:
		return nil, true, code.Errorf(code.Invalid, "the price list has %s; want none, as a subscription may need any of its plans", words.Count(l.bad, "bad row"))
	case len(l.plans) == 0:
		return nil, true, code.Errorf(code.NoPlans, "the price list has no rows; want one for each plan")
	}
	l.taxRates.warn(l.to, "tax_percent")
	f.Conclude(l.to)
	return l.plans, true, nil
}

func (l *priceList) addPlan() error {
	if l.Err != nil {
		return l.Err
	}
	node := l.node()
	if len(l.Problems) > 0 {
		return table.Refusal(l.Problems)
	}
	plan, err := planOf(node)
	if err != nil {
		return err
	}
	key := [2]string{plan.Plan.ID, plan.Plan.Currency}
	if line, repeated := l.lines[key]; repeated {
		return schedule.FieldErrors{{Path: "id", Value: "repeated from " + check.Line(line), Want: "each id once in a currency", Code: code.Duplicate}}
	}
	l.lines[key], l.plans = l.Line, append(l.plans, plan)
	return nil
}

// node writes the row in our JSON, so that one reader checks every plan.
func (l *priceList) node() *jsontree.Node {
	plan, currency := &jsontree.Node{Kind: jsontree.Object}, input.Currency(l.Value(listCurrency))
	if l.Text(listID) == "" {
		l.Fail(listID, "the one that subscriptions name the plan by")
	}
	addText(plan, "id", l.Text(listID))
	addText(plan, "name", l.Value(listName))
	addText(plan, "currency", currency)
	l.addAmounts(plan, currency)
	l.addPeriods(plan)
	if rate := table.Read(l.Row, listTaxPercent, parseRate); rate.percent != nil {
		l.taxRates.add(rate)
		addText(plan, "tax_percent", rate.percent.String())
	}
	for i, name := range slices.Concat(listFlags, listTexts, listLists) {
		switch f := listOthers + table.Field(i); {
		case l.Value(f) == "":
		case slices.Contains(listFlags, name):
			plan.Add(name, jsontree.Node{Kind: jsontree.Bool, Text: strconv.FormatBool(l.Bool(f))})
		case slices.Contains(listTexts, name):
			addText(plan, name, l.Value(f))
		case table.HoldsValue(l.Value(f)):
			l.Fail(f, "an empty cell: give a plan with "+name+" in JSON, or set the column aside with "+l.Namer.With(table.Ignore, l.Title(f)))
		}
	}
	return plan
}

func (l *priceList) addAmounts(plan *jsontree.Node, currency string) {
	if l.Value(listPrice) == "" {
		l.Fail(listPrice, "what one unit costs in a period")
	}
	for _, f := range []table.Field{listPrice, listSetupFee, listMinimum} {
		if l.Value(f) == "" {
			continue
		}
		inCents := saysCents(l.Title(f))
		if currency == "" && (inCents || l.HasSign(f)) {
			l.Fail(listCurrency, "one, as an amount has a sign or is in cents; "+l.Namer.With(table.Default, "currency=USD")+" fills it in")
		}
		addText(plan, l.Name(f), readAmount(l.Row, f, currency, inCents).String())
	}
}

func (l *priceList) addPeriods(plan *jsontree.Node) {
	mark := len(l.Problems)
	c, ok := table.Read(l.Row, listInterval, parseCadence).times(table.Read(l.Row, listFrequency, parseCadence))
	switch {
	case len(l.Problems) > mark:
	case !ok:
		l.Fail(listFrequency, "a number of intervals that has one reading beside the interval "+check.Quote(l.Value(listInterval)))
	case c.interval == 0:
		l.Fail(listInterval, "one such as month or 3 months")
	default:
		addText(plan, "interval", c.interval.String())
		addNumber(plan, "frequency", c.frequency)
	}
	addNumber(plan, "billing_month_day", readMonthDay(l.Row, listMonthDay))
	if days := l.Int(listTrialDays, 0, check.MaxCount); days > 0 {
		trial := jsontree.Node{Kind: jsontree.Object}
		addText(&trial, "interval", "day")
		addNumber(&trial, "frequency", int(days))
		plan.Add("trials", jsontree.Node{Kind: jsontree.List, Kids: []jsontree.Node{trial}})
	}
}

func addText(to *jsontree.Node, key, text string) {
	if text != "" {
		to.Add(key, jsontree.Node{Kind: jsontree.String, Text: text})
	}
}

func addNumber(to *jsontree.Node, key string, n int) {
	if n != 0 {
		addText(to, key, strconv.Itoa(n))
	}
}
