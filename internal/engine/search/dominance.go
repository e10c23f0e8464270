package search

import (
	"context"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/tensor"
)

// A dominance compares one player's strategies, exactly, against a product of
// sets of the others' strategies.
type dominance struct {
	table    *tensor.Table
	player   int
	profiles []int
}

// against prepares the comparison of a player's strategies against the others' sets.
func (d *dominance) against(sets game.Support, player int) {
	d.player, d.profiles = player, d.table.Profiles(d.profiles, sets, player)
}

// isDominated reports whether some strategy [dominance.dominates] s.
func (d *dominance) isDominated(s int, weakly bool) bool {
	for t := range d.table.Shape[d.player] {
		if t != s && d.dominates(t, s, weakly) {
			return true
		}
	}
	return false
}

// dominates reports whether t pays more than s at every profile or, if weakly is set, more
// at one and less at none.
func (d *dominance) dominates(t, s int, weakly bool) (better bool) {
	stride, approx := d.table.Strides[d.player], d.table.Approx[d.player]
	for _, k := range d.profiles {
		own, rival := k+s*stride, k+t*stride
		if approx[rival] < approx[own] {
			return false
		}
		order := d.table.Compare(d.player, rival, own)
		if order < 0 || order == 0 && !weakly {
			return false
		}
		better = better || order > 0
	}
	return better
}

// eliminate removes strictly dominated strategies from sets until a round of all
// players removes none. The sets must hold a best reply to each of their profiles, as
// the full ones do.
func (d *dominance) eliminate(ctx context.Context, sets game.Support) {
	for i, unchanged := 0, 0; unchanged < len(sets); i = (i + 1) % len(sets) {
		d.against(sets, i)
		before := len(sets[i])
		sets[i] = slices.DeleteFunc(sets[i], func(s int) bool { return ctx.Err() == nil && d.isDominated(s, false) })
		if len(sets[i]) < before {
			unchanged = 0
		}
		unchanged++
	}
}

// excludes reports whether dominance proves that no equilibrium has exactly this
// support. All of its profiles would have positive probability, so a weakly
// dominated strategy would be no best reply. For a pure support, that decides.
func (d *dominance) excludes(support game.Support) bool {
	for i, own := range support {
		d.against(support, i)
		for _, s := range own {
			if d.isDominated(s, true) {
				return true
			}
		}
	}
	return false
}
