package tree

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/exnash/exnash/game"
)

// MaxTablePayoffs limits the payoffs of a normal form: players times profiles.
const MaxTablePayoffs = 5_000_000

// These are only limits: on the bytes in the names of all strategies, and on the work, in which
// a visit to a node is one step.
const maxNameBytes, maxSteps = 1 << 25, 1 << 30

// ErrTooLarge is wrapped in the error for a normal form that is past a limit.
var ErrTooLarge = errors.New("the tree's normal form is too large")

// Strategies returns a player's strategies in [Game.NormalForm], in their order. Each lists its
// moves at the information sets that its other moves do not rule out.
func (g *Game) Strategies(ctx context.Context, player int) ([][]Move, error) {
	return newReducer(ctx, g).strategies(player, MaxTablePayoffs)
}

// NormalForm returns the reduced normal form: plans that differ only where their own moves
// rule out play are one strategy, and payoffs are expected over chance. The game need not have
// perfect recall. A plan takes the same action each time that play meets an information set.
//
// A strategy is named by its actions, as in "In, Fight". If a player has actions of one name at
// several sets, the names of those sets come first, as in "jack: check, king: bet".
//
// The table can be exponentially larger than the tree. See [ErrTooLarge].
func (g *Game) NormalForm(ctx context.Context) (*game.Game, error) {
	r := newReducer(ctx, g)
	plans, players, profiles := make([][][]Move, len(g.players)), make([]game.Player, len(g.players)), 1
	for i, name := range g.players {
		var err error
		if plans[i], err = r.strategies(i, MaxTablePayoffs/len(players)/profiles); err != nil {
			return nil, err
		}
		profiles *= len(plans[i])
		players[i] = game.Player{Name: cmp.Or(name, strconv.Itoa(i+1)), Strategies: g.strategyNames(i, plans[i])}
	}
	payoffs := make([]game.Values, len(players))
	for k := range profiles {
		// The first player's strategy moves fastest, and the next one's when that starts again.
		for i, rest := 0, k; i < len(plans); i, rest = i+1, rest/len(plans[i]) {
			s := rest % len(plans[i])
			for _, m := range plans[i][s] {
				r.choice[m.Set] = m.Action
			}
			if r.spend(len(plans[i][s])); s != 0 {
				break
			}
		}
		if r.play(payoffs); r.err != nil {
			return nil, r.err
		}
	}
	table, err := game.FromValues(g.title, players, payoffs)
	if err != nil {
		return nil, err
	}
	return table.WithComment(g.comment), nil
}

// A reducer makes a normal form. Its loops end once it has an error.
type reducer struct {
	*Game
	ctx context.Context
	// below lists each node's children.
	below [][]int32
	// choice holds the action that is taken at each set, or None.
	choice                      []int
	steps, nextCheck, nameBytes int64
	err                         error
}

func newReducer(ctx context.Context, g *Game) *reducer {
	r := &reducer{Game: g, ctx: ctx, below: make([][]int32, len(g.nodes)), choice: slices.Repeat([]int{None}, len(g.sets))}
	for n, at := range g.nodes[1:] {
		r.below[at.parent] = append(r.below[at.parent], int32(n+1))
	}
	return r
}

// spend counts steps, and reports whether the work may go on.
func (r *reducer) spend(steps int) bool {
	const betweenChecks = 1 << 14
	if r.steps += int64(steps); r.steps >= r.nextCheck && r.err == nil {
		if r.nextCheck, r.err = r.steps+betweenChecks, r.ctx.Err(); r.steps > maxSteps {
			r.err = fmt.Errorf("%w: making it takes more than the limit of %d steps", ErrTooLarge, maxSteps)
		}
	}
	return r.err == nil
}

// strategies walks through the nodes that the player's choices so far do not rule out, and takes
// the first action wherever there is no choice yet. That gives one strategy. For the next, it
// changes the last choice that has another action, and walks on from there. Whether a node is
// ruled out depends only on choices at nodes before it, whatever the player recalls.
func (r *reducer) strategies(player, most int) ([][]Move, error) {
	var all [][]Move
	var moves []Move
	var madeAt []int
	for n := 0; ; {
		for ; n < len(r.nodes) && r.spend(1); n = r.next(n, player) {
			if s := r.SetAt(n); s != None && r.sets[s].Player == player && r.choice[s] == None {
				r.choice[s], moves, madeAt = 0, append(moves, Move{s, 0}), append(madeAt, n)
			}
		}
		for _, m := range moves {
			r.nameBytes += int64(len(r.sets[m.Set].Name) + len(r.sets[m.Set].Actions[m.Action]) + len(", "))
		}
		switch all = append(all, slices.Clone(moves)); {
		case r.err != nil:
			return nil, r.err
		case len(all) > most:
			return nil, fmt.Errorf("%w: it has more payoffs than the limit of %d", ErrTooLarge, MaxTablePayoffs)
		case r.nameBytes > maxNameBytes:
			return nil, fmt.Errorf("%w: the names of its strategies take more than the limit of %d MiB", ErrTooLarge, maxNameBytes>>20)
		}
		last := len(moves) - 1
		for ; last >= 0 && moves[last].Action+1 == len(r.sets[moves[last].Set].Actions); last-- {
			r.choice[moves[last].Set] = None
		}
		if last < 0 {
			return all, nil
		}
		moves, madeAt, n = moves[:last+1], madeAt[:last+1], madeAt[last]
		moves[last].Action++
		r.choice[moves[last].Set]++
	}
}

// next returns the first node after n that the player's choices do not rule out.
func (r *reducer) next(n, player int) int {
	if s := r.SetAt(n); s != None && r.sets[s].Player == player {
		return int(r.below[n][r.choice[s]])
	} else if s != None {
		return n + 1
	}
	// What follows a leaf is a later child of a node on the way there.
	for n++; n < len(r.nodes) && r.spend(1); {
		parent, _ := r.Parent(n)
		if r.sets[r.SetAt(parent)].Player != player {
			break
		}
		n = r.End(parent)
	}
	return n
}

// play appends what each player expects from the choices.
func (r *reducer) play(payoffs []game.Values) {
	n := r.follow(0)
	if r.SetAt(n) == None {
		for i := range payoffs {
			payoffs[i].Append(r.Payoff(n, i))
		}
		return
	}
	type branch struct {
		node  int
		reach *big.Rat
	}
	sums := make([]big.Rat, len(payoffs))
	for open := []branch{{n, big.NewRat(1, 1)}}; len(open) > 0 && r.err == nil; {
		b := open[len(open)-1]
		if open = open[:len(open)-1]; r.SetAt(b.node) == None {
			for i := range sums {
				u := r.Payoff(b.node, i).Rat()
				r.spendOn(sums[i].Add(&sums[i], u.Mul(u, b.reach)))
			}
			continue
		}
		for action, p := range r.sets[r.SetAt(b.node)].Odds {
			if reach := new(big.Rat).Mul(b.reach, p); r.spendOn(reach) && p.Sign() > 0 {
				open = append(open, branch{r.follow(int(r.below[b.node][action])), reach})
			}
		}
	}
	for i := range payoffs {
		payoffs[i].Append(game.ValueOf(&sums[i]))
	}
}

// follow returns the leaf or the move of chance to which the choices lead from n.
func (r *reducer) follow(n int) int {
	for s := r.SetAt(n); s != None && r.sets[s].Player != Chance && r.spend(1); s = r.SetAt(n) {
		n = int(r.below[n][r.choice[s]])
	}
	return n
}

// spendOn is spend for the arithmetic that gave x. Its cost in steps is a guess.
func (r *reducer) spendOn(x *big.Rat) bool {
	words := min((x.Num().BitLen()+x.Denom().BitLen())/64, 1<<15)
	return r.spend(16 + 8*words + words*words/8)
}

func (g *Game) strategyNames(player int, plans [][]Move) []string {
	uses := map[string]int{}
	for _, s := range g.setsOf[player] {
		for _, action := range g.sets[s].Actions {
			uses[action]++
		}
	}
	names := make([]string, len(plans))
	for k, plan := range plans {
		parts := make([]string, len(plan))
		for j, m := range plan {
			s := g.sets[m.Set]
			if parts[j] = s.Actions[m.Action]; uses[parts[j]] > 1 && s.Name != "" {
				parts[j] = s.Name + ": " + parts[j]
			}
		}
		names[k] = cmp.Or(strings.Join(parts, ", "), "no move")
	}
	return names
}
