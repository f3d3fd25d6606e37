package schedule_test

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/testkit/gen/naive"
	"github.com/billcycle/billcycle/schedule"
)

// entry is what the ledger knows of a charge.
type entry struct {
	Key          string
	Date         date.Date
	Kind         schedule.Kind
	Period       calendar.Period
	Cycle        int
	Net, Tax     int64
	Installments []int64
	Lines, Taxes []string
	// unmoved is the date before offset and shift.
	unmoved date.Date
}

func lineText(kind schedule.LineKind, name string, quantity, unitPrice decimal.NullDecimal, minor int64) string {
	text := fmt.Sprintf("%v %q", kind, name)
	if quantity.Valid {
		text += " " + quantity.Decimal.String()
	}
	if unitPrice.Valid {
		text += " at " + unitPrice.Decimal.String()
	}
	return fmt.Sprint(text, " = ", minor)
}

func taxText(name string, percent decimal.Decimal, included bool, minor int64) string {
	return fmt.Sprintf("%q %v%% included=%t = %d", name, percent, included, minor)
}

// draft works out an entry but for its date.
func (l *ledger) draft(kind schedule.Kind, r run, parts ...part) entry {
	d, plan := r.deal, r.deal.plan
	net, taxes := naive.Taxes(sumOf(parts), d.rates(), plan.PriceIncludesTax, plan.Rounding)
	e := entry{
		Key: l.key(kind, r.from), Kind: kind, Cycle: r.period.cycle, Net: d.minor(net),
		Period: calendar.Period{Start: date.NewAt(r.from), End: date.NewAt(r.until)},
	}
	total := net
	for i, rate := range d.rates() {
		total, e.Tax = total+taxes[i], e.Tax+d.minor(taxes[i])
		e.Taxes = append(e.Taxes, taxText(rate.Name, rate.Percent, plan.PriceIncludesTax, d.minor(taxes[i])))
	}
	for _, p := range parts {
		if p.amount != 0 || p.kind == schedule.LineUsage {
			e.Lines = append(e.Lines, lineText(p.kind, p.name, p.quantity, p.unitPrice, d.minor(p.amount)))
		}
	}
	e.Installments = l.cardInstallments(d, total)
	return e
}

func (l *ledger) cardInstallments(d deal, total int64) (amounts []int64) {
	if l.sub.Installments > 1 && total >= 0 {
		for _, amount := range naive.Split(total, l.sub.Installments, d.plan.Remainder) {
			amounts = append(amounts, d.minor(amount))
		}
	}
	return amounts
}

func (l *ledger) key(kind schedule.Kind, from time.Time) string {
	switch kind {
	case schedule.KindSetup:
		return l.sub.ID + "/setup"
	case schedule.KindCredit, schedule.KindExtra, schedule.KindUsage:
		return l.sub.ID + "/" + from.Format(time.DateOnly) + "/" + kind.String()
	default:
		return l.sub.ID + "/" + from.Format(time.DateOnly)
	}
}

// post enters what falls due today.
func (l *ledger) post(entries ...entry) {
	for _, e := range entries {
		l.postAfter(l.barrier, e)
	}
}

func (l *ledger) postAfter(barrier time.Time, e entry) {
	var holidays []time.Time
	for _, d := range slices.Concat(l.sub.Holidays, l.sub.Calendar.Dates()) {
		holidays = append(holidays, d.UTC())
	}
	offset := latest(l.today.AddDate(0, 0, l.sub.OffsetDays), barrier, l.lifted)
	shifted := naive.Shift(offset, l.sub.Shift, holidays)
	if shifted.Before(barrier) {
		shifted = naive.Shift(offset, calendar.Following, holidays)
	}
	e.unmoved, e.Date = date.NewAt(l.today), date.NewAt(shifted)
	l.entries = append(l.entries, e)
}

func latest(days ...time.Time) time.Time { return slices.MaxFunc(days, time.Time.Compare) }

// rankOf orders the kinds of charge that fall due on one day.
func rankOf(kind schedule.Kind) int {
	return map[schedule.Kind]int{schedule.KindSetup: -2, schedule.KindUsage: -1, schedule.KindExtra: 1}[kind]
}

func inOrder(a, b entry) int {
	return cmp.Or(int(a.Date.Sub(b.Date)), int(a.unmoved.Sub(b.unmoved)), rankOf(a.Kind)-rankOf(b.Kind))
}
