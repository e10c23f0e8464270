package layout

import (
	"encoding/binary"
	"maps"
	"slices"
	"strings"

	"github.com/exnash/exnash/internal/solution"
)

// A choice lists what may hold at some information sets, whatever holds at the others. An option
// has a clause for each set, which is nil if anything goes there.
type choice struct {
	sets    []int
	options [][]Phrase
}

// addCases lays out the entries of one outcome: the path, then the choices that are free of all
// else, and then the cases that remain.
func (t *treeLayout) addCases(e *Entry, entries []entryPosition, on, off []int) {
	choices, cases := t.factor(entries, on, off)
	shown, more := firstOf(cases)
	rests := solution.Map(shown, func(at entryPosition) *offPath { return t.newEntry(at, on).offPath(off) })
	rests[0].addPath(e)
	told, free := map[int]bool{}, slices.ContainsFunc(rests, func(o *offPath) bool { return o.free > 0 })
	isBound := choices != nil || slices.ContainsFunc(rests, func(o *offPath) bool { return len(o.lotteries) > 0 })
	switch {
	case isBound && free:
		e.say(text("Off the path, anything goes except:"))
	case isBound:
		e.say(text("Off the path:"))
	case free:
		e.say(text("Off the path, anything goes."))
	}
	for _, c := range choices {
		for _, set := range c.sets {
			told[set] = true
		}
		t.addChoice(e, c)
	}
	for k, o := range rests {
		if len(cases) > 1 {
			e.say(textf("Case %d of %s:", k+1, thousands(len(cases))))
		}
		before := len(e.Blocks)
		// A parameter on the path of one of several cases stands for an irrational number, and is its own.
		if k > 0 && (rests[0].hasNamesOnPath || o.hasNamesOnPath) {
			o.addPath(e)
		}
		o.addSets(e, told)
		o.addConstraints(e, o.rest)
		if lines := o.jointBeliefs(); lines != nil {
			e.say(text("Beliefs off the path that support this:"))
			for _, line := range lines {
				e.item(line)
			}
		}
		if len(cases) > 1 && len(e.Blocks) == before {
			e.item(text("Nothing more need hold."))
		}
	}
	if more > 0 {
		e.say(text("There are "), leftOut(more, "cases"), text("."))
	}
}

func (t *treeLayout) addChoice(e *Entry, c choice) {
	shown, more := firstOf(c.options)
	lines := solution.Map(shown, func(clauses []Phrase) Phrase {
		var parts []Phrase
		for k, clause := range clauses {
			if clause != nil && len(c.sets) > 1 {
				parts = append(parts, append(text(t.TreeNames.Mover(c.sets[k])+": "), clause...))
			} else if clause != nil {
				parts = append(parts, clause)
			}
		}
		if parts == nil {
			return text("anything")
		}
		return join(parts, "; ")
	})
	if more > 0 {
		lines = append(lines, append(text("… and "), leftOut(more, "choices")...))
	}
	switch {
	case len(c.sets) > 1:
		e.item(text("In one subgame, any one of:"))
	case len(lines) > 1 && strings.Contains(join(lines, "").String(), " "):
		e.item(text(t.TreeNames.Mover(c.sets[0]) + ", any one of:"))
	default:
		e.item(text(t.TreeNames.Mover(c.sets[0])+": "), join(lines, " or "), text("."))
		return
	}
	for _, line := range lines {
		e.add(Paragraph{Text: slices.Concat(line, text(".")), Indent: 3, Hanging: true})
	}
}

// maxFactoredSets bounds the work of factor, which is quadratic in the sets. It is a guess.
const maxFactoredSets = 64

// factor takes out of some entries each set, and then each subgame, whose clauses occur in all
// combinations with what is said of the others. It returns those choices, but for the ones that
// allow anything, and one entry for each distinct remainder. So a signalling game with m messages
// off the path and k answers to each takes m·k lines, and not k^m cases.
func (t *treeLayout) factor(entries []entryPosition, on, off []int) (choices []choice, cases []entryPosition) {
	if len(entries) == 1 || len(off) > maxFactoredSets {
		return nil, entries
	}
	// An entry is a word with a letter for its clause at each set, and a last one for all else.
	alphabets, words := make([]alphabet, len(off)+1), make([][]int, len(entries))
	hasNames := make([]bool, len(off))
	for n, at := range entries {
		o, clauses := t.newEntry(at, on).offPath(off), make([]Phrase, len(off)+1)
		for _, l := range o.lotteries {
			k := slices.Index(off, l.set)
			clauses[k] = o.clause(l)
			hasNames[k] = hasNames[k] || l.mixture == nil && slices.ContainsFunc(l.formulas, hasParameter)
		}
		if clauses[len(off)] = join(append(o.names.constraints(o.rest), o.jointBeliefs()...), "\n"); o.hasNamesOnPath {
			clauses[len(off)] = textf("%d", n)
		}
		for k, clause := range clauses {
			words[n] = append(words[n], alphabets[k].letter(clause))
		}
	}
	// take takes out some places, if their letters combine freely with the others.
	take := func(places ...int) bool {
		isIn := func(k int) bool { return slices.Contains(places, k) }
		own, others := firstOfEach(words, isIn), firstOfEach(words, func(k int) bool { return !isIn(k) })
		if slices.ContainsFunc(places, func(k int) bool { return hasNames[k] }) || len(own)*len(others) != len(firstOfEach(words, nil)) {
			return false
		}
		c := choice{solution.Map(places, func(k int) int { return off[k] }), solution.Map(own, func(n int) []Phrase {
			return solution.Map(places, func(k int) Phrase { return alphabets[k].phrases[words[n][k]] })
		})}
		if len(own) > 1 || c.options[0][0] != nil {
			choices = append(choices, c)
		}
		for _, word := range words {
			for _, k := range places {
				word[k] = 0
			}
		}
		return true
	}
	bySubgame := map[int][]int{}
	for k, set := range off {
		if !take(k) {
			bySubgame[t.subgames()[set]] = append(bySubgame[t.subgames()[set]], k)
		}
	}
	for _, root := range slices.Sorted(maps.Keys(bySubgame)) {
		if len(bySubgame) > 1 { // else they read better as cases
			take(bySubgame[root]...)
		}
	}
	return choices, solution.Map(firstOfEach(words, nil), func(n int) entryPosition { return entries[n] })
}

// firstOfEach returns the position of each word that is new at the places that count, or at all
// places if that is nil.
func firstOfEach(words [][]int, counts func(place int) bool) (positions []int) {
	seen := map[string]bool{}
	for n, word := range words {
		var key []byte
		for k, letter := range word {
			if counts == nil || counts(k) {
				key = binary.AppendUvarint(key, uint64(letter))
			}
		}
		if !seen[string(key)] {
			seen[string(key)], positions = true, append(positions, n)
		}
	}
	return positions
}

// An alphabet numbers phrases. Two get one number only if they plainly mean the same.
type alphabet struct {
	phrases []Phrase
	letters map[string]int
}

func (a *alphabet) letter(p Phrase) int {
	key := p.String()
	if letter, ok := a.letters[key]; ok {
		return letter
	}
	if a.letters == nil {
		a.letters = map[string]int{}
	}
	isAbridged := strings.Contains(key, inJSON) || strings.Contains(key, "…") || slices.ContainsFunc(p, func(s Span) bool { return s.Kind == Summary })
	if a.phrases = append(a.phrases, p); !isAbridged {
		a.letters[key] = len(a.phrases) - 1
	}
	return len(a.phrases) - 1
}
