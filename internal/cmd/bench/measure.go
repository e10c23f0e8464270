package main

import (
	"bytes"
	"context"
	"fmt"
	"os/exec"
	"slices"
	"time"
)

// maxRepeats is enough for a steady median of the shortest runs.
const maxRepeats = 21

// A measurement is the cost of one command.
type measurement struct {
	wall time.Duration
	// memory is the peak resident size in bytes, or 0 where it is not known.
	memory int64
	output []byte
	// timedOut says that the command was stopped, so wall is a lower bound.
	timedOut bool
	// failure is why the command gave no full answer, if it was not time.
	failure error
}

// measure returns the median of as many runs as fit the budget, with the
// largest memory of any. It fails only if ctx ends.
func (b *bench) measure(ctx context.Context, argv []string) (measurement, error) {
	var walls []time.Duration
	var total time.Duration
	var memory int64
	for {
		m := b.runOnce(ctx, argv)
		if m.timedOut || m.failure != nil {
			return m, ctx.Err()
		}
		walls, total, memory = append(walls, m.wall), total+m.wall, max(memory, m.memory)
		if len(walls) == maxRepeats || total+m.wall > b.budget {
			m.wall, m.memory = median(walls), memory
			return m, nil
		}
	}
}

func (b *bench) runOnce(ctx context.Context, argv []string) measurement {
	ctx, cancel := context.WithTimeout(ctx, b.timeout)
	defer cancel()
	cmd := exec.CommandContext(ctx, argv[0], argv[1:]...)
	var output bytes.Buffer
	cmd.Stdout, cmd.WaitDelay = &output, time.Second
	start := time.Now()
	err := cmd.Run()
	m := measurement{wall: time.Since(start), output: output.Bytes()}
	if cmd.ProcessState != nil {
		m.memory = peakMemory(cmd.ProcessState)
	}
	if err != nil && ctx.Err() != nil {
		m.wall, m.timedOut = b.timeout, true
	} else {
		m.failure = err
	}
	return m
}

func median(times []time.Duration) time.Duration {
	sorted := slices.Sorted(slices.Values(times))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}

func (m measurement) timeText() string {
	switch {
	case m.failure != nil:
		return "failed: " + m.failure.Error()
	case m.timedOut:
		return "> " + durationText(m.wall)
	}
	return durationText(m.wall)
}

func (m measurement) memoryText() string {
	if m.memory == 0 {
		return "-"
	}
	return fmt.Sprintf("%.0f MB", float64(m.memory)/1e6)
}

func durationText(d time.Duration) string {
	if d < time.Second {
		return threeDigits(1000*d.Seconds()) + " ms"
	}
	return threeDigits(d.Seconds()) + " s"
}

// threeDigits writes a positive number without an exponent.
func threeDigits(x float64) string {
	if x >= 100 {
		return fmt.Sprintf("%.0f", x)
	}
	return fmt.Sprintf("%.3g", x)
}
