package trees

import (
	"errors"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/number"
	"github.com/exnash/exnash/gamefile/internal/output"
	"github.com/exnash/exnash/tree"
)

const indent = "  "

// WriteText writes the text form.
func WriteText(w *output.Writer) error {
	g := w.Tree
	depths, indents := make([]int32, g.NumNodes()), int64(0)
	for n := 1; n < len(depths); n++ {
		parent, _ := g.Parent(n)
		depths[n] = depths[parent] + 1
		indents += int64(depths[n]) * int64(len(indent))
	}
	if indents > input.MaxFileSize/2 {
		return errors.New("this tree is too deep to be written with indentation; choose efg or json")
	}
	names := DistinctNames(g, func(s string) string { return s })
	if g.Title() != "" {
		w.Println("title: ", freeText(g.Title()))
	}
	if g.Comment() != "" {
		for text := range strings.SplitSeq(g.Comment(), "\n") {
			w.Println(strings.TrimSpace("comment: " + freeText(text)))
		}
	}
	w.Println("players: ", output.List(g.NumPlayers(), ", ", func(i int) string { return spell(names.Players[i]) }), "\n")
	movers := spellMovers(g, names)
	for n, depth := range depths {
		w.WriteString(strings.Repeat(indent, int(depth)))
		if parent, a := g.Parent(n); parent != tree.None {
			w.WriteString(spell(names.Actions[g.SetAt(parent)][a]))
			if odds := g.Set(g.SetAt(parent)).Odds; odds != nil {
				w.WriteString(" (" + odds[a].RatString() + ")")
			}
			w.WriteString(": ")
		}
		w.Println(spellNode(g, n, movers))
	}
	return nil
}

// spellMovers returns each set's player and label.
func spellMovers(g *tree.Game, names Names) []string {
	movers, labels := make([]string, g.NumSets()), 0
	for k := range movers {
		s := g.Set(k)
		if movers[k] = "chance"; s.Player != tree.Chance {
			movers[k] = spell(names.Players[s.Player])
		}
		switch shared := len(s.Nodes) > 1; {
		case shared && s.Name == "":
			labels++
			movers[k] += " [" + unnamed + strconv.Itoa(labels) + "]"
		case shared:
			movers[k] += " [" + spell(names.Sets[k]) + "]"
		case s.Name != "":
			movers[k] += " (" + spell(names.Sets[k]) + ")"
		}
	}
	return movers
}

func spellNode(g *tree.Game, n int, movers []string) string {
	var parts []string
	o := g.Outcome(n)
	if o.Payoffs != nil {
		parts = append(parts, output.List(len(o.Payoffs), ", ", func(i int) string { return number.Format(o.Payoffs[i].Rat()) }))
	}
	if o.Name != "" {
		parts = append(parts, output.JSONString(o.Name))
	}
	switch set := g.SetAt(n); {
	case set != tree.None && parts != nil:
		parts = append(parts, then, movers[set])
	case set != tree.None:
		parts = append(parts, movers[set])
	case parts == nil:
		parts = append(parts, end)
	}
	if name := g.NodeName(n); name != "" {
		parts = append(parts, "@"+spell(name))
	}
	return strings.Join(parts, " ")
}

// spell returns a name, in quotes if it could be taken for something else anywhere in a line.
func spell(name string) string {
	if name != norm.NFC.String(output.OneLine(name)) || strings.ContainsAny(name, marks) || strings.HasPrefix(name, unnamed) ||
		isChance(name) || strings.Contains(" "+name+" ", " "+then+" ") {
		return output.JSONString(name)
	}
	return name
}

func freeText(text string) string {
	if strings.TrimFunc(text, input.IsBlank) != text || strings.ContainsFunc(text, output.IsControl) || strings.HasPrefix(text, `"`) {
		return output.JSONString(text)
	}
	return text
}
