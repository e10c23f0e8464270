package parallel

import (
	"context"
	"time"
)

// gracePeriod is how long [Await] waits for a computation to notice that its context has ended.
const gracePeriod = 100 * time.Millisecond

// Await returns what do does under [Protect], or the error of ctx soon after that ends.
//
// Computations look at their context between steps, but one step on very long numbers
// can take seconds. Await then leaves do behind to finish that step, so do must not
// write to anything that the caller goes on to use without a lock.
func Await[T any](ctx context.Context, do func() (T, error)) (T, error) {
	var value T
	done := make(chan error, 1)
	go func() {
		done <- Protect(func() (err error) {
			value, err = do()
			return err
		})
	}()
	late, release := Extend(ctx, gracePeriod)
	defer release()
	select {
	case err := <-done:
		return value, err
	case <-late.Done():
		return *new(T), ctx.Err()
	}
}

// AwaitDone is [Await] for a computation without a value.
func AwaitDone(ctx context.Context, do func() error) error {
	_, err := Await(ctx, func() (struct{}, error) { return struct{}{}, do() })
	return err
}

// Extend returns a context that ends so long after ctx does, or from now if ctx has ended.
func Extend(ctx context.Context, by time.Duration) (context.Context, context.CancelFunc) {
	extended, cancel := context.WithCancel(context.WithoutCancel(ctx))
	stop := context.AfterFunc(ctx, func() { time.AfterFunc(by, cancel) })
	return extended, func() { stop(); cancel() }
}
