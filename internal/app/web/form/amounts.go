package form

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/schedule"
)

var amountKeys = []string{"price", "unit", "flat", "overage", "minimum", "maximum", "setup_fee", "base_price", "amount"}

// withoutSign turns "plan.price=$12" into "plan.price=12". The sign of another
// currency is refused, as nothing is converted.
func (d *Draft) withoutSign(setting, currency string) string {
	path, text, _ := jsontree.CutAssignment(setting)
	if text = strings.TrimSpace(text); text == "" || !slices.Contains(amountKeys, path[strings.LastIndex(path, ".")+1:]) {
		return setting
	}
	number, sign := input.CutSign(text)
	if _, err := (input.Style{DecimalCommas: sign == "€"}).Decimal(number); err != nil || sign == "" {
		return setting
	}
	if currency != "" && !input.Suits(sign, currency) {
		want := fmt.Sprintf("an amount in %s, which is not written with %q", currency, sign)
		d.unreadable = append(d.unreadable, schedule.FieldError{Path: path, Value: check.Quote(text), Want: want, Code: code.Invalid})
		return setting
	}
	return path + "=" + strings.TrimSpace(number)
}

// setting returns a field's latest value among the settings, or else the given one.
func (d *Draft) setting(field string) string {
	for _, setting := range slices.Backward(d.Set) {
		if value, ok := strings.CutPrefix(setting, field+"="); ok {
			return value
		}
	}
	return d.given.At(field).Value()
}

func (d *Draft) currency() string {
	return input.Currency(cmp.Or(d.setting("plan.currency"), d.setting("currency"), d.setting("plan.default_currency")))
}
