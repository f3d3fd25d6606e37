package render_test

import (
	"os"
	"testing"

	"pgregory.net/rapid"

	"github.com/billcycle/billcycle/internal/app/render"
	"github.com/billcycle/billcycle/internal/testkit/gen"
	"github.com/billcycle/billcycle/schedule"
	"github.com/billcycle/billcycle/view"
)

func TestMain(m *testing.M) { os.Exit(gen.Main(m)) }

func TestTheFastWriterOfChargesGivesTheJSONOfView(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		sub := gen.Subscription().Draw(t, "subscription")
		sub.ID = rapid.SampledFrom([]string{sub.ID, "-a\"\x1b\u202e\xff<"}).Draw(t, "id")
		s, err := schedule.New(sub)
		if err != nil {
			t.Fatal(err)
		}
		for c := range s.Between(sub.Start, sub.Start.Add(100)) {
			if got, want := "{"+string(render.AppendChargeJSON(nil, s, &c))+"}", string(render.JSON(view.NewCharge(s, c))); got != want {
				t.Fatalf("got  %s\nwant %s", got, want)
			}
		}
	})
}
