// Package lexicon knows the words in headers and captions, and finds from them
// whose payoffs a column, a matrix or an array holds. That player is called its owner.
package lexicon

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/number"
)

// Fold maps labels that differ only in case, spacing or Unicode form to one.
func Fold(label string) string {
	return strings.Join(strings.Fields(strings.ToLower(norm.NFKC.String(label))), " ")
}

// NameWords splits a name into its first few words and numbers, in lower case:
// "payoffRow_2" is payoff, row and 2.
func NameWords(name string) []string {
	const mostWords, mostBytes = 16, 400
	var spaced strings.Builder
	previous := ' '
	for _, r := range norm.NFKC.String(name[:min(len(name), mostBytes)]) {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			r = ' '
		}
		if unicode.IsDigit(r) != unicode.IsDigit(previous) || unicode.IsUpper(r) && unicode.IsLower(previous) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(r))
		previous = r
	}
	words := strings.Fields(spaced.String())
	return words[:min(len(words), mostWords)]
}

// A Vocabulary is words in lower case, with a space before and after each.
type Vocabulary string

const (
	PlayerWords Vocabulary = " player players spieler joueur jugador giocatore jogador speler игрок "
	PayoffWords Vocabulary = " payoff payoffs utility utilities profit profits auszahlung auszahlungen nutzen "
	// ValueWords head the one column of payoffs of a table of profiles.
	ValueWords Vocabulary = " value values u v pi gain reward score outcome freq "
	// OwnerWords head a column that says whose payoff a row gives.
	OwnerWords Vocabulary = PlayerWords + "agent who variable name "
	// CaptionWords are followed by a number that is no payoff.
	CaptionWords Vocabulary = PlayerWords + "table game figure fig matrix payoff payoffs firm example exercise problem question "
	// IndexWords head a column of row numbers.
	IndexWords Vocabulary = " id index idx no nr unnamed obs rowid rowname rownames "
	// CornerWords stand above the labels of the rows of a grid.
	CornerWords Vocabulary = IndexWords + PlayerWords + PayoffWords + "row rows strategy strategies strategie action actions label name vs "
	// strategyWords tell strategies from the names of players, where nothing else does.
	strategyWords Vocabulary = " u d l m t up down top bottom left middle right high low in out yes no heads tails cooperate defect hawk dove "
	ChoiceWords   Vocabulary = " plays chooses picks selects "
	NoteWords     Vocabulary = " note notes comment comments remark remarks best response reply br "
	// TotalWords name a column that adds up the players' payoffs.
	TotalWords Vocabulary = " total sum welfare joint combined summe gesamt somme suma "
)

func (v Vocabulary) Has(word string) bool { return strings.Contains(string(v), " "+word+" ") }

// OccursIn reports whether a name has one of the words.
func (v Vocabulary) OccursIn(name string) bool { return slices.ContainsFunc(NameWords(name), v.Has) }

// Matches reports whether a name is one of the words and nothing else.
func (v Vocabulary) Matches(name string) bool {
	words := NameWords(name)
	return len(words) == 1 && v.Has(words[0])
}

// NamesPayoffs reports whether a column's name says that it holds payoffs.
func NamesPayoffs(name string) bool {
	words := NameWords(name)
	if len(words) == 2 && (words[0] == "u" || words[0] == "pi" || words[0] == "π") && number.IsDigits(words[1]) {
		return true
	}
	text := strings.Join(words, "")
	return slices.ContainsFunc(strings.Fields(string(PayoffWords)), func(word string) bool { return strings.Contains(text, word) })
}

// NamesSecondPlayer reports whether a heading says that payoffs are those of the
// player who picks the column, who may have a name.
func NamesSecondPlayer(heading string, players []string) bool {
	words, own := NameWords(heading), distinctWords(players)
	mentions := func(i int) bool { return len(own) == 2 && holdsAll(words, own[i]) && len(words) >= len(own[i]) }
	if !NamesOwner(heading) || mentions(0) || slices.Contains(words, "1") || slices.Contains(words, "row") {
		return false
	}
	return mentions(1) || slices.ContainsFunc(words, Vocabulary(" 2 ii second column col ").Has)
}

// NamesOwner reports whether a text says whose payoffs it heads, as "Player 2"
// and "u1" do.
func NamesOwner(text string) bool {
	return PlayerWords.OccursIn(text) || NamesPayoffs(text)
}

// NamesOwners reports whether texts tell the players' payoffs apart. "Low profit"
// and "High profit" are more likely strategies.
func NamesOwners(texts []string) bool {
	plain := func(text string) bool { return (PlayerWords + "payoff payoffs ").OccursIn(text) }
	return len(texts) > 1 && !slices.ContainsFunc(texts, func(text string) bool { return !NamesOwner(text) }) &&
		(slices.ContainsFunc(texts, plain) || len(texts) <= input.MaxPlayers && RankOrder(texts) != nil)
}

// NamesStrategies reports whether some of the texts are usual for strategies.
func NamesStrategies(texts []string) bool { return slices.ContainsFunc(texts, strategyWords.OccursIn) }

// OwnerOrder returns for each player the position of the name that says it is
// that player's: by the players' own names, or else by numbers or words such as
// "row". Names that say nothing keep their order, and then known is false.
func OwnerOrder(names, players []string) (order []int, known bool) {
	if order = MatchNames(players, names); slices.Equal(names, []string{"a", "b"}) && !slices.Equal(players, []string{"b", "a"}) {
		return upTo(len(names)), true // no initials, but placeholders
	}
	if len(order) != len(names) || len(order) == 0 || slices.Max(order) < 0 || slices.Contains(players, "") && RankOrder(names) != nil {
		if order = RankOrder(names); order != nil {
			return order, true
		}
		return upTo(len(names)), false
	}
	rest := slices.DeleteFunc(upTo(len(names)), func(k int) bool { return slices.Contains(order, k) })
	known = len(rest) <= 1
	for i := range order {
		if order[i] < 0 {
			order[i], rest = rest[0], rest[1:]
		}
	}
	return order, known
}

// upTo returns 0, 1, …, n-1.
func upTo(n int) []int {
	numbers := make([]int, n)
	for k := range numbers {
		numbers[k] = k
	}
	return numbers
}

// RankOrder returns the positions of the names that say first, second and so on,
// or nil if they do not.
func RankOrder(names []string) []int {
	words := distinctWords(names)
	var fromZero []string
	for k := range len(names) + 1 {
		fromZero = append(fromZero, strconv.Itoa(k))
	}
	for _, scale := range [][]string{
		fromZero[1:], fromZero, {"row", "column"}, {"row", "col"}, {"rows", "columns"}, {"r", "c"}, {"i", "ii", "iii", "iv"},
		{"first", "second", "third"}, {"one", "two", "three"}, {"a", "b", "c", "d"},
	} {
		var order []int
		for _, rank := range scale[:min(len(scale), len(names))] {
			says := func(own []string) bool { return slices.Contains(own, rank) }
			if k := slices.IndexFunc(words, says); k >= 0 && !slices.Contains(order, k) && !slices.ContainsFunc(words[k+1:], says) {
				order = append(order, k)
			}
		}
		if len(order) == len(names) {
			return order
		}
	}
	return nil
}

// MatchNames returns for each player the position of the name that mentions that
// player and no other, or -1. Words that all names of a kind share, like
// "Payoff", do not count.
func MatchNames(playerNames, names []string) []int {
	matches := slices.Repeat([]int{-1}, len(playerNames))
	if len(playerNames)+len(names) > 8*input.MaxPlayers {
		return matches
	}
	players, owners := distinctWords(playerNames), distinctWords(names)
	for _, mentions := range []func(owner, player []string) bool{slices.Equal[[]string], holdsAll, abbreviates} {
		claims := make([][]int, len(players))
		for j, owner := range owners {
			var found []int
			for i, player := range players {
				if matches[i] < 0 && len(owner) > 0 && mentions(owner, player) {
					found = append(found, i)
				}
			}
			if len(found) == 1 && !slices.Contains(matches, j) {
				claims[found[0]] = append(claims[found[0]], j)
			}
		}
		for i, own := range claims {
			if len(own) == 1 {
				matches[i] = own[0]
			}
		}
	}
	return matches
}

// abbreviates reports whether a name has only the start of a player's, as in uA for
// Ann.
func abbreviates(owner, player []string) bool {
	return len(owner) == 1 && len(player) == 1 && !number.IsDigits(owner[0]) && strings.HasPrefix(player[0], owner[0])
}

// holdsAll reports whether one name has all the words of the other.
func holdsAll(a, b []string) bool {
	if len(a) < len(b) {
		a, b = b, a
	}
	return len(b) > 0 && !slices.ContainsFunc(b, func(word string) bool { return !slices.Contains(a, word) })
}

// distinctWords returns the words of the names that not all of them share.
func distinctWords(names []string) [][]string {
	words := make([][]string, len(names))
	for i, name := range names {
		words[i] = NameWords(name)
	}
	if len(words) < 2 {
		return words
	}
	for _, word := range slices.Clone(words[0]) {
		if !slices.ContainsFunc(words, func(own []string) bool { return !slices.Contains(own, word) }) {
			for i, own := range words {
				at := slices.Index(own, word)
				words[i] = slices.Delete(own, at, at+1)
			}
		}
	}
	return words
}

// OwnerName returns the player's name in a caption such as "Payoffs of Ann".
func OwnerName(caption string) string {
	const filler Vocabulary = PayoffWords + "matrix of for to the name "
	words := slices.DeleteFunc(strings.Fields(strings.Trim(caption, ":= ")), filler.Matches)
	return strings.TrimSuffix(strings.TrimSuffix(strings.Join(words, " "), "'s"), "’s")
}

// SplitCaptions takes captions such as "Cy plays A" and "Cy plays B" apart into
// the player, whom they may leave out, and the strategies.
func SplitCaptions(captions []string) (player string, strategies []string) {
	for k, caption := range captions {
		caption = strings.TrimSpace(strings.TrimRight(caption, ":"))
		name, strategy := "", caption
		words := strings.Fields(caption)
		if at := slices.IndexFunc(words, ChoiceWords.Matches); at > 0 {
			name, strategy = strings.Join(words[:at], " "), strings.Join(words[at+1:], " ")
		} else if at := strings.IndexAny(caption, ":="); at > 0 {
			name, strategy = caption[:at], caption[at+1:]
		}
		if name = strings.Trim(strings.TrimPrefix(name, "If "), " ,"); k > 0 && name != player {
			return "", captions
		}
		player, strategies = name, append(strategies, strings.TrimSpace(strategy))
	}
	return player, strategies
}

// PlayerNumber returns the number in a name such as "Player 2", or 0.
func PlayerNumber(name string) int {
	words := NameWords(name)
	if len(words) != 2 || !PlayerWords.Has(words[0]) && words[0] != "p" && words[0] != "firm" {
		return 0
	}
	if n, err := strconv.Atoi(words[1]); err == nil {
		return n
	}
	return slices.Index([]string{"i", "ii", "iii"}, words[1]) + 1
}
