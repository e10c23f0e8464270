package gamefile

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// This file holds what the readers know about the words in headers and captions.

// fold maps labels that differ only in case, spacing or Unicode form to one.
func fold(label string) string {
	return strings.Join(strings.Fields(strings.ToLower(norm.NFKC.String(label))), " ")
}

// nameWords splits a name into its first few words and numbers, in lower case:
// "payoffRow_2" is payoff, row and 2.
func nameWords(name string) []string {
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

// A vocabulary is words in lower case, with a space before and after each.
type vocabulary string

const (
	playerWords vocabulary = " player players spieler joueur jugador giocatore jogador speler игрок "
	payoffWords vocabulary = " payoff payoffs utility utilities profit profits auszahlung auszahlungen nutzen "
	// valueWords head the one column of payoffs of a table of profiles.
	valueWords vocabulary = " value values u v pi gain reward score outcome freq "
	// ownerWords head a column that says whose payoff a row gives.
	ownerWords vocabulary = playerWords + "agent who variable name "
	// captionWords are followed by a number that is no payoff.
	captionWords vocabulary = playerWords + "table game figure fig matrix payoff payoffs firm example exercise problem question "
	// indexWords head a column of row numbers.
	indexWords vocabulary = " id index idx no nr unnamed obs rowid rowname rownames "
	// cornerWords stand above the labels of the rows of a grid.
	cornerWords vocabulary = indexWords + playerWords + payoffWords + "row rows strategy strategies strategie action actions label name vs "
	// strategyWords tell strategies from the names of players, where nothing else does.
	strategyWords vocabulary = " u d l m t up down top bottom left middle right high low in out yes no heads tails cooperate defect hawk dove "
	choiceWords   vocabulary = " plays chooses picks selects "
	noteWords     vocabulary = " note notes comment comments remark remarks best response reply br "
	// totalWords name a column that adds up the players' payoffs.
	totalWords vocabulary = " total sum welfare joint combined summe gesamt somme suma "
)

func (v vocabulary) has(word string) bool { return strings.Contains(string(v), " "+word+" ") }

// occursIn reports whether a name has one of the words.
func (v vocabulary) occursIn(name string) bool { return slices.ContainsFunc(nameWords(name), v.has) }

// spells reports whether a name is one of the words and nothing else.
func (v vocabulary) spells(name string) bool {
	words := nameWords(name)
	return len(words) == 1 && v.has(words[0])
}

// namesPayoffs reports whether a column's name says that it holds payoffs.
func namesPayoffs(name string) bool {
	words := nameWords(name)
	if len(words) == 2 && (words[0] == "u" || words[0] == "pi" || words[0] == "π") && isDigits(words[1]) {
		return true
	}
	text := strings.Join(words, "")
	return slices.ContainsFunc(strings.Fields(string(payoffWords)), func(word string) bool { return strings.Contains(text, word) })
}

// namesSecondPlayer reports whether a heading says that payoffs are those of the
// player who picks the column, who may have a name.
func namesSecondPlayer(heading string, players []string) bool {
	words, own := nameWords(heading), distinctWords(players)
	mentions := func(i int) bool { return len(own) == 2 && holdsAll(words, own[i]) && len(words) >= len(own[i]) }
	if !namesOwner(heading) || mentions(0) || slices.Contains(words, "1") || slices.Contains(words, "row") {
		return false
	}
	return mentions(1) || slices.ContainsFunc(words, vocabulary(" 2 ii second column col ").has)
}

// namesOwner reports whether a text says whose payoffs it heads, as "Player 2"
// and "u1" do.
func namesOwner(text string) bool {
	return playerWords.occursIn(text) || namesPayoffs(text)
}

// namesOwners reports whether texts tell the players' payoffs apart. "Low profit"
// and "High profit" are more likely strategies.
func namesOwners(texts []string) bool {
	plain := func(text string) bool { return (playerWords + "payoff payoffs ").occursIn(text) }
	return len(texts) > 1 && !slices.ContainsFunc(texts, func(text string) bool { return !namesOwner(text) }) &&
		(slices.ContainsFunc(texts, plain) || len(texts) <= MaxPlayers && rankOrder(texts) != nil)
}

// namesStrategies reports whether some of the texts are usual for strategies.
func namesStrategies(texts []string) bool { return slices.ContainsFunc(texts, strategyWords.occursIn) }

// splitCorner returns the two names in a corner such as "Worker \ Boss".
func splitCorner(corner string) (rows, columns string, ok bool) {
	for _, separator := range []string{`\`, "/"} {
		if rows, columns, ok = strings.Cut(corner, separator); ok && (separator == `\` || len(rows) > 1 && kindOf(corner) == wordCell) {
			return strings.TrimSpace(rows), strings.TrimSpace(strings.TrimLeft(columns, separator)), true
		}
	}
	return "", "", false
}

// hasBackslashedNames reports whether a text is like "Worker \ Boss", and no
// formula such as 2\pi.
func hasBackslashedNames(text string) bool {
	rows, columns, found := strings.Cut(text, `\`)
	return found && (columns == "" || columns[0] == ' ' || kindOf(rows) == wordCell && !strings.Contains(text, "{") || isDigits(rows) && isDigits(columns))
}

// isCorner reports whether a text belongs in the corner of a grid, and is no
// strategy. "Row 1" is a strategy, and pandas' "Unnamed: 0" is not.
func isCorner(text string) bool {
	if hasBackslashedNames(text) || text == "#" {
		return true
	}
	words := nameWords(text)
	_, _, twoNames := splitCorner(text)
	return playerWords.occursIn(text) || len(words) > 0 && words[0] == "unnamed" || twoNames && cornerWords.occursIn(text) ||
		len(words) > 0 && words[0] != "no" && !slices.ContainsFunc(words, func(word string) bool { return !cornerWords.has(word) })
}

// ownerOrder returns for each player the position of the name that says it is
// that player's: by the players' own names, or else by numbers or words such as
// "row". Names that say nothing keep their order, and then known is false.
func ownerOrder(names, players []string) (order []int, known bool) {
	if order = matchNames(players, names); slices.Equal(names, []string{"a", "b"}) && !slices.Equal(players, []string{"b", "a"}) {
		return upTo(len(names)), true // no initials, but placeholders
	}
	if len(order) != len(names) || len(order) == 0 || slices.Max(order) < 0 || slices.Contains(players, "") && rankOrder(names) != nil {
		if order = rankOrder(names); order != nil {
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

// rankOrder returns the positions of the names that say first, second and so on,
// or nil if they do not.
func rankOrder(names []string) []int {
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

// matchNames returns for each player the position of the name that mentions that
// player and no other, or -1. Words that all names of a kind share, like
// "Payoff", do not count.
func matchNames(playerNames, names []string) []int {
	matches := slices.Repeat([]int{-1}, len(playerNames))
	if len(playerNames)+len(names) > 8*MaxPlayers {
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
	return len(owner) == 1 && len(player) == 1 && !isDigits(owner[0]) && strings.HasPrefix(player[0], owner[0])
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
		words[i] = nameWords(name)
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

// ownerName returns the player's name in a caption such as "Payoffs of Ann".
func ownerName(caption string) string {
	const filler vocabulary = payoffWords + "matrix of for to the name "
	words := slices.DeleteFunc(strings.Fields(strings.Trim(caption, ":= ")), filler.spells)
	return strings.TrimSuffix(strings.TrimSuffix(strings.Join(words, " "), "'s"), "’s")
}

// splitCaptions takes captions such as "Cy plays A" and "Cy plays B" apart into
// the player, whom they may leave out, and the strategies.
func splitCaptions(captions []string) (player string, strategies []string) {
	for k, caption := range captions {
		caption = strings.TrimSpace(strings.TrimRight(caption, ":"))
		name, strategy := "", caption
		words := strings.Fields(caption)
		if at := slices.IndexFunc(words, choiceWords.spells); at > 0 {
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

// playerNumber returns the number in a name such as "Player 2", or 0.
func playerNumber(name string) int {
	words := nameWords(name)
	if len(words) != 2 || !playerWords.has(words[0]) && words[0] != "p" && words[0] != "firm" {
		return 0
	}
	if n, err := strconv.Atoi(words[1]); err == nil {
		return n
	}
	return slices.Index([]string{"i", "ii", "iii"}, words[1]) + 1
}
