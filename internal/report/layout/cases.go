package layout

import (
	"fmt"
	"slices"
	"strings"

	"github.com/exnash/exnash/internal/solution"
)

// A choice lists what may hold at an information set, whatever holds at the others.
type choice struct {
	set     int
	clauses []Phrase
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
		told[c.set] = true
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
	shown, more := firstOf(c.clauses)
	if more > 0 {
		shown = append(slices.Clip(shown), leftOut(more, "choices"))
	}
	if len(shown) == 1 || !strings.Contains(join(shown, "").String(), " ") {
		e.item(text(t.TreeNames.Mover(c.set)+": "), join(shown, " or "), text("."))
		return
	}
	e.item(text(t.TreeNames.Mover(c.set) + ", any one of:"))
	for _, clause := range shown {
		e.add(Paragraph{Text: slices.Concat(clause, text(".")), Indent: 3, Hanging: true})
	}
}

// maxFactoredSets bounds the work of factor, which is quadratic in the sets. It is a guess.
const maxFactoredSets = 64

// factor takes out of some entries each set whose clauses occur in all combinations with what is
// said of the others. It returns those choices, but for the ones that allow anything, and one
// entry for each distinct remainder. So a signalling game with m messages off the path and k
// answers to each takes m·k lines, and not k^m cases.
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
	for k, set := range off {
		if hasNames[k] || len(firstOfEach(words, -1)) != len(alphabets[k].phrases)*len(firstOfEach(words, k)) {
			continue
		}
		for _, word := range words {
			word[k] = 0
		}
		if !slices.ContainsFunc(alphabets[k].phrases, func(p Phrase) bool { return p == nil }) {
			choices = append(choices, choice{set, alphabets[k].phrases})
		} else if len(alphabets[k].phrases) > 1 { // the others would be taken for all there are
			choices = append(choices, choice{set, solution.Map(alphabets[k].phrases, orAnything)})
		}
	}
	return choices, solution.Map(firstOfEach(words, -1), func(n int) entryPosition { return entries[n] })
}

func orAnything(clause Phrase) Phrase {
	if clause == nil {
		return text("anything")
	}
	return clause
}

// firstOfEach returns the position of each word that is new, if one place in all is disregarded.
func firstOfEach(words [][]int, disregarded int) (positions []int) {
	seen := map[string]bool{}
	for n, word := range words {
		if disregarded >= 0 {
			word = slices.Concat(word[:disregarded], word[disregarded+1:])
		}
		if key := fmt.Sprint(word); !seen[key] {
			seen[key], positions = true, append(positions, n)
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
