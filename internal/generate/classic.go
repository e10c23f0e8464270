package generate

import (
	"slices"

	"github.com/exnash/exnash/game"
)

// A Classic is a well-known game in which all players have the same strategies.
type Classic struct {
	Name, Title string
	// Players is the usual number of players. Scales says that any other number
	// from two on will do.
	Players int
	Scales  bool

	strategies []string
	payoff     func(player int, profile []int) int64
}

// Game returns the game for so many players.
func (c Classic) Game(players int) (*game.Game, error) {
	all := game.Numbered(c.Shape(players)...)
	for i := range all {
		all[i].Strategies = c.strategies
	}
	return tabulate(c.Title, all, c.payoff)
}

// Shape returns the shape of the game for so many players.
func (c Classic) Shape(players int) []int { return slices.Repeat([]int{len(c.strategies)}, players) }

// Classics lists the named games.
func Classics() []Classic {
	two := func(name, title string, payoff func(int, []int) int64, strategies ...string) Classic {
		return Classic{name, title, 2, false, strategies, payoff}
	}
	many := func(name, title string, payoff func(int, []int) int64, strategies ...string) Classic {
		return Classic{name, title, 3, true, strategies, payoff}
	}
	return []Classic{
		two("prisoners-dilemma", "Prisoner's dilemma", symmetric([][]int64{{3, 0}, {5, 1}}), "Cooperate", "Defect"),
		two("stag-hunt", "Stag hunt", symmetric([][]int64{{4, 0}, {3, 3}}), "Stag", "Hare"),
		two("chicken", "Chicken", symmetric([][]int64{{0, -1}, {1, -10}}), "Swerve", "Straight"),
		two("battle-of-the-sexes", "Battle of the sexes", battleOfTheSexes, "Opera", "Football"),
		two("rock-paper-scissors", "Rock, paper, scissors", symmetric([][]int64{{0, -1, 1}, {1, 0, -1}, {-1, 1, 0}}), "Rock", "Paper", "Scissors"),
		two("shapley", "Shapley's game", symmetric([][]int64{{0, 0, 1}, {1, 0, 0}, {0, 1, 0}}), "Rock", "Paper", "Scissors"),
		{"matching-pennies", "Matching pennies", 2, true, []string{"Heads", "Tails"}, matchingPennies},
		many("volunteers-dilemma", "Volunteer's dilemma", volunteersDilemma, "Help", "Wait"),
		many("minority", "Minority game", minority, "Left", "Right"),
		many("majority-vote", "Majority vote", majorityVote, "Yes", "No"),
	}
}

// symmetric gives each of two players the matrix's entry in the own strategy's row.
func symmetric(matrix [][]int64) func(int, []int) int64 {
	return func(player int, profile []int) int64 { return matrix[profile[player]][profile[1-player]] }
}

func battleOfTheSexes(player int, profile []int) int64 {
	switch {
	case profile[0] != profile[1]:
		return 0
	case profile[0] == player:
		return 3
	}
	return 2
}

// matchingPennies has each player try to match the next, and the last try to
// differ from the first. For three players this is Jordan's game.
func matchingPennies(player int, profile []int) int64 {
	next := (player + 1) % len(profile)
	if (profile[player] == profile[next]) == (next != 0) {
		return 1
	}
	return -1
}

// volunteersDilemma gives everyone 2 if someone helps, and helping costs 1.
func volunteersDilemma(player int, profile []int) int64 {
	switch {
	case profile[player] == 0:
		return 1
	case choosing(0, profile) > 0:
		return 2
	}
	return 0
}

// minority pays 1 to those on the smaller side.
func minority(player int, profile []int) int64 {
	if 2*choosing(profile[player], profile) < len(profile) {
		return 1
	}
	return 0
}

// majorityVote pays 1 to the first, third, … player if more than half vote yes,
// and else to the others.
func majorityVote(player int, profile []int) int64 {
	if passes := 2*choosing(0, profile) > len(profile); passes == (player%2 == 0) {
		return 1
	}
	return 0
}

// choosing counts the players who choose a strategy.
func choosing(strategy int, profile []int) int {
	count := 0
	for _, s := range profile {
		if s == strategy {
			count++
		}
	}
	return count
}
