package cli

import (
	"bytes"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// readFile passes read the named file, or standard input for "-".
func readFile[T any](a *app, name string, read func(io.Reader) (T, error)) (result T, err error) {
	if content, ok := a.held[name]; ok {
		result, err = read(bytes.NewReader(content))
		return result, failed(name, err)
	}
	if name == "-" {
		result, err = read(a.stdin)
		return result, failed(name, err)
	}
	file, err := os.Open(name)
	if err != nil {
		return result, failed(name, err)
	}
	defer func() { _ = file.Close() }() // it was only read
	result, err = read(file)
	return result, failed(name, err)
}

// wrote marks an error in writing the answer.
func wrote(err error) error { return failed("standard output", err) }

// tee is like io.TeeReader, but a file stays one, so that an oversized file is
// still refused by its size, unread.
func tee(r io.Reader, copyTo io.Writer) io.Reader {
	if file, ok := r.(fs.File); ok {
		return teeFile{file, io.TeeReader(r, copyTo)}
	}
	return io.TeeReader(r, copyTo)
}

type teeFile struct {
	fs.File
	tee io.Reader
}

func (f teeFile) Read(b []byte) (int, error) { return f.tee.Read(b) }

// namedWriter marks its errors with its name, to tell them from the input's.
type namedWriter struct {
	io.Writer
	name string
}

func (w namedWriter) Write(b []byte) (int, error) {
	n, err := w.Writer.Write(b)
	return n, failed(w.name, err)
}

// cutPart takes FILE#SHEET or FILE#ID apart, unless a file has that very name.
func cutPart(name string) (path, part string) {
	if i := strings.LastIndexByte(name, '#'); i > 0 && !exists(name) {
		return name[:i], name[i+1:]
	}
	return name, ""
}

// hasFile reports whether a file is among the named ones, under any name.
func hasFile(names []string, name string) bool {
	return slices.ContainsFunc(names, func(other string) bool { return other == name || sameFile(other, name) })
}

// isStream reports whether a file can be read only once.
func isStream(name string) bool {
	info, err := os.Stat(name)
	return name == "-" || err == nil && !info.Mode().IsRegular()
}

func sameFile(a, b string) bool {
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	return errA == nil && errB == nil && first.Mode().IsRegular() && os.SameFile(first, second)
}

func sourceName(name string) string {
	if name == "-" {
		return "standard input"
	}
	return name
}

func namesJSON(name string) bool {
	return slices.Contains([]string{".jsonl", ".ndjson", ".json"}, strings.ToLower(filepath.Ext(name)))
}
