package pricing

import (
	"sync"

	iso "github.com/bojanz/currency"
)

// currency is interned, so that Money compares with == and stays two words.
type currency struct {
	code   string
	digits int
}

// currencies is our own copy of the table, which the library lets anyone change.
var currencies = sync.OnceValue(func() map[string]*currency {
	table := make(map[string]*currency)
	for _, code := range iso.GetCurrencyCodes() {
		digits, _ := iso.GetDigits(code)
		table[code] = &currency{code, int(digits)}
	}
	return table
})

func (c *currency) orNone() currency {
	if c == nil {
		return currency{}
	}
	return *c
}
