package main

import (
	"context"
	"fmt"
	"math"
	"os/exec"
	"slices"
	"strconv"
	"strings"
)

// A contender is one way to solve a game.
type contender struct {
	name string
	// peer is the program that must be on PATH, if it is not exnash.
	peer string
	// command prepares the input, untimed, and returns what to time.
	command func(ctx context.Context, b *bench, game string) ([]string, error)
	// count, if not nil, counts the equilibria in the output.
	count func(output string) int
}

// compare returns a mode that times each contender on each game, and divides
// the others' times by the first one's.
func compare(all ...contender) func(context.Context, *bench, []string) error {
	return func(ctx context.Context, b *bench, games []string) error {
		contenders := b.available(all)
		b.header(comparisonHeader(contenders)...)
		ratios := make([][]ratio, len(contenders))
		for _, game := range games {
			cells, err := b.compareOn(ctx, game, contenders, ratios)
			if err != nil {
				return err
			}
			b.row(cells...)
		}
		for k := 1; k < len(contenders); k++ {
			fmt.Fprintf(b.out, "\n%s / %s: %s\n", contenders[k].name, contenders[0].name, summary(ratios[k], len(games)))
		}
		return nil
	}
}

// available leaves out, aloud, the peers that are not installed.
func (b *bench) available(all []contender) []contender {
	var contenders []contender
	for _, c := range all {
		if _, err := exec.LookPath(c.peer); c.peer != "" && err != nil {
			fmt.Fprintf(b.out, "%s is not on PATH.\n\n", c.peer)
			continue
		}
		contenders = append(contenders, c)
	}
	return contenders
}

func comparisonHeader(contenders []contender) []string {
	titles := []string{"Game"}
	for k, c := range contenders {
		titles = append(titles, c.name, "Memory")
		if c.count != nil {
			titles = append(titles, "Found")
		}
		if k > 0 {
			titles = append(titles, "Ratio")
		}
	}
	return titles
}

// compareOn returns one game's row, and adds to each contender's ratios.
func (b *bench) compareOn(ctx context.Context, game string, contenders []contender, ratios [][]ratio) ([]string, error) {
	cells := []string{gameName(game)}
	var first measurement
	for k, c := range contenders {
		m, err := b.measureContender(ctx, c, game)
		if err != nil {
			return nil, err
		}
		cells = append(cells, m.timeText(), m.memoryText())
		if c.count != nil {
			cells = append(cells, strconv.Itoa(c.count(string(m.output))))
		}
		if k == 0 {
			first = m
		} else if r, ok := newRatio(m, first); ok {
			cells, ratios[k] = append(cells, r.String()), append(ratios[k], r)
		} else {
			cells = append(cells, "-")
		}
	}
	return cells, nil
}

func (b *bench) measureContender(ctx context.Context, c contender, game string) (measurement, error) {
	argv, err := c.command(ctx, b, game)
	if err != nil {
		return measurement{}, err
	}
	return b.measure(ctx, argv)
}

// A ratio is one wall time over another.
type ratio struct {
	value float64
	// atLeast says that the upper time was cut short.
	atLeast bool
}

func newRatio(upper, lower measurement) (ratio, bool) {
	ok := upper.failure == nil && lower.failure == nil && !lower.timedOut
	return ratio{upper.wall.Seconds() / lower.wall.Seconds(), upper.timedOut}, ok
}

func (r ratio) String() string {
	if r.atLeast {
		return "> " + threeDigits(r.value)
	}
	return threeDigits(r.value)
}

// summary gives the geometric mean and the range of the ratios.
func summary(ratios []ratio, games int) string {
	if len(ratios) == 0 {
		return "no game gave a ratio."
	}
	var mean ratio
	least, most := ratios[0], ratios[0]
	for _, r := range ratios {
		mean = ratio{mean.value + math.Log(r.value), mean.atLeast || r.atLeast}
		if r.value < least.value {
			least = r
		}
		if r.value > most.value {
			most = r
		}
	}
	mean.value, most.atLeast = math.Exp(mean.value/float64(len(ratios))), mean.atLeast
	return fmt.Sprintf("geometric mean %v, least %v, most %v, on %d of %d games.", mean, least, most, len(ratios), games)
}

func (b *bench) header(titles ...string) {
	b.row(titles...)
	b.row(append([]string{"---"}, slices.Repeat([]string{"---:"}, len(titles)-1)...)...)
}

func (b *bench) row(cells ...string) {
	fmt.Fprintf(b.out, "| %s |\n", strings.Join(cells, " | "))
}
