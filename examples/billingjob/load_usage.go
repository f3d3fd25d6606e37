package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"regexp"

	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/calendar"
)

// loadUsage adds the records of usage.jsonl, if the folder has one. It inserts
// them one by one, so that the database's refusal comes with its line.
func loadUsage(ctx context.Context, tx transaction, folder fs.FS) error {
	err := eachLine(folder, "usage.jsonl", func(text string) error {
		row, err := usageRow(text)
		if err == nil {
			_, err = tx.ExecContext(ctx, `INSERT INTO usage (subscription_id, record_id, meter, day, quantity) VALUES ($1, $2, $3, $4, $5)`, row...)
		}
		return err
	})
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	return err
}

var plainQuantity = regexp.MustCompile(`^\d{1,15}(\.\d{1,9})?$`)

func usageRow(text string) ([]any, error) {
	values, err := readFields(text, "id", "record_id", "meter", "on", "quantity")
	if err != nil {
		return nil, err
	}
	day, err := calendar.ParseDate(values[3])
	if err != nil {
		return nil, fmt.Errorf("on is %.40q; want a date such as 2026-01-31, in the subscription's time zone", values[3])
	}
	if !plainQuantity.MatchString(values[4]) {
		return nil, fmt.Errorf("quantity is %.40q; want up to 15 digits and 9 decimals, with no sign", values[4])
	}
	return []any{values[0], values[1], values[2], day.String(), decimal.RequireFromString(values[4]).String()}, nil
}
