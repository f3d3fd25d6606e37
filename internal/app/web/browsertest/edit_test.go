package browsertest

import (
	"net/http"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func TestEdit(t *testing.T) {
	p := open(t)
	p.wantText("#total", "$731.15")
	p.click("tr.charge:nth-child(5) .opener")
	p.wantText("tr.steps", "3 × 12.00 $36.00")

	p.fill("plan.price", "20")
	p.wantText("#sentence", "then $20.00 per unit a month on the 1st")
	p.wantText("tr.steps", "3 × 20", "Total $72.00")
	p.wantFocus(field("plan.price"))

	p.pick("plan.interval", "week")
	p.pick("plan.billing_day", "friday")
	p.wantText("#sentence", "a week on Friday")

	p.pick("plan.price-kind", "percent_off")
	p.fill("base_price", "50")
	p.fill("plan.price.percent_off", "25")
	p.click("#section-taxes summary")
	p.click(field("plan.price_includes_tax"))
	p.wantText("#sentence", "$50.00 less 25%", "20% tax included")
}

func TestAddAndRemoveEvents(t *testing.T) {
	p := open(t)
	p.click("#add-events")
	p.wantFocus(field("events[1].on"))
	p.pick("events[1].on", "2026-06-16")
	p.pick("events[1].when", "now")
	p.wantText(".figures", "Last day of service 15 Jun 2026")
	p.wantCount(".timeline .bar.credit", 2)
	p.wantCount(".timeline .marker", 2)

	// The cancel becomes the first row, and must keep its edits.
	p.pick("events[0].on", "2026-04-20")
	p.click(`[aria-label="Remove Event 1"]`)
	p.wantFocus("#add-events")
	p.wantValue(field("events[0].on"), "2026-06-16")
	p.pick("events[0].type", "pause")
	p.pick("events[0].on", "2026-07-10")
	p.wantText(".happenings", "10 Jul 2026 Pause at the period's end")
	p.wantCount(".timeline .band.paused", 1)
	p.wantCount(".timeline .marker", 1)
}

func TestAnErrorStandsBesideItsField(t *testing.T) {
	p := open(t)
	day := field("plan.billing_month_day")
	p.fill("plan.billing_month_day", "32")
	p.wantValue(day, "32")
	p.wantFocus(day + `[aria-invalid="true"]`)
	id := eval[string](p, `document.querySelector(%q).getAttribute("aria-describedby")`, day)
	p.wantText(day+" ~ #"+id, "Billing day is 32; want 1 to 31")
	p.wantText("#problems", "out of date")

	p.click("#keep")
	p.wantText("#toast", "errors")
	p.pick("plan.interval", "year") // draws the form again
	p.wantValue(day, "32")
	p.click("#problems button")
	p.wantFocus(day)

	p.fill("plan.billing_month_day", "15")
	p.wantCount("#form .error, #form [aria-invalid], #problems:not([hidden])", 0)
	p.wantText("#sentence", "a year on the 15th")

	p.pick("events[0].on", "2020-01-01")
	p.wantText(`[data-path="events[0]"] .error`, "not before start")
}

func TestANameThatHoldsMarkupStaysText(t *testing.T) {
	const name = `"><img src=x onerror=alert(1)><b>Pro</b>`
	p := open(t)
	p.fill("plan.name", name)
	p.wantText(".lead .name", name)
	p.fill("quantity", "<img src=x>")
	p.wantText("#problems, #form .error", "<img src=x>")
	p.wantCount("main img", 0)

	p = openAt(t, p.address())
	p.wantValue(field("plan.name"), name)
	p.wantCount("main img", 0)
}

func TestByKeyboardAlone(t *testing.T) {
	p := open(t)
	p.press(kb.Tab)
	p.wantFocus("#skip")
	p.press(strings.Repeat(kb.Tab, 16))
	p.wantFocus(field("plan.frequency"))
	p.press("2" + kb.Tab)
	p.press(kb.ArrowDown)
	p.wantText("#sentence", "every 2 years")
	p.wantFocus(field("plan.interval"))

	p.do(chromedp.Focus(chromedp.CSS("#skip")))
	p.press(kb.Enter + strings.Repeat(kb.Tab, 6) + kb.Enter)
	p.wantFocus(`.opener[aria-expanded="true"]`)
	p.wantText("tr.steps", "Total $0.00")
}

func TestALateAnswerDoesNotReplaceANewerOne(t *testing.T) {
	p := open(t)
	// The next answer is received whole, and then kept from the page until it is released.
	eval[bool](p, `(() => {
		const real = fetch;
		window.held = new Promise((holding) => {
			window.fetch = async (...args) => {
				window.fetch = real;
				const view = await (await real(...args)).json();
				await new Promise((release) => holding({ release }));
				return { ok: true, json: async () => view };
			};
		});
		return true;
	})()`)
	p.do(typing("plan.price", "1"))
	eval[bool](p, `held.then(() => true)`)
	p.fill("plan.price", "99")
	address := p.address()
	eval[bool](p, `held.then(({ release }) => new Promise((done) => { release(); setTimeout(done, 0, true) }))`)
	p.wantText("#sentence", "$99.00")
	if p.address() != address {
		t.Error("the address went back")
	}
}

func TestAnEditSurvivesAServerThatIsAway(t *testing.T) {
	var away atomic.Bool
	p := openAt(t, serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if away.Load() {
			panic(http.ErrAbortHandler)
		}
		handler.ServeHTTP(w, r)
	})))
	away.Store(true)
	p.fill("plan.price", "7")
	p.wantText("#problems", "does not answer")
	away.Store(false)
	p.click("#problems button")
	p.wantText("#sentence", "$7.00")
}

func TestAddOnsAndUsageFollowTheirNames(t *testing.T) {
	p := open(t)
	p.click(`[data-example="usage"]`)
	p.fill("plan.items[1].name", "Platform = [2]") // passes through the other item's name
	p.fill("plan.meters[0].name", "[API] requests")
	p.wantFocus(field("plan.meters[0].name"))
	p.wantText("#sentence", "4 × €15.00 (Platform = [2])", "([API] requests, 10000 included)")
	p.fill(`quantities."Platform = [2]"`, "5")
	p.wantText(".happenings", "Change to 7 × Platform = [2]")
	p.wantText("#sentence", "€49.00 (Platform) and 5 × €15.00")
	p.click("#add-events-2")
	p.pick("events[2].item", "Platform")
	p.fill(`quantities."Platform = [2]"`, "9")
	p.click(field("plan.items[1].name"))
	p.press(kb.End + "s")
	p.wantText("#sentence", "9 × €15.00 (Platform = [2]s)")
	p.fill("plan.items[0].name", "Base")
	p.wantText("#quote", "Price rise of 5% for Base")

	p.pick("usage[0].on", "2026-01-02")
	p.wantText("#unbilled", "14500 [API] requests on 2 Jan 2026")
	p.click(`[aria-label="Remove Meter 1"]`)
	p.wantCount("#unbilled, .record .row, #problems:not([hidden])", 0)
}

func TestFromABlankStartToAQuote(t *testing.T) {
	p := open(t)
	p.click(`[data-example="blank"]`)
	p.wantCount("#quote", 0)
	p.fill("plan.price", "$31")
	p.wantCount(`#examples [aria-pressed="true"]`, 0)

	// The button was made before these were typed.
	p.fill("quantity", "10")
	p.pick("start", "2026-05-01")
	p.click("#add-events-1")
	p.wantText("#quote", "Quote on 11 Jul 2026 Change to 11 units Due now $21.00", "Then $341.00 a month was $310.00 a month")

	p.click("#add-events-2")
	p.pick("events[1].repeat.interval", "year")
	p.wantText("#quote-title", "Price rise of 5%, not prorated, every year, 3 times")
	p.fill("events[0].quantity", "12")
	p.wantText("#quote-title", "Change to 12 units")
	p.do(chromedp.Focus(chromedp.CSS("#quoted")))
	p.press(kb.ArrowDown)
	p.wantText("#quote-title", "Price rise")
	p.wantFocus("#quoted")
}

func TestAnotherPlanStartsFromWhatWasTyped(t *testing.T) {
	p := open(t)
	p.fill("plan.price", "20")
	p.pick("events[0].plan", "other")
	p.wantValue(field("events[0].plan.price"), "20")
}

func TestAnEditThatChangesNothingSaysSo(t *testing.T) {
	p := open(t)
	p.click("#section-plan-more summary")
	p.fill("plan.minimum", "15")
	p.wantText("#section-plan-more .remark", "changes no charge")
	p.press("0")
	p.wantCount(".remark", 0)
	p.press(".00")
	p.wantCount(".remark", 0)
}

func TestAReadyScenarioCanBeTakenBack(t *testing.T) {
	p := open(t)
	p.fill("plan.price", "17")
	p.click(`[data-example="installments"]`)
	p.wantText("#sentence", "6 installments")
	p.wantCount("#section-term[open]", 1)
	eval[bool](p, `new Promise((done) => { addEventListener("hashchange", () => done(true)); history.back() })`)
	p.act()
	p.wantText("#sentence", "$17.00")
}
