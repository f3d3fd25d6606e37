package audit

import (
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/internal/core/itemized"
	"github.com/billcycle/billcycle/schedule"
)

// howChanged says how the lines of a slot's pieces show other terms than today's, or returns
// "" if they do not. Only what a line states counts, so that a wrong amount is not excused.
func (r *review) howChanged(s *slot) string {
	p := s.pieces[0]
	if last := s.pieces[len(s.pieces)-1]; last.kind == itemized.Proration && (last != p || slices.ContainsFunc(p.lines, isCredit)) {
		return "prorations from " + s.day.String()
	}
	if _, odd := r.shouldBe(p); odd || len(s.pieces) > 1 || s.renews && p.end != s.end && !p.end.IsZero() {
		return ""
	}
	if p.sheet.CutOff && slices.ContainsFunc(p.sheet.pieces, func(p *piece) bool { return p.kind != itemized.Renewal }) {
		return "it may hold more than its renewal"
	}
	charge := s.charges[len(s.charges)-1]
	var items []schedule.Line
	var gross, discount int64
	for _, line := range r.schedule.Lines(charge) {
		if line.Kind == schedule.LineDiscount {
			discount -= line.Amount.Minor()
		}
		if line.Kind == schedule.LineItem {
			items, gross = append(items, line), gross+line.Amount.Minor()
		}
	}
	how, known := r.otherItems(p, items)
	if !known || how == nil && !s.prorated && p.gross() != gross {
		return "" // today's items, at another amount
	}
	how = append(how, r.otherDiscount(p, discount, gross), r.otherTax(p, charge))
	return strings.Join(slices.DeleteFunc(how, func(text string) bool { return text == "" }), "; ")
}

func isCredit(l itemized.Line) bool { return l.Amount < 0 }

func wasAndIs(what, was, is string) string { return what + " " + was + ", now " + is }

// otherItems compares prices and quantities. It is false if a line's price is off and nothing shows why.
func (r *review) otherItems(p *piece, items []schedule.Line) (how []string, known bool) {
	lines := slices.DeleteFunc(slices.Clone(p.lines), func(l itemized.Line) bool { return l.Amount == 0 && l.Quantity != "0" && len(p.lines) > 1 })
	if len(lines) != len(items) {
		return []string{"other items than today's"}, true
	}
	for i, line := range lines {
		at := slices.IndexFunc(items, func(item schedule.Line) bool { return item.Name == line.Price })
		if at < 0 && len(items) > 1 && line.Price != "" {
			return []string{"other items than today's"}, true
		}
		item := items[i]
		if at >= 0 {
			item = items[at]
		}
		price, known := r.otherPrice(p, &line, &item)
		if !known {
			return nil, false
		}
		if price != "" {
			how = append(how, price)
		}
		if quantity := number(line.Quantity); quantity.Valid && item.Quantity.Valid && !quantity.Decimal.Equal(item.Quantity.Decimal) {
			how = append(how, wasAndIs("quantity", quantity.Decimal.String(), item.Quantity.Decimal.String()))
		}
	}
	return how, true
}

func (r *review) otherPrice(p *piece, line *itemized.Line, item *schedule.Line) (how string, known bool) {
	unit, quantity, today := number(line.Unit), number(line.Quantity), item.UnitPrice
	switch {
	case unit.Valid && today.Valid && !unit.Decimal.Equal(today.Decimal):
		return wasAndIs("price", r.price(unit.Decimal), r.price(today.Decimal)), true
	case unit.Valid && today.Valid:
		return "", true
	case line.Price != "" && line.Price != item.Name:
		return "another price than today's", true
	case p.kind != itemized.Renewal || !today.Valid || !quantity.Valid || quantity.Decimal.IsZero():
		return "", true
	}
	amount := r.money(line.Amount).Decimal()
	if today.Decimal.Mul(quantity.Decimal).Sub(amount).Shift(int32(r.unit.Digits())).Abs().IntPart() == 0 {
		return "", true
	}
	return wasAndIs("price", r.price(amount.DivRound(quantity.Decimal, int32(r.unit.Digits()))), r.price(today.Decimal)), line.Price == "" && r.isBorneOut(p)
}

// isBorneOut reports whether a price that a line does not name was a real one: a proration
// ended it, or it held for two periods and not up to the last.
func (r *review) isBorneOut(p *piece) bool {
	same := func(q *piece) bool {
		return q != nil && p.quantity().Mul(decimal.NewFromInt(q.gross())).Equal(q.quantity().Mul(decimal.NewFromInt(p.gross())))
	}
	before, after := r.neighbours(p)
	return r.hasProration(p.day, p.end) && !same(after) || (same(before) || same(after)) && !same(r.renewals[len(r.renewals)-1])
}

func (r *review) price(d decimal.Decimal) string {
	if fixed := d.Round(int32(r.unit.Digits())); fixed.Equal(d) {
		return d.StringFixed(int32(r.unit.Digits()))
	}
	return d.String()
}

// otherDiscount passes over today's discount on another gross amount, whether that is a sum or a percentage.
func (r *review) otherDiscount(p *piece, today, gross int64) string {
	var discount int64
	for _, line := range p.lines {
		discount += line.Discount
	}
	if discount == today || p.kind != itemized.Renewal || p.gross() != gross && abs(discount-itemized.Share(today, p.gross(), gross)) <= 1 {
		return ""
	}
	return wasAndIs("discount", r.money(discount).Amount(), r.money(today).Amount())
}

func (r *review) otherTax(p *piece, c schedule.Charge) string {
	if r.AutomaticTax || p.sheet.TaxImplied || len(p.lines) == 0 {
		return ""
	}
	var today decimal.Decimal
	taxes := r.schedule.Taxes(c)
	for _, tax := range taxes {
		if !tax.Included {
			today = today.Add(tax.Percent)
		}
	}
	var net, tax int64
	for _, line := range p.lines {
		net, tax = net+line.Amount-line.Discount, tax+line.Tax
	}
	rate := number(p.lines[0].TaxPercent)
	if !rate.Valid {
		rounding := int64(len(p.sheet.Invoice.Lines) * max(1, len(taxes)))
		if net == 0 || abs(decimal.NewFromInt(net).Mul(today).Shift(-2).IntPart()-tax) <= rounding {
			return ""
		}
		rate.Decimal = decimal.NewFromInt(tax).Shift(2).DivRound(decimal.NewFromInt(net), 1)
	} else if rate.Decimal.Equal(today) {
		return ""
	}
	return wasAndIs("tax", rate.Decimal.String()+"%", today.String()+"%")
}
