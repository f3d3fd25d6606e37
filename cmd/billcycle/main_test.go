package main

import (
	"flag"
	"path/filepath"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

var update = flag.Bool("update", false, "rewrite the expected output in the scripts")

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"billcycle": main}) }

func TestScripts(t *testing.T) {
	examples, err := filepath.Abs("../../examples")
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir:           "testdata",
		UpdateScripts: *update,
		Setup: func(env *testscript.Env) error {
			env.Setenv("EXAMPLES", examples)
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits},
	})
}

// exits runs billcycle and checks its exit status: exits STATUS ARGUMENT...
func exits(ts *testscript.TestScript, _ bool, args []string) {
	if err := ts.Exec("billcycle", args[1:]...); err == nil || err.Error() != "exit status "+args[0] {
		ts.Fatalf("got %v; want exit status %s", err, args[0])
	}
}
