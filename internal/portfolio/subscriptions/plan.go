package subscriptions

import (
	"cmp"
	"strings"
	"unicode"

	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/exact"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/table"
	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

// errInRow stands for problems that the row has recorded already.
var errInRow = schedule.FieldErrors{}

// plan returns the row's plan: the one that it names, or a blank one, as its own terms change it.
func (r *rowReader) plan() (*planfile.Plan, error) {
	id := r.Text(colPlan)
	if r.onlyPlan != nil {
		id = *r.onlyPlan
	}
	named := r.catalog.named(id)
	if named == nil && r.Shown(colPlan) != "" {
		named = r.catalog.named(r.Shown(colPlan))
	}
	loaded := named != nil
	base, err := r.basePlan(id, named)
	if err != nil {
		return nil, err
	}
	r.readTrial(&base.Plan)
	if loaded && base.Plan.Currency != "" && r.Has(colCurrency) && table.IsNull(r.Cell(colCurrency)) {
		r.sub.Currency = "" // the default is for rows that nothing else gives one
	}
	if r.Value(colBasePrice) != "" {
		r.held.basePrice, r.sub.BasePrice = r.Money(colBasePrice, r.currency(&base.Plan)), &r.held.basePrice
	} else if base.Quoted != nil {
		base = base.Quoted
	}
	if !r.hasTerms {
		return base, nil
	}
	return r.withOwnTerms(base, id, loaded)
}

func (r *rowReader) basePlan(id string, named *family) (*planfile.Plan, error) {
	switch {
	case named != nil:
		return named.find(r.sub.Currency)
	case len(r.prices) == 0:
	case r.priceField(false) != none:
		return r.blank, r.blankErr
	case id == "" || len(r.catalog.byID) == 0:
		r.Fail(r.prices[0], "one, as the row names no plan that is loaded")
		return nil, errInRow
	}
	return r.catalog.find(id, r.sub.Currency)
}

func (r *rowReader) currency(plan *schedule.Plan) string {
	return cmp.Or(r.sub.Currency, plan.Currency, plan.DefaultCurrency)
}

func (r *rowReader) withOwnTerms(base *planfile.Plan, id string, loaded bool) (*planfile.Plan, error) {
	mark := len(r.Problems)
	v := variant{base: base, loaded: loaded, cadence: r.cadence(&base.Plan, loaded), freeStart: r.freeStart()}
	if f := r.priceField(loaded); f != none {
		r.held.price = r.price(f, &base.Plan, v.cadence)
		v.priced, v.forAllUnits = true, f != colPrice
	}
	if len(r.Problems) > mark {
		return nil, errInRow
	}
	if r.own |= v.ownTerms(); v.changesNothing() {
		return base, nil
	}
	if r.whole && !loaded {
		v.id = strings.Clone(id)
	}
	if v.priced && (r.whole || r.attempt.whatIf != nil && r.attempt.changes || r.sub.BasePrice != nil || hasShares(&base.Plan)) {
		v.amount = r.held.price.String()
	} else if v.priced {
		r.sub.BasePrice = &r.held.price
	}
	if plan := r.variants[v]; plan != nil {
		return plan, nil
	}
	plan, err := v.prepare(r.held.price)
	if err == nil {
		r.variants.put(v, plan)
	}
	return plan, err
}

// gives reports whether the row has a term of its plan. A loaded plan yields only to
// a cell under our own name or one that the user chose: another product's may mean something else.
func (r *rowReader) gives(f table.Field, loaded bool) bool {
	if !loaded {
		return r.Value(f) != ""
	}
	if rank := r.Rank(f); rank == table.ByOwnName || rank == table.ByUser {
		return !table.IsNull(r.Cell(f))
	}
	r.PassOver(f)
	return false
}

const none table.Field = -1

// priceField returns the one of price, total and mrr that counts. A cell goes before a default.
func (r *rowReader) priceField(loaded bool) table.Field {
	found := none
	for _, f := range r.prices {
		if r.gives(f, loaded) && (found == none || table.IsNull(r.Cell(found))) {
			found = f
		}
	}
	return found
}

// price returns what a period costs, for a unit or for all.
func (r *rowReader) price(f table.Field, plan *schedule.Plan, c cadence) decimal.Decimal {
	for _, other := range r.prices {
		if other > f && !table.IsNull(r.Cell(other)) {
			r.Fail(other, "only one of price, total and mrr; "+r.Namer.With(table.Ignore, r.Title(other))+" sets it aside")
		}
	}
	amount := readAmount(r.Row, f, r.currency(plan), r.inMinorUnits[f])
	if f == colMRR && c.interval != 0 {
		if c.months() == 0 || len(plan.BillingMonthDays) > 0 {
			r.Fail(f, "price or total in its place, as a period is no whole number of months")
		}
		amount = amount.Mul(decimal.NewFromInt(int64(c.months())))
	}
	if f == colPrice && r.priceMayBeTotal && r.sub.Quantity != nil && *r.sub.Quantity != 1 {
		raise(&r.assumedUnit)
	}
	exact.Amount(&r.Problems, r.Name(f), amount)
	return amount
}

// readAmount returns a field's amount in major units. A default is in those, whatever the column is in.
func readAmount(r *table.Row, f table.Field, currency string, inMinorUnits bool) decimal.Decimal {
	amount := r.Money(f, currency)
	if !inMinorUnits || table.IsNull(r.Cell(f)) {
		return amount
	}
	// 1.000 would be a thousand, and $12 is not 12 cents.
	if !amount.IsInteger() || amount.Exponent() == -3 || strings.ContainsFunc(r.Cell(f), isCurrencySign) {
		r.Fail(f, "a whole number, as the column "+check.Quote(r.Title(f))+" is in minor units")
	}
	money, _ := pricing.NewMoney(0, currency) // the engine refuses a wrong currency
	return amount.Shift(-int32(money.Digits()))
}

func saysCents(title string) bool {
	return strings.HasSuffix(strings.TrimRight(strings.ToLower(title), ")]"), "cents")
}

func isCurrencySign(r rune) bool { return unicode.Is(unicode.Sc, r) }

// freeStart reports whether a short first period costs nothing.
func (r *rowReader) freeStart() bool {
	text := r.Value(colProration)
	switch {
	case text == "", input.SameName(text, "create_prorations"), input.SameName(text, "always_invoice"):
		return false
	case !input.SameName(text, "none"):
		r.Fail(colProration, "create_prorations, always_invoice or none")
	}
	return true
}

// cadence returns the row's interval and frequency, as far as they count, and otherwise the plan's.
func (r *rowReader) cadence(plan *schedule.Plan, loaded bool) cadence {
	mark := len(r.Problems)
	var c, times cadence
	if r.gives(colInterval, loaded) {
		c = readOnce(r.Row, colInterval, &r.cadences, parseCadence)
	}
	if r.gives(colFrequency, loaded) {
		times = readOnce(r.Row, colFrequency, &r.cadences, parseCadence)
	}
	c, ok := c.times(times)
	switch {
	case len(r.Problems) > mark:
		return cadence{}
	case !ok:
		r.Fail(colFrequency, "a number of intervals that has one reading beside the interval "+check.Quote(r.Value(colInterval)))
	case loaded && (c.interval == 0 || c.interval == plan.Interval):
		return cadence{plan.Interval, cmp.Or(c.frequency, plan.Frequency, 1)}
	case c.interval == 0 && r.layout.intervalFromPeriod:
		return r.cadenceOfPlan(0)
	case c.interval == 0:
		r.Fail(colInterval, "one such as month or 3 months, as no plan is loaded for the row; "+r.Namer.With(table.Default, "interval=month")+" fills it in")
	case c.frequency == 0 && r.layout.countFromPeriod:
		return r.cadenceOfPlan(c.interval)
	}
	return cadence{c.interval, max(c.frequency, 1)}
}
