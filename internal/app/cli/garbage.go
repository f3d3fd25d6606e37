package cli

import (
	"os"
	"runtime/debug"
	"runtime/metrics"
)

// garbageLimit keeps a job's garbage to a fixed size. By default the collector lets
// the heap double: far too often while it is small, and once the set of ids is
// large, at twice the memory for no gain, as that set holds no pointers to follow.
// BenchmarkRunMemory shows the gain, which begins past a million rows.
type garbageLimit struct {
	original, percent int // percent is 0 until it has been set
}

// hold is cheap enough to call for every chunk of rows.
func (g *garbageLimit) hold() {
	const garbage, smallestHeap = 32 << 20, 4 << 20
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	g.set(int(max(100*garbage/max(live[0].Value.Uint64(), smallestHeap), 5)))
}

func (g *garbageLimit) set(percent int) {
	if percent == g.percent || os.Getenv("GOGC") != "" {
		return
	}
	if previous := debug.SetGCPercent(percent); g.percent == 0 {
		g.original = previous
	}
	g.percent = percent
}

func (g *garbageLimit) release() {
	if g.percent != 0 {
		debug.SetGCPercent(g.original)
	}
}
