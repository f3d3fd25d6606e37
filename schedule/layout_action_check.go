package schedule

import (
	"slices"

	"github.com/billcycle/billcycle/internal/core/check"
)

var (
	cancelTimings = []When{PeriodEnd, Now, TermEnd}
	pauseTimings  = []When{PeriodEnd, Now}
	changeTimings = []When{Now, PeriodEnd}
	onlyNow       = []When{Now}
)

// timings lists when an event of this type may act, the default first.
func (t EventType) timings() []When {
	switch t {
	case Cancel:
		return cancelTimings
	case Pause:
		return pauseTimings
	case Resume, Change, Extra:
		return changeTimings
	default:
		return onlyNow
	}
}

// checkEvent checks what can be told from an event alone. when is its When, or the default.
func checkEvent(e *Event, when When, problems *check.List) {
	check.Choice(problems, "by", e.By)
	check.Choice(problems, "cycle", e.Cycle)
	check.Choice(problems, "term", e.Term)
	check.Choice(problems, "proration", e.Proration)
	if !check.Enum(problems, "type", e.Type) {
		return
	}
	if allowed := e.Type.timings(); !slices.Contains(allowed, when) {
		names := make([]string, len(allowed))
		for i, when := range allowed {
			names[i] = when.String()
		}
		problems.Add("when", when.String()+" on "+e.Type.withArticle(), check.OneOf(names))
	}
	checkEventFields(e, problems)
	checkSettlement(e, when, problems)
	if e.Price != nil || e.RaisePercent != nil || e.Item != "" {
		checkPriceFields(e, problems)
	}
	if e.Repeat != nil {
		checkRepeat(e, problems)
	}
	checkTrialEnd(e.TrialEnd, e.On, "the change's", problems)
	if !e.TrialEnd.IsZero() && e.Type == Change && when != Now {
		problems.Add("trial_end", "set on a change for "+when.String(), "when now")
	}
}

// changeFields are those that only a change may have, and of which it needs one.
var changeFields = [...]struct {
	name string
	set  func(*Event) bool
}{
	{"quantity", func(e *Event) bool { return e.Quantity != nil }},
	{"plan", func(e *Event) bool { return e.Plan != nil }},
	{"quantities", func(e *Event) bool { return len(e.Quantities) > 0 }},
	{"base_price", func(e *Event) bool { return e.BasePrice != nil }},
	{"tax_percent", func(e *Event) bool { return e.TaxPercent != nil }},
	{"taxes", func(e *Event) bool { return e.Taxes != nil }},
	{"discounts", func(e *Event) bool { return e.Discounts != nil }},
	{"trial_end", func(e *Event) bool { return !e.TrialEnd.IsZero() }},
	{"anchor", func(e *Event) bool { return !e.Anchor.IsZero() }},
	{"term", func(e *Event) bool { return e.Term == Restart }},
	{"cycle", func(e *Event) bool { return e.Cycle == Restart && e.Type != Resume }},
	{"price", func(e *Event) bool { return e.Price != nil }},
	{"raise_percent", func(e *Event) bool { return e.RaisePercent != nil }},
}

// checkEventFields holds a change to having something to do, and each type of
// event to its own fields.
func checkEventFields(e *Event, problems *check.List) {
	changes := false
	for i := 0; i < len(changeFields) && !changes; i++ {
		if field := &changeFields[i]; field.set(e) {
			changes = onlyOn(Change, field.name, e, problems)
		}
	}
	if e.Type == Change && !changes {
		problems.Add("", "a change of nothing on "+e.On.String(), "a plan, price, raise_percent, quantity, quantities, base_price, tax_percent, taxes, discounts, trial_end or anchor")
	}
	if e.Settle == PeriodEnd {
		onlyOn(Change, "settle", e, problems)
	}
	if e.Name != "" {
		onlyOn(Extra, "name", e, problems)
	}
	if e.Taxable != nil {
		onlyOn(Extra, "taxable", e, problems)
	}
	if e.Amount != nil {
		onlyOn(Extra, "amount", e, problems)
	} else if e.Type == Extra {
		problems.Add("amount", check.Missing, "the fee, or a negative amount for a credit")
	}
}

// checkPriceFields holds a change of price to changing nothing else.
func checkPriceFields(e *Event, problems *check.List) {
	own := "price"
	switch {
	case e.Price == nil && e.RaisePercent == nil:
		problems.Add("item", "set without price or raise_percent", "one of those beside it, on a change")
		return
	case e.Price != nil && e.RaisePercent != nil:
		problems.Add("raise_percent", "set beside price", "only one of them")
		return
	case e.Type != Change, e.Price != nil && e.Plan != nil:
		return
	case e.RaisePercent != nil:
		own = "raise_percent"
	}
	for _, field := range changeFields {
		if field.name != own && field.set(e) {
			problems.Add(field.name, "set beside "+own, "it in an event of its own")
		}
	}
}

// onlyOn reports whether an event is of the type that a field belongs to, and records it if not.
func onlyOn(owner EventType, field string, e *Event, problems *check.List) bool {
	if e.Type != owner {
		problems.Add(field, "set on "+e.Type.withArticle(), "it only on "+owner.withArticle())
	}
	return e.Type == owner
}

// checkSettlement refuses a proration or a settle that could not be honoured.
func checkSettlement(e *Event, when When, problems *check.List) {
	switch {
	case e.Settle > PeriodEnd:
		problems.Add("settle", e.Settle.String(), "now or period_end")
	case e.Settle == PeriodEnd && e.Type == Change && (when != Now || e.Proration == NotProrated):
		problems.Add("settle", "period_end on a change that leaves nothing to settle", "it only with when now and proration prorate")
	}
	switch {
	case e.Proration != NotProrated:
	case e.Type != Change && e.Type != Cancel:
		problems.Add("proration", "none on "+e.Type.withArticle(), "it only on a change or a cancel")
	case e.Type == Cancel && when != Now:
		problems.Add("proration", "none on a cancel for "+when.String(), "it only with when now")
	case !e.Anchor.IsZero() && when == Now:
		problems.Add("anchor", "set with proration none on a change that acts now", "when period_end, or days would be paid twice")
	}
}
