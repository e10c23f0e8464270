package main

import (
	"fmt"
	"io"
	"maps"
	"math/big"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/exnash/exnash/gamefile"
	"github.com/exnash/exnash/internal/atomicfile"
	"github.com/exnash/exnash/internal/gametest"
)

// A model gives a player's payoff at a profile. Each player has the strategies 0 to m−1.
type model func(player int, profile []int, m int) *big.Rat

// models are textbook games, for any number of players and strategies.
var models = map[string]model{
	"all-pay": func(i int, bids []int, m int) *big.Rat {
		return prize(m, bids[i], bids[i] == slices.Max(bids), count(bids, bids[i]))
	},
	"first-price": func(i int, bids []int, m int) *big.Rat {
		return prize(m-bids[i], 0, bids[i] == slices.Max(bids), count(bids, bids[i]))
	},
	// The bidders' values differ, so no two are alike.
	"second-price": func(i int, bids []int, m int) *big.Rat {
		second := slices.Sorted(slices.Values(bids))[len(bids)-2]
		return prize(m-i-second, 0, bids[i] == slices.Max(bids), count(bids, bids[i]))
	},
	"bertrand": func(i int, prices []int, m int) *big.Rat {
		return prize(prices[i]*(m-prices[i]), 0, prices[i] == slices.Min(prices), count(prices, prices[i]))
	},
	"tullock": func(i int, efforts []int, m int) *big.Rat {
		total := 0
		for _, effort := range efforts {
			total += effort + 1
		}
		return prize(4*m*(efforts[i]+1), efforts[i]+1, true, total)
	},
	"congestion": func(i int, roads []int, _ int) *big.Rat {
		return big.NewRat(int64(-2*count(roads, roads[i])-roads[i]), 1)
	},
	"minimum-effort": func(i int, efforts []int, _ int) *big.Rat {
		return big.NewRat(int64(2*slices.Min(efforts)-efforts[i]), 1)
	},
	"lowest-unique-bid": func(i int, bids []int, _ int) *big.Rat {
		undercut := slices.ContainsFunc(bids, func(bid int) bool { return bid < bids[i] && count(bids, bid) == 1 })
		return prize(1, 0, !undercut && count(bids, bids[i]) == 1, 1)
	},
	"volunteer": func(i int, helps []int, _ int) *big.Rat { return prize(5, 2*helps[i], slices.Max(helps) > 0, 1) },
	"market-entry": func(i int, enters []int, _ int) *big.Rat {
		return prize(len(enters)+1-2*count(enters, enters[i]), 0, enters[i] > 0, 1)
	},
}

// prize is a share of a value if it is won, less a cost.
func prize(value, cost int, won bool, shares int) *big.Rat {
	if !won {
		value = 0
	}
	return big.NewRat(int64(value-cost*shares), int64(shares))
}

func count(profile []int, strategy int) (n int) {
	for _, s := range profile {
		if s == strategy {
			n++
		}
	}
	return n
}

var modelName = regexp.MustCompile(`^([a-z-]+)-([2-9]|1\d)x([1-9]\d?)$`)

// writeModel writes the game that a name such as all-pay-3x6 stands for: three players with six
// strategies each.
func (b *bench) writeModel(name string) (paths []string, err error) {
	match := modelName.FindStringSubmatch(name)
	if models[match[1]] == nil {
		return nil, fmt.Errorf("%s is no file, and the models are %s", name, strings.Join(slices.Sorted(maps.Keys(models)), ", "))
	}
	players, _ := strconv.Atoi(match[2])
	m, _ := strconv.Atoi(match[3])
	shape := slices.Repeat([]int{m}, players)
	if err := gamefile.CheckShape(shape); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	g := gametest.Build(shape, func(i int, profile []int) *big.Rat { return models[match[1]](i, profile, m) })
	path := filepath.Join(b.dir, name+".nfg")
	return []string{path}, atomicfile.Write(path, func(w io.Writer) error {
		_, err := gamefile.Write(w, g, gamefile.NFG)
		return err
	})
}
