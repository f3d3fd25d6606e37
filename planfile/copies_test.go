package planfile_test

import (
	"fmt"
	"strings"
	"testing"
)

// Each case is the copies of one subscription, oldest first. Only the last bills 20.00 a month.
func TestTheLatestCopyIsTakenInAnyOrder(t *testing.T) {
	stripeEvent := func(kind, previous string, edits ...string) string {
		return `{"object": "event", "type": "customer.subscription.` + kind + `", "created": ` + mar01 +
			`, "data": {"previous_attributes": ` + previous + `, "object": ` + edited(t, stripeSub, edits...) + `}}`
	}
	seats := func(n string) string { return "items.data[0].quantity=" + n }
	elasticPathHook := func(day, amount string) string {
		return `{"triggered_by": "subscription.updated", "payload": ` +
			edited(t, elasticPathSub, stamps+"updated_at=2026-02-"+day+"T00:00:00Z", "included.plans[1].meta.price.USD.amount="+amount) + `}`
	}
	pagarmeHook := func(sub string) string {
		return `{"id": "hook_1", "created_at": "2026-02-01T00:00:00", "data": ` + sub + `}`
	}
	payrixAlert := func(sub string) string { return `{"response": {"alert": {"subject": "x"}, "data": [` + sub + `]}}` }
	for _, copies := range [][]string{
		{stripeEvent("updated", `{"quantity": 4}`, seats("3")), stripeEvent("updated", `{"quantity": 3}`, seats("2")), stripeEvent("updated", `{"quantity": 2}`, seats("1"))},
		{stripeEvent("updated", `{"cancel_at": null}`, "cancel_at="+apr01, seats("3")), stripeEvent("updated", `{"cancel_at": `+apr01+`, "items": {"data": [{"quantity": 3}]}}`, "cancel_at=1800000000")},
		{stripeEvent("created", "null", seats("3")), stripeEvent("updated", "null", seats("2")), stripeEvent("deleted", "null", "status=canceled", "ended_at=1800000000")},
		{elasticPathHook("01", "1"), elasticPathHook("02", "2"), elasticPathHook("03", "2000")},
		{pagarmeHook(edited(t, pagarmeSub, "items[0].quantity=2", "updated_at=2026-01-31T00:00:00")), pagarmeHook(edited(t, pagarmeSub, "updated_at=2026-02-01T00:00:00"))},
		{payPalHook("15", edited(t, payPalSub, "quantity=2", "status=APPROVED")), payPalHook("15", payPalSub)},
		{edited(t, payPalSub, "quantity=2", "update_time=2026-02-01T00:00:00Z"), payPalHook("15", edited(t, payPalSub, "update_time=2026-02-02T00:00:00Z"))},
		{payrixAlert(edited(t, payrixSub, "plan.amount=1")), payrixAlert(edited(t, payrixSub, "modified=2026-02-20 10:00:00.0000"))},
		{edited(t, payrixSub, "plan.amount=1", "modified=2026-02-20 09:00:00"), edited(t, payrixSub, "modified=2026-02-20 10:00:00")},
	} {
		for _, order := range [][]int{{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}} {
			var file strings.Builder
			for _, i := range order {
				file.WriteString(copies[i%len(copies)] + "\n")
			}
			if sub, err := subscribe(file.String()); err != nil || untilMay(sub.Schedule) != monthly || !strings.Contains(fmt.Sprint(sub.Notes), "the latest is taken") {
				t.Errorf("%s\ngot %v, %v", &file, sub.Notes, err)
			}
		}
	}
}

func TestTheFileOrdersWebhooksThatNothingElseDoes(t *testing.T) {
	event := func(sub string) string {
		return `{"object": "event", "created": ` + mar01 + `, "data": {"object": ` + sub + `}}`
	}
	older, newer := event(edited(t, stripeSub, "items.data[0].quantity=2")), event(stripeSub)
	for _, file := range []string{older + newer, `[` + older + `,` + newer + `]`, `{"object": "list", "data": [` + newer + `,` + older + `]}`} {
		if sub, err := subscribe(file); err != nil || untilMay(sub.Schedule) != monthly {
			t.Errorf("%s: got %v", file, err)
		}
	}
	_, err := subscribe(stripeSub + edited(t, stripeSub, "items.data[0].quantity=2"))
	expectErrors(t, err, "subscription is a choice of 2")
}
