package parallel

import (
	"fmt"
	"runtime"
	"strings"
)

// A PanicError is a panic that [Protect] has caught.
type PanicError struct {
	// Cause is the panic's value as text, and Place the function that panicked.
	Cause, Place string
}

func (e *PanicError) Error() string {
	return fmt.Sprintf("internal error in %s: %s; please report this game", e.Place, e.Cause)
}

// Protect calls do, and returns a panic in it as a [*PanicError]. Every goroutine
// that computes runs under it, so that a fault costs one piece of work and not the
// process.
func Protect(do func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = &PanicError{fmt.Sprint(cause), panicPlace()}
		}
	}()
	return do()
}

// panicPlace returns the innermost function of the panicking stack that is not the
// runtime's.
func panicPlace() string {
	const own = 3 // Callers, panicPlace and the deferred function
	var callers [16]uintptr
	frames := runtime.CallersFrames(callers[:runtime.Callers(own, callers[:])])
	for {
		frame, more := frames.Next()
		if !more || !strings.HasPrefix(frame.Function, "runtime.") {
			return frame.Function[strings.LastIndexByte(frame.Function, '/')+1:]
		}
	}
}
