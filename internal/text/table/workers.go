package table

import (
	"context"
	"runtime"
	"sync"
)

// Workers returns how many keep every core busy while one waits its turn.
func Workers() int { return runtime.GOMAXPROCS(0) + 1 }

// ShrinkChunks is for a caller that makes so much of each row that a whole chunk's would not stay in a core's cache.
func (f *File) ShrinkChunks() { f.chunks.size = chunkSize / 4 }

// Each cuts the rest of the file into chunks, and gives each to one of the workers. They run
// side by side, but a lone one runs on the caller's goroutine. It stops at the first error, or when ctx is done.
func (f *File) Each(ctx context.Context, workers ...func(Chunk) error) error {
	if len(workers) == 1 {
		return f.cut(ctx, workers[0])
	}
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	chunks := make(chan Chunk)
	go func() { // nothing waits for it, as a terminal or a pipe may block it for good
		defer close(chunks)
		if err := f.cut(ctx, func(c Chunk) error { return send(ctx, chunks, c) }); err != nil {
			stop(err)
		}
	}()
	var running sync.WaitGroup
	for _, work := range workers {
		running.Go(func() {
			if err := receive(ctx, chunks, work); err != nil {
				stop(err)
			}
		})
	}
	running.Wait()
	return context.Cause(ctx)
}

func (f *File) cut(ctx context.Context, take func(Chunk) error) error {
	first := Turn{ctx: ctx, done: make(chan struct{})}
	close(first.done)
	for last := (Chunk{Early: first, Late: first}); ctx.Err() == nil; {
		c, ok, err := f.chunks.next()
		if !ok {
			return err
		}
		c.Early, c.Late = last.Early.next(), last.Late.next()
		if err := take(c); err != nil {
			return err
		}
		last = c
	}
	return context.Cause(ctx)
}

func send(ctx context.Context, chunks chan<- Chunk, c Chunk) error {
	select {
	case chunks <- c:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

func receive(ctx context.Context, chunks <-chan Chunk, work func(Chunk) error) error {
	for {
		select {
		case <-ctx.Done():
			return nil
		case c, ok := <-chunks:
			if !ok {
				return nil
			}
			if err := work(c); err != nil {
				return err
			}
		}
	}
}

// Turn puts a step of the work in the file's order. If one chunk takes it, all must.
type Turn struct {
	ctx         context.Context
	ready, done chan struct{}
}

func (t Turn) next() Turn { return Turn{t.ctx, t.done, make(chan struct{})} }

// Wait returns once the chunks before have had their turn, or with an error if the work was stopped.
func (t Turn) Wait() error {
	select {
	case <-t.ready:
	case <-t.ctx.Done():
	}
	return context.Cause(t.ctx)
}

// Take waits, does the step, and lets the next chunk go.
func (t Turn) Take(step func() error) error {
	err := t.Wait()
	if err == nil {
		err = step()
	}
	if err == nil {
		close(t.done)
	}
	return err
}
