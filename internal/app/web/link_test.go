package web_test

import (
	"bytes"
	"compress/zlib"
	"encoding/base64"
	"encoding/json"
	"errors"
	"io"
	"math/rand/v2"
	"os"
	"reflect"
	"strings"
	"testing"
)

// firstLink must open in every release.
const firstLink = "v1.eJzFjsEKwjAQRH9F9qySBvQg9OYfiCfjIcQVg23SbjdCCf13N0bwE4Q9zLyBnckwOQyWfITDKsMtutRjYDGQDbhEhMHNRryB8" +
	"-loYC3CB0Z62a7iPgZ-1GAg77DSRm2VMrAIhwnLwwtMbIlbrfR-oxq5ko3JBvY8txqui_gnDvyPKZ_yO8W-9FWuvxOTDOx-eFfw8gZTMlpg"

func TestALinkOfTheFirstReleaseOpens(t *testing.T) {
	wantText(t, ask(t, viewRequest{Link: firstLink}).Result, "1 Feb to 30 Apr 2026 B costs $30.00 more than A")
}

// The fixture holds links that the releases made, with their own answers. Add to it; never edit it.
func TestReleasedLinksOpenAsTheyDid(t *testing.T) {
	content, err := os.ReadFile("testdata/released_links.json")
	var links []struct {
		Name, Link, Headline, File string
		Lines                      []string
	}
	if err != nil || json.Unmarshal(content, &links) != nil || len(links) == 0 {
		t.Fatal("the fixture cannot be read:", err)
	}
	for _, link := range links {
		v := ask(t, viewRequest{Link: link.Link, Form: true})
		got := post("/page/download?file="+link.File, encode(t, v.State)).Body.String()
		if want := strings.Join(link.Lines, "\n") + "\n"; got != want || !strings.Contains(v.Result, `data-headline="`+link.Headline+`"`) {
			t.Errorf("%s: got\n%s\nwant %s and\n%s", link.Name, got, link.Headline, want)
		}
		if unpack(t, v.Link) != unpack(t, link.Link) {
			t.Errorf("%s: the link now holds %s", link.Name, unpack(t, v.Link))
		}
	}
}

// The members that a link has gained since must keep their meaning too.
func TestALinkWithInvoicesAndNotesOpens(t *testing.T) {
	link := pack(t, `{"scenario": {"document": `+encode(t, monthly)+`, "set": ["plan.rounding=down"], "converted": true,
		"notes": [{"text": "A remark."}, {"field": "plan.rounding", "text": "Settled."}]}, "invoices": true}`)
	v := ask(t, viewRequest{Link: link, Form: true})
	wantText(t, v.Result, "notes A remark. Timeline", "Total due $10.00")
	wantText(t, v.Form, "billing terms were kept")
}

func unpack(t *testing.T, link string) string {
	t.Helper()
	r, err := zlib.NewReader(base64.NewDecoder(base64.RawURLEncoding, strings.NewReader(strings.TrimPrefix(link, "v1."))))
	if err != nil {
		t.Fatal(err)
	}
	text, err := io.ReadAll(r)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestALinkBringsBackTheView(t *testing.T) {
	for _, setting := range []string{"plan.name=Natação & <co>", "quantity=not a number"} {
		s := edited(exampleFile(t, "pagarme.json"), setting)
		s.Until = "2027-01-01"
		want := show(t, s)
		if got := ask(t, viewRequest{Link: want.Link, Form: true}); !reflect.DeepEqual(got, want) {
			t.Errorf("got %+v; want %+v", got.State, want.State)
		}
	}
}

func pack(t *testing.T, text string) string {
	var packed bytes.Buffer
	w := zlib.NewWriter(&packed)
	if _, err := w.Write([]byte(text)); errors.Join(err, w.Close()) != nil {
		t.Fatal("cannot compress")
	}
	return "v1." + base64.RawURLEncoding.EncodeToString(packed.Bytes())
}

func TestBadLinks(t *testing.T) {
	for name, test := range map[string]struct {
		link   string
		status int
		detail string
	}{
		"cut short":         {firstLink[:len(firstLink)-3], 400, "cut short"},
		"not base64":        {"v1.!!", 400, "damaged"},
		"a later version":   {"v2.abc", 400, "this release"},
		"an unknown member": {pack(t, `{"scenario": {"document": "{}"}, "coupon": 1}`), 400, "this release"},
		"too large inside":  {pack(t, strings.Repeat(" ", 4<<20+1)), 413, "4 MiB"},
	} {
		if p := wantProblem(t, post("/page/view", encode(t, viewRequest{Link: test.link})), test.status); !strings.Contains(p.Detail, test.detail) {
			t.Errorf("%s: %s", name, p.Detail)
		}
	}
}

func TestAScenarioTooLargeForALinkIsStillShown(t *testing.T) {
	noise := make([]byte, 800_000)
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise)
	document := strings.Replace(exampleFile(t, "paypal.json"), "{", `{"description": "`+base64.StdEncoding.EncodeToString(noise)+`",`, 1)
	if v := ask(t, viewRequest{State: new(edited(document))}); v.Link != "" || v.Result == "" {
		t.Errorf("a link of %d bytes, and errors %+v", len(v.Link), v.Errors)
	}
}
