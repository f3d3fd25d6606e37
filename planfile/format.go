package planfile

import (
	"cmp"
	"strconv"

	"github.com/billcycle/billcycle/planfile/internal/elasticpath"
	"github.com/billcycle/billcycle/planfile/internal/pagarme"
	"github.com/billcycle/billcycle/planfile/internal/paypal"
	"github.com/billcycle/billcycle/planfile/internal/payrix"
	"github.com/billcycle/billcycle/planfile/internal/source"
	"github.com/billcycle/billcycle/planfile/internal/stripe"
)

// Format is a way of writing a plan in JSON. The zero value stands for any.
type Format uint8

// The formats.
const (
	Billcycle Format = iota + 1
	ElasticPath
	PayPal
	Payrix
	Pagarme
	Stripe
)

// vendors are asked in this order what an object is, so those with the plainest marks come first.
var vendors = []struct {
	format Format
	*source.Vendor
}{
	{Stripe, &stripe.Vendor},
	{ElasticPath, &elasticpath.Vendor},
	{PayPal, &paypal.Vendor},
	{Payrix, &payrix.Vendor},
	{Pagarme, &pagarme.Vendor},
}

// noVendor stands in where a format is no vendor's.
var noVendor source.Vendor

func (f Format) vendor() *source.Vendor {
	for _, v := range vendors {
		if v.format == f {
			return v.Vendor
		}
	}
	return &noVendor
}

// String returns the format's name for people, such as "Elastic Path".
func (f Format) String() string {
	if f == Billcycle {
		return "billcycle"
	}
	return cmp.Or(f.vendor().Name, strconv.Itoa(int(f)))
}
