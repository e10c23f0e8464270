package generate

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/exnash/exnash/headcount"
)

// Settings are the parameters of a [Crowd]. Those left zero get the game's usual values.
type Settings struct {
	Players       int
	Benefit, Cost *big.Rat
	Threshold     int // a number of players
	Strategies    int
	Party         int // the players in the first of two parties
}

// A Crowd is a well-known game for any number of players from two on, given by head counts.
type Crowd struct {
	Name, Title string
	Players     int // the usual number

	// usual gives the settings that the game has, and leaves the others zero.
	usual  func(players int) Settings
	roles  func(Settings) []headcount.Role
	payoff func(s Settings, role, strategy int, counts headcount.Counts) *big.Rat
}

// Crowds lists the named games by head counts. One that shares its name with a [Classic] is that
// game, at the usual settings.
func Crowds() []Crowd {
	whole := func(n int64) *big.Rat { return big.NewRat(n, 1) }
	return []Crowd{
		{"volunteers-dilemma", "Volunteer's dilemma", 3,
			func(int) Settings { return Settings{Benefit: whole(2), Cost: whole(1)} },
			oneRole("Witness", "Help", "Wait"), publicGood},
		{"threshold-public-good", "Threshold public good", 10,
			func(n int) Settings { return Settings{Benefit: whole(20), Cost: whole(1), Threshold: (n + 1) / 2} },
			oneRole("Citizen", "Give", "Keep"), publicGood},
		{"stag-hunt", "Stag hunt", 2,
			func(n int) Settings { return Settings{Benefit: whole(4), Cost: whole(3), Threshold: n} },
			oneRole("Hunter", "Stag", "Hare"), stagHunt},
		{"market-entry", "Market entry", 10,
			func(int) Settings { return Settings{Benefit: whole(10), Cost: whole(3)} },
			oneRole("Firm", "Enter", "Stay out"), marketEntry},
		{"minority", "Minority game", 3,
			func(int) Settings { return Settings{} },
			oneRole("Player", "Left", "Right"), smallerSide},
		{"el-farol", "El Farol bar", 100,
			func(n int) Settings { return Settings{Benefit: whole(1), Cost: whole(1), Threshold: 3 * n / 5} },
			oneRole("Guest", "Go", "Stay home"), elFarol},
		{"congestion", "Congestion on parallel roads", 10,
			func(int) Settings { return Settings{Cost: big.NewRat(5, 2), Strategies: 3} },
			numberedRole("Driver", "Road "), congestion},
		{"lowest-unique-bid", "Lowest unique bid", 3,
			func(int) Settings { return Settings{Strategies: 3} },
			numberedRole("Bidder", ""), lowestUniqueBid},
		{"minimum-effort", "Minimum effort", 10,
			func(int) Settings { return Settings{Benefit: whole(2), Cost: whole(1), Strategies: 3} },
			numberedRole("Worker", ""), minimumEffort},
		{"turnout", "Turnout", 5,
			func(n int) Settings { return Settings{Benefit: whole(1), Cost: big.NewRat(3, 10), Party: (n + 1) / 2} },
			twoParties, turnout},
	}
}

// CrowdNamed returns the game of [Crowds] that has a name, in any case.
func CrowdNamed(name string) (c Crowd, found bool) {
	crowds := Crowds()
	if k := slices.IndexFunc(crowds, func(c Crowd) bool { return strings.EqualFold(c.Name, name) }); k >= 0 {
		return crowds[k], true
	}
	return Crowd{}, false
}

// Parameters names the settings that the game has besides its players, in lower case.
func (c Crowd) Parameters() (names []string) {
	for _, p := range c.usual(c.Players).given() {
		names = append(names, p.name)
	}
	return names
}

// Game returns the game with some settings. Its title gives them all.
func (c Crowd) Game(given Settings) (*headcount.Game, error) {
	for _, p := range given.given() {
		if !slices.Contains(c.Parameters(), p.name) {
			return nil, fmt.Errorf("%s has no %s to set", c.Name, p.name)
		}
	}
	players := cmp.Or(given.Players, c.Players)
	usual := c.usual(players)
	s := Settings{
		Players: players, Benefit: cmp.Or(given.Benefit, usual.Benefit), Cost: cmp.Or(given.Cost, usual.Cost),
		Threshold: cmp.Or(given.Threshold, usual.Threshold), Strategies: cmp.Or(given.Strategies, usual.Strategies), Party: cmp.Or(given.Party, usual.Party),
	}
	switch {
	case s.Threshold > players:
		return nil, fmt.Errorf("the threshold of %d is more than the %d players", s.Threshold, players)
	case s.Party >= players:
		return nil, fmt.Errorf("a party of %d leaves none of the %d players for the other", s.Party, players)
	}
	title := fmt.Sprintf("%s, %d players", c.Title, players)
	for _, p := range s.given() {
		title += ", " + p.name + " " + p.value
	}
	return headcount.New(title, c.roles(s), func(role, strategy int, counts headcount.Counts) *big.Rat {
		return c.payoff(s, role, strategy, counts)
	})
}

// A parameter is one setting, written out.
type parameter struct{ name, value string }

// given lists the settings that are not zero, but for the players.
func (s Settings) given() (list []parameter) {
	amount := func(name string, value *big.Rat) {
		if value != nil {
			list = append(list, parameter{name, value.RatString()})
		}
	}
	count := func(name string, value int) {
		if value != 0 {
			list = append(list, parameter{name, strconv.Itoa(value)})
		}
	}
	amount("benefit", s.Benefit)
	amount("cost", s.Cost)
	count("threshold", s.Threshold)
	count("strategies", s.Strategies)
	count("party", s.Party)
	return list
}

func oneRole(name string, strategies ...string) func(Settings) []headcount.Role {
	return func(s Settings) []headcount.Role {
		return []headcount.Role{{Name: name, Players: s.Players, Strategies: strategies}}
	}
}

// numberedRole is one role whose strategies are numbered from 1, after a prefix.
func numberedRole(name, prefix string) func(Settings) []headcount.Role {
	return func(s Settings) []headcount.Role {
		var strategies []string
		for k := range s.Strategies {
			strategies = append(strategies, prefix+strconv.Itoa(k+1))
		}
		return oneRole(name, strategies...)(s)
	}
}

func twoParties(s Settings) []headcount.Role {
	strategies := []string{"Vote", "Abstain"}
	return []headcount.Role{
		{Name: "Left", Players: s.Party, Strategies: strategies},
		{Name: "Right", Players: s.Players - s.Party, Strategies: strategies},
	}
}

func times(x *big.Rat, n int) *big.Rat { return new(big.Rat).Mul(x, big.NewRat(int64(n), 1)) }

// onlyIf returns x if a condition holds, and else 0.
func onlyIf(condition bool, x *big.Rat) *big.Rat {
	if condition {
		return x
	}
	return new(big.Rat)
}

func minus(x, y *big.Rat) *big.Rat { return new(big.Rat).Sub(x, y) }

// publicGood gives all the benefit if enough pay the cost. One is enough, without a threshold.
func publicGood(s Settings, _, strategy int, counts headcount.Counts) *big.Rat {
	return minus(onlyIf(counts[0][0] >= max(s.Threshold, 1), s.Benefit), onlyIf(strategy == 0, s.Cost))
}

// stagHunt gives the benefit to each who hunts the stag, if enough do. Their cost is the hare.
func stagHunt(s Settings, _, strategy int, counts headcount.Counts) *big.Rat {
	if strategy == 1 {
		return s.Cost
	}
	return onlyIf(counts[0][0] >= s.Threshold, s.Benefit)
}

// marketEntry shares the benefit among those who pay the cost of entering.
func marketEntry(s Settings, _, strategy int, counts headcount.Counts) *big.Rat {
	if strategy == 1 {
		return new(big.Rat)
	}
	return minus(new(big.Rat).Quo(s.Benefit, big.NewRat(int64(counts[0][0]), 1)), s.Cost)
}

// smallerSide pays 1 to those on it.
func smallerSide(s Settings, _, strategy int, counts headcount.Counts) *big.Rat {
	return onlyIf(2*counts[0][strategy] < s.Players, big.NewRat(1, 1))
}

// elFarol gives the benefit to those who go, but the cost if they are more than the threshold.
func elFarol(s Settings, _, strategy int, counts headcount.Counts) *big.Rat {
	if counts[0][0] > s.Threshold {
		return onlyIf(strategy == 0, times(s.Cost, -1))
	}
	return onlyIf(strategy == 0, s.Benefit)
}

// congestion pays the negative of a driver's time. Each car on road j adds j to it, and each road
// is longer than the next by the cost.
func congestion(s Settings, _, road int, counts headcount.Counts) *big.Rat {
	return minus(times(s.Cost, road+1-s.Strategies), big.NewRat(int64((road+1)*counts[0][road]), 1))
}

// lowestUniqueBid pays 1 for the lowest number that only one player names.
func lowestUniqueBid(_ Settings, _, bid int, counts headcount.Counts) *big.Rat {
	return onlyIf(slices.Index(counts[0], 1) == bid, big.NewRat(1, 1))
}

// minimumEffort gives the benefit for each unit of the least effort, less the cost for each of one's own.
func minimumEffort(s Settings, _, effort int, counts headcount.Counts) *big.Rat {
	least := slices.IndexFunc(counts[0], func(count int) bool { return count > 0 })
	return minus(times(s.Benefit, least+1), times(s.Cost, effort+1))
}

// turnout gives the benefit to all in the party with more votes, and half of it in a tie. Voting
// has the cost.
func turnout(s Settings, party, strategy int, counts headcount.Counts) *big.Rat {
	share := big.NewRat(int64(1+cmp.Compare(counts[party][0], counts[1-party][0])), 2)
	return minus(share.Mul(share, s.Benefit), onlyIf(strategy == 0, s.Cost))
}
