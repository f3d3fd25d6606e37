package web

import (
	"fmt"
	"slices"
	"strings"

	"github.com/billcycle/billcycle/internal/app/preview"
	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/schedule"
)

// unbilled counts the records of usage that are not billed, and names the first few.
func unbilled(p *preview.Preview) []string {
	const mostNamed = 3
	lines := p.Usage.Unbilled()
	if len(lines) == 0 {
		return nil
	}
	var named []string
	for _, r := range p.Subscription.Subscription.Usage {
		if fate, _ := p.Schedule.Metering(r.Meter, r.On); fate == schedule.UsageBilled {
			continue
		}
		if len(named) == mostNamed {
			named = append(named, "and more")
			break
		}
		named = append(named, fmt.Sprintf("%s %s on %s", r.Quantity, r.Meter, words.Day(r.On)))
	}
	return append(lines, "That is "+strings.Join(named, "; ")+".")
}

// unbilledOfBoth says once what holds for A and for B.
func unbilledOfBoth(kept, p *preview.Preview) (lines []string) {
	a, b := unbilled(kept), unbilled(p)
	if slices.Equal(a, b) {
		return a
	}
	if len(a) > 0 {
		lines = append(lines, "A: "+strings.Join(a, " "))
	}
	if len(b) > 0 {
		lines = append(lines, "B: "+strings.Join(b, " "))
	}
	return lines
}

// apartFromUsage leaves out of an outlook what has a card of its own.
func apartFromUsage(lines []string, p *preview.Preview) []string {
	told := p.Usage.Unbilled()
	return slices.DeleteFunc(lines, func(line string) bool { return slices.Contains(told, line) })
}
