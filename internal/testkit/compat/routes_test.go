package compat_test

import (
	"bytes"
	"net/http"
	"net/http/httptest"
	"strconv"
	"strings"
	"testing"

	"github.com/rickb777/date"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/billcycle/billcycle/internal/app/web"
)

// Each entry of routes.txtar is named by a status and a route. It holds a request's
// body on one line, and then the answer, with a star for what is in words.
func TestRoutesKeepTheirAnswers(t *testing.T) {
	handler := web.Handler(func() date.Date { return date.New(2026, 3, 5) })
	for _, entry := range txtar.Parse([]byte(strings.Join(lines(t, "v1/routes.txtar"), "\n") + "\n")).Files {
		status, target, _ := strings.Cut(entry.Name, " ")
		body, want, _ := bytes.Cut(entry.Data, []byte("\n"))
		w := httptest.NewRecorder()
		handler.ServeHTTP(w, httptest.NewRequest(http.MethodPost, target, bytes.NewReader(body)))
		if strconv.Itoa(w.Code) != status || !holds(values(t, w.Body.Bytes()), values(t, want)) {
			t.Errorf("%s with %s: got %d and\n%s\nwhich lacks something of\n%s", entry.Name, body, w.Code, w.Body, want)
		}
	}
}
