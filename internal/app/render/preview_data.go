package render

import (
	"bufio"
	"io"
	"strings"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/app/preview"
	"github.com/billcycle/billcycle/internal/core/civil"
	"github.com/billcycle/billcycle/internal/text/safe"
	"github.com/billcycle/billcycle/schedule"
	"github.com/billcycle/billcycle/view"
)

// PreviewCSV writes a preview's charges as CSV.
func PreviewCSV(out io.Writer, p *preview.Preview, explain bool) error {
	w := bufio.NewWriter(out)
	header, cards := ChargeColumns, p.Subscription.Subscription.Installments > 1
	if cards {
		header += ",installments"
	}
	if explain {
		header += ",steps"
	}
	Lines(w, header)
	for c := range p.Charges() {
		b := AppendChargeCSV(w.AvailableBuffer(), &c)
		if cards {
			b = AppendInstallmentsCSV(b, &c)
		}
		if explain {
			b = AppendCell(append(b, ','), stepsInWords(p.Schedule.Explain(c)))
		}
		if _, err := w.Write(append(b, '\n')); err != nil {
			return err
		}
	}
	return w.Flush()
}

func stepsInWords(steps []schedule.Step) string {
	words := make([]string, len(steps))
	for i, step := range steps {
		words[i] = safe.Text(step.Label) + " (" + step.Amount.Amount() + ")"
	}
	return strings.Join(words, " | ")
}

type summaryJSON struct {
	Plan          string `json:"plan"`
	Currency      string `json:"currency"`
	Start         string `json:"start"`
	TrialEnd      string `json:"trial_end,omitzero"`
	FirstCharge   string `json:"first_charge,omitzero"`
	Renewal       string `json:"renewal,omitzero"`
	End           string `json:"end,omitzero"`
	LastCharge    string `json:"last_charge,omitzero"`
	Total         string `json:"total,omitzero"`
	IgnoredEvents []int  `json:"ignored_events,omitzero"`
	IgnoredUsage  int    `json:"ignored_usage,omitzero"`
	FreeUsage     int    `json:"free_usage,omitzero"`
	WindowTotal   string `json:"window_total"`
	NextCharge    string `json:"next_charge,omitzero"`
}

// PreviewJSON writes a preview as JSON, with a line for each charge.
func PreviewJSON(out io.Writer, p *preview.Preview, explain bool) error {
	list, err := listCharges(bufio.NewWriter(out), p, explain)
	if err != nil {
		return err
	}
	return finishList(list, summaryOf(p), p.Notes)
}

func listCharges(w *bufio.Writer, p *preview.Preview, explain bool) (*jsonList, error) {
	list := openList(w, "charges")
	for c := range p.Charges() {
		b := AppendChargeJSON(list.next(), p.Schedule, &c)
		if explain {
			b = append(append(b, `,"steps":`...), JSON(view.NewSteps(p.Schedule.Explain(c)))...)
		}
		if _, err := w.Write(append(b, '}')); err != nil {
			return nil, err
		}
	}
	return list, nil
}

func summaryOf(p *preview.Preview) summaryJSON {
	s := p.Summary
	summary := summaryJSON{
		Plan: view.Sentence(p.Subscription.Subscription, p.Schedule), Currency: p.Schedule.Currency(),
		Start: dateOrNone(s.Start), TrialEnd: dateOrNone(s.TrialEnd), FirstCharge: dateOrNone(s.FirstCharge),
		Renewal: dateOrNone(s.Renewal), End: dateOrNone(s.End), LastCharge: dateOrNone(s.LastCharge),
		IgnoredEvents: s.IgnoredEvents, IgnoredUsage: p.Usage.Ignored, FreeUsage: p.Usage.Free,
		WindowTotal: p.Total.Amount(), NextCharge: dateOrNone(p.Next.Date),
	}
	if !s.End.IsZero() {
		summary.Total = s.Total.Amount()
	}
	return summary
}

func dateOrNone(d date.Date) string {
	if d.IsZero() {
		return ""
	}
	return civil.ISO(d)
}
