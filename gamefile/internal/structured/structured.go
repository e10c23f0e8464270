// Package structured reads and writes the formats of other game theory programs,
// whose grammars fix the meaning of every number.
package structured

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile/internal/assemble"
	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/number"
	"github.com/exnash/exnash/gamefile/internal/output"
	"github.com/exnash/exnash/gamefile/internal/table"
	"github.com/exnash/exnash/internal/shapes"
)

// A grammar reads the parts of which these formats are made.
type grammar struct{ *input.Parser }

// finalList reads the numbers that end the file.
func (g grammar) finalList(shape []int, want int, what string) input.List {
	tokens := &input.Tokens{Source: g.Text}
	found := g.numbers(tokens, "=#", want)
	// GAMUT's DoubleOutput repeats the game after a line of equals signs.
	if g.SkipComments(); g.Peek() != 0 && found <= want && !g.StartsWith("===") {
		g.Expected("only " + what + " up to the end")
	}
	g.checkCount(tokens.List(), want, g.At, "a "+shapes.Name(shape)+" game", what)
	return tokens.List()
}

// numbers appends the words up to a character of stops, but at most one more than wanted,
// and returns how many it has appended. If there are enough words, a comma inside one is
// part of the number. Otherwise commas separate.
func (g grammar) numbers(tokens *input.Tokens, stops string, want int) int {
	base, start := tokens.Len(), g.Scanner
	for tokens.Len()-base <= want {
		w := g.ListWord(stops)
		if w.Text == "" {
			break
		}
		tokens.Append(w)
	}
	if tokens.Len()-base < want {
		tokens.Truncate(base)
		for w := start.ListWord(stops); w.Text != ""; w = start.ListWord(stops) {
			for piece := range strings.SplitSeq(w.Text, ",") {
				if tokens.Len()-base <= want {
					tokens.Append(input.Token{Text: piece, At: w.At})
				}
				w.At += len(piece) + 1
			}
		}
	}
	return tokens.Len() - base
}

// checkCount fails for too few or too many numbers, of which whose needs want.
// The list ended at position end.
func (g grammar) checkCount(numbers input.List, want, end int, whose, what string) {
	if numbers.Len == want || g.Err != nil {
		return
	}
	for _, t := range numbers.All {
		if _, err := number.Split(t.Text); err != nil {
			g.Fail(t.At, err)
			return
		}
		end = t.At + len(t.Text)
	}
	if numbers.Len > want {
		extra := numbers.At(want)
		g.Failf(extra.At, "too many %s: %s needs %d, and %s comes after the last", what, whose, want, input.Quote(extra.Text))
	} else {
		g.Failf(end, "too few %s: %s needs %d, but there are only %d", what, whose, want, numbers.Len)
	}
}

// ReadGAM reads the number of players, their numbers of strategies, and then the
// payoffs in gamOrder.
func ReadGAM(in *input.File) (*game.Game, error) {
	g := afterTitles(in)
	start := g.At
	players := g.nextCount("the number of players of a .gam file")
	if players > input.MaxPlayers {
		g.Failf(start, "%d players are more than the limit of %d", players, input.MaxPlayers)
	}
	return g.shapeAndPayoffs(players, gamOrder)
}

// gamOrder lists each player's payoffs in turn, with the first player's strategy
// moving fastest.
func gamOrder(shape []int, values *game.Values) assemble.PayoffFunc {
	profiles := input.NumProfiles(shape)
	return func(player, profile int) game.Value { return values.At(player*profiles + profile) }
}

// ReadLRS reads the numbers of rows and columns, and two matrices row by row.
func ReadLRS(in *input.File) (*game.Game, error) {
	return afterTitles(in).shapeAndPayoffs(2, assemble.ByPlayer)
}

// afterTitles returns a grammar at the first number, and warns of text before it.
func afterTitles(in *input.File) grammar {
	g := grammar{in.Parse()}
	g.SkipComments()
	if start := g.At; SkipTitles(&g.Scanner) {
		in.Warnf(start, "the text before the numbers is ignored")
	}
	return g
}

// SkipTitles moves past the first few lines, as long as they start with a word.
// It reports whether there were any.
func SkipTitles(s *input.Scanner) bool {
	s.SkipComments()
	start := s.At
	for n := 0; n < table.MaxTitleRows && unicode.IsLetter(s.Peek()); n++ {
		s.Line()
		s.SkipComments()
	}
	return s.At > start
}

func (g grammar) nextCount(what string) int {
	if g.Peek() == 0 {
		g.Expected(what)
	}
	return g.Count(g.Word(""), what)
}

func (g grammar) shapeAndPayoffs(players int, listed assemble.Order) (*game.Game, error) {
	g.Peek()
	start := g.At
	var shape []int
	for len(shape) < players && g.Err == nil {
		shape = append(shape, g.nextCount("a number of strategies"))
	}
	g.Fail(start, input.CheckShape(shape))
	g.ignoreClosingText(players * input.NumProfiles(shape))
	return assemble.FromList(g.File, assemble.Outline{Shape: shape}, g.finalList(shape, players*input.NumProfiles(shape), "payoffs"), listed)
}

// ignoreClosingText cuts off lines of words after the last payoff, as lrsnash does.
func (g grammar) ignoreClosingText(payoffs int) {
	rest := g.Scanner
	for n := 0; n < payoffs && rest.Word("").Text != ""; n++ {
	}
	end := rest.At
	if unicode.IsLetter(rest.Peek()) && strings.Contains(g.Text[end:rest.At], "\n") {
		g.Warnf(rest.At, "the text after the last payoff is ignored")
		g.Text = g.Text[:end]
	}
}

// ReadGAMUT reads lines such as "[2  1] : [ 4 14 ]", which are rows of a table
// of profiles.
func ReadGAMUT(in *input.File) (*game.Game, error) {
	g := grammar{in.Parse()}
	t := assemble.NewProfileTable(in, 0)
	for g.SkipComments(); g.Peek() != 0; g.SkipComments() {
		start := g.At
		strategies := g.bracketed()
		g.Expect(':', "a colon and the payoffs")
		payoffs := g.bracketed()
		if t.Players = cmp.Or(t.Players, len(strategies)); t.Players == 0 || len(strategies) != t.Players || len(payoffs) != t.Players {
			g.Failf(start, "expected %d strategies and as many payoffs, but found %d and %d", max(t.Players, 1), len(strategies), len(payoffs))
		}
		for i := 0; i < t.Players && g.Err == nil; i++ {
			t.Strategies.Append(strategies[i])
			t.Payoffs.Append(payoffs[i])
		}
		if t.Payoffs.Len() > input.MaxPayoffs {
			g.Fail(start, input.ErrTooManyPayoffs)
		}
	}
	if t.Players == 0 {
		g.Expected("a line such as [1 1] : [ 3 4 ]")
	}
	x := assemble.IndexProfiles(in, t, input.Point)
	return assemble.Game(in, assemble.Outline{Shape: x.Shape, Labels: x.Labels}, x.Payoff)
}

func (g grammar) bracketed() []input.Token {
	g.Expect('[', "[")
	words := g.Words("[]", input.MaxPlayers)
	if !g.Take(']') {
		g.Expected("] after at most " + strconv.Itoa(input.MaxPlayers) + " numbers")
	}
	return words
}

// WriteGAM writes decimals wherever they are exact, since its readers know no others.
func WriteGAM(w *output.Writer) error {
	g := w.Game
	w.Println(fmt.Sprint(g.NumPlayers()), "\n", strings.ReplaceAll(shapes.Name(g.Shape()), "x", " "), "\n")
	fraction := ""
	for i := range g.NumPlayers() {
		w.Println(output.List(g.NumProfiles(), " ", func(k int) string {
			u := g.Payoff(i, k)
			if u.IsInt() {
				return number.Format(u)
			}
			if places, exact := u.FloatPrec(); exact {
				return u.FloatString(places)
			}
			fraction = u.RatString()
			return fraction
		}))
	}
	if fraction != "" {
		w.Warnf("%s has no exact decimal and is written as a fraction, which QuantEcon does not read", input.Quote(fraction))
	}
	return nil
}

// WriteLRS writes fractions, since lrsnash reads 0.5 as 0.
func WriteLRS(w *output.Writer) error {
	g := w.Game
	if g.NumPlayers() != 2 {
		return errors.New("lrsnash files are for two players only")
	}
	rows, columns := g.NumStrategies(0), g.NumStrategies(1)
	w.Println(fmt.Sprint(rows, columns))
	for i := range 2 {
		w.Println()
		for r := range rows {
			w.Println(output.List(columns, " ", func(c int) string { return g.Payoff(i, r+c*rows).RatString() }))
		}
	}
	return nil
}
