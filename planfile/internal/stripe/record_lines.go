package stripe

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/itemized"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/planfile/internal/source"
	"github.com/billcycle/billcycle/pricing"
)

// invoice reads an invoice's lines, in the shape from before version 2025-03-31 and the one since.
type invoice struct {
	*source.Object
	itemized.Invoice
	zone  *time.Location
	total pricing.Money
	// percent is the tax of a line that has no rates of its own.
	percent string
}

func (inv *invoice) readLines(reason string, billedOn date.Date) {
	list := inv.Get("lines").Object()
	inv.CutOff, inv.AutomaticTax = list.Get("has_more").Bool(), inv.Node.At("automatic_tax.enabled").Value() == "true"
	inv.percent = cmp.Or(addedPercent(inv.Node.Get("default_tax_rates")), inv.Node.Get("tax_percent").Value())
	inv.Lines = source.List(list.Get("data"), math.MaxInt, inv.readLine)
	if len(inv.Lines) == 0 {
		return
	}
	if net, _, tax := inv.sums(); !inv.CutOff && net+tax == inv.total.Minor() { // the lines say it all
		inv.Tax = tax
		return
	}
	if !inv.CutOff {
		inv.shareDiscount()
	}
	inv.readTax()
	renews := reason == "subscription_cycle" || reason == "subscription_create"
	if inv.CutOff && renews && !slices.ContainsFunc(inv.Lines, func(l itemized.Line) bool { return l.Kind == itemized.Renewal }) {
		inv.addRenewal(cmp.Or(dayIn(inv.zone, seconds(inv.Get("period_end"))), billedOn))
	}
}

func (inv *invoice) readLine(v source.Value) itemized.Line {
	o := v.Object()
	parent, period := o.Node.Get("parent"), o.Get("period").Object()
	start, end := seconds(period.Get("start")), seconds(period.Get("end"))
	line := itemized.Line{
		Start: dayIn(inv.zone, start), End: dayIn(inv.zone, end), Amount: inv.minor(o.Get("amount")), Quantity: o.Node.Get("quantity").Value(),
		Discount: inv.sum(o.Get("discount_amounts")), Tax: inv.sum(o.Get("taxes").Or(o.Get("tax_amounts"))),
		TaxPercent: cmp.Or(addedPercent(o.Node.Get("tax_rates")), inv.percent),
	}
	isTrue := func(path string) bool { return parent != nil && parent.At(path).Value() == "true" }
	switch kind := o.Node.Get("type").Value(); {
	case o.Get("proration").Bool(), isTrue("subscription_item_details.proration"), isTrue("invoice_item_details.proration"):
		line.Kind, line.Moment = itemized.Proration, start
	case kind == "invoiceitem", parent.Has("invoice_item_details"), start == end && start != 0 && kind == "" && parent == nil:
		line.Kind, line.Moment = itemized.OneOff, start
	}
	inv.readPrice(o.Node, &line)
	return line
}

// readPrice takes a price of one unit only if the amount is that times the quantity.
func (inv *invoice) readPrice(n *jsontree.Node, line *itemized.Line) {
	price, unit := cmp.Or(n.Get("price"), n.Get("plan")), (*jsontree.Node)(nil)
	if pricing := n.Get("pricing"); pricing != nil {
		price, unit = pricing.At("price_details.price"), pricing.Get("unit_amount_decimal")
	}
	line.Price = cmp.Or(price.Get("id").Value(), price.Value())
	if line.Kind == itemized.Renewal && !price.Has("transform_quantity", "transform_usage", "tiers_mode") {
		line.Unit = plainNumber(cmp.Or(unit, price.Get("unit_amount_decimal"), price.Get("unit_amount"), price.Get("amount")).Value())
	}
	if line.Unit != "" {
		line.Unit += "e-" + strconv.Itoa(Digits(inv.total.Currency()))
	}
	line.Quantity, line.TaxPercent = plainNumber(line.Quantity), plainNumber(line.TaxPercent)
}

// plainNumber returns "" for anything but a few digits. What only helps to explain an amount is never a reason to refuse one.
func plainNumber(text string) string {
	const longest = 30
	if len(text) > longest || strings.ContainsFunc(text, func(r rune) bool { return r != '.' && (r < '0' || r > '9') }) {
		return ""
	}
	return text
}

// addedPercent returns the sum of the rates that are not inclusive, or "" unless there are rates and all show theirs.
func addedPercent(rates *jsontree.Node) string {
	if len(rates.Elements()) == 0 {
		return ""
	}
	var sum decimal.Decimal
	for _, rate := range rates.Elements() {
		percent, err := decimal.NewFromString(plainNumber(rate.Get("percentage").Value()))
		if err != nil {
			return ""
		}
		if rate.Get("inclusive").Value() != "true" {
			sum = sum.Add(percent)
		}
	}
	return sum.String()
}

// minor reads an amount in the currency's own minor units, which are not always Stripe's.
func (inv *invoice) minor(v source.Value) int64 {
	minor := v.Int64(-check.MaxCharge, check.MaxCharge)
	if shift := inv.total.Digits() - Digits(inv.total.Currency()); shift != 0 {
		return decimal.New(minor, int32(shift)).Round(0).IntPart()
	}
	return minor
}

// sum adds up a list of discounts or taxes, but for tax that is in the price.
func (inv *invoice) sum(list source.Value) (sum int64) {
	if list.Is(jsontree.List) && len(list.Node.Kids) == 0 || !list.Present() {
		return 0
	}
	for _, o := range source.List(list, check.MaxList, source.Value.Object) {
		if !o.Get("inclusive").Bool() && o.Get("tax_behavior").Label() != "inclusive" {
			sum += inv.minor(o.Get("amount"))
		}
	}
	return sum
}

func (inv *invoice) sums() (net, discount, tax int64) {
	for _, l := range inv.Lines {
		net, discount, tax = net+l.Amount-l.Discount, discount+l.Discount, tax+l.Tax
	}
	return net, discount, tax
}

// shareDiscount gives the lines that of the invoice, if they show none. The oldest versions do not give its amount.
func (inv *invoice) shareDiscount() {
	net, shown, _ := inv.sums()
	discount := inv.sum(inv.Get("total_discount_amounts"))
	if discount == 0 && inv.Get("discount").Present() && !inv.Get("total_discount_amounts").Present() {
		discount = max(0, net+inv.minor(inv.Get("tax"))-inv.total.Minor())
	}
	if shown == 0 {
		inv.share(discount, func(l *itemized.Line) (*int64, bool) { return &l.Discount, l.Kind != itemized.Proration })
	}
}

// readTax gives the lines their shares, if only the invoice shows what was added.
func (inv *invoice) readTax() {
	net, _, shown := inv.sums()
	switch list, tax, without := inv.Get("total_taxes").Or(inv.Get("total_tax_amounts")), inv.Get("tax"), inv.Get("total_excluding_tax"); {
	case len(list.Node.Elements()) > 0:
		inv.Tax = inv.sum(list)
	case shown != 0 && !inv.CutOff:
		inv.Tax = shown
	case net == inv.total.Minor(): // any tax is in the prices
	case tax.Present():
		inv.Tax = inv.minor(tax)
	case without.Present():
		inv.Tax = inv.total.Minor() - inv.minor(without)
		inv.TaxImplied = inv.Tax != 0
	}
	if shown == 0 && !inv.CutOff {
		inv.share(inv.Tax, func(l *itemized.Line) (*int64, bool) { return &l.Tax, true })
	}
}

// share spreads an amount over the lines that take part, by what each comes to so far.
func (inv *invoice) share(amount int64, of func(*itemized.Line) (into *int64, takesPart bool)) {
	var whole int64
	for i := range inv.Lines {
		if _, takesPart := of(&inv.Lines[i]); takesPart {
			whole += inv.Lines[i].Amount - inv.Lines[i].Discount
		}
	}
	inv.Shared = inv.Shared || amount != 0 && len(inv.Lines) > 1
	for i := range inv.Lines {
		if into, takesPart := of(&inv.Lines[i]); takesPart {
			part := inv.Lines[i].Amount - inv.Lines[i].Discount
			*into = itemized.Share(amount, part, whole)
			amount, whole = amount-*into, whole-part
		}
	}
}

// addRenewal makes a line of what is left of the total. Stripe lists the renewal last.
func (inv *invoice) addRenewal(start date.Date) {
	net, _, tax := inv.sums()
	inv.Lines = append(inv.Lines, itemized.Line{Start: start, Amount: inv.total.Minor() - inv.Tax - net, Tax: inv.Tax - tax})
}

// periodStart is that of the latest renewal, a free one only if all are. The invoice's own period_start looks a period back.
func (inv *invoice) periodStart() date.Date {
	var paid, free date.Date
	for _, l := range inv.Lines {
		switch {
		case l.Kind != itemized.Renewal:
		case l.Amount == 0:
			free = free.Max(l.Start)
		default:
			paid = paid.Max(l.Start)
		}
	}
	return cmp.Or(paid, free)
}
