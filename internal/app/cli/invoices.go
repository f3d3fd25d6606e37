package cli

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/billcycle/billcycle/internal/app/preview"
	"github.com/billcycle/billcycle/internal/app/render"
	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

// balanceFlag is --balance, which can be read only once the currency is known.
type balanceFlag struct {
	cmd  *cobra.Command
	text string
}

func (f *balanceFlag) register(cmd *cobra.Command, usage string) {
	f.cmd = cmd
	cmd.Flags().StringVar(&f.text, "balance", "", usage)
}

func (f *balanceFlag) given() bool { return f.cmd.Flags().Changed("balance") }

// read returns nil if the flag is not given.
func (f *balanceFlag) read(s *schedule.Schedule) (*pricing.Sum, error) {
	if !f.given() {
		return nil, nil
	}
	balance, err := preview.ReadBalance(f.text, s)
	if err != nil {
		return nil, fmt.Errorf("--balance is %s; want %w", check.Quote(f.text), err)
	}
	return balance, nil
}

// invoiceFlags is preview's --invoices and --balance.
type invoiceFlags struct {
	wanted  bool
	balance balanceFlag
}

func (f *invoiceFlags) register(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.wanted, "invoices", false, "show each day's charges as an invoice, with its lines and what is due")
	f.balance.register(cmd, "the `AMOUNT` of credit held on the window's first day (default what earlier invoices left)")
}

func (f *invoiceFlags) check() error {
	if f.balance.given() && !f.wanted {
		return errors.New("--balance is set without --invoices; want both, as only invoices draw on credit")
	}
	return nil
}

func (f *invoiceFlags) write(out io.Writer, charges *preview.Preview, format string, explain bool) error {
	balance, err := f.balance.read(charges.Schedule)
	if err != nil {
		return err
	}
	p, err := preview.NewInvoices(charges, balance)
	if err != nil {
		return err
	}
	write := render.InvoicesTable
	switch format {
	case "json":
		write = render.InvoicesJSON
	case "csv":
		write = render.InvoicesCSV
	}
	return wrote(write(out, p, explain))
}
