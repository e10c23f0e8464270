package generate

import (
	"fmt"
	"slices"
	"strings"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/tree"
)

// A poker deals each of two or three players a card, and then has rounds of betting. A card is
// turned up before the second round. The best hand among those who have not folded takes the pot:
// a pair with that card, or else the highest rank. Equal hands share.
//
// Its methods call each other as deep as the tree is, which is at most 11 moves.
type poker struct {
	*grower
	players int
	// deck names the cards, by rising rank, and each rank has so many suits.
	deck  []string
	suits int
	ante  int64
	// bets holds the size of a bet in each round, which allows so many raises, the first bet among
	// them. Three players have one round with one bet, so that none has a turn after folding.
	bets   []int64
	raises int
	// endless says that a card stays in the deck when it is dealt, and refund that the antes go
	// back if nobody bets.
	endless, refund bool
}

// A deal is the state of a game of poker.
type deal struct {
	// cards holds those of the players, and then the one that is turned up.
	cards  []int
	paid   [3]int64
	folded [3]bool
	// waiting counts the players who have yet to act in this round.
	turn, waiting, raises int
	// public lists what all have seen.
	public string
}

func kuhnPoker(s TreeSettings) (*tree.Game, error) {
	p := poker{players: 2, deck: ranks(s.Size), suits: 1, ante: 1, bets: []int64{1}, raises: 1}
	return p.build(fmt.Sprintf("Kuhn poker, %d cards", s.Size))
}

func leducPoker(s TreeSettings) (*tree.Game, error) {
	p := poker{players: 2, suits: 2, ante: 1, bets: []int64{2, 4}, raises: 2}
	for _, rank := range ranks(s.Size) {
		p.deck = append(p.deck, rank+"h", rank+"s")
	}
	return p.build(fmt.Sprintf("Leduc poker, %d ranks", s.Size))
}

func nashShapleyPoker(TreeSettings) (*tree.Game, error) {
	p := poker{players: 3, deck: []string{"low", "high"}, suits: 1, ante: 2, bets: []int64{2}, raises: 1, endless: true, refund: true}
	return p.build("Nash and Shapley's three-player poker")
}

// ranks names so many, from the lowest.
func ranks(n int) []string {
	if n == 3 {
		return []string{"J", "Q", "K"}
	}
	return numbers(n)
}

func (p *poker) build(title string) (*tree.Game, error) {
	p.grower = newGrower(numbers(p.players)...)
	p.dealCard(deal{paid: [3]int64{p.ante, p.ante, p.ante}})
	return p.game(title)
}

func (p *poker) dealCard(d deal) {
	var left []int
	var names []string
	for card, name := range p.deck {
		if p.endless || !slices.Contains(d.cards, card) {
			left, names = append(left, card), append(names, name)
		}
	}
	p.draw(names)
	for _, card := range left {
		next := deal{cards: append(slices.Clip(d.cards), card), paid: d.paid, waiting: p.players, public: d.public}
		if len(d.cards) == p.players {
			next.public += ", board " + p.deck[card]
		}
		if len(next.cards) < p.players {
			p.dealCard(next)
		} else {
			p.bet(next)
		}
	}
}

func (p *poker) bet(d deal) {
	round := len(d.cards) - p.players
	if d.waiting == 0 {
		if round == len(p.bets)-1 || slices.Contains(d.folded[:], true) {
			p.showDown(d)
		} else {
			p.dealCard(d)
		}
		return
	}
	actions := []string{"fold", "call", "raise"}
	switch d.raises {
	case 0:
		actions = []string{"check", "bet"}
	case p.raises:
		actions = actions[:2]
	}
	seen := strings.TrimSuffix(p.deck[d.cards[d.turn]]+":"+d.public, ":")
	p.moveAfter(seen, tree.InfoSet{Player: d.turn, Name: seen, Actions: actions})
	for _, action := range actions {
		next, stake := d, slices.Max(d.paid[:])
		next.turn, next.waiting, next.public = (d.turn+1)%p.players, d.waiting-1, d.public+" "+action
		switch action {
		case "fold":
			next.folded[d.turn] = true
		case "call":
			next.paid[d.turn] = stake
		case "bet", "raise":
			next.paid[d.turn], next.waiting, next.raises = stake+p.bets[round], p.players-1, d.raises+1
		}
		p.bet(next)
	}
}

func (p *poker) showDown(d deal) {
	hands, pot := make([]int, p.players), int64(0)
	for i := range hands {
		switch rank := d.cards[i] / p.suits; {
		case d.folded[i]:
			hands[i] = -1
		case p.refund && d.raises == 0:
			hands[i] = 0
		case len(d.cards) > p.players && rank == d.cards[p.players]/p.suits:
			hands[i] = len(p.deck)
		default:
			hands[i] = rank
		}
		pot += d.paid[i]
	}
	best := slices.Max(hands)
	winners, payoffs := int64(choosing(best, hands)), make([]game.Value, p.players)
	for i, hand := range hands {
		if payoffs[i] = game.Fraction(-d.paid[i], 1); hand == best {
			payoffs[i] = game.Fraction(pot-winners*d.paid[i], winners)
		}
	}
	p.node(tree.None, payoffs)
}
