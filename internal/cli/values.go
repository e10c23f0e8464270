package cli

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/spf13/cobra"

	"github.com/exnash/exnash/internal/checkpoint"
	"github.com/exnash/exnash/internal/solve"
)

// This file holds flag values that check themselves, so that a wrong one is
// bad usage and is refused before any work is done.

// A boundedInt is a whole number from least to most.
type boundedInt struct {
	value       *int
	least, most int
}

func (b boundedInt) Type() string   { return "N" }
func (b boundedInt) String() string { return strconv.Itoa(*b.value) }

func (b boundedInt) Set(text string) error {
	n, err := strconv.Atoi(text)
	switch {
	case err == nil && b.least <= n && n <= b.most:
		*b.value = n
		return nil
	case b.most == math.MaxInt:
		return fmt.Errorf("want a whole number, %d or more", b.least)
	}
	return fmt.Errorf("want a whole number from %d to %d", b.least, b.most)
}

// A choice is one of a few names, or none if its index is negative.
type choice struct {
	names []string
	index int
}

// addChoiceFlag adds a flag that takes one of the names, by default the first.
func addChoiceFlag(cmd *cobra.Command, flag, shorthand, usage string, names ...string) *choice {
	c := &choice{names: names}
	cmd.Flags().VarP(c, flag, shorthand, usage+": "+strings.Join(names, ", "))
	// Registering fails only for a flag that is absent or registered already.
	_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(names, cobra.ShellCompDirectiveNoFileComp))
	return c
}

// addOptionalChoiceFlag adds a flag that takes one of the names, and is empty by default.
func addOptionalChoiceFlag(cmd *cobra.Command, flag, usage string, names ...string) *choice {
	c := addChoiceFlag(cmd, flag, "", usage, names...)
	c.index, cmd.Flags().Lookup(flag).DefValue = -1, ""
	return c
}

func (c *choice) Type() string { return "NAME" }

func (c *choice) String() string {
	if c.index < 0 {
		return ""
	}
	return c.names[c.index]
}

func (c *choice) Set(text string) error {
	index := slices.Index(c.names, strings.ToLower(text))
	if index < 0 {
		return fmt.Errorf("want one of %s", strings.Join(c.names, ", "))
	}
	c.index = index
	return nil
}

// A timeLimit is a positive duration, or zero for none. A bare number counts
// seconds.
type timeLimit time.Duration

func (t *timeLimit) Type() string { return "TIME" }

func (t *timeLimit) String() string {
	if *t == 0 {
		return ""
	}
	return time.Duration(*t).String()
}

func (t *timeLimit) Set(text string) error {
	if strings.Trim(text, "0123456789.") == "" {
		text += "s"
	}
	d, err := time.ParseDuration(text)
	if err != nil || d < 0 {
		return errors.New("want a time such as 30s, 10m or 1h30m")
	}
	*t = timeLimit(d)
	return nil
}

// A byteCount is an amount of memory, or zero for the default.
type byteCount int64

// leastMemory is what the program needs to do anything.
const leastMemory = 32 << 20

func (b *byteCount) Type() string { return "SIZE" }

func (b *byteCount) String() string {
	if *b == 0 {
		return ""
	}
	return strconv.FormatInt(int64(*b), 10)
}

// Set reads bytes, or multiples of 1024 as in 500M, 1.5G, 4GB and 4GiB.
func (b *byteCount) Set(text string) error {
	number := strings.TrimRightFunc(text, unicode.IsLetter)
	unit := strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(text[len(number):]), "IB"), "B")
	power := slices.Index([]string{"", "K", "M", "G", "T"}, unit)
	size, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	size = math.Ldexp(size, 10*power)
	if err != nil || power < 0 || !(leastMemory <= size && size < 1<<60) {
		return fmt.Errorf("want a size such as 500M or 4G, of at least %dM", leastMemory>>20)
	}
	*b = byteCount(size)
	return nil
}

// A shardValue is written K/N.
type shardValue solve.Shard

func (s *shardValue) Type() string { return "K/N" }

func (s *shardValue) String() string {
	if s.Count == 0 {
		return ""
	}
	return fmt.Sprintf("%d/%d", s.Index, s.Count)
}

func (s *shardValue) Set(text string) error {
	index, count, _ := strings.Cut(text, "/")
	if (boundedInt{&s.Count, 1, checkpoint.MostShards}).Set(count) != nil || (boundedInt{&s.Index, 1, s.Count}).Set(index) != nil {
		return fmt.Errorf("want K/N with 1 <= K <= N <= %d, such as 3/8", checkpoint.MostShards)
	}
	return nil
}
