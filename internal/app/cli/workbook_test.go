package cli_test

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/billcycle/billcycle/internal/app/cli"
)

const sheet = "Sheet1"

// book has three rows that bill 2 × 10, 2 × 20 and 2 × 30 a month.
type book struct {
	*excelize.File
	t *testing.T
}

func newBook(t *testing.T) book {
	b := book{excelize.NewFile(), t}
	b.must(b.SetSheetRow(sheet, "A1", &[]string{"id", "start", "quantity", "price", "interval", "currency"}))
	for i := 1; i <= 3; i++ {
		b.must(b.SetSheetRow(sheet, fmt.Sprint("A", i+1), &[]any{6 + i, "2026-01-01", 2, 10 * i, "month", "USD"}))
	}
	return b
}

func (b book) must(errs ...error) {
	b.t.Helper()
	if err := errors.Join(errs...); err != nil {
		b.t.Fatal(err)
	}
}

func (b book) set(cell string, value any) { b.must(b.SetCellValue(sheet, cell, value)) }

func (b book) format(cell, code string) {
	style, err := b.NewStyle(&excelize.Style{CustomNumFmt: &code})
	b.must(err, b.SetCellStyle(sheet, cell, cell, style))
}

// formula saves one with a value, in a workbook that asks to be calculated on opening.
func (b book) formula(sheet, cell string, value int) {
	b.must(b.SetCellValue(sheet, cell, value), b.SetCellFormula(sheet, cell, "1-1"), b.SetCalcProps(&excelize.CalcPropsOptions{FullCalcOnLoad: new(true)}))
}

// run returns the exit status, and all that a command writes.
func (b book) run(command string, args ...string) string {
	file, err := b.WriteToBuffer()
	b.must(err)
	var out bytes.Buffer
	status := cli.Run(b.t.Context(), append([]string{command, "-", "--from", "2026-01-01", "--until", "2026-02-01", "--format", "csv"}, args...), file, &out, &out)
	return fmt.Sprint(out.String(), "exit ", status)
}

func TestWhatAWorkbookHasBesidesItsText(t *testing.T) {
	for want, change := range map[string]func(book){
		"total 120.00\nexit 0": func(b book) { b.set("C3", nil); b.set("C4", nil); b.must(b.MergeCell(sheet, "C2", "C9")) },
		"3 subscriptions, 3 charges, 0 bad rows": func(b book) {
			for _, column := range "ABCDEF" {
				b.must(b.MergeCell(sheet, string(column)+"4", string(column)+"5"))
			}
		},
		"has 1 hidden row": func(b book) { b.must(b.SetRowVisible(sheet, 3, false), b.SetRowVisible(sheet, 9, false)) },

		`price is 1.200; want 1200 or 1.2000`: func(b book) { b.set("D2", "1.200") },
		`quantity is 1.000; want a whole`:     func(b book) { b.set("C2", "1.000") },
		"total 102.47\nexit 0":                func(b book) { b.set("D2", 1.234) },
		"total 116.67\nexit 0":                func(b book) { b.set("D2", 100.0/12) },

		`id "8": price is 20; want an amount in USD, but the cell's format shows it with "€"`: func(b book) { b.format("D3", `[$€-2]\ #,##0.00`) },
		`shows it with "CHF"`: func(b book) { b.format("D3", `#,##0.00 "CHF";-0`) },
		`shows it with "¥"`:   func(b book) { b.format("D3", `[$￥-804]0`) },
		"net 120.00, tax 0.00, total 120.00\nexit 0": func(b book) {
			b.format("D2", `_("$"* #,##0.00_)`)
			b.format("D3", `#,##0.00\ _€ "a month"`)
			b.format("D4", `[$-407]0 [$USD]`)
		},

		"warning: The id 7 is a number that its cell shows as 00007 (1 such row)": func(b book) { b.format("A2", "00000") },
		"shows as M-0-08": func(b book) { b.format("A3", `"M"\-0\-00`) },

		`id "7": price is a formula without a saved value`: func(b book) { b.formula(sheet, "D2", 0) },
		"id is a formula without a saved value":            func(b book) { b.formula(sheet, "A2", 0) },
		"total 100.00\nexit 0":                             func(b book) { b.formula(sheet, "D2", 0); b.formula(sheet, "D3", 20) },
		"net 100.00, tax 0.00, total 100.00\nexit 0": func(b book) {
			_, err := b.NewSheet("Other")
			b.must(err)
			b.formula(sheet, "D2", 0)
			b.formula("Other", "A1", 1)
		},

		`its columns are "Tenant", "Since", "Units"`: func(b book) {
			b.must(b.SetSheetRow(sheet, "A1", &[]string{"Tenant", "Since", "Units", "Rent", "", ""}))
			b.set("A2", "Ann Lee")
		},
	} {
		b := newBook(t)
		change(b)
		if got := b.run("run"); !strings.Contains(got, want) {
			t.Errorf("got %s\nwant %s", got, want)
		}
	}
}

func TestAnAuditMatchesAnIDAsItIsShown(t *testing.T) {
	dir := t.TempDir()
	records, subscriptions, paid := filepath.Join(dir, "paid.csv"), filepath.Join(dir, "subs.csv"), filepath.Join(dir, "paid.xlsx")
	b := newBook(t)
	b.format("A2", "00000")
	b.format("A3", "00000")
	b.must(os.WriteFile(records, []byte("id,date,amount\n00007,2026-01-01,20\n8,2026-01-01,40\n9,2026-01-01,60"), 0o600))
	if got := b.run("audit", "--billed", records); !strings.HasSuffix(got, "exit 0") {
		t.Error(got)
	}

	b.must(b.SetSheetRow(sheet, "A1", &[]string{"id", "date", "units", "amount"}), b.SaveAs(paid),
		os.WriteFile(subscriptions, []byte("id,start,price\n00007,2026-01-01,10\n8,2026-01-01,20\n9,2026-01-01,30"), 0o600))
	var out bytes.Buffer
	args := []string{"audit", subscriptions, "--billed", paid, "--default", "interval=month", "--default", "currency=USD", "--until", "2026-02-01"}
	if cli.Run(t.Context(), args, nil, &out, &out) != 0 {
		t.Error(out.String())
	}
}

func TestUsageMatchesAnIDAsItIsShown(t *testing.T) {
	dir, b := t.TempDir(), newBook(t)
	write := func(name, text string) string {
		b.must(os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600))
		return filepath.Join(dir, name)
	}
	b.format("A2", "00000")
	b.format("A3", "00000")
	b.set("A4", "00008") // which keeps its own usage
	plan := write("plan.json", `{"id": "p", "interval": "month", "currency": "USD", "price": "1", "meters": [{"name": "sms", "price": "1"}]}`)
	got := b.run("run", "--plans", plan, "--until", "2026-02-02", "--usage", write("a.csv", "id,meter,on,quantity\n00007,sms,2026-01-05,100\n00008,sms,2026-01-05,5"),
		"--usage", write("b.jsonl", `{"id": "00007", "meter": "sms", "on": "2026-01-06", "quantity": 11}`))
	if !regexp.MustCompile(`(?ms)^7,[^\n]*usage[^\n]*,111.00$.*^00008,[^\n]*usage[^\n]*,5.00$.*exit 0`).MatchString(got) {
		t.Error(got)
	}

	usage := filepath.Join(dir, "usage.xlsx")
	b.must(b.SetSheetRow(sheet, "A1", &[]string{"id", "on", "quantity", "x", "y", "z"}), b.RemoveRow(sheet, 4), b.RemoveRow(sheet, 3), b.SaveAs(usage))
	for command, file := range map[string]string{"run": "id,start\n00007,2026-01-01", "preview": `{"id": "00007", "start": "2026-01-01", "plan": "p"}`} {
		var out bytes.Buffer
		args := []string{command, "-", "--plans", plan, "--usage", usage, "--default", "usage.meter=sms", "--from", "2026-01-01", "--until", "2026-02-02", "--format", "csv"}
		if cli.Run(t.Context(), args, strings.NewReader(file), &out, &out) != 0 || !regexp.MustCompile(`usage,.*,2\.00`).Match(out.Bytes()) {
			t.Error(out.String())
		}
	}
}
