package main

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"strings"

	strict "github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
)

// eachLine calls do with each line of a file that is not blank.
func eachLine(folder fs.FS, file string, do func(string) error) error {
	text, err := fs.ReadFile(folder, file)
	if err != nil {
		return err
	}
	for i, line := range strings.Split(strings.TrimPrefix(string(text), "\uFEFF"), "\n") {
		if line = strings.TrimSpace(line); line == "" {
			continue
		}
		if err := do(line); err != nil {
			return fmt.Errorf("%s:%d: %w", file, i+1, err)
		}
	}
	return nil
}

// readText takes a number as it is written, as planfile does.
func readText(name string, value []byte) (string, error) {
	var text string
	var number json.Number
	switch {
	case value == nil || json.Unmarshal(value, &text) == nil:
		return text, nil
	case json.Unmarshal(value, &number) == nil:
		return number.String(), nil
	}
	return "", fmt.Errorf("%s is %.40s; want text or a number", name, value)
}

// readFields returns the values of an object that must have just these fields.
func readFields(text string, names ...string) (values []string, err error) {
	var fields map[string]jsontext.Value
	if err := strict.Unmarshal([]byte(text), &fields); err != nil { // it refuses a repeated name
		return nil, err
	}
	last := len(names) - 1
	want := strings.Join(names[:last], ", ") + " and " + names[last]
	for _, name := range names {
		value, err := readText(name, fields[name])
		if err != nil {
			return nil, err
		} else if value == "" {
			return nil, fmt.Errorf("%s is missing; want %s", name, want)
		}
		values = append(values, value)
		delete(fields, name)
	}
	for name := range fields {
		return nil, fmt.Errorf("%q is no field; want %s", name, want)
	}
	return values, nil
}
