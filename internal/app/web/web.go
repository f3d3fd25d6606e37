// Package web is the what-if page and the HTTP API behind billcycle serve.
//
// It keeps nothing between requests. The page's script holds a document and a
// list of edits to it, and posts both after each keystroke; the server answers
// with finished HTML, so the browser does no arithmetic and parses no plan.
// Package form makes the controls, and package chart lays out the drawings.
//
// Only /, /v1 and the format of a link are kept from release to release. What
// is under /page belongs to the page.
package web

import (
	"embed"
	"io/fs"
	"net/http"
	"runtime"
	"slices"
	"strings"

	"github.com/rickb777/date"
)

//go:embed static
var static embed.FS

const contentSecurityPolicy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; " +
	"connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"

type server struct {
	today func() date.Date
	// turns bounds the requests that are computed at once, and so their memory.
	turns chan struct{}
}

// Handler returns the page and the API. It asks today for the start of a
// subscription that has none.
func Handler(today func() date.Date) http.Handler {
	s := &server{today: today, turns: make(chan struct{}, 2*runtime.GOMAXPROCS(0))}
	mux := http.NewServeMux()
	mux.Handle("/v1/preview", s.post(s.preview))
	mux.Handle("/v1/quote", s.post(s.quote))
	mux.Handle("/page/view", s.post(s.view))
	mux.Handle("/page/download", s.post(download))
	mux.Handle("/page/text", s.post(decodeText))
	mux.Handle("/{$}", asset("static/index.html"))
	names, _ := fs.Glob(static, "static/*") // the pattern is valid
	for _, name := range names {
		mux.Handle("/page/"+name, asset(name))
	}
	mux.HandleFunc("/", func(w http.ResponseWriter, _ *http.Request) {
		refuse(http.StatusNotFound, "there is nothing here; want /, /v1/preview or /v1/quote").write(w)
	})
	return withHeaders(mux)
}

func withHeaders(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		h := w.Header()
		h.Set("Content-Security-Policy", contentSecurityPolicy)
		h.Set("X-Content-Type-Options", "nosniff")
		h.Set("Referrer-Policy", "no-referrer")
		h.Set("Cache-Control", "no-store")
		next.ServeHTTP(w, r)
	})
}

func allow(next http.HandlerFunc, methods ...string) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if !slices.Contains(methods, r.Method) {
			w.Header().Set("Allow", strings.Join(methods, ", "))
			refuse(http.StatusMethodNotAllowed, "the method is not allowed; want "+methods[0]).write(w)
			return
		}
		next(w, r)
	})
}
